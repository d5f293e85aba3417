// The guard on printing, comparing and converting nested data, which may be very deep or contain itself.
#pragma once

#include "runtime/interface/program.h"

enum { DATA_NESTING_LIMIT = 10000 };

// Whether a recursive walk may enter a container at this depth. If not, the language raises its own error.
static inline bool nesting_allows(size_t depth) {
    return depth < DATA_NESTING_LIMIT && (uintptr_t)__builtin_frame_address(0) >= stack_limit;
}
