// Warnings about code that must fail whenever it runs. They need the front end and inference, and no LLVM.
//
// A front end names its hazards (frontend/tree/hazards.h). Every function is then inferred as if anything
// might call it, so a hazard that holds in all instances owes nothing to the arguments. One that holds only
// for some arguments is the fault of the call that passes them, if nothing can turn that call aside first:
//
//     function half(x) { return x / 2 }    # Nothing is wrong here,
//     half("ten")                          # but this call must fail.
//
// Inference takes what follows a failure for dead. So each one found is made to give any value, and inference
// carries on, until it finds no more. Those that a `catch` may be waiting for are not reported.
#pragma once

#include "codegen/analysis/plan.h"

// Translates the program that starts in `source`, and leaves all its errors and warnings in the compilation,
// whose arena holds all that this allocates. Returns what inference found, or null after errors. That plan
// takes in the functions that nothing calls, so it is for looking at, not for emitting.
Plan *diagnose_program(Compilation *compilation, const Source *source);
