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
    list_insert(order->positions, low, value_int(order->used++));
}

static List *with_room(const List *list, size_t more) {
    List *copy = list_with_room((Tag)list->kind, list->length + more);
    list_extend(copy, list);
    return copy;
}

// A few new keys are put in their places, which is much quicker than sorting all again.
const DictOrder *dict_order(KeySnapshot keys) {
    enum { FEW = 16 };
    DictOrder *order = &dict_memo(keys.table)->order;
    uint32_t added = keys.used - order->used;
    if (!order->keys || order->keys->length + added != keys.count || added > FEW ||
        (added > 0 && dict_bucket_count(order->keys->length) != dict_bucket_count(keys.count))) {
        *order = sorted_order(keys);
    } else if (added > 0) {
        order->keys = with_room(order->keys, added);
        while (order->used < keys.used) {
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
