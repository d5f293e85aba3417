// Call frame information: from a function's entry in .eh_frame, the rules that recover its caller's
// registers at one address (DWARF section 6.4). Only the rules of ordinary compiled code are understood.
#pragma once

#include "runtime/exceptions/unwind/machine.h"

#include <stdbool.h>

// The canonical frame address (CFA) is the caller's stack pointer.
typedef struct {
    int32_t cfa_offset;
    bool cfa_from_frame_pointer;   // Else from the stack pointer.
    SavedAt saved_at[SAVED_COUNT]; // In words from the CFA; zero if the register is unchanged.
    SavedAt return_address_at;
    uint32_t pushed_arguments; // Bytes that a landing pad expects to be off the stack.
} FrameRules;

typedef struct {
    FrameRules rules;
    uintptr_t function;
    uintptr_t personality; // Or zero.
    const uint8_t *lsda;   // Or null.
} FrameDescription;

// Decodes the entry `fde` for the instruction at `address`. Returns false for anything unusual: a signal
// frame, a DWARF expression, the end of the stack.
bool cfi_decode(const uint8_t *fde, uintptr_t address, FrameDescription *description);
