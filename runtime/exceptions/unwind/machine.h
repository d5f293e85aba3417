// Registers and stacks. All of that which is particular to a processor is in the header and the assembly that
// bear its name. The header gives:
//
//     DWARF_*                   the numbers of three registers in call frame information
//     SAVED_*, saved_register   the registers that a callee preserves, and the place of one among them, or -1
//     SavedAt                   holds the distance in words from the end of a frame to a saved register
//     Registers                 what a frame needs to go on after a call
//     plain_return_address      the address that a saved one stands for
//     registers_land            jumps to a landing pad, at their `return_address`, with its two values
#pragma once

#if defined(__x86_64__)
#include "runtime/exceptions/unwind/x86_64.h"
#elif defined(__aarch64__)
#include "runtime/exceptions/unwind/aarch64.h"
#endif

#include <stddef.h>

// Calls `body(context)` on the stack that ends at `top`. Unwinding stops here.
void machine_call_on_stack(void *context, void (*body)(void *context), char *top);

// A point to go on from, and the frames that must be put back first.
typedef struct {
    char *stack_pointer;
    void *frames;
    size_t size;
} Continuation;

// Calls `body(context)`. Switching to `after` makes this call return too. Unwinding stops here.
void machine_call_returnable(void *context, void (*body)(void *context), Continuation *after);

// Keeps the way back in `from`, with the frames below `limit`, and goes on from `to`.
void machine_switch(Continuation *from, const char *limit, const Continuation *to);

// The same, but goes on by calling `body`, which must not return, on the stack that ends at `top`.
void machine_switch_to_call(Continuation *from, const char *limit, char *top, void (*body)(void));

// For those two, which then copy the frames: fills in a continuation, with room for them.
void continuation_save(Continuation *continuation, char *stack_pointer, const char *limit);
