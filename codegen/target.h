// The systems that Quipu compiles for.
#pragma once

#include <stdbool.h>

typedef struct {
    const char *name;              // As Debian names its cross compilers.
    const char *triple;            // As LLVM names it.
    const char *const *cpus;       // Besides "native". Ends with a null.
    const char *features;          // For LLVM, on top of those of the processor.
    const char *packages;          // The Debian packages that link for it on another processor.
    bool passes_structs_as_arrays; // In the IR of a function that C calls.
    void (*initialise)(void);
} TargetSystem;

// Ends with a null.
extern const TargetSystem *const targets[];

// The one that Quipu itself was built for.
extern const TargetSystem *const host_target;

// Makes LLVM ready to compile for it.
void target_prepare(const TargetSystem *target);
