// Quail's dicts: maps with text keys, which are enumerated in the order of Java's hash tables.
#pragma once

#include "runtime/library/maps.h"

// What `hash(value)` gives.
int32_t quail_hash(Value value);

// A copy of the `count` entries, in order. The keys may be any values.
MapEntry *quail_entries(const Map *map);

enum { QUAIL_KEYS, QUAIL_VALUES, QUAIL_PAIRS };

// A new list of one of those, in order.
List *quail_dict_items(const Map *map, int32_t kind);

// The key is the number as it prints.
Value quail_dict_get_number(const Map *dict, double key);
void quail_dict_set_number(Map *dict, double key, Value value);

bool quail_dict_lacks(Text *key, const Map *dict);

// Whether no entry or field hides the built-in method of this name. If so, the dict's `lacks` gets its bit.
bool quail_dict_shows_method(Map *dict, Text *name, int32_t bit);
