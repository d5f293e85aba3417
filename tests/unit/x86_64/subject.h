// A function of two words, which a test of the assembler builds and then runs.
#pragma once

#include "codegen/unit/unit.h"

typedef uint64_t Binary(uint64_t, uint64_t);

typedef enum { AS_BASELINE, AS_DRAFT } Translation;

// Leaves the unit's builder in the function's first block.
LLVMValueRef subject_open(Unit *unit);

// Null if the assembler leaves it to LLVM. The function must name no symbol.
Binary *subject_assemble(Unit *unit, Translation translation);

void subject_close(Unit *unit);
