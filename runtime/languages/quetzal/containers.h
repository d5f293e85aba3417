// Lists and jsn: copy-on-write and indexing.
//
// A container that two places hold is marked as shared, and whoever changes it first takes a copy. Copies
// are shallow, so whatever leaves one container for a second is marked in its turn. A library function that
// changes its receiver is given one that is not shared.
#pragma once

#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/text.h"

static inline Value quetzal_shared(Value value) {
    if (value.tag == TAG_LIST) {
        value.as.list->shared = true;
    } else if (value.tag == TAG_MAP) {
        value.as.map->shared = true;
    }
    return value;
}

// Marks the containers in a list from `start` on, and gives the list.
List *quetzal_share_elements(List *list, size_t start);

void quetzal_list_extend(List *list, const List *more);
List *quetzal_list_concatenate(const List *left, const List *right);

// A copy of a shared container; anything else as it is.
Value quetzal_unshared(Value value);

// Raises if the value of the constant `name` is a container, which is about to be changed.
Value quetzal_open_constant(Value value, Text *name);

Text *quetzal_text_index(const Text *text, int64_t index);
Value quetzal_index(Value container, Value index);
void quetzal_set_index(Value container, Value index, Value value);

// For what `para ... en` cannot walk.
_Noreturn void quetzal_refuse_walk(Value value);

// `index` as a position in `length` items, counting from the end if negative; raises if there is none.
uint32_t quetzal_position(int64_t index, uint32_t length);
_Noreturn void quetzal_refuse_position(int64_t index);

static inline uint32_t quetzal_clamp(int64_t position, uint32_t length) {
    if (position < 0) {
        return 0;
    }
    return position < length ? (uint32_t)position : length;
}
