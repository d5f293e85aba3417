// The guard on printing, comparing and converting nested data, which may be very deep or contain itself.
#pragma once

#include "runtime/interface/program.h"

enum { DATA_NESTING_LIMIT = 10000 };

// Whether a recursive walk may enter a container at this depth. If not, the language raises its own error.
static inline bool nesting_allows(size_t depth) {
    return depth < DATA_NESTING_LIMIT && (uintptr_t)__builtin_frame_address(0) >= stack_limit;
}

// Where a walk stands; all zero at the top. The landmarks are containers that enclose the present ones.
typedef struct {
    size_t depth;
    const void *landmarks[2];
} Descent;

// Enters a container, or two side by side; false if they lie too deep, or within themselves. It finds a cycle
// as Brent does, by moving the landmarks down whenever the depth doubles. The limit on the depth would find
// it only after ten thousand rounds.
static inline bool nesting_descend(Descent *descent, const void *first, const void *second) {
    size_t depth = descent->depth++;
    if (!nesting_allows(depth) || (first == descent->landmarks[0] && second == descent->landmarks[1])) {
        return false;
    }
    if ((depth & (depth - 1)) == 0) {
        descent->landmarks[0] = first;
        descent->landmarks[1] = second;
    }
    return true;
}
