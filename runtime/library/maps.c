#include "runtime/library/maps.h"
#include "runtime/values/memory.h"

static Value or_nil(const Value *found) {
    return found ? *found : value_nil();
}

int64_t map_size(const Map *map) {
    return map->count;
}

Value map_get_or_nil(const Map *map, Value key) {
    return or_nil(map_find(map, key));
}

Value map_get_text(const Map *map, Text *key) {
    return or_nil(map_find_text(map, key));
}

Value map_get_text_or(const Map *map, Text *key, Value fallback) {
    const Value *found = map_find_text(map, key);
    return found ? *found : fallback;
}

bool map_contains_text(const Map *map, Text *key) {
    return map_find_text(map, key) != NULL;
}

Value map_get_numeral(const Map *map, int64_t key) {
    return or_nil(map_find_numeral(map, key));
}

Value map_get_numeral_or(const Map *map, int64_t key, Value fallback) {
    const Value *found = map_find_numeral(map, key);
    return found ? *found : fallback;
}

bool map_contains_numeral(const Map *map, int64_t key) {
    return map_find_numeral(map, key) != NULL;
}

Map *map_as_record(Map *map) {
    return map_modelled_on(map, &(Map *){map});
}

MapTable *map_layout(Arguments keys) {
    Map *map = map_new();
    for (size_t i = 0; i < keys.count; i++) {
        map_set(map, keys.values[i], value_nil());
    }
    return map_as_record(map)->table;
}

struct RealKey {
    int64_t bits;
    Text *text;
};

Text *map_key_of_real(RealKeys *keys, double real) {
    enum { PLACE_BITS = 12 };
    if (!keys->recent) {
        keys->recent = memory_allocate(sizeof(struct RealKey) << PLACE_BITS);
    }
    int64_t bits = value_float(real).as.integer;
    struct RealKey *key = &keys->recent[((uint64_t)bits * 0x9e3779b97f4a7c15) >> (64 - PLACE_BITS)];
    if (!key->text || key->bits != bits) {
        *key = (struct RealKey){bits, keys->spell(value_float(real))};
    }
    return key->text;
}
