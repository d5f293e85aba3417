// A module as LLVM prints it, with what each line stands for.
#pragma once

#include "codegen/unit/unit.h"

typedef struct {
    Slice text;
    const char *remark;       // See remarks.h. The first line of a function has the types of its instance.
    LLVMValueRef function;    // From its `define` to its `}`, and else null.
    LLVMValueRef instruction; // Null for a label. One may take several lines.
} PrintedLine;

typedef VECTOR(PrintedLine) PrintedLines;

// In the unit's arena. The module stays as it is.
PrintedLines print_unit(const Unit *unit, bool with_debug_info);

bool line_starts_with(Slice line, const char *start);
