// Positions as LLVM debug information: for traces through inlined code, for listings, and under -g, with
// variables, for debuggers.
#pragma once

#include "codegen/codegen.h"
#include "codegen/emit/emitter.h"

// From here on the unit keeps positions this way.
void debug_open(Unit *unit, const Compilation *compilation, const CodegenOptions *options);
void debug_finish(Unit *unit);

// The functions below do nothing, or say no, in a unit without debug information.

void debug_open_function(Emitter *emitter);

// Sets the position of the instructions that follow.
void emit_position(Emitter *emitter, Position position);

typedef struct DebugScope DebugScope;

typedef struct {
    const DebugScope *scope;
    LLVMMetadataRef inlined_at;
    Position position;
} DebugPlace;

// Starts on the emitter's instance as if called from the current position. The second comes back.
DebugPlace debug_open_inlined(Emitter *emitter);
void debug_close_inlined(Emitter *emitter, DebugPlace outer);

// Confines the locals of a NODE_BLOCK to it. The first returns what the second takes.
const DebugScope *debug_open_block(Emitter *emitter, const Node *block);
void debug_close_block(Emitter *emitter, const DebugScope *outer);

// Whether a debugger should see a variable, which then needs storage.
bool debug_shows_variable(const Unit *unit, const Variable *variable);
void debug_declare(Emitter *emitter, const Variable *local, Storage storage);
void debug_declare_global(Unit *unit, const Variable *global, LLVMValueRef address);

// For the variable, or its cell, at `offset` in the function's closure.
void debug_declare_capture(Emitter *emitter, const Variable *variable, size_t offset);

typedef struct {
    const Procedure *procedure;
    Position position;
} SourcePlace;

// What a DILocation stands for; all zero for no place in the source.
SourcePlace debug_place(const Unit *unit, LLVMMetadataRef location);
