// Machine code straight from unoptimised IR, in one pass.
//
// LLVM's code generator takes four microseconds an instruction even at -O0, which is most of the time of a
// program that stays cold. The baseline needs none of its cleverness: it is mostly calls, and whatever runs
// often is soon replaced. So here every value lives in the frame, and every instruction has one fixed form.
// The exception tables and marks are those that LLVM would write.
#pragma once

#include "codegen/unit/unit.h"

// It writes x86-64. A build for another processor leaves this folder out, and the drafts' too.
#ifdef __x86_64__
enum { HAS_ASSEMBLER = true };
#else
enum { HAS_ASSEMBLER = false };
#endif

// Makes a module (codegen/jit/module.h) of a unit whose calls are noted, in its arena, and measures its
// frames. A hot unit, which has been optimised, becomes a draft (codegen/draft/draft.h). If the IR has
// something that the assembler does not know, returns that, and leaves the unit to LLVM.
LLVMValueRef assemble(Unit *unit, Slice *module);
