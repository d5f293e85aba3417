#include "runtime/languages/quail/dict_order.h"

#include "runtime/languages/quail/dict_memo.h"
#include "runtime/languages/quail/dicts.h"
#include "runtime/values/list.h"

size_t dict_bucket_count(size_t key_count) {
    size_t bucket_count = 16;
    while (4 * key_count > 3 * bucket_count) {
        bucket_count *= 2;
    }
    return bucket_count;
}

size_t dict_bucket_at(MapTable *table, uint32_t position, size_t bucket_count) {
    uint32_t hash = (uint32_t)quail_hash(key_value(&table->keys[position]));
    return (hash ^ hash >> 16) & (bucket_count - 1);
}

// A counting sort by bucket, which keeps the order of insertion within each.
static List *sort_positions(KeySnapshot keys) {
    size_t bucket_count = dict_bucket_count(keys.count);
    size_t size = (bucket_count + 1 + keys.used) * sizeof(uint32_t);
    uint32_t *starts = memset(memory_allocate_bytes(size), 0, size);
    uint32_t *buckets = starts + bucket_count + 1; // By position.
    for (uint32_t i = 0; i < keys.used; i++) {
        if (snapshot_has(keys, i)) {
            buckets[i] = (uint32_t)dict_bucket_at(keys.table, i, bucket_count);
            starts[buckets[i] + 1]++;
        }
    }
    for (size_t i = 1; i < bucket_count; i++) {
        starts[i] += starts[i - 1];
    }
    List *positions = list_filled(keys.count, value_int(0));
    for (uint32_t i = 0; i < keys.used; i++) {
        if (snapshot_has(keys, i)) {
            positions->items[starts[buckets[i]]++].integer = i;
        }
    }
    return positions;
}

static uint32_t position_at(const List *positions, size_t index) {
    return (uint32_t)positions->items[index].integer;
}

static DictOrder sorted_order(KeySnapshot keys) {
    Tag likely = keys.used > 0 ? key_value(&keys.table->keys[keys.used - 1]).tag : TAG_TEXT;
    DictOrder order = {keys.used, sort_positions(keys), list_with_room(likely, keys.count)};
    for (size_t i = 0; i < keys.count; i++) {
        list_push(order.keys, key_value(&keys.table->keys[position_at(order.positions, i)]));
    }
    return order;
}

// The key at the next position, which goes last in its bucket.
static void add_to_order(DictOrder *order, MapTable *table, size_t bucket_count) {
    size_t bucket = dict_bucket_at(table, order->used, bucket_count);
    size_t low = 0;
    for (size_t high = order->keys->length; low < high;) {
        size_t middle = (low + high) / 2;
        if (dict_bucket_at(table, position_at(order->positions, middle), bucket_count) <= bucket) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    list_insert(order->keys, low, key_value(&table->keys[order->used]));
    list_insert(order->positions, low, value_int(order->used));
}

// Takes the keys to a new list, with room for all of the snapshot's, leaving out those that have gone.
static void renew_order(DictOrder *order, KeySnapshot keys) {
    const List *old = order->keys;
    order->keys = list_with_room((Tag)old->kind, keys.count);
    if (order->used - old->length == snapshot_removals(keys)) {
        list_extend(order->keys, old);
        return;
    }
    Payload *positions = order->positions->items;
    uint32_t kept = 0;
    for (uint32_t i = 0, length = old->length; i < length; i++) {
        if (snapshot_has(keys, (uint32_t)positions[i].integer)) {
            positions[kept++] = positions[i];
            list_push(order->keys, list_get(old, i));
        }
    }
    order->positions->length = kept;
}

// Whether it is no newer than the snapshot, has the same buckets, and lacks only a few keys.
static bool is_worth_mending(const DictOrder *order, KeySnapshot keys) {
    enum { FEW = 16 };
    return order->keys && keys.used - order->used <= FEW &&
           order->used - order->keys->length <= snapshot_removals(keys) &&
           dict_bucket_count(order->keys->length) == dict_bucket_count(keys.count);
}

// Mending is much quicker than sorting all again.
const DictOrder *dict_order(KeySnapshot keys) {
    DictOrder *order = &dict_memo(keys.table)->order;
    if (order->keys && order->used == keys.used && order->keys->length == keys.count) {
        return order;
    }
    if (!is_worth_mending(order, keys)) {
        *order = sorted_order(keys);
        return order;
    }
    renew_order(order, keys);
    for (; order->used < keys.used; order->used++) {
        if (snapshot_has(keys, order->used)) {
            add_to_order(order, keys.table, dict_bucket_count(keys.count));
        }
    }
    return order;
}

List *dict_values_in_order(const DictOrder *order, const Value *values) {
    const List *positions = order->positions;
    if (positions->length == 0) {
        return list_new();
    }
    List *list = list_with_room(values[position_at(positions, 0)].tag, positions->length);
    for (size_t i = 0; i < positions->length; i++) {
        list_push(list, values[position_at(positions, i)]);
    }
    return list;
}
