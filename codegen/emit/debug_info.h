// Positions as LLVM debug information: for traces through inlined code, for listings, and under -g, with
// variables, for debuggers.
#pragma once

#include "codegen/emit/emitter.h"

// From here on the unit keeps positions this way.
void debug_open(Unit *unit, const Source *main_source, bool for_debugger);
void debug_finish(Unit *unit);

// The functions below do nothing, or say no, in a unit without debug information.

void debug_open_function(Emitter *emitter);

// Sets the position of the instructions that follow.
void emit_position(Emitter *emitter, Position position);

// Whether a debugger should see a local, which then needs storage.
bool debug_shows_variable(const Unit *unit, const Variable *local);
void debug_declare(Emitter *emitter, const Variable *local, Storage storage);

typedef struct {
    const Procedure *procedure;
    Position position;
} SourcePlace;

// What a DILocation stands for; all zero for no place in the source.
SourcePlace debug_place(const Unit *unit, LLVMMetadataRef location);
