// Warnings about code that must fail whenever it runs. They need the front end and inference, and no LLVM.
#pragma once

#include "codegen/analysis/plan.h"

// Translates the program that starts in `source`, and leaves all its errors and warnings in the compilation,
// whose arena holds all that this allocates. Returns what inference found, or null after errors. That plan
// takes in the functions that nothing calls, so it is for looking at, not for emitting.
Plan *diagnose_program(Compilation *compilation, const Source *source);
