// Marks: how a return address leads to a place in the source (see runtime/exceptions/trace.h).
//
// A mark is an instruction with `!pcsections` metadata, for which LLVM writes its address and a Site into a
// section of our choice. Unoptimised code gets its marks as it is emitted. Optimised code carries debug
// locations, which follow inlining, and gets its marks afterwards, so that they hinder nothing.
#pragma once

#include "codegen/emit/emitter.h"

// Before a call that may throw.
void emit_site(Emitter *emitter);

// Marks the calls of a unit that has debug locations.
void unit_mark_sites(Unit *unit);
