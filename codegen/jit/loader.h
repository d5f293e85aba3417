// Loading code into this process: the assembler's modules directly, and LLVM's object files through ORC.
#pragma once

#include "codegen/backend.h"
#include "codegen/jit/region.h"

#include <llvm-c/LLJIT.h>

typedef struct {
    Backend *backend;
    Region region;
    Table addresses;     // Of the runtime's symbols, and of those that modules export.
    LLVMOrcLLJITRef orc; // Null until the first object file comes.
} Loader;

// Returns false after reporting an error. The loader must stay where it is, and lasts as long as the process.
bool loader_open(Loader *loader, Backend *backend);

// Makes known those that the plan's latest entry may call. Opening does so for the first.
void loader_define_routines(Loader *loader);

// Links a module or an object file, and returns the address of its `symbol`.
void *loader_add(Loader *loader, Slice object, const char *symbol);

void *loader_find(Loader *loader, const char *symbol);

// For the two kinds (load_module.c, load_object.c)

void load_module(Loader *loader, const Slice sections[SECTION_COUNT]);
void load_object(Loader *loader, Slice object, const char *symbol);
void *find_in_objects(const Loader *loader, const char *symbol);

void loader_define(Loader *loader, const char *symbol, const void *address);

// Tells perf of a function, if the options ask for that.
void loader_name_code(const Loader *loader, const char *symbol, const char *start, size_t size);
