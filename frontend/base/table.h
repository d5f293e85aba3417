// Hash tables from strings to pointers, in an arena, and nested scopes made of them.
#pragma once

#include "frontend/base/arena.h"

typedef struct {
    Slice key; // Not copied.
    void *value;
} TableEntry;

// All zero is empty. The entries are in insertion order.
typedef struct {
    VECTOR(TableEntry) entries;
    uint32_t *index;
    size_t index_size;
    bool has_all; // It is a set, and holds every name.
} Table;

#define TABLE_OF_ALL ((Table){.has_all = true})

// Null when the key is missing.
void *table_get(const Table *table, const char *key);
void *table_get_slice(const Table *table, Slice key);

void table_set(Arena *arena, Table *table, const char *key, void *value);
void table_set_slice(Arena *arena, Table *table, Slice key, void *value);

// Adds a name to a table that serves as a set.
static inline void table_add(Arena *arena, Table *set, const char *name) {
    table_set(arena, set, name, set);
}

// A copy of the entries, in the order of their keys. Those must end in NULs.
const TableEntry *table_sorted(Arena *arena, const Table *table);

typedef struct Scope {
    struct Scope *outer;
    Table names;
} Scope;

Scope *scope_open(Arena *arena, Scope *outer);

// The innermost binding of `name`, or null.
void *scope_lookup(const Scope *scope, const char *name);
