#include "runtime/languages/quail/dicts.h"

#include "runtime/languages/quail/classes.h"
#include "runtime/languages/quail/dict_order.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/lists.h"
#include "runtime/library/text/unicode.h"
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

MapEntry *quail_entries(const Map *map) {
    const DictOrder *order = dict_order(map_snapshot_keys(map));
    const Value *values = map_stored_values(map);
    MapEntry *entries = memory_allocate((map->count + 1) * sizeof(MapEntry));
    for (size_t i = 0; i < map->count; i++) {
        entries[i] = (MapEntry){list_get(order->keys, i), values[order->positions->items[i].integer]};
    }
    return entries;
}

List *quail_dict_items(const Map *map, int32_t kind) {
    const DictOrder *order = dict_order(map_snapshot_keys(map));
    if (kind == QUAIL_KEYS) {
        return list_twin(order->keys);
    }
    List *values = dict_values_in_order(order, map_stored_values(map));
    if (kind == QUAIL_VALUES) {
        return values;
    }
    List *pairs = list_with_room(TAG_LIST, map->count);
    for (size_t i = 0; i < map->count; i++) {
        list_push(pairs, value_list(list_pair(list_get(order->keys, i), list_get(values, i))));
    }
    return pairs;
}

static Text *key_of_fraction(double number) {
    static RealKeys known = {quail_display};
    return map_key_of_real(&known, number);
}

Value quail_dict_get_number(const Map *dict, double key) {
    const Value *found = quail_prints_as_integer(key) ? map_find_numeral(dict, (int64_t)key)
                                                      : map_find_text(dict, key_of_fraction(key));
    return found ? *found : value_nil();
}

void quail_dict_set_number(Map *dict, double key, Value value) {
    if (quail_prints_as_integer(key)) {
        map_set_numeral(dict, (int64_t)key, value);
    } else {
        map_set_text(dict, key_of_fraction(key), value);
    }
}

bool quail_dict_lacks(Text *key, const Map *dict) {
    return !map_find_text(dict, key);
}

bool quail_dict_shows_method(Map *dict, Text *name, int32_t bit) {
    if (!(dict->lacks & bit) && (dict->attachment || map_find_text(dict, name))) {
        return false;
    }
    dict->lacks |= (uint16_t)bit;
    return true;
}
