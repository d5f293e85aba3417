// Korelin's arrays and maps.
#pragma once

#include "runtime/values/value.h"

// `new T[length]`. If `element` is a class, each place gets a blank instance of its own.
List *korelin_array_new(Value length, Value element);

Value korelin_element(Value array, Value index);
void korelin_set_element(Value array, Value index, Value value);

// Gives the index, or raises IndexOutOfBoundsError.
int64_t korelin_check_bounds(const List *array, int64_t index);

// A key must be a string or an int; the caller checks that.
void korelin_map_set(Map *map, Value key, Value value);
