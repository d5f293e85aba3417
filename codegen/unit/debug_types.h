// The DWARF types under which a debugger shows variables.
//
// DWARF alone cannot say what a text, a list or an object holds, so packaging/quipu-gdb.py does. It knows a
// type by its name, `quipu.LANGUAGE.KIND`: the kind is a tag's name, `tag` for a tag alone, or `value`
// for one beside a payload; `any` if that may be of every tag.
#pragma once

#include "codegen/unit/debug_fields.h"

typedef struct {
    Unit *unit;
    LLVMDIBuilderRef builder;
    const char *language;
    DebugFields fields;
    LLVMMetadataRef text;
    LLVMMetadataRef list;
    LLVMMetadataRef payload;
} DebugTypes;

DebugTypes debug_types_open(Unit *unit, LLVMDIBuilderRef builder, const char *language);

// The type of a Storage.
LLVMMetadataRef debug_type(const DebugTypes *types, Type type);
