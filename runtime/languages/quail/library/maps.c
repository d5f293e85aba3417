#include "runtime/languages/quail/library/maps.h"

#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/builtins.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#include <math.h>
#include <string.h>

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

static List *list_entries(const Map *map, Value (*item)(MapEntry entry)) {
    const MapEntry *entries = quail_entries(map);
    List *items = list_new();
    for (size_t i = 0; i < map->count; i++) {
        list_push(items, item(entries[i]));
    }
    return items;
}

static Value key_of(MapEntry entry) {
    return entry.key;
}

static Value value_of(MapEntry entry) {
    return entry.value;
}

static Value pair_of(MapEntry entry) {
    return value_list(list_of(ARGUMENTS(entry.key, entry.value)));
}

List *quail_keys(const Map *map) {
    return list_entries(map, key_of);
}

List *quail_values(const Map *map) {
    return list_entries(map, value_of);
}

List *quail_pairs(const Map *map) {
    return list_entries(map, pair_of);
}

Value quail_dict_get(const Map *dict, Text *key) {
    return quail_or_null(map_get(dict, value_text(key)));
}

void quail_dict_set(Map *dict, Text *key, Value value) {
    map_set(dict, value_text(key), value);
}

bool quail_dict_has(Text *key, const Map *dict) {
    return map_contains(dict, value_text(key));
}

static Value size(const Value *given) {
    return value_float(given[0].as.map->count);
}

static Value clear(const Value *given) {
    map_clear(given[0].as.map);
    return value_nil();
}

static Value contains_key(const Value *given) {
    return value_bool(map_contains(given[0].as.map, given[1]));
}

static Value get(const Value *given) {
    return quail_dict_get(given[0].as.map, given[1].as.text);
}

static Value set(const Value *given) {
    map_set(given[0].as.map, given[1], given[2]);
    return value_nil();
}

static Value keys(const Value *given) {
    return value_list(quail_keys(given[0].as.map));
}

static Value values(const Value *given) {
    return value_list(quail_values(given[0].as.map));
}

static Value pairs(const Value *given) {
    return value_list(quail_pairs(given[0].as.map));
}

static Value assemble_pairs(const Value *given) {
    const List *items = given[0].as.list;
    Map *dict = map_new();
    for (size_t i = 0; i < items->length; i++) {
        List *pair = quail_expect(list_get(items, i), TAG_LIST, TEXT("List")).list;
        if (pair->length != 2) {
            quail_raise_value(TEXT("A pair must have exactly two elements"), value_list(pair));
        }
        quail_dict_set(dict, quail_display(list_get(pair, 0)), list_get(pair, 1));
    }
    return value_map(dict);
}

const QuailBuiltin quail_dict_methods[] = {
    {"size", size, T_FLOAT, {{"this", T_MAP}}},
    {"clear", clear, T_NIL, {{"this", T_MAP}}},
    {"containsKey", contains_key, T_BOOL, {{"this", T_MAP}, {"key", T_TEXT}}},
    {"get", get, QUAIL_VALUE, {{"this", T_MAP}, {"key", T_TEXT}}},
    {"set", set, T_NIL, {{"this", T_MAP}, {"key", T_TEXT}, {"value"}}},
    {"keys", keys, T_LIST, {{"this", T_MAP}}},
    {"values", values, T_LIST, {{"this", T_MAP}}},
    {"pairs", pairs, T_LIST, {{"this", T_MAP}}},
    {"assemblePairs", assemble_pairs, T_MAP, {{"pairs", T_LIST}}, .is_static = true},
    {0},
};
