// Allocation sinking. An object that hot code only fills and reads, and that is wanted whole only by exits,
// is kept in registers. Each of those exits allocates it, if it is ever taken.
#pragma once

#include "codegen/unit/unit.h"

// Moves such objects to the stack, for LLVM to take apart. Returns whether there were any. That may free
// more of them, which these held.
bool unit_sink_allocations(Unit *unit);
