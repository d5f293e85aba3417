// Hash maps that keep insertion order. Keys are texts, compared by content, or any other values,
// compared by tag and bits.
#pragma once

#include "runtime/value.h"

typedef struct {
    Value key; // Absent in a removed entry.
    Value value;
} MapEntry;

struct Map {
    bool shared; // See List.
    uint32_t count;
    uint32_t used; // Entries, with the removed ones.
    uint32_t capacity;
    MapEntry *entries;
    uint32_t *index;
    Object *attachment; // See List.
};

Map *map_new(void);

// Absent when the key is missing.
Value map_get(const Map *map, Value key);

bool map_contains(const Map *map, Value key);

// Replaces in place, or appends.
void map_set(Map *map, Value key, Value value);
