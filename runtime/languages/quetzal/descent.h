// Going down into nested lists and jsn, which may be very deep or contain themselves.
#pragma once

#include "runtime/languages/quetzal/errors.h"
#include "runtime/values/nesting.h"

// All zero at the top. The landmarks are containers that enclose the present ones.
typedef struct {
    size_t depth;
    const void *landmarks[2];
} Descent;

// Enters a container, or two side by side, or raises. It finds a cycle as Brent does, by moving the landmarks
// down whenever the depth doubles; the limit on the depth would find it only after ten thousand rounds.
static inline Descent quetzal_descend(const Descent *outer, const void *first, const void *second) {
    size_t depth = outer->depth;
    if (!nesting_allows(depth) || (first == outer->landmarks[0] && second == outer->landmarks[1])) {
        quetzal_refuse_nesting();
    }
    return (depth & (depth - 1)) == 0 ? (Descent){depth + 1, {first, second}}
                                      : (Descent){depth + 1, {outer->landmarks[0], outer->landmarks[1]}};
}
