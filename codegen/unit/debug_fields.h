// The DWARF types that let a debugger take `p.x`.
//
// Only the run can tell where an object keeps a field, but gdb wants a member in the type. So objects and
// maps have a *stand-in* for every name in the program. It lies at their very start, and is an empty record
// called `quipu.LANGUAGE.KIND.NAME`, from which packaging/quipu-gdb.py knows what to look up.
#pragma once

#include "codegen/unit/unit.h"

// Begins the name of each type that a variable points to. The printers know `*p` and `items[0]` by it.
#define DEBUG_RECORD "quipu_record_"

typedef struct {
    LLVMMetadataRef tag;       // The enumeration.
    LLVMMetadataRef of_object; // Records of stand-ins.
    LLVMMetadataRef of_map;
    // The member `tag`, and stand-ins while that is of either. It is a record of its own, since LLVM 22
    // writes the `tag` of a variant part only in the first record that has it.
    LLVMMetadataRef of_value;
} DebugFields;

DebugFields debug_fields(Unit *unit, const char *language);
