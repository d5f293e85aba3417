#include "runtime/languages/quail/dicts.h"

#include "runtime/languages/quail/bucket_chain.h"
#include "runtime/languages/quail/classes.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/native.h"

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

static size_t bucket_count_for(const Map *map) {
    size_t bucket_count = 16;
    while (4 * (size_t)map->count > 3 * bucket_count) {
        bucket_count *= 2;
    }
    return bucket_count;
}

// The order of a table's keys. Walks share the keys and values, so those are replaced
// rather than changed.
typedef struct {
    uint32_t used; // Of the table, when this was last brought up to date.
    size_t bucket_count;
    List *positions;
    List *keys;
    List *values; // As they were when the table was last marked as unchanged; null for a layout.
} Order;

// The first entries of a dict as it once was, to which more are added as loops reach them.
typedef struct {
    List *keys;
    List *values;
    uint32_t count;   // Of the dict. Later positions in the chain are passed over.
    int32_t position; // Of the last entry so far.
    MapTable *table;
    const BucketChain *chain;
    const Value *stored; // By position.
} Prefix;

// What is known of a table.
typedef struct {
    Order order; // Without keys until it is first needed.
    BucketChain *chain;
    Value *copies; // Of the first `copied` values by position, since the table's own may be replaced.
    uint32_t copied;
    Prefix *prefix;
    uint32_t searched;      // The table's `used`, when it had no key with the name of
    uint32_t shown_methods; // any of these: a bit for each row.
} Memo;

enum { LARGE = 64 }; // A smaller dict is quick enough to search, and to copy.

static Memo *memo_of(const Map *map) {
    MapTable *table = map->table;
    return table->memo ? table->memo : (table->memo = memory_allocate(sizeof(Memo)));
}

// A counting sort by bucket, which keeps the order of insertion within each.
static List *sort_positions(const Map *map, size_t bucket_count) {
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
    List *positions = list_filled(map->count, value_int(0));
    for (MapEntry entry = {0}; map_next(map, &entry);) {
        positions->items[starts[buckets[entry.next - 1]]++].integer = entry.next - 1;
    }
    return positions;
}

static Order *sort_order(const Map *map, Order *order) {
    size_t bucket_count = bucket_count_for(map);
    *order = (Order){map->table->used, bucket_count, sort_positions(map, bucket_count),
                     list_with_room(TAG_TEXT, map->count)};
    for (size_t i = 0; i < map->count; i++) {
        list_push(order->keys, key_value(&map->table->keys[order->positions->items[i].integer]));
    }
    return order;
}

// The entry at the next position, which goes last in its bucket.
static void add_to_order(Order *order, Value key, Value value) {
    size_t bucket = bucket_of(key, order->bucket_count);
    size_t low = 0;
    for (size_t high = order->keys->length; low < high;) {
        size_t middle = (low + high) / 2;
        if (bucket_of(list_get(order->keys, middle), order->bucket_count) <= bucket) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    list_insert(order->keys, low, key);
    list_insert(order->positions, low, value_int(order->used));
    if (order->values) {
        list_insert(order->values, low, value);
    }
}

static List *with_room(const List *list, size_t more) {
    List *copy = list_with_room((Tag)list->kind, list->length + more);
    list_extend(copy, list);
    return copy;
}

// A few new keys are put in their places, which is much quicker than sorting all again.
static Order *order_of(const Map *map) {
    enum { FEW = 16 };
    MapTable *table = map->table;
    Order *order = &memo_of(map)->order;
    uint32_t added = table->used - order->used;
    if (!order->keys || order->keys->length + added != map->count || added > FEW ||
        (added > 0 && order->bucket_count != bucket_count_for(map))) {
        return sort_order(map, order);
    }
    if (added > 0) {
        order->keys = with_room(order->keys, added);
        order->values = order->values ? with_room(order->values, added) : NULL;
    }
    for (; order->used < table->used; order->used++) {
        add_to_order(order, key_value(&table->keys[order->used]), table->values[order->used]);
    }
    return order;
}

static Value value_at(const Map *map, const Order *order, size_t index) {
    return map_stored_values(map)[order->positions->items[index].integer];
}

static List *values_in_order(const Map *map, const Order *order) {
    List *values = map->count > 0 ? list_with_room(value_at(map, order, 0).tag, map->count) : list_new();
    for (size_t i = 0; i < map->count; i++) {
        list_push(values, value_at(map, order, i));
    }
    return values;
}

static void catch_up(Memo *memo, const Map *map) {
    MapTable *table = map->table;
    size_t bucket_count = bucket_count_for(map);
    if (!memo->chain || memo->chain->bucket_count != bucket_count) {
        memo->chain = bucket_chain_new(bucket_count, table->capacity);
    }
    for (uint32_t i = memo->chain->length; i < table->used; i++) {
        bucket_chain_add(memo->chain, bucket_of(key_value(&table->keys[i]), bucket_count));
    }
    if (memo->copied == 0) {
        memo->copies = memory_allocate(table->capacity * sizeof(Value));
    }
    for (; memo->copied < table->used; memo->copied++) {
        memo->copies[memo->copied] = table->values[memo->copied];
    }
}

// Null unless the dict is large, and has only gained keys since it was last put in order.
static Prefix *prefix_of(const Map *map) {
    MapTable *table = map->table;
    Memo *memo = table->memo;
    if (map->count < LARGE || !memo || !memo->order.keys || memo->order.used == table->used ||
        map->count != table->used || table->has_changed) {
        return NULL;
    }
    if (!memo->prefix || memo->prefix->count != map->count) {
        catch_up(memo, map);
        memo->prefix = NATIVE_NEW(Prefix, list_new(), list_new(), map->count, CHAIN_START, table, memo->chain,
                                  memo->copies)
                           .as.pointer;
    }
    return memo->prefix;
}

List *quail_walked_keys(const Map *map) {
    const Prefix *prefix = prefix_of(map);
    return prefix ? prefix->keys : order_of(map)->keys;
}

List *quail_walked_values(const Map *map) {
    const Prefix *prefix = prefix_of(map);
    if (prefix) {
        return prefix->values;
    }
    Order *order = order_of(map);
    if (!map->table->values) {
        return values_in_order(map, order);
    }
    if (!order->values || map->table->has_changed) {
        order->values = values_in_order(map, order);
        map->table->has_changed = false;
        memo_of(map)->copied = 0;
    }
    return order->values;
}

Value quail_walked_rest(const Map *map) {
    Prefix *prefix = prefix_of(map);
    return prefix ? (Value){TAG_NATIVE, {.pointer = prefix}} : value_nil();
}

bool quail_walk_further(Value rest) {
    Prefix *prefix = rest.as.pointer;
    uint32_t length = prefix->keys->length;
    while (prefix->keys->length < prefix->count && prefix->keys->length <= 2 * length) {
        prefix->position = prefix->chain->next[prefix->position];
        if ((uint32_t)prefix->position < prefix->count) {
            list_push(prefix->keys, key_value(&prefix->table->keys[prefix->position]));
            list_push(prefix->values, prefix->stored[prefix->position]);
        }
    }
    return length < prefix->count;
}

MapEntry *quail_entries(const Map *map) {
    const Order *order = order_of(map);
    MapEntry *entries = memory_allocate((map->count + 1) * sizeof(MapEntry));
    for (size_t i = 0; i < map->count; i++) {
        entries[i] = (MapEntry){list_get(order->keys, i), value_at(map, order, i)};
    }
    return entries;
}

List *quail_dict_items(const Map *map, int32_t kind) {
    const Order *order = order_of(map);
    if (kind != QUAIL_PAIRS) {
        return kind == QUAIL_KEYS ? list_twin(order->keys) : values_in_order(map, order);
    }
    List *pairs = list_with_room(TAG_LIST, map->count);
    for (size_t i = 0; i < map->count; i++) {
        Value value = value_at(map, order, i);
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

__attribute__((noinline)) static bool search_for_method(const Map *dict, Text *name, int32_t row) {
    if (map_find_text(dict, name)) {
        return false;
    }
    if (dict->count >= LARGE) {
        Memo *memo = memo_of(dict);
        memo->shown_methods = (memo->searched == dict->table->used ? memo->shown_methods : 0) | 1U << row;
        memo->searched = dict->table->used;
    }
    return true;
}

bool quail_dict_shows_method(const Map *dict, Text *name, int32_t row) {
    const Memo *memo = dict->table->memo;
    bool is_known = memo && memo->searched == dict->table->used && (memo->shown_methods >> row & 1);
    return !dict->attachment && (is_known || search_for_method(dict, name, row));
}
