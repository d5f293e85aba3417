// Where instructions come from, in the IR and on their way through the code generator.
#pragma once

#include "codegen/page/views.h"
#include "codegen/unit/unit.h"

// Null if it comes from no line.
const Origin *instruction_origin(const Unit *unit, LLVMValueRef instruction);

// Assembly tells only the innermost line of code that was inlined. So this gives each instruction, in place
// of its line, a number that stands for its whole origin. The second takes such a number, and may give null.
NumberedOrigins number_origins(const Unit *unit, LLVMValueRef function, const Instance *instance);
const Origin *numbered_origin(const NumberedOrigins *origins, size_t number);
