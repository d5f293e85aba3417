// The methods of a jsn.
#pragma once

#include "runtime/languages/quetzal/containers.h"

Value quetzal_jsn_get(const Map *map, Text *key);
void quetzal_jsn_set(Map *map, Text *key, Value value);
int64_t quetzal_jsn_length(const Map *map);
bool quetzal_jsn_has_entries(const Map *map);
bool quetzal_jsn_contains(const Map *map, Text *key);
List *quetzal_jsn_values(const Map *map);
Value quetzal_jsn_remove(Map *map, Text *key);
void quetzal_jsn_merge(Map *map, const Map *other);
