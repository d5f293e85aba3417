#include "runtime/library/maps.h"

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
