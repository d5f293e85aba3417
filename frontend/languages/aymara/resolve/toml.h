// The part of TOML that aym.toml and aym.lock are written in: `[section]`, `[[section]]`, `key = value`
// on one line, and comments.
#pragma once

#include "frontend/base/table.h"

typedef struct {
    const char *name; // Empty for the keys above the first heading.
    Table values;     // Strings: a quoted value without its quotes, any other as it is written.
} TomlSection;

typedef struct {
    VECTOR(TomlSection *) sections; // The first has no name.
    size_t bad_line;                // The first that is malformed or repeats a key; zero for none.
} Toml;

Toml aymara_toml_read(Arena *arena, const char *text);

// The values of the first section of that name, or null.
const Table *aymara_toml_section(const Toml *toml, const char *name);

// One of those, or null.
const char *aymara_toml_get(const Toml *toml, const char *section, const char *key);
