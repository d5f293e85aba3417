// What can be fuzzed. One executable holds every target, since each would otherwise link all of LLVM.
#pragma once

#include "frontend/language.h"

// Compiles the bytes as a script, as far as verified IR. Nothing runs.
void fuzz_language(const Language *language, Slice bytes);

// A parser of data. It may throw; besides surviving, it checks what it can of the result.
typedef struct {
    const char *name;
    void (*parse)(Slice bytes);
} DataTarget;

// The last has no name.
extern const DataTarget data_targets[];
