// Quail's dicts: maps with text keys, which are enumerated in the order of Java's hash tables.
#pragma once

#include "runtime/values/map.h"

// What `hash(value)` gives.
int32_t quail_hash(Value value);

// A copy of the `count` entries, in order. The keys may be any values.
MapEntry *quail_entries(const Map *map);

List *quail_keys(const Map *map);
List *quail_values(const Map *map);
List *quail_pairs(const Map *map);

// Null for a missing key.
Value quail_dict_get(const Map *dict, Text *key);
void quail_dict_set(Map *dict, Text *key, Value value);
bool quail_dict_has(Text *key, const Map *dict);
