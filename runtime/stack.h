// The stack that a program runs on, and its limit.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Room below the limit: for the frame that trips it, for library code, and for raising the error.
enum { STACK_HEADROOM = 1 << 20 };

// A function that calls others raises its language's overflow error when its frame is below this.
extern uintptr_t stack_limit;

// Raises that error, for the running program.
extern void (*stack_overflow)(void);

// The same check, for C code that recurses on a program's data.
static inline void stack_check(void) {
    if ((uintptr_t)__builtin_frame_address(0) < stack_limit) {
        stack_overflow();
    }
}

// Calls `body` on a new stack of `size` bytes, or of less if the address space is short, with stack_limit
// set for it. `body` must not throw. The collector sees only the new stack meanwhile.
void stack_run(size_t size, void (*body)(void *context), void *context);
