// The sizes of a unit's frames, and the stack that they need.
#pragma once

#include "codegen/analysis/plan.h"
#include <llvm-c/Types.h>

typedef struct Unit Unit;

typedef struct {
    uint64_t largest;
    uint64_t largest_repeated; // Among the functions that may recurse.
    uint64_t all_others;
} FrameSizes;

// Enough for the promised depth of calls.
uint64_t frames_stack_size(const Tree *tree, FrameSizes frames);

FrameSizes frames_together(FrameSizes left, FrameSizes right);

// A generous guess, for code that is not compiled yet.
FrameSizes frames_foreseen(const Plan *plan);

// Adds the frame of one of its functions to `unit->frames`.
void unit_note_frame(Unit *unit, LLVMValueRef function, uint64_t size);

// Fills in the sizes that the unit's ProgramImage or Delivery holds.
void unit_record_frames(Unit *unit);

// Does both, for a finished unit that LLVM will compile.
void unit_measure_frames(Unit *unit);
