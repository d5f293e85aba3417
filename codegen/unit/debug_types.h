// The DWARF types under which a debugger shows variables.
#pragma once

#include "codegen/unit/unit.h"

// Each is made when it is first needed.
typedef struct {
    LLVMDIBuilderRef builder;
    LLVMMetadataRef tag;
    LLVMMetadataRef text;
    LLVMMetadataRef payload;
    LLVMMetadataRef list;
} DebugTypes;

// The type of a Storage: a plain number, boolean or pointer, or a tag beside one.
LLVMMetadataRef debug_type(DebugTypes *types, const Unit *unit, Type type);
