// Reading LLVM's assembly: its functions, the source line of each instruction, and the exception tables.
#pragma once

#include "codegen/page/views.h"

// `text` has line directives, and defines `functions` in that order. Gives each its assembly and its sites.
void read_assembly(const Compilation *compilation, const UnitView *unit, Slice text, FunctionViews functions);
