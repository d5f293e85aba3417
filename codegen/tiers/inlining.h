// The limits of inlining, as weights (see profile_weight).
#pragma once

#include "codegen/tiers/spots.h"

enum {
    TINY_WEIGHT = 28,      // So much may be inlined at any number of frequent calls,
    INLINABLE_WEIGHT = 80, // and so much at one.
    INLINING_BUDGET = 300, // For a whole unit.
};

// Counts all that it calls too.
bool weighs_at_most(const Instance *instance, size_t weight);

// Whether so many calls are most of all that an instance has had. Inlining it there compiles it only once.
static inline bool are_most_calls(const Instance *callee, int64_t calls) {
    return calls * 3 > experience.spots[callee->index].count * 2;
}
