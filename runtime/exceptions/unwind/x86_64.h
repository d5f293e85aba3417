// x86-64 and its System V ABI. machine.h says what these are.
#pragma once

#include "runtime/exceptions/unwind/sanitizer.h"

#include <stdint.h>

// From figure 3.36 of the ABI.
enum {
    DWARF_RBX = 3,
    DWARF_FRAME_POINTER = 6,
    DWARF_STACK_POINTER = 7,
    DWARF_R12 = 12,
    DWARF_R15 = 15,
    DWARF_RETURN_ADDRESS = 16
};

// rbx, rbp, then r12 to r15.
enum { SAVED_RBX, SAVED_FRAME_POINTER, SAVED_R12, SAVED_COUNT = 6 };

static inline int saved_register(uint64_t dwarf) {
    if (dwarf >= DWARF_R12 && dwarf <= DWARF_R15) {
        return SAVED_R12 + (int)(dwarf - DWARF_R12);
    }
    if (dwarf == DWARF_FRAME_POINTER) {
        return SAVED_FRAME_POINTER;
    }
    return dwarf == DWARF_RBX ? SAVED_RBX : -1;
}

typedef int8_t SavedAt;

typedef struct {
    uintptr_t saved[SAVED_COUNT];
    uintptr_t stack_pointer;
    uintptr_t return_address;
} Registers;

static inline uintptr_t plain_return_address(uintptr_t saved) {
    return saved;
}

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
