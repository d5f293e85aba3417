// Hash tables from pointers to pointers, in an arena.
#pragma once

#include "frontend/base/arena.h"

typedef struct {
    const void *key;
    void *value;
} PointerEntry;

// All zero is empty.
typedef struct {
    PointerEntry *entries;
    size_t count;
    size_t size;
} PointerTable;

// Where the value of `key` is kept, until the next call. A new key's is null.
void **pointer_table_at(Arena *arena, PointerTable *table, const void *key);
