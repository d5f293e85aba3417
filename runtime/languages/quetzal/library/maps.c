#include "runtime/languages/quetzal/library/maps.h"

static Value or_nil(Value value) {
    return value.tag == TAG_ABSENT ? value_nil() : value;
}

Value quetzal_jsn_get(const Map *map, Text *key) {
    return or_nil(map_get(map, value_text(key)));
}

void quetzal_jsn_set(Map *map, Text *key, Value value) {
    map_set(map, value_text(key), value);
}

int64_t quetzal_jsn_length(const Map *map) {
    return map->count;
}

bool quetzal_jsn_has_entries(const Map *map) {
    return map->count > 0;
}

bool quetzal_jsn_contains(const Map *map, Text *key) {
    return map_contains(map, value_text(key));
}

List *quetzal_jsn_values(const Map *map) {
    return quetzal_share_elements(map_values(map), 0);
}

Value quetzal_jsn_remove(Map *map, Text *key) {
    return or_nil(map_remove(map, value_text(key)));
}

void quetzal_jsn_merge(Map *map, const Map *other) {
    size_t position = 0;
    for (const MapEntry *entry; (entry = map_next(other, &position));) {
        map_set(map, entry->key, quetzal_shared(entry->value));
    }
}
