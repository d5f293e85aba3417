// Hash maps that keep insertion order. Keys are texts, compared by content, or any other values,
// compared by tag and bits.
#pragma once

#include "runtime/values/map_key.h"

typedef struct MapBucket MapBucket;
typedef struct MapJournal MapJournal;
typedef struct MapKeyList MapKeyList;
typedef struct MapVacancies MapVacancies;

// The keys of a map, oldest first. A key keeps its position even after it is removed; a map that runs out of
// positions, or has many removed keys, moves to a new table and leaves the old one as it was.
//
// A *layout* is a full table without values, which any number of *records* share. Each of those has its own
// values right after its Map, and moves to an ordinary table if it gains or loses a key.
typedef struct {
    uint32_t used; // Positions, with those of removed keys.
    uint32_t capacity;
    uint32_t first;      // All keys before this position are removed.
    uint32_t buckets;    // Of the index: a power of two.
    bool is_consecutive; // The briefs count up, as those of 5, 6, 7 do, and so give the positions.
    bool is_scrambled;   // The index uses a slower hash, since the usual one crowded the keys together.
    bool has_changed;    // Set when a value is replaced, for whoever keeps the memo.
    bool is_modelled;    // A layout that is not one of the program's, and may be collected.
    Value *values;       // By position; null in a layout.
    MapBucket *index;    // Null if the keys are consecutive, or few enough to search in order.
    MapVacancies *vacancies;
    MapKeyList *listed;
    MapJournal *journal; // Unless null, it must be told before a value is replaced: see map_snapshot.h.
    void *memo;          // What a language has worked out about these keys, or null.
    MapKey keys[];
} MapTable;

struct Map {
    uint8_t shared; // See List.
    bool is_lenient;
    uint16_t
        lacks; // A bit for each of some keys that the language has found missing. Any new key clears all.
    uint32_t count;
    MapTable *table;
    Object *attachment; // See List.
};

enum { MAP_MISSING = -1, MAP_LARGEST_LAYOUT = 16 };

// Set once a language has given some map a member that overrides an entry of the same name.
extern bool map_members_are_hooked;

// Set once a program has given all maps a member, which those without such an entry then show.
extern bool map_members_are_inherited;

Map *map_new(void);

// A map in which a text that is no key stands for the first key that it is like. Such a search looks at every
// key, so this is for small maps. A program has one meaning of "alike".
typedef bool TextsAlike(const Text *left, const Text *right);
Map *map_new_lenient(TextsAlike *alike);

// Of keys and values by turns.
Map *map_of(Arguments parts);

// Of a value for each key of the layout.
Map *map_record(MapTable *layout, Arguments values);

// A record with the map's entries, if `*model` has the same few keys; else the map. It becomes the next
// model. So many maps that are made alike take little room.
Map *map_modelled_on(Map *map, Map **model);

// Absent when the key is missing.
Value map_get(const Map *map, Value key);

bool map_contains(const Map *map, Value key);

// Where the key's value lies, until the map next gains or loses a key; null if it is missing.
const Value *map_find(const Map *map, Value key);
const Value *map_find_text(const Map *map, Text *key);

// Replaces in place, or appends.
void map_set(Map *map, Value key, Value value);
void map_set_text(Map *map, Text *key, Value value);

// Gives the value, or absent if the key is missing.
Value map_remove(Map *map, Value key);

// The same three, for the key that is the text of a number.
const Value *map_find_numeral(const Map *map, int64_t key);
void map_set_numeral(Map *map, int64_t key, Value value);
Value map_remove_numeral(Map *map, int64_t key);

// The least of 0, 1, 2... whose text is not a key.
int64_t map_free_numeral(Map *map);

// The key's position, or MAP_MISSING. It looks first at the position in `*guess`, and keeps that up to date.
int64_t map_locate(const Map *map, Text *key, uint32_t *guess);

// The same, for a key of up to KEY_LONGEST_SHORT_TEXT bytes, whose brief is known.
int64_t map_locate_short(const Map *map, Text *key, uint32_t *guess, int64_t brief);

void map_clear(Map *map);

// Not marked as shared.
Map *map_copy(const Map *map);
void map_merge(Map *map, const Map *other);

// A new list. For a map that has since only gained keys, or lost its oldest, the next takes no time for the
// rest.
List *map_keys(const Map *map);
List *map_values(const Map *map);

// The start of those lists: so many elements, or all if there are fewer.
List *map_first_keys(const Map *map, int64_t count);
List *map_first_values(const Map *map, int64_t count);

// By position.
static inline Value *map_stored_values(const Map *map) {
    return map->table->values ? map->table->values : (Value *)(map + 1);
}

typedef struct {
    Value key;
    Value value;
    uint32_t next; // The position after its own.
} MapEntry;

// Moves on to the next entry, starting from one that is all zero; false at the end. It is safe to change the
// map meanwhile, though entries may be skipped if any key is removed.
static inline bool map_next(const Map *map, MapEntry *entry) {
    MapTable *table = map->table;
    for (uint32_t i = entry->next > table->first ? entry->next : table->first; i < table->used; i++) {
        if (!key_is_removed(table->keys[i])) {
            *entry = (MapEntry){key_value(&table->keys[i]), map_stored_values(map)[i], i + 1};
            return true;
        }
    }
    return false;
}

// From which map_next goes on to the entry that has `count` others before it. That takes constant time unless
// keys have been removed from among those that are left.
MapEntry map_skip(const Map *map, size_t count);

// A walk meets the keys that the map had at its start, whatever happens to the map meanwhile, and copies
// nothing. It is a T_NATIVE, which may be advanced once for each of those keys.
Value map_walk_start(const Map *map);

// Gives the value that the next key has now, or nil if it has gone.
Value map_walk_advance(Value walk);

// The key that it last advanced to.
Value map_walk_key(Value walk);
