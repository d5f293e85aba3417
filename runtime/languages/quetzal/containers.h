// Indexing and walking lists, jsn and texts.
#pragma once

#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/text.h"

// Raises if the value of the constant `name` is a container, which is about to be changed.
Value quetzal_open_constant(Value value, Text *name);

Text *quetzal_text_index(const Text *text, int64_t index);
Value quetzal_index(Value container, Value index);
void quetzal_set_index(Value container, Value index, Value value);

// For what `para ... en` cannot walk.
_Noreturn void quetzal_refuse_walk(Value value);

// `index` as a position in `length` items, counting from the end if negative; raises if there is none.
uint32_t quetzal_position(int64_t index, uint32_t length);
_Noreturn void quetzal_refuse_position(int64_t index, uint32_t length);

static inline uint32_t quetzal_clamp(int64_t position, uint32_t length) {
    if (position < 0) {
        return 0;
    }
    return position < length ? (uint32_t)position : length;
}
