#include "runtime/languages/quail/dict_walks.h"

#include "runtime/languages/quail/dict_memo.h"
#include "runtime/values/list.h"

enum {
    LEAST_PUT_OFF = 24, // Fewer entries are as quick to list whole.
    CHAINED_SHARE = 8,  // Once a walk has listed this part of the entries, it lists the rest at once.
};

// How far a walk that is not yet whole has come along a chain.
typedef struct {
    BucketChain *chain;
    uint32_t dropped; // The chain's count. If another walk adds to it, this one may miss keys.
    int32_t position;
    ValueSnapshot values; // All zero for a Set.
} Progress;

struct DictWalk {
    KeySnapshot start;
    List *keys;
    List *values;       // Null for a Set.
    Progress *progress; // Null once the lists are whole.
};

static BucketChain *chain_of(KeySnapshot keys) {
    size_t bucket_count = dict_bucket_count(keys.count);
    BucketChain **chain = &dict_memo(keys.table)->chains[__builtin_ctzll(bucket_count) % 2];
    if (!*chain || (*chain)->bucket_count != bucket_count) {
        *chain = bucket_chain_new(bucket_count, keys.table->capacity);
    }
    for (uint32_t i = (*chain)->length; i < keys.used; i++) {
        bucket_chain_add(*chain, dict_bucket_at(keys.table, i, bucket_count));
    }
    return *chain;
}

static DictWalk *whole_walk(const Map *map, bool has_values) {
    DictWalk *walk = memory_allocate(sizeof(DictWalk));
    const DictOrder *order = dict_order(map_snapshot_keys(map));
    *walk = (DictWalk){map_snapshot_keys(map), order->keys,
                       has_values ? dict_values_in_order(order, map_stored_values(map)) : NULL};
    return walk;
}

static DictWalk *empty_walk(const Map *map, bool has_values) {
    BucketChain *chain = chain_of(map_snapshot_keys(map));
    Progress *progress = memory_allocate(sizeof(Progress));
    *progress = (Progress){chain, chain->dropped, CHAIN_START,
                           has_values ? map_snapshot_values(map) : (ValueSnapshot){0}};
    DictWalk *walk = memory_allocate(sizeof(DictWalk));
    *walk = (DictWalk){map_snapshot_keys(map), list_new(), has_values ? list_new() : NULL, progress};
    return walk;
}

// An unchanged map has its last walk again. The first is whole: it costs no more than filling the table did.
static DictWalk *walk_of(const Map *map, bool has_values) {
    MapTable *table = map->table;
    if (!table->values) {
        return whole_walk(map, has_values);
    }
    DictMemo *memo = dict_memo(table);
    const DictWalk *last = memo->last_walk;
    if (!last || last->start.used != table->used || last->start.count != map->count ||
        (has_values && table->has_changed)) {
        memo->last_walk =
            last && map->count >= LEAST_PUT_OFF ? empty_walk(map, has_values) : whole_walk(map, has_values);
        table->has_changed = false;
    }
    return memo->last_walk;
}

Value quail_walk_dict(const Map *dict) {
    return (Value){TAG_INT, {.pointer = walk_of(dict, true)}};
}

Value quail_walk_members(const Map *members) {
    return (Value){TAG_INT, {.pointer = walk_of(members, false)}};
}

List *quail_walked_items(Value walk) {
    const DictWalk *state = walk.as.pointer;
    return state->values ? state->values : state->keys;
}

List *quail_walked_keys(Value walk) {
    return ((const DictWalk *)walk.as.pointer)->keys;
}

bool quail_walk_is_whole(Value walk) {
    return !((const DictWalk *)walk.as.pointer)->progress;
}

// It passes over newer keys, and drops those that had gone by its start, which no later walk wants either.
static void list_next_entry(DictWalk *walk) {
    Progress *progress = walk->progress;
    BucketChain *chain = progress->chain;
    MapTable *table = walk->start.table;
    for (;;) {
        uint32_t next = (uint32_t)chain->next[progress->position];
        if (next < walk->start.used && !snapshot_has(walk->start, next)) {
            bucket_chain_drop(chain, progress->position, dict_bucket_at(table, next, chain->bucket_count));
            progress->dropped++;
            continue;
        }
        progress->position = (int32_t)next;
        if (next < walk->start.used) {
            break;
        }
    }
    list_push(walk->keys, key_value(&table->keys[progress->position]));
    if (walk->values) {
        list_push(walk->values, table->values[progress->position]);
    }
}

// Loops hold the two lists, so those stay the same ones.
static void list_all_entries(DictWalk *walk) {
    const DictOrder *order = dict_order(walk->start);
    *walk->keys = *order->keys;
    if (walk->values) {
        *walk->values = *dict_values_in_order(order, snapshot_values(walk->progress->values));
    }
    walk->progress = NULL;
}

bool quail_walk_further(Value walk) {
    DictWalk *state = walk.as.pointer;
    const Progress *progress = state->progress;
    if (!progress) {
        return false;
    }
    uint32_t length = state->keys->length;
    if (length >= state->start.count / CHAINED_SHARE || progress->dropped != progress->chain->dropped ||
        (state->values && !snapshot_is_current(progress->values))) {
        list_all_entries(state);
        return true;
    }
    while (state->keys->length <= 2 * length) {
        list_next_entry(state);
    }
    return true;
}

List *quail_all_members(DictWalk *walk) {
    if (walk->progress) {
        list_all_entries(walk);
    }
    return walk->keys;
}
