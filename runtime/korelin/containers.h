// Korelin's arrays and maps.
#pragma once

#include "runtime/value.h"

// `new T[length]`. If `element` is a class, each place gets a blank instance of its own.
List *korelin_array_new(Value length, Value element);

Value korelin_element(Value array, Value index);
void korelin_set_element(Value array, Value index, Value value);

int64_t korelin_array_length(const List *array);
Value korelin_array_pop(List *array);
void korelin_array_remove_at(List *array, int64_t index);

// The length, or a method bound to the array; absent for any other name.
Value korelin_array_member(List *array, Text *name);

// A key must be a string or an int; the caller checks that.
Value korelin_map_get(const Map *map, Value key);
void korelin_map_set(Map *map, Value key, Value value);
void korelin_map_remove(Map *map, Value key);
int64_t korelin_map_size(const Map *map);
