// LLVM lists the marks of a function in the order of a table that hashes addresses, which varies from one
// build to the next.
#pragma once

#include "frontend/base/arena.h"

// A copy of an object file, with its marks in the order of their code.
Slice object_with_sorted_marks(Arena *arena, Slice object);
