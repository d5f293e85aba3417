// The entries lie in insertion order. A larger map also has an open-addressed index of twice its capacity.
// A removed entry keeps its bucket, which then matches nothing, until the map is next rebuilt.
#include "runtime/values/map.h"

#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/text.h"

#include <limits.h>
#include <string.h>

enum { FIRST_CAPACITY = 4, LARGEST_UNINDEXED = 8, LARGEST_CAPACITY = 1 << 30, LONGEST_BRIEF_TEXT = 7 };

struct MapBucket {
    uint32_t hash; // Zero in an empty bucket.
    uint32_t entry;
};

// A key in one word. Among keys of one tag, the brief tells apart all but long texts, so that a search
// seldom follows a pointer to a key, which in a large map would be a third cache miss.
static inline uint64_t brief_of(Value key) {
    if (key.tag != TAG_TEXT) {
        return (uint64_t)key.as.integer;
    }
    Text *text = key.as.text;
    return text->length <= LONGEST_BRIEF_TEXT ? slice_word(text_slice(text)) << CHAR_BIT | text->length
                                              : (uint64_t)text_hash(text) << CHAR_BIT | UINT8_MAX;
}

static inline uint32_t hash_of(uint64_t brief) {
    return (uint32_t)(((brief ^ brief >> 32) * 0x9e3779b97f4a7c15) >> 32) | 1U << 31;
}

static inline bool matches(const MapEntry *entry, Value key, uint64_t brief) {
    if (entry->brief != brief || entry->key.tag != key.tag) {
        return false;
    }
    return key.tag != TAG_TEXT || key.as.text->length <= LONGEST_BRIEF_TEXT ||
           text_equal(entry->key.as.text, key.as.text);
}

static size_t bucket_mask(const Map *map) {
    return (2 * (size_t)map->capacity) - 1;
}

__attribute__((always_inline)) static inline MapEntry *find_entry(const Map *map, Value key) {
    uint64_t brief = brief_of(key);
    if (!map->index) {
        for (uint32_t i = 0; i < map->used; i++) {
            if (matches(&map->entries[i], key, brief)) {
                return &map->entries[i];
            }
        }
        return NULL;
    }
    uint32_t hash = hash_of(brief);
    size_t mask = bucket_mask(map);
    for (size_t i = hash & mask; map->index[i].hash != 0; i = (i + 1) & mask) {
        MapEntry *entry = &map->entries[map->index[i].entry];
        if (map->index[i].hash == hash && matches(entry, key, brief)) {
            return entry;
        }
    }
    return NULL;
}

// There must be room, and no such key.
static void append(Map *map, MapEntry entry) {
    if (map->index) {
        uint32_t hash = hash_of(entry.brief);
        size_t i = hash & bucket_mask(map);
        while (map->index[i].hash != 0) {
            i = (i + 1) & bucket_mask(map);
        }
        map->index[i] = (MapBucket){hash, map->used};
    }
    map->entries[map->used++] = entry;
    map->count++;
}

// Gives `map` new storage with the entries of `source`, and room for `wanted` in all.
static void rebuild(Map *map, Map source, size_t wanted) {
    if (wanted > LARGEST_CAPACITY) {
        memory_exhausted();
    }
    size_t capacity = wanted;
    map->index = NULL;
    if (wanted > LARGEST_UNINDEXED) {
        for (capacity = LARGEST_UNINDEXED; capacity < wanted;) {
            capacity *= 2;
        }
        size_t size = 2 * capacity * sizeof(MapBucket);
        map->index = memset(memory_allocate_bytes(size), 0, size);
    }
    map->entries = memory_allocate(capacity * sizeof(MapEntry));
    map->capacity = (uint32_t)capacity;
    map->count = map->used = 0;
    size_t position = 0;
    for (const MapEntry *entry; (entry = map_next(&source, &position));) {
        append(map, *entry);
    }
}

Map *map_new(void) {
    return memory_allocate(sizeof(Map));
}

Map *map_of(Arguments parts) {
    Map *map = map_new();
    if (parts.count > 0) {
        rebuild(map, *map, parts.count / 2);
    }
    for (size_t i = 0; i < parts.count; i += 2) {
        map_set(map, parts.values[i], parts.values[i + 1]);
    }
    return map;
}

Value *map_find(const Map *map, Value key) {
    MapEntry *entry = find_entry(map, key);
    return entry ? &entry->value : NULL;
}

Value map_get(const Map *map, Value key) {
    const MapEntry *entry = find_entry(map, key);
    return entry ? entry->value : value_absent();
}

bool map_contains(const Map *map, Value key) {
    return find_entry(map, key) != NULL;
}

void map_set(Map *map, Value key, Value value) {
    MapEntry *entry = find_entry(map, key);
    if (entry) {
        entry->value = value;
        return;
    }
    if (map->used == map->capacity) {
        size_t doubled = 2 * (size_t)map->count;
        rebuild(map, *map, doubled < FIRST_CAPACITY ? FIRST_CAPACITY : doubled);
    }
    append(map, (MapEntry){key, value, brief_of(key)});
}

Value map_remove(Map *map, Value key) {
    MapEntry *entry = find_entry(map, key);
    if (!entry) {
        return value_absent();
    }
    Value removed = entry->value;
    *entry = (MapEntry){value_absent(), value_absent(), 0};
    map->count--;
    return removed;
}

void map_clear(Map *map) {
    *map = (Map){.shared = map->shared, .attachment = map->attachment};
}

Map *map_copy(const Map *map) {
    Map *copy = map_new();
    if (map->count > 0) {
        rebuild(copy, *map, map->count);
    }
    return copy;
}

void map_merge(Map *map, const Map *other) {
    size_t position = 0;
    for (const MapEntry *entry; (entry = map_next(other, &position));) {
        map_set(map, entry->key, entry->value);
    }
}

List *map_keys(const Map *map) {
    List *keys = list_with_room(TAG_TEXT, map->count);
    size_t position = 0;
    for (const MapEntry *entry; (entry = map_next(map, &position));) {
        list_push(keys, entry->key);
    }
    return keys;
}

List *map_values(const Map *map) {
    List *values = list_new();
    size_t position = 0;
    for (const MapEntry *entry; (entry = map_next(map, &position));) {
        list_push(values, entry->value);
    }
    return values;
}
