#include "runtime/languages/quail/dicts.h"

#include "runtime/languages/quail/classes.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"

#include <math.h>

static uint32_t hash_text(Slice text) {
    uint32_t hash = 0;
    for (size_t offset = 0; offset < text.length;) {
        hash = (31 * hash) + (uint32_t)unicode_next(text, &offset);
    }
    return hash;
}

int32_t quail_hash(Value value) {
    value = quail_unbox(value);
    if (value.tag == TAG_TEXT) {
        return (int32_t)hash_text(text_slice(value.as.text));
    }
    if (value.tag == TAG_BOOL) {
        return value.as.integer ? 1231 : 1237;
    }
    if (value.tag == TAG_FLOAT && isnan(value.as.real)) {
        value = value_float(NAN);
    }
    uint64_t bits = (uint64_t)value.as.integer;
    return (int32_t)(uint32_t)(bits ^ bits >> 32);
}

static size_t bucket_of(Value key, size_t bucket_count) {
    uint32_t hash = (uint32_t)quail_hash(key);
    return (hash ^ hash >> 16) & (bucket_count - 1);
}

// The order of a table's keys, which is its memo. Nothing changes the lists, so walks share them.
typedef struct {
    uint32_t used; // Of the table, when this was made.
    uint32_t *positions;
    List *keys;
    List *values; // As they were when the table was last marked as unchanged; null for a layout.
} Order;

// A counting sort by bucket, which keeps the order of insertion within each.
static uint32_t *sort_positions(const Map *map) {
    size_t bucket_count = 16;
    while (4 * (size_t)map->count > 3 * bucket_count) {
        bucket_count *= 2;
    }
    size_t size = (bucket_count + 1 + map->table->used) * sizeof(uint32_t);
    uint32_t *starts = memset(memory_allocate_bytes(size), 0, size);
    uint32_t *buckets = starts + bucket_count + 1; // By position.
    for (MapEntry entry = {0}; map_next(map, &entry);) {
        buckets[entry.next - 1] = (uint32_t)bucket_of(entry.key, bucket_count);
        starts[buckets[entry.next - 1] + 1]++;
    }
    for (size_t i = 1; i < bucket_count; i++) {
        starts[i] += starts[i - 1];
    }
    uint32_t *positions = memory_allocate_bytes(map->count * sizeof(uint32_t));
    for (MapEntry entry = {0}; map_next(map, &entry);) {
        positions[starts[buckets[entry.next - 1]]++] = entry.next - 1;
    }
    return positions;
}

static Order *order_of(const Map *map) {
    MapTable *table = map->table;
    Order *order = table->memo;
    if (order && order->used == table->used && order->keys->length == map->count) {
        return order;
    }
    order = memory_allocate(sizeof(Order));
    *order = (Order){table->used, sort_positions(map), list_with_room(TAG_TEXT, map->count)};
    for (size_t i = 0; i < map->count; i++) {
        list_push(order->keys, key_value(&table->keys[order->positions[i]]));
    }
    table->memo = order;
    return order;
}

static List *values_in_order(const Map *map, const Order *order) {
    const Value *stored = map_stored_values(map);
    List *values = map->count > 0 ? list_with_room(stored[order->positions[0]].tag, map->count) : list_new();
    for (size_t i = 0; i < map->count; i++) {
        list_push(values, stored[order->positions[i]]);
    }
    return values;
}

List *quail_walked_keys(const Map *map) {
    return order_of(map)->keys;
}

List *quail_walked_values(const Map *map) {
    Order *order = order_of(map);
    if (!map->table->values) {
        return values_in_order(map, order);
    }
    if (!order->values || map->table->has_changed) {
        order->values = values_in_order(map, order);
        map->table->has_changed = false;
    }
    return order->values;
}

MapEntry *quail_entries(const Map *map) {
    const Order *order = order_of(map);
    MapEntry *entries = memory_allocate((map->count + 1) * sizeof(MapEntry));
    for (size_t i = 0; i < map->count; i++) {
        entries[i] = (MapEntry){list_get(order->keys, i), map_stored_values(map)[order->positions[i]]};
    }
    return entries;
}

List *quail_dict_items(const Map *map, int32_t kind) {
    const Order *order = order_of(map);
    if (kind != QUAIL_PAIRS) {
        return kind == QUAIL_KEYS ? list_copy(order->keys) : values_in_order(map, order);
    }
    List *pairs = list_with_room(TAG_LIST, map->count);
    for (size_t i = 0; i < map->count; i++) {
        Value value = map_stored_values(map)[order->positions[i]];
        list_push(pairs, value_list(list_of(ARGUMENTS(list_get(order->keys, i), value))));
    }
    return pairs;
}

Value quail_dict_get_number(const Map *dict, double key) {
    return quail_prints_as_integer(key) ? map_get_numeral(dict, (int64_t)key)
                                        : map_get_text(dict, quail_display(value_float(key)));
}

void quail_dict_set_number(Map *dict, double key, Value value) {
    if (quail_prints_as_integer(key)) {
        map_set_numeral(dict, (int64_t)key, value);
    } else {
        map_set_text(dict, quail_display(value_float(key)), value);
    }
}

bool quail_dict_has(Text *key, const Map *dict) {
    return map_contains(dict, value_text(key));
}
