#include "runtime/exceptions/unwind/dwarf.h"

#include <string.h>

enum { LEB_MORE = 0x80, LEB_SIGN = 0x40, LEB_BITS = 7 };

// Gives the number of bits read in `width`.
static uint64_t read_leb128(const uint8_t **cursor, unsigned *width) {
    uint64_t value = 0;
    uint8_t byte = LEB_MORE;
    for (*width = 0; byte & LEB_MORE; *width += LEB_BITS) {
        byte = *(*cursor)++;
        value |= *width < 64 ? (uint64_t)(byte & ~LEB_MORE) << *width : 0;
    }
    return value;
}

uint64_t dwarf_unsigned(const uint8_t **cursor) {
    unsigned width = 0;
    return read_leb128(cursor, &width);
}

int64_t dwarf_signed(const uint8_t **cursor) {
    unsigned width = 0;
    uint64_t value = read_leb128(cursor, &width);
    return (int64_t)(((*cursor)[-1] & LEB_SIGN) && width < 64 ? value | (UINT64_MAX << width) : value);
}

size_t dwarf_pointer_size(uint8_t encoding) {
    switch (encoding & ENCODING_FORMAT) {
    case ENCODING_UDATA2:
    case ENCODING_SDATA2:
        return sizeof(uint16_t);
    case ENCODING_UDATA4:
    case ENCODING_SDATA4:
        return sizeof(uint32_t);
    default:
        return sizeof(uint64_t);
    }
}

static uint64_t read_number(const uint8_t **cursor, uint8_t format) {
    if (format == ENCODING_ULEB128) {
        return dwarf_unsigned(cursor);
    }
    if (format == ENCODING_SLEB128) {
        return (uint64_t)dwarf_signed(cursor);
    }
    uint64_t value = 0;
    memcpy(&value, *cursor, dwarf_pointer_size(format));
    *cursor += dwarf_pointer_size(format);
    if (format == ENCODING_SDATA2) {
        return (uint64_t)(int16_t)value;
    }
    return format == ENCODING_SDATA4 ? (uint64_t)(int32_t)value : value;
}

uintptr_t dwarf_pointer(const uint8_t **cursor, uint8_t encoding) {
    uintptr_t place = (uintptr_t)*cursor;
    uintptr_t pointer = read_number(cursor, encoding & ENCODING_FORMAT);
    if (pointer == 0) {
        return 0; // Null stays null in every encoding.
    }
    if ((encoding & ENCODING_BASE) == ENCODING_PC_RELATIVE) {
        pointer += place;
    }
    return encoding & ENCODING_INDIRECT ? *(const uintptr_t *)pointer
                                        : pointer; // NOLINT(performance-no-int-to-ptr)
}
