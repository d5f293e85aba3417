// What compiled code calls in the JIT.
#pragma once

#include "codegen/tiers/bail_outs.h"

// Counts one round of the spot with this number, and gives its hot code, or null. A draft that has no credit
// left comes here too.
void *jit_count(int32_t number);

// The same, having checked that the stack has room, which saves a baseline six instructions.
void *jit_check_and_count(int32_t number);

// Counts one direct call at a node, or at none if that is negative, and gives the callee's code.
void *jit_callee(int32_t node, int32_t instance);

// The code of a signature whose instance has no baseline yet.
Value jit_enter(Function *self, Arguments arguments);

// Takes the words that the exit passes, as uint64_t. `frame` is a hot loop's, or else null.
Value jit_bail_out(Exit *exit, char *frame, ...);

// Enters the next frame of a bail-out, and gives its result.
Value jit_resume_callee(Remainder *remainder);
