#include "runtime/library/maps.h"

int64_t map_size(const Map *map) {
    return map->count;
}

Value map_get_or_nil(const Map *map, Value key) {
    Value value = map_get(map, key);
    return value.tag == TAG_ABSENT ? value_nil() : value;
}

Value map_get_text(const Map *map, Text *key) {
    return map_get_or_nil(map, value_text(key));
}

void map_set_text(Map *map, Text *key, Value value) {
    map_set(map, value_text(key), value);
}

Value map_get_text_or(const Map *map, Text *key, Value fallback) {
    const Value *found = map_find(map, value_text(key));
    return found ? *found : fallback;
}

bool map_contains_text(const Map *map, Text *key) {
    return map_find(map, value_text(key)) != NULL;
}
