// A map's keys, or its values, as a list.
#include "runtime/values/list.h"
#include "runtime/values/map_snapshot.h"
#include "runtime/values/memory.h"

enum { LEAST_KEPT = 32 }; // Fewer keys are as quick to list again.

// The keys as they were last listed. The program has only twins of this list.
struct MapKeyList {
    KeySnapshot then;
    List *keys;
};

static List *add_keys_from(List *keys, MapTable *table, uint32_t start) {
    for (uint32_t i = start, used = table->used; i < used; i++) {
        if (!key_is_removed(table->keys[i])) {
            list_push(keys, key_value(&table->keys[i]));
        }
    }
    return keys;
}

static List *list_keys(const Map *map) {
    MapTable *table = map->table;
    Tag likely = map->count > 0 ? key_value(&table->keys[table->first]).tag : TAG_TEXT;
    return add_keys_from(list_with_room(likely, map->count), table, table->first);
}

// False unless the keys that have gone were the first in the list.
static bool bring_up_to_date(MapKeyList *listed, KeySnapshot now) {
    MapTable *table = now.table;
    uint32_t gone = snapshot_removals(now) - snapshot_removals(listed->then);
    if (gone >= listed->then.count || table->first >= listed->then.used ||
        !value_same(list_get(listed->keys, gone), key_value(&table->keys[table->first]))) {
        return false;
    }
    list_remove_range(listed->keys, 0, gone);
    add_keys_from(listed->keys, table, listed->then.used);
    listed->then = now;
    return true;
}

List *map_keys(const Map *map) {
    MapTable *table = map->table;
    if (map->count < LEAST_KEPT) {
        return list_keys(map);
    }
    if (!table->listed || !bring_up_to_date(table->listed, map_snapshot_keys(map))) {
        table->listed = memory_allocate(sizeof(MapKeyList));
        *table->listed = (MapKeyList){map_snapshot_keys(map), list_keys(map)};
    }
    return list_twin(table->listed->keys);
}

List *map_values(const Map *map) {
    const MapTable *table = map->table;
    const Value *stored = map_stored_values(map);
    List *values = map->count > 0 ? list_with_room(stored[table->first].tag, map->count) : list_new();
    for (uint32_t i = table->first; i < table->used; i++) {
        if (!key_is_removed(table->keys[i])) {
            list_push(values, stored[i]);
        }
    }
    return values;
}

List *map_first_keys(const Map *map, int64_t count) {
    List *keys = list_new();
    for (MapEntry entry = {0}; keys->length < count && map_next(map, &entry);) {
        list_push(keys, entry.key);
    }
    return keys;
}

List *map_first_values(const Map *map, int64_t count) {
    List *values = list_new();
    for (MapEntry entry = {0}; values->length < count && map_next(map, &entry);) {
        list_push(values, entry.value);
    }
    return values;
}
