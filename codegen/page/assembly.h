// Reading LLVM's assembly: its functions, the origin of each instruction, and the exception tables.
#pragma once

#include "codegen/page/views.h"

// `text` defines `functions` in that order, with their numbered origins. Gives each its assembly and sites.
void read_assembly(const UnitView *unit, Slice text, FunctionViews functions);
