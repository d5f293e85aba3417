// AymaraLang's lists and maps. A `kind` is the tag of an element's static type.
#pragma once

#include "runtime/values/list.h"
#include "runtime/values/map.h"

// The element as its static type: a boolean may become a number, and any other difference raises TIPO.
Value aymara_element_as(Value element, int64_t kind);

// Outside the list, reading gives the default of the kind and writing does nothing, unless it is checked.
Value aymara_list_read(const List *list, int64_t index, int64_t kind, bool is_checked);
Value aymara_list_read_as(const List *list, int64_t index, int64_t kind, bool is_checked);
void aymara_list_write(List *list, int64_t index, Value value);
void aymara_list_write_checked(List *list, int64_t index, Value value);

// Raises INDICE, but for the array of handle 0.
void aymara_refuse_index(const List *list, int64_t index);

// One byte, or INDICE.
Text *aymara_text_read(const Text *text, int64_t index);

Value aymara_map_read(const Map *map, Text *key);
