// AArch64 and its procedure call standard, AAPCS64. machine.h says what these are.
#pragma once

#include "runtime/exceptions/unwind/sanitizer.h"

#include <stdint.h>

// From "DWARF for the Arm 64-bit Architecture", section 4.1.
enum {
    DWARF_X19 = 19,
    DWARF_FRAME_POINTER = 29,
    DWARF_RETURN_ADDRESS = 30,
    DWARF_STACK_POINTER = 31,
    DWARF_D8 = 72,
    DWARF_D15 = 79
};

// x19 to x29, then d8 to d15.
enum { SAVED_X19, SAVED_FRAME_POINTER = 10, SAVED_D8, SAVED_COUNT = 19 };

static inline int saved_register(uint64_t dwarf) {
    if (dwarf >= DWARF_X19 && dwarf <= DWARF_FRAME_POINTER) {
        return SAVED_X19 + (int)(dwarf - DWARF_X19);
    }
    return dwarf >= DWARF_D8 && dwarf <= DWARF_D15 ? SAVED_D8 + (int)(dwarf - DWARF_D8) : -1;
}

// GCC saves registers below a frame's variables, however large those are.
typedef int16_t SavedAt;

typedef struct {
    uintptr_t saved[SAVED_COUNT];
    uintptr_t stack_pointer;
    uintptr_t return_address;
} Registers;

// A function may sign its return address. Stripping the signature does nothing to an address that has none,
// or on a processor without pointer authentication.
static inline uintptr_t plain_return_address(uintptr_t saved) {
    register uintptr_t link __asm__("x30") = saved;
    __asm__("hint 7" : "+r"(link)); // xpaclri
    return link;
}

__attribute__((always_inline)) static inline _Noreturn void
registers_land(const Registers *registers, void *exception, intptr_t selector) {
    sanitizer_forget_frames();
    register void *first __asm__("x0") = exception;
    register intptr_t second __asm__("x1") = selector;
    register const Registers *from __asm__("x2") = registers;
    __asm__ volatile("ldp x19, x20, [x2, 0]\n\t"
                     "ldp x21, x22, [x2, 16]\n\t"
                     "ldp x23, x24, [x2, 32]\n\t"
                     "ldp x25, x26, [x2, 48]\n\t"
                     "ldp x27, x28, [x2, 64]\n\t"
                     "ldr x29, [x2, 80]\n\t"
                     "ldp d8, d9, [x2, 88]\n\t"
                     "ldp d10, d11, [x2, 104]\n\t"
                     "ldp d12, d13, [x2, 120]\n\t"
                     "ldp d14, d15, [x2, 136]\n\t"
                     "ldp x3, x4, [x2, 152]\n\t"
                     "mov sp, x3\n\t"
                     "br x4"
                     :
                     : "r"(first), "r"(second), "r"(from)
                     : "x3", "x4", "memory");
    __builtin_unreachable();
}
