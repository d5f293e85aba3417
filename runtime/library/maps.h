// The methods of maps that mean the same in several languages.
#pragma once

#include "runtime/values/map.h"

int64_t map_size(const Map *map);
Value map_get_or_nil(const Map *map, Value key);

// For maps whose keys are texts. A missing key gives nil, or the fallback.
Value map_get_text(const Map *map, Text *key);
Value map_get_text_or(const Map *map, Text *key, Value fallback);
bool map_contains_text(const Map *map, Text *key);

// The same, for the key that is the text of a number.
Value map_get_numeral(const Map *map, int64_t key);
Value map_get_numeral_or(const Map *map, int64_t key, Value fallback);
bool map_contains_numeral(const Map *map, int64_t key);

// The same entries as a record, if they are few enough. Its copies take little time and room.
Map *map_as_record(Map *map);

// For map_record. The keys must differ, and be no more than MAP_LARGEST_LAYOUT.
MapTable *map_layout(Arguments keys);

// The texts that a language has lately made of doubles, to be keys. One key tends to be used again and again.
typedef struct {
    Text *(*spell)(Value real);
    struct RealKey *recent; // Null at first.
} RealKeys;

Text *map_key_of_real(RealKeys *keys, double real);
