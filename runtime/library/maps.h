// The methods of maps that mean the same in several languages.
#pragma once

#include "runtime/values/map.h"

int64_t map_size(const Map *map);
Value map_get_or_nil(const Map *map, Value key);

// For maps whose keys are texts. A missing key gives nil, or the fallback.
Value map_get_text(const Map *map, Text *key);
void map_set_text(Map *map, Text *key, Value value);
Value map_get_text_or(const Map *map, Text *key, Value fallback);
bool map_contains_text(const Map *map, Text *key);
