// The limits of inlining, as weights (see profile_weight).
#pragma once

#include "codegen/tiers/spots.h"

enum {
    TINY_WEIGHT = 28,
    INLINABLE_WEIGHT = 120,
    INLINING_BUDGET = 300, // For a whole unit.
};

// Whether it is so small, with all that it calls, that it may be inlined at any number of frequent calls.
bool is_tiny(const Instance *instance);

// Whether so many calls are most of all that an instance has had. Inlining it there compiles it only once.
static inline bool are_most_calls(const Instance *callee, int64_t calls) {
    return calls * 3 > experience.spots[callee->index].count * 2;
}
