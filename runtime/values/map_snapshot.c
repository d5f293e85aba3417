#include "runtime/values/map_snapshot.h"

#include "runtime/values/memory.h"

enum { POSITIONS_FOR_A_NOTE = 8 };

typedef struct {
    uint32_t position;
    Value old;
} Note;

// A full journal takes a copy of the values and leaves its table, so nobody need say when a snapshot is done
// with. The notes before that pay for the copy.
struct MapJournal {
    uint32_t count;
    uint32_t capacity;
    uint32_t last_used;
    const Value *last_values; // Null until it is full.
    Note notes[];
};

static Value *copy_values(const Value *values, size_t count) {
    return memcpy(memory_allocate(count * sizeof(Value)), values, count * sizeof(Value));
}

ValueSnapshot map_snapshot_values(const Map *map) {
    MapTable *table = map->table;
    if (!table->journal) {
        uint32_t capacity = (table->used / POSITIONS_FOR_A_NOTE) + 1;
        table->journal = memory_allocate(sizeof(MapJournal) + (capacity * sizeof(Note)));
        table->journal->capacity = capacity;
    }
    return (ValueSnapshot){table, table->journal, table->journal->count};
}

void map_note_replacement(MapTable *table, uint32_t position) {
    MapJournal *journal = table->journal;
    journal->notes[journal->count++] = (Note){position, table->values[position]};
    if (journal->count == journal->capacity) {
        journal->last_values = copy_values(table->values, table->used);
        journal->last_used = table->used;
        table->journal = NULL;
    }
}

bool snapshot_is_current(ValueSnapshot values) {
    return values.journal->count == values.noted;
}

const Value *snapshot_values(ValueSnapshot values) {
    const MapJournal *journal = values.journal;
    if (snapshot_is_current(values)) {
        return values.table->values;
    }
    Value *restored = journal->last_values ? copy_values(journal->last_values, journal->last_used)
                                           : copy_values(values.table->values, values.table->used);
    for (uint32_t i = journal->count; i-- > values.noted;) {
        restored[journal->notes[i].position] = journal->notes[i].old;
    }
    return restored;
}
