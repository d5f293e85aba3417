// A guess, from the shape of the program alone, at where its time will go.
#pragma once

#include "codegen/analysis/plan.h"

// Depths count the loops around a place: those of its own function, and of the calls that lead there.
typedef struct {
    const Instance *instance;
    uint32_t entry_depth;
    uint32_t greatest_depth;
    uint32_t size; // In plain nodes, of which a line has ten or twenty.
} Heat;

// One for each live instance, with callers before their callees, and close to them.
Heat *estimate_heat(const Plan *plan);
