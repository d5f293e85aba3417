// AymaraLang's lists and maps. A `kind` is the tag of an element's static type.
#pragma once

#include "runtime/values/list.h"
#include "runtime/values/map.h"

// The element as its static type: a boolean may become a number, and any other difference raises TIPO.
Value aymara_element_as(Value element, int64_t kind);

// Outside the list, reading gives the default of the kind and writing does nothing.
Value aymara_list_read(const List *list, int64_t index, int64_t kind);
Value aymara_list_read_as(const List *list, int64_t index, int64_t kind);
void aymara_list_write(List *list, int64_t index, Value value);

Value aymara_map_read(const Map *map, Text *key);
