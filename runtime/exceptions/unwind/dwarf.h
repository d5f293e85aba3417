// Reading the numbers and pointers of unwind tables (DWARF section 7.6; the Linux Standard Base, 10.5).
// The tables come from the compiler and the linker, and are trusted.
#pragma once

#include <stddef.h>
#include <stdint.h>

// A pointer encoding: a format, what it is relative to, and whether it is indirect.
enum {
    ENCODING_NATIVE = 0x00,
    ENCODING_ULEB128 = 0x01,
    ENCODING_UDATA2 = 0x02,
    ENCODING_UDATA4 = 0x03,
    ENCODING_UDATA8 = 0x04,
    ENCODING_SLEB128 = 0x09,
    ENCODING_SDATA2 = 0x0a,
    ENCODING_SDATA4 = 0x0b,
    ENCODING_SDATA8 = 0x0c,
    ENCODING_FORMAT = 0x0f,
    ENCODING_PC_RELATIVE = 0x10,
    ENCODING_BASE = 0x70,
    ENCODING_INDIRECT = 0x80,
    ENCODING_OMITTED = 0xff,
};

// Call frame instructions, from section 7.23 of DWARF 4. The first three hold an operand in their low six
// bits.
enum {
    CFA_ADVANCE_LOC = 0x40,
    CFA_OFFSET = 0x80,
    CFA_RESTORE = 0xc0,
    CFA_OPERAND = 0x3f,
    CFA_NOP = 0x00,
    CFA_ADVANCE_LOC1 = 0x02,
    CFA_ADVANCE_LOC2 = 0x03,
    CFA_ADVANCE_LOC4 = 0x04,
    CFA_OFFSET_EXTENDED = 0x05,
    CFA_RESTORE_EXTENDED = 0x06,
    CFA_SAME_VALUE = 0x08,
    CFA_REMEMBER_STATE = 0x0a,
    CFA_RESTORE_STATE = 0x0b,
    CFA_DEF_CFA = 0x0c,
    CFA_DEF_CFA_REGISTER = 0x0d,
    CFA_DEF_CFA_OFFSET = 0x0e,
    CFA_NEGATE_RA_STATE = 0x2d, // Of AArch64: from here the return address is signed, or no longer is.
    CFA_GNU_ARGS_SIZE = 0x2e,
};

// Each of these reads at `*cursor`, and moves it on.
uint64_t dwarf_unsigned(const uint8_t **cursor);
int64_t dwarf_signed(const uint8_t **cursor);
uintptr_t dwarf_pointer(const uint8_t **cursor, uint8_t encoding);

// Of an encoding with a fixed size.
size_t dwarf_pointer_size(uint8_t encoding);
