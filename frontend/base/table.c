#include "frontend/base/table.h"

#include <stdlib.h>
#include <string.h>

// Most scopes hold a few names, and are searched without an index. An index is open-addressed, at most half
// full, and holds the number of an entry plus one.
enum { MOST_UNINDEXED = 8, FIRST_INDEX_SIZE = 32 };

// FNV-1a.
static size_t hash_of(Slice key) {
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < key.length; i++) {
        hash = (hash ^ (unsigned char)key.bytes[i]) * 0x100000001b3;
    }
    return hash ^ (hash >> 32);
}

static bool has_key(const TableEntry *entry, Slice key) {
    return entry->key.length == key.length &&
           (key.length == 0 || memcmp(entry->key.bytes, key.bytes, key.length) == 0);
}

// The cell of the index that holds `key`, or the empty one that would.
static uint32_t *find_cell(const Table *table, Slice key) {
    size_t mask = table->index_size - 1;
    size_t cell = hash_of(key) & mask;
    while (table->index[cell] && !has_key(&table->entries.items[table->index[cell] - 1], key)) {
        cell = (cell + 1) & mask;
    }
    return &table->index[cell];
}

static TableEntry *find_entry(const Table *table, Slice key) {
    if (table->index) {
        uint32_t number = *find_cell(table, key);
        return number ? &table->entries.items[number - 1] : NULL;
    }
    for (size_t i = 0; i < table->entries.count; i++) {
        if (has_key(&table->entries.items[i], key)) {
            return &table->entries.items[i];
        }
    }
    return NULL;
}

void *table_get_slice(const Table *table, Slice key) {
    const TableEntry *entry = find_entry(table, key);
    if (entry) {
        return entry->value;
    }
    return table->has_all ? (void *)table : NULL;
}

void *table_get(const Table *table, const char *key) {
    return table_get_slice(table, slice_of(key));
}

static void grow_index(Arena *arena, Table *table) {
    table->index_size = table->index ? table->index_size * 2 : FIRST_INDEX_SIZE;
    table->index = ARENA_ARRAY(arena, uint32_t, table->index_size);
    for (size_t i = 0; i < table->entries.count; i++) {
        *find_cell(table, table->entries.items[i].key) = (uint32_t)i + 1;
    }
}

void table_set_slice(Arena *arena, Table *table, Slice key, void *value) {
    TableEntry *entry = find_entry(table, key);
    if (entry) {
        entry->value = value;
        return;
    }
    VECTOR_PUSH(arena, &table->entries, ((TableEntry){key, value}));
    size_t count = table->entries.count;
    if (count > MOST_UNINDEXED && count * 2 > table->index_size) {
        grow_index(arena, table);
    } else if (table->index) {
        *find_cell(table, key) = (uint32_t)count;
    }
}

void table_set(Arena *arena, Table *table, const char *key, void *value) {
    table_set_slice(arena, table, slice_of(key), value);
}

static int by_key(const void *left, const void *right) {
    return strcmp(((const TableEntry *)left)->key.bytes, ((const TableEntry *)right)->key.bytes);
}

const TableEntry *table_sorted(Arena *arena, const Table *table) {
    size_t count = table->entries.count;
    if (count == 0) {
        return NULL;
    }
    TableEntry *entries = arena_copy(arena, table->entries.items, count * sizeof *entries);
    qsort(entries, count, sizeof *entries, by_key);
    return entries;
}

Scope *scope_open(Arena *arena, Scope *outer) {
    Scope *scope = ARENA_NEW(arena, Scope);
    scope->outer = outer;
    return scope;
}

void *scope_lookup(const Scope *scope, const char *name) {
    Slice key = slice_of(name);
    void *value = NULL;
    for (; scope && !value; scope = scope->outer) {
        value = table_get_slice(&scope->names, key);
    }
    return value;
}
