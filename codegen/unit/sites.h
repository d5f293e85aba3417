// Marks: how a return address leads to a place in the source (see runtime/exceptions/trace.h).
//
// A mark is an instruction with `!pcsections` metadata, for which LLVM writes its address and a Site into a
// section of our choice. Marks go in last, so that they hinder nothing. Unoptimised code notes its calls as
// it is emitted. Optimised code carries debug locations, which follow inlining.
#pragma once

#include "codegen/emit/emitter.h"

// For a call that may throw, at the emitter's position.
void note_site(Emitter *emitter, LLVMValueRef call);

// For optimised code, once it is finished.
void unit_note_located_calls(Unit *unit);

void unit_mark_sites(Unit *unit);
