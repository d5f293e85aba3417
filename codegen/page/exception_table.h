// The exception tables of an object file, read by the code that the personality reads them with.
#pragma once

#include "codegen/page/views.h"
#include "frontend/base/table.h"

#include <elf.h>

// One that LLVM has just made, and that is therefore trusted.
typedef struct {
    const char *bytes;
    const Elf64_Shdr *sections;
    const Elf64_Sym *symbols;
    const char *names;
    Table symbols_by_name;
    Table relocations; // By where they apply, as a pointer into `bytes`.
} ObjectFile;

ObjectFile object_open(Arena *arena, Slice bytes);

// The table at this symbol. The sites lack their rows.
TableSites read_exception_table(Arena *arena, const ObjectFile *object, Slice symbol);
