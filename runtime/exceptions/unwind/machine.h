// All that is particular to x86-64 and its System V ABI: this header and x86_64.S.
#pragma once

#ifndef __x86_64__
#error "Quipu runs on x86-64; runtime/exceptions/unwind/machine.h and x86_64.S are what another target needs"
#endif

#include "runtime/exceptions/unwind/sanitizer.h"

#include <stddef.h>
#include <stdint.h>

// DWARF register numbers, from figure 3.36 of the ABI.
enum {
    DWARF_RBX = 3,
    DWARF_RBP = 6,
    DWARF_RSP = 7,
    DWARF_R12 = 12,
    DWARF_R15 = 15,
    DWARF_RETURN_ADDRESS = 16
};

// The registers that a callee preserves: rbx, rbp, then r12 to r15.
enum { SAVED_RBX, SAVED_FRAME_POINTER, SAVED_R12, SAVED_COUNT = 6 };

// The place of a DWARF register among those, or -1.
static inline int saved_register(uint64_t dwarf) {
    if (dwarf >= DWARF_R12 && dwarf <= DWARF_R15) {
        return SAVED_R12 + (int)(dwarf - DWARF_R12);
    }
    if (dwarf == DWARF_RBP) {
        return SAVED_FRAME_POINTER;
    }
    return dwarf == DWARF_RBX ? SAVED_RBX : -1;
}

// What a frame needs to go on after a call.
typedef struct {
    uintptr_t saved[SAVED_COUNT];
    uintptr_t stack_pointer;
    uintptr_t return_address;
} Registers;

// Jumps to a landing pad, at `registers->return_address`, with its two values.
__attribute__((always_inline)) static inline _Noreturn void
registers_land(const Registers *registers, void *exception, intptr_t selector) {
    sanitizer_forget_frames();
    __asm__ volatile("movq 0(%0), %%rbx\n\t"
                     "movq 8(%0), %%rbp\n\t"
                     "movq 16(%0), %%r12\n\t"
                     "movq 24(%0), %%r13\n\t"
                     "movq 32(%0), %%r14\n\t"
                     "movq 40(%0), %%r15\n\t"
                     "movq 56(%0), %%rcx\n\t"
                     "movq 48(%0), %%rsp\n\t"
                     "jmpq *%%rcx"
                     :
                     : "D"(registers), "a"(exception), "d"(selector)
                     : "rcx", "memory");
    __builtin_unreachable();
}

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
