// The three kinds of unit that the JIT compiles by need. Each defines a Delivery under the unit's name.
#pragma once

#include "codegen/tiers/bail_outs.h"
#include "codegen/unit/unit.h"

typedef struct {
    void *code; // Null ends a list.
    uint32_t spot;
} SpotCode;

typedef struct {
    FrameSizes frames;
    const SpotCode *codes;
} Delivery;

// The baseline of the instances from `first` up to `end`. The piece that starts at zero also has the data.
void unit_add_piece(Unit *unit, uint32_t first, uint32_t end);

// The optimised code of `unit->hot`.
void unit_add_hot(Unit *unit);

// The resumption of a spot, for all the points that it has by now.
void unit_add_resumption(Unit *unit, uint32_t spot);

// For those three.
void unit_deliver(Unit *unit, LLVMValueRef code, uint32_t spot);
