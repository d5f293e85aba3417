// Putting a text together in an arena.
#pragma once

#include "frontend/base/arena.h"

typedef VECTOR(char) Bytes;

void bytes_add(Arena *arena, Bytes *bytes, Slice more);
void bytes_add_character(Arena *arena, Bytes *bytes, int32_t character);

// A character, for a language whose texts are UTF-16 units (see runtime/values/text.h).
void bytes_add_units(Arena *arena, Bytes *bytes, int32_t character);

static inline Slice bytes_slice(const Bytes *bytes) {
    return (Slice){bytes->items, bytes->count};
}

// The same, with a NUL after it.
Slice bytes_finish(Arena *arena, Bytes *bytes);
