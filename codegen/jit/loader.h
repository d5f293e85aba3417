// Loading objects into this process, through ORC.
#pragma once

#include "codegen/backend.h"
#include "codegen/jit/region.h"

#include <llvm-c/LLJIT.h>

typedef struct {
    Backend *backend;
    Region region;
    LLVMOrcLLJITRef jit;
} Loader;

// Makes a JIT in which the runtime's symbols are defined. Returns false after
// reporting an error. The loader must stay where it is, and lasts as long as the process.
bool loader_open(Loader *loader, Backend *backend);

// Links an object, and returns the address of its `symbol`.
void *loader_add(Loader *loader, Slice object, const char *symbol);

void *loader_find(const Loader *loader, const char *symbol);
