// The limits of inlining, as weights (see profile_weight).
#pragma once

#include "codegen/tiers/spots.h"

enum {
    TINY_WEIGHT = 28,      // So much may be inlined at any number of frequent calls,
    INLINABLE_WEIGHT = 80, // and so much at one.
    INLINING_BUDGET = 300, // For a whole unit.
};

// The weight of an instance with all that it calls; but counting stops once that is past `room`.
size_t whole_weight(const Instance *instance, size_t room);

// Whether so many calls are most of all that an instance has had. Inlining it there compiles it only once.
static inline bool are_most_calls(const Instance *callee, int64_t calls) {
    return calls * 3 > experience.spots[callee->index].count * 2;
}

// Whether the caller makes most of them, at so few places that each can have a copy of this weight.
bool is_main_caller(const Instance *caller, const Instance *callee, size_t weight);
