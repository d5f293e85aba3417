// Allocation sinking. An object that hot code only fills and reads, and that is wanted whole only by exits,
// is kept in registers. Each of those exits allocates it, if it is ever taken.
#pragma once

#include "codegen/unit/unit.h"

// Moves such objects to the stack, for LLVM to take apart. Returns whether there were any. That may free
// more of them, which these held.
bool unit_sink_allocations(Unit *unit);

// The exit of a region calls nothing, so until sinking is over it has a mark: a call that gives back its
// arguments, as a structure. They are all the objects of that region which the slow copy can get at.
LLVMValueRef emit_exit_mark(Unit *unit, uint32_t region, LLVMValueRef *values, unsigned count);
void unit_remove_exit_marks(Unit *unit);

// Says which region an allocation belongs to. The exits of others cannot make it.
void mark_region(const Unit *unit, LLVMValueRef call, uint32_t region);
