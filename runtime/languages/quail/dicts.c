#include "runtime/languages/quail/dicts.h"

#include "runtime/languages/quail/classes.h"
#include "runtime/library/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#include <math.h>

static uint32_t hash_text(Slice text) {
    uint32_t hash = 0;
    for (size_t offset = 0; offset < text.length;) {
        hash = (31 * hash) + (uint32_t)unicode_next(text, &offset);
    }
    return hash;
}

int32_t quail_hash(Value value) {
    value = quail_unbox(value);
    if (value.tag == TAG_TEXT) {
        return (int32_t)hash_text(text_slice(value.as.text));
    }
    if (value.tag == TAG_BOOL) {
        return value.as.integer ? 1231 : 1237;
    }
    if (value.tag == TAG_FLOAT && isnan(value.as.real)) {
        value = value_float(NAN);
    }
    uint64_t bits = (uint64_t)value.as.integer;
    return (int32_t)(uint32_t)(bits ^ bits >> 32);
}

static size_t bucket_of(Value key, size_t bucket_count) {
    uint32_t hash = (uint32_t)quail_hash(key);
    return (hash ^ hash >> 16) & (bucket_count - 1);
}

// A counting sort by bucket, which keeps the order of insertion within each.
MapEntry *quail_entries(const Map *map) {
    size_t bucket_count = 16;
    while (4 * (size_t)map->count > 3 * bucket_count) {
        bucket_count *= 2;
    }
    size_t size = (bucket_count + 1) * sizeof(uint32_t);
    uint32_t *starts = memset(memory_allocate_bytes(size), 0, size);
    size_t position = 0;
    for (const MapEntry *entry; (entry = map_next(map, &position));) {
        starts[bucket_of(entry->key, bucket_count) + 1]++;
    }
    for (size_t i = 1; i < bucket_count; i++) {
        starts[i] += starts[i - 1];
    }
    MapEntry *entries = memory_allocate((map->count + 1) * sizeof(MapEntry));
    position = 0;
    for (const MapEntry *entry; (entry = map_next(map, &position));) {
        entries[starts[bucket_of(entry->key, bucket_count)]++] = *entry;
    }
    return entries;
}

List *quail_dict_items(const Map *map, int32_t kind) {
    const MapEntry *entries = quail_entries(map);
    List *items = list_new();
    for (const MapEntry *entry = entries; entry < entries + map->count; entry++) {
        Value half = kind == QUAIL_KEYS ? entry->key : entry->value;
        list_push(items,
                  kind == QUAIL_PAIRS ? value_list(list_of(ARGUMENTS(entry->key, entry->value))) : half);
    }
    return items;
}

bool quail_dict_has(Text *key, const Map *dict) {
    return map_contains(dict, value_text(key));
}
