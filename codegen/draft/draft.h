// Drafts: machine code for optimised IR, in about a thirtieth of the time that LLVM's code generator takes.
//
// Most hot code is replaced after a lost bet, or does not run for long enough to repay LLVM. A draft keeps
// its values in registers and its rare paths out of the way, and does nothing else that is clever:
//
//     lower_*.c     IR to simple ops on any number of temps
//     order.c       how often each block runs, and their order
//     lives.c       where each temp is alive, and which can be one
//     registers.c   a register or a slot for each, for its whole life
//     x86_64*.c     instructions
#pragma once

#include "codegen/assembler/assembly.h"

// Does for a function of a hot unit what assemble_function does for the baseline's.
uint32_t draft_function(Assembler *assembler, LLVMValueRef function);
