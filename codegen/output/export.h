// The functions that C calls in a library. runtime/embed/library.h has the other half.
#pragma once

#include "codegen/codegen.h"
#include "codegen/unit/unit.h"

// Defines PREFIX_init and a function for each export, in place of `main`.
void unit_add_exports(Unit *unit, LLVMValueRef image, const CodegenOptions *options);
