#include "frontend/base/pointer_table.h"

enum { FIRST_SIZE = 256, GROWTH = 4 };

// The entry of a key, or the free one where it belongs.
static PointerEntry *probe(const PointerTable *table, const void *key) {
    size_t index = ((uintptr_t)key * UINT64_C(0x9e3779b97f4a7c15)) >> 32;
    for (;; index++) {
        PointerEntry *entry = &table->entries[index & (table->size - 1)];
        if (entry->key == key || !entry->key) {
            return entry;
        }
    }
}

static void grow(Arena *arena, PointerTable *table) {
    PointerTable old = *table;
    table->size = old.size ? GROWTH * old.size : FIRST_SIZE;
    table->entries = ARENA_ARRAY(arena, PointerEntry, table->size);
    for (size_t i = 0; i < old.size; i++) {
        if (old.entries[i].key) {
            *probe(table, old.entries[i].key) = old.entries[i];
        }
    }
}

void **pointer_table_at(Arena *arena, PointerTable *table, const void *key) {
    if (2 * table->count >= table->size) {
        grow(arena, table);
    }
    PointerEntry *entry = probe(table, key);
    table->count += !entry->key;
    entry->key = key;
    return &entry->value;
}
