// A table that needs an index has an open-addressed one, with at least twice as many buckets as positions.
#include "runtime/values/map.h"

#include "runtime/values/map_snapshot.h"
#include "runtime/values/native.h"

enum {
    FIRST_CAPACITY = 4,
    LARGEST_UNINDEXED = 8,
    LARGEST_CAPACITY = 1 << 30,
    LONGEST_SEARCH = 32, // In buckets; a longer one shows that the keys crowd together.
    SPARSEST = 4,        // A larger table is rebuilt before it uses more positions than this for each key.
};

struct MapBucket {
    uint32_t hash; // Zero in an empty bucket.
    uint32_t position;
};

// What map_free_numeral knows: each numeral below the frontier is a key, or else is in the heap.
struct MapVacancies {
    int64_t frontier;
    size_t count;
    int64_t heap[]; // The least is first. Each position is removed once at most, so there is room.
};

bool map_members_are_hooked;
bool map_members_are_inherited;

static MapTable no_keys;
static TextsAlike *texts_alike;

// Searching

// Multiplies by the golden ratio, with the kind turned out of the way: the top bits of that spread most
// evenly spaced keys evenly. But some spacings, such as 1353, crowd them together, and need a second round.
static inline uint32_t hash_of(const MapTable *table, MapKey key) {
    const uint64_t golden = 0x9e3779b97f4a7c15;
    uint64_t hash = (key.brief >> KEY_KIND_BITS | key.brief << (64 - KEY_KIND_BITS)) * golden;
    if (__builtin_expect(table->is_scrambled, false)) {
        hash = (hash ^ hash >> 32) * golden;
    }
    return (uint32_t)(hash >> 32) | 1;
}

static size_t bucket_mask(const MapTable *table) {
    return (size_t)table->buckets - 1;
}

// Where the search for a hash starts.
static size_t home_of(const MapTable *table, uint32_t hash) {
    return ((uint64_t)hash * table->buckets) >> 32;
}

static uint64_t distance_from_first(const MapTable *table, MapKey key) {
    return key.brief - (table->keys[0].brief & ~(uint64_t)KEY_REMOVED);
}

__attribute__((always_inline)) static inline int64_t position_of(const MapTable *table, MapKey key) {
    if (table->index) {
        uint32_t hash = hash_of(table, key);
        size_t mask = bucket_mask(table);
        for (size_t i = home_of(table, hash); table->index[i].hash != 0; i = (i + 1) & mask) {
            if (table->index[i].hash == hash && key_equal(&table->keys[table->index[i].position], key)) {
                return table->index[i].position;
            }
        }
        return MAP_MISSING;
    }
    if (table->is_consecutive) {
        uint64_t position = distance_from_first(table, key) >> KEY_KIND_BITS;
        return position < table->used && key_equal(&table->keys[position], key) ? (int64_t)position
                                                                                : MAP_MISSING;
    }
    for (uint32_t i = 0; i < table->used; i++) {
        if (key_equal(&table->keys[i], key)) {
            return i;
        }
    }
    return MAP_MISSING;
}

// Numerals are left out, since they have one spelling.
static bool is_word(MapKey key) {
    return key_kind(key) <= KEY_LONGEST_SHORT_TEXT || key_kind(key) == KEY_LONG_TEXT;
}

__attribute__((noinline, cold)) static const Value *find_alike(const Map *map, MapKey key) {
    const MapTable *table = map->table;
    for (uint32_t i = table->first; i < table->used; i++) {
        if (is_word(table->keys[i]) && texts_alike(table->keys[i].payload.text, key.payload.text)) {
            return &map_stored_values(map)[i];
        }
    }
    return NULL;
}

__attribute__((always_inline)) static inline const Value *find(const Map *map, MapKey key) {
    int64_t position = position_of(map->table, key);
    if (position == MAP_MISSING) {
        return map->is_lenient && is_word(key) ? find_alike(map, key) : NULL;
    }
    return &map_stored_values(map)[position];
}

__attribute__((always_inline)) static inline int64_t position_in(const Map *map, MapKey key) {
    int64_t position = position_of(map->table, key);
    const Value *alike =
        position == MAP_MISSING && map->is_lenient && is_word(key) ? find_alike(map, key) : NULL;
    return alike ? alike - map_stored_values(map) : position;
}

// Apart, so that the search for a short word calls nothing, and saves no registers.
__attribute__((noinline)) static const Value *find_any_text(const Map *map, Text *key) {
    return find(map, key_of_text(key));
}

__attribute__((noinline)) const Value *map_find_text(const Map *map, Text *key) {
    return is_short_word(key) ? find(map, key_of_short_text(key, key->ready_bytes)) : find_any_text(map, key);
}

const Value *map_find_numeral(const Map *map, int64_t key) {
    return is_numeral(key) ? find(map, key_of_numeral(key)) : find_any_text(map, text_from_int(key));
}

const Value *map_find(const Map *map, Value key) {
    return key.tag == TAG_TEXT ? map_find_text(map, key.as.text) : find(map, key_of_other(key));
}

Value map_get(const Map *map, Value key) {
    const Value *found = map_find(map, key);
    return found ? *found : value_absent();
}

bool map_contains(const Map *map, Value key) {
    return key.tag == TAG_TEXT ? map_find_text(map, key.as.text) != NULL
                               : position_of(map->table, key_of_other(key)) != MAP_MISSING;
}

static inline int64_t noted(int64_t position, uint32_t *guess) {
    if (position != MAP_MISSING) {
        *guess = (uint32_t)position;
    }
    return position;
}

int64_t map_locate(const Map *map, Text *key, uint32_t *guess) {
    MapKey sought = key_of_text(key);
    if (*guess < map->table->used && key_equal(&map->table->keys[*guess], sought)) {
        return *guess;
    }
    return noted(position_in(map, sought), guess);
}

int64_t map_locate_short(const Map *map, Text *key, uint32_t *guess, int64_t brief) {
    const MapTable *table = map->table;
    if (table->used > MAP_LARGEST_LAYOUT || map->is_lenient) {
        return map_locate(map, key, guess);
    }
    for (uint32_t i = 0; i < table->used; i++) {
        if (table->keys[i].brief == (uint64_t)brief) {
            return noted(i, guess);
        }
    }
    return MAP_MISSING;
}

// The index

// False if the keys crowd together, and scrambling them may help. The key is added all the same.
static inline bool index_add(MapTable *table, uint32_t position) {
    uint32_t hash = hash_of(table, table->keys[position]);
    size_t home = home_of(table, hash);
    size_t i = home;
    while (table->index[i].hash != 0) {
        i = (i + 1) & bucket_mask(table);
    }
    table->index[i] = (MapBucket){hash, position};
    return ((i - home) & bucket_mask(table)) < LONGEST_SEARCH || table->is_scrambled;
}

static size_t index_size(const MapTable *table) {
    return (bucket_mask(table) + 1) * sizeof(MapBucket);
}

static size_t round_capacity(size_t wanted) {
    size_t capacity = FIRST_CAPACITY;
    while (capacity < wanted) {
        capacity *= 2;
    }
    return capacity;
}

static void index_build(MapTable *table) {
    table->buckets = (uint32_t)(2 * round_capacity(table->capacity));
    table->index = memset(memory_allocate_bytes(index_size(table)), 0, index_size(table));
    for (uint32_t i = table->first; i < table->used; i++) {
        if (!key_is_removed(table->keys[i])) {
            index_add(table, i);
        }
    }
}

// Each later bucket that a search would no longer reach moves back into the gap.
static void index_remove(MapTable *table, uint32_t position) {
    size_t mask = bucket_mask(table);
    size_t gap = home_of(table, hash_of(table, table->keys[position]));
    while (table->index[gap].position != position) {
        gap = (gap + 1) & mask;
    }
    for (size_t i = (gap + 1) & mask; table->index[i].hash != 0; i = (i + 1) & mask) {
        if (((i - home_of(table, table->index[i].hash)) & mask) >= ((i - gap) & mask)) {
            table->index[gap] = table->index[i];
            gap = i;
        }
    }
    table->index[gap] = (MapBucket){0};
}

// Adding

// There must be room, and no such key.
static inline void append(MapTable *table, MapKey key, Value value) {
    uint32_t position = table->used++;
    table->keys[position] = key;
    table->values[position] = value;
    if (table->index) {
        if (!index_add(table, position)) {
            table->is_scrambled = true;
            index_build(table);
        }
        return;
    }
    table->is_consecutive = (position == 0 || table->is_consecutive) &&
                            distance_from_first(table, key) == (uint64_t)position << KEY_KIND_BITS;
    if (!table->is_consecutive && table->capacity > LARGEST_UNINDEXED) {
        index_build(table);
    }
}

static MapTable *empty_table(size_t capacity) {
    MapTable *table = memory_allocate(sizeof(MapTable) + (capacity * (sizeof(MapKey) + sizeof(Value))));
    table->capacity = (uint32_t)capacity;
    table->values = (Value *)(table->keys + capacity);
    return table;
}

// A table with the entries of the map, and room for `wanted` in all.
static MapTable *new_table(const Map *map, size_t wanted) {
    if (wanted > LARGEST_CAPACITY) {
        memory_exhausted();
    }
    MapTable *table = empty_table(round_capacity(wanted));
    const MapTable *old = map->table;
    table->is_scrambled = old->is_scrambled;
    const Value *values = map_stored_values(map);
    for (uint32_t i = old->first; i < old->used; i++) {
        if (!key_is_removed(old->keys[i])) {
            append(table, old->keys[i], values[i]);
        }
    }
    return table;
}

static void move_to(Map *map, MapTable *table) {
    if (!map->table->values && map->count > 0) {
        memset(map_stored_values(map), 0, map->count * sizeof(Value)); // For the collector.
    }
    map->table = table;
}

static void rebuild(Map *map) {
    move_to(map, new_table(map, (size_t)map->count + (map->count / 2) + 1));
}

static void add(Map *map, MapKey key, Value value) {
    if (map->table->used == map->table->capacity) {
        rebuild(map);
    }
    append(map->table, key, value);
    map->count++;
    map->lacks = 0;
}

static inline void replace(Map *map, uint32_t position, Value value) {
    map->table->has_changed = true;
    map_stored_values(map)[position] = value;
}

// Apart, so that `set` ends with any call that it makes.
__attribute__((noinline)) static void replace_with_note(Map *map, uint32_t position, Value value) {
    map_note_replacement(map->table, position);
    replace(map, position, value);
}

__attribute__((always_inline)) static inline void set(Map *map, MapKey key, Value value) {
    int64_t position = position_in(map, key);
    if (position == MAP_MISSING) {
        add(map, key, value);
    } else if (map->table->journal) {
        replace_with_note(map, (uint32_t)position, value);
    } else {
        replace(map, (uint32_t)position, value);
    }
}

__attribute__((noinline)) void map_set_text(Map *map, Text *key, Value value) {
    set(map, key_of_text(key), value);
}

void map_set_numeral(Map *map, int64_t key, Value value) {
    if (is_numeral(key)) {
        set(map, key_of_numeral(key), value);
    } else {
        map_set_text(map, text_from_int(key), value);
    }
}

void map_set(Map *map, Value key, Value value) {
    if (key.tag == TAG_TEXT) {
        map_set_text(map, key.as.text, value);
    } else {
        set(map, key_of_other(key), value);
    }
}

// Free numerals

static void add_vacancy(MapVacancies *vacancies, int64_t number) {
    size_t place = vacancies->count++;
    for (; place > 0 && vacancies->heap[(place - 1) / 2] > number; place = (place - 1) / 2) {
        vacancies->heap[place] = vacancies->heap[(place - 1) / 2];
    }
    vacancies->heap[place] = number;
}

static void drop_least_vacancy(MapVacancies *vacancies) {
    int64_t *heap = vacancies->heap;
    int64_t last = heap[--vacancies->count];
    size_t place = 0;
    for (size_t child = 1; child < vacancies->count; child = (2 * place) + 1) {
        child += child + 1 < vacancies->count && heap[child + 1] < heap[child];
        if (heap[child] >= last) {
            break;
        }
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = last;
}

// A new table counts from zero again, which costs no more than making it did.
int64_t map_free_numeral(Map *map) {
    MapTable *table = map->table;
    if (table->is_consecutive && table->used == map->count &&
        table->keys[0].brief == key_of_numeral(0).brief) {
        return map->count;
    }
    if (!table->vacancies && table->capacity > MAP_LARGEST_LAYOUT) {
        table->vacancies = memory_allocate_bytes(sizeof(MapVacancies) + (table->capacity * sizeof(int64_t)));
        *table->vacancies = (MapVacancies){0};
    }
    MapVacancies *vacancies = table->vacancies ? table->vacancies : &(MapVacancies){0};
    for (; vacancies->count > 0; drop_least_vacancy(vacancies)) {
        if (!map_find_numeral(map, vacancies->heap[0])) {
            return vacancies->heap[0];
        }
    }
    while (map_find_numeral(map, vacancies->frontier)) {
        vacancies->frontier++;
    }
    return vacancies->frontier;
}

// Removing

static uint32_t removals(const Map *map) {
    return map->table->used - map->count;
}

// In the value's place goes the number of earlier removals, by which a snapshot tells whether it came first.
static void vacate(Map *map, uint32_t position) {
    MapTable *table = map->table;
    MapKey key = table->keys[position];
    if (table->index) {
        index_remove(table, position);
    }
    if (table->vacancies && key_kind(key) == KEY_NUMERAL &&
        (uint64_t)key_numeral_value(key) < (uint64_t)table->vacancies->frontier) {
        add_vacancy(table->vacancies, key_numeral_value(key));
    }
    table->keys[position].brief |= KEY_REMOVED;
    table->values[position] = value_int(removals(map));
    map->count--;
    while (table->first < table->used && key_is_removed(table->keys[table->first])) {
        table->first++;
    }
}

static Value remove_key(Map *map, MapKey key) {
    int64_t position = position_in(map, key);
    if (position == MAP_MISSING) {
        return value_absent();
    }
    if (!map->table->values) {
        rebuild(map); // A layout has no removed keys, so the position stays.
    }
    Value removed = map->table->values[position];
    vacate(map, (uint32_t)position);
    if (map->table->used > MAP_LARGEST_LAYOUT && map->table->used / SPARSEST > map->count) {
        rebuild(map);
    }
    return removed;
}

Value map_remove(Map *map, Value key) {
    return remove_key(map, key_of_value(key));
}

Value map_remove_numeral(Map *map, int64_t key) {
    return remove_key(map, key_of_numeral(key));
}

void map_clear(Map *map) {
    move_to(map, &no_keys);
    map->count = 0;
}

// Whole maps

Map *map_record(MapTable *layout, Arguments values) {
    Map *map = memory_allocate(sizeof(Map) + (values.count * sizeof(Value)));
    map->count = (uint32_t)values.count;
    map->table = layout;
    for (size_t i = 0; i < values.count; i++) {
        ((Value *)(map + 1))[i] = values.values[i];
    }
    return map;
}

Map *map_new(void) {
    return map_record(&no_keys, (Arguments){0});
}

Map *map_new_lenient(TextsAlike *alike) {
    texts_alike = alike;
    Map *map = map_new();
    map->is_lenient = true;
    return map;
}

Map *map_of(Arguments parts) {
    Map *map = map_new();
    if (parts.count > 0) {
        map->table = new_table(map, parts.count / 2);
    }
    for (size_t i = 0; i < parts.count; i += 2) {
        map_set(map, parts.values[i], parts.values[i + 1]);
    }
    return map;
}

static bool has_same_keys(const Map *map, const Map *other) {
    bool is_same = map->count == other->count && removals(map) == 0 && removals(other) == 0;
    for (uint32_t i = 0; is_same && i < map->count; i++) {
        is_same = key_equal(&map->table->keys[i], other->table->keys[i]);
    }
    return is_same;
}

static MapTable *layout_of(const Map *map) {
    if (!map->table->values) {
        return map->table;
    }
    MapTable *layout = memory_allocate(sizeof(MapTable) + (map->count * sizeof(MapKey)));
    *layout = (MapTable){map->count, map->count, .is_modelled = true};
    memcpy(layout->keys, map->table->keys, map->count * sizeof(MapKey));
    return layout;
}

Map *map_modelled_on(Map *map, Map **model) {
    if (*model && map->count <= MAP_LARGEST_LAYOUT && has_same_keys(map, *model)) {
        map = map_record(layout_of(*model), (Arguments){map_stored_values(map), map->count});
    }
    return *model = map;
}

// Of one that has lost no key. Most copies gain few keys or none, so it has little room to spare.
static MapTable *copy_table(const MapTable *table) {
    size_t room = (size_t)table->used + (table->used / 16) + MAP_LARGEST_LAYOUT;
    MapTable *copy = empty_table(room < table->capacity ? room : table->capacity);
    copy->buckets = table->buckets;
    copy->used = table->used;
    copy->is_consecutive = table->is_consecutive;
    copy->is_scrambled = table->is_scrambled;
    memcpy(copy->keys, table->keys, table->used * sizeof(MapKey));
    memcpy(copy->values, table->values, table->used * sizeof(Value));
    if (table->index) {
        copy->index = memcpy(memory_allocate_bytes(index_size(table)), table->index, index_size(table));
    }
    return copy;
}

Map *map_copy(const Map *map) {
    Map *copy = NULL;
    if (map->table->values) {
        copy = map_new();
        copy->table = removals(map) == 0 ? copy_table(map->table) : new_table(map, map->count);
        copy->count = map->count;
    } else {
        copy = map_record(map->table, (Arguments){map_stored_values(map), map->count});
    }
    copy->is_lenient = map->is_lenient;
    return copy;
}

void map_merge(Map *map, const Map *other) {
    const MapTable *table = other->table;
    for (uint32_t i = table->first; i < table->used; i++) {
        if (!key_is_removed(table->keys[i])) {
            set(map, table->keys[i], map_stored_values(other)[i]);
        }
    }
}

// Walks

MapEntry map_skip(const Map *map, size_t count) {
    const MapTable *table = map->table;
    if (removals(map) == table->first) {
        return (MapEntry){.next = table->first + (uint32_t)count};
    }
    uint32_t next = table->first;
    for (; count > 0; next++) {
        count -= !key_is_removed(table->keys[next]);
    }
    return (MapEntry){.next = next};
}

typedef struct {
    const Map *map;
    KeySnapshot start;
    uint32_t next;
} Walk;

Value map_walk_start(const Map *map) {
    return NATIVE_NEW(Walk, map, map_snapshot_keys(map), map->table->first);
}

Value map_walk_advance(Value walk) {
    Walk *state = walk.as.pointer;
    while (!snapshot_has(state->start, state->next)) {
        state->next++;
    }
    uint32_t position = state->next++;
    MapKey key = state->start.table->keys[position];
    if (state->start.table == state->map->table && !key_is_removed(key)) {
        return map_stored_values(state->map)[position];
    }
    key.brief &= ~(uint64_t)KEY_REMOVED;
    const Value *found = find(state->map, key);
    return found ? *found : value_nil();
}

Value map_walk_key(Value walk) {
    const Walk *state = walk.as.pointer;
    return key_value(&state->start.table->keys[state->next - 1]);
}
