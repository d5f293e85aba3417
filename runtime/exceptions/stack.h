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

// The top of the innermost such stack, or else of the main thread's own.
char *stack_top(void);

// Sets the limit so that `size` bytes of the current stack can be used, but keeps `headroom` more below it.
void stack_allow(size_t size, size_t headroom);

// For code that recurses without checks, on a stack that is smaller than it was written for: has `report`,
// which must not return, called if it runs off the end of a stack of stack_run's.
void stack_report_overrun(void (*report)(void));

// The lowest address of the stack if that is a host's, which may be small. Otherwise zero.
extern uintptr_t stack_floor;

// Calls `body` on a spare stack if this one is nearly used up. It is for libraries that take much stack
// and check none. `body` must not throw.
void stack_call_with_room(void (*body)(void *context), void *context);

// The top of the spare stack if `address` is in it, or else null.
char *stack_spare_top(const void *address);
