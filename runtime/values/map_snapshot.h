// A map as it once was, remembered in constant time. A table keeps every key that it has had, so only a value
// that is replaced needs noting, in the table's *journal*.
#pragma once

#include "runtime/values/map.h"

typedef struct {
    MapTable *table;
    uint32_t used;
    uint32_t count;
} KeySnapshot;

static inline KeySnapshot map_snapshot_keys(const Map *map) {
    return (KeySnapshot){map->table, map->table->used, map->count};
}

static inline uint32_t snapshot_removals(KeySnapshot keys) {
    return keys.used - keys.count;
}

// For a position below `used`. A removed key has the number of earlier removals in its value's place.
static inline bool snapshot_has(KeySnapshot keys, uint32_t position) {
    return !key_is_removed(keys.table->keys[position]) ||
           keys.table->values[position].as.integer >= snapshot_removals(keys);
}

// Only for a map that is no record, and never has single keys removed.
typedef struct {
    const MapTable *table;
    const MapJournal *journal;
    uint32_t noted; // How much of the journal is older.
} ValueSnapshot;

ValueSnapshot map_snapshot_values(const Map *map);

// Whether no value has been replaced since.
bool snapshot_is_current(ValueSnapshot values);

// By position: the table's own if they are current, and otherwise a copy.
const Value *snapshot_values(ValueSnapshot values);

void map_note_replacement(MapTable *table, uint32_t position);
