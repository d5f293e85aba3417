#include "frontend/languages/aymara/resolve/toml.h"

#include <string.h>

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

static bool at_line_end(const char *text) {
    text = skip_blanks(text);
    return *text == '\0' || *text == '#';
}

// Reads a quoted string, or else what stands before one of `stops`. Null if there is neither.
static const char *read_word(Arena *arena, const char **cursor, const char *stops) {
    const char *start = skip_blanks(*cursor);
    if (*start == '"' || *start == '\'') {
        const char *closer = strchr(start + 1, *start);
        if (!closer) {
            return NULL;
        }
        *cursor = skip_blanks(closer + 1);
        return arena_string(arena, (Slice){start + 1, (size_t)(closer - start - 1)});
    }
    size_t length = strcspn(start, stops);
    *cursor = skip_blanks(start + length);
    return length > 0 ? arena_string(arena, (Slice){start, length}) : NULL;
}

static void open_section(Arena *arena, Toml *toml, const char *name) {
    TomlSection section = {name};
    VECTOR_PUSH(arena, &toml->sections, arena_copy(arena, &section, sizeof section));
}

static bool read_heading(Arena *arena, Toml *toml, const char *line) {
    size_t brackets = strspn(line, "[");
    line += brackets;
    const char *name = read_word(arena, &line, " \t]");
    if (!name || brackets > 2 || strspn(line, "]") != brackets) {
        return false;
    }
    open_section(arena, toml, name);
    return at_line_end(line + brackets);
}

static bool read_setting(Arena *arena, Table *values, const char *line) {
    const char *key = read_word(arena, &line, " \t=");
    if (!key || *line != '=' || table_get(values, key)) {
        return false;
    }
    line = skip_blanks(line + 1);
    const char *value = read_word(arena, &line, *line == '[' ? "" : " \t#");
    if (!value) {
        return false;
    }
    table_set(arena, values, key, (void *)value);
    return at_line_end(line);
}

static bool read_line(Arena *arena, Toml *toml, const char *line) {
    if (*line == '[') {
        return read_heading(arena, toml, line);
    }
    return at_line_end(line) ||
           read_setting(arena, &toml->sections.items[toml->sections.count - 1]->values, line);
}

Toml aymara_toml_read(Arena *arena, const char *text) {
    Toml toml = {0};
    open_section(arena, &toml, "");
    for (size_t line = 1; *text && !toml.bad_line; line++) {
        size_t length = strcspn(text, "\n");
        if (!read_line(arena, &toml, skip_blanks(arena_string(arena, (Slice){text, length})))) {
            toml.bad_line = line;
        }
        text += text[length] ? length + 1 : length;
    }
    return toml;
}

const Table *aymara_toml_section(const Toml *toml, const char *name) {
    for (size_t i = 0; i < toml->sections.count; i++) {
        if (strcmp(toml->sections.items[i]->name, name) == 0) {
            return &toml->sections.items[i]->values;
        }
    }
    return NULL;
}

const char *aymara_toml_get(const Toml *toml, const char *section, const char *key) {
    const Table *values = aymara_toml_section(toml, section);
    return values ? table_get(values, key) : NULL;
}
