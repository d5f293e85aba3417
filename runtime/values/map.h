// Hash maps that keep insertion order. Keys are texts, compared by content, or any other values,
// compared by tag and bits.
#pragma once

#include "runtime/values/value.h"

typedef struct {
    Value key; // Absent in a removed entry.
    Value value;
    uint64_t brief; // Private to map.c.
} MapEntry;

typedef struct MapBucket MapBucket;

struct Map {
    bool shared; // See List.
    uint32_t count;
    uint32_t used; // Entries, with the removed ones.
    uint32_t capacity;
    MapEntry *entries;
    MapBucket *index;   // Null while the map is small enough to search in order.
    Object *attachment; // See List.
};

Map *map_new(void);

// Absent when the key is missing.
Value map_get(const Map *map, Value key);

bool map_contains(const Map *map, Value key);

// Replaces in place, or appends.
void map_set(Map *map, Value key, Value value);

// Of keys and values by turns.
Map *map_of(Arguments parts);

// Where the key's value lies, until the map next gains a key; null if it is missing.
Value *map_find(const Map *map, Value key);

// Gives the value, or absent if the key is missing.
Value map_remove(Map *map, Value key);
void map_clear(Map *map);

// Not marked as shared.
Map *map_copy(const Map *map);
void map_merge(Map *map, const Map *other);
List *map_keys(const Map *map);
List *map_values(const Map *map);

// The next entry, or null at the end. Start with `*position` zero. It is safe to change the map meanwhile,
// though adding a key after removing one may skip entries.
static inline MapEntry *map_next(const Map *map, size_t *position) {
    while (*position < map->used) {
        MapEntry *entry = &map->entries[(*position)++];
        if (entry->key.tag != TAG_ABSENT) {
            return entry;
        }
    }
    return NULL;
}
