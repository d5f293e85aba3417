// What a program has under -g for gdb's sake alone, once, in the unit of its top level.
#pragma once

#include "codegen/emit/emitter.h"
#include "codegen/unit/debug_types.h"

// Where the runtime's records keep their parts, as an enumeration that packaging/quipu-gdb.py reads.
void debug_describe_layouts(const DebugTypes *types);

// Has gdb load the script at this path along with the program.
void debug_name_script(Unit *unit, const char *path);

// Defines the ExceptionWatchers, and has the function that is being emitted give them to the runtime.
void debug_watch_exceptions(Emitter *emitter, const DebugTypes *types, LLVMMetadataRef file);
