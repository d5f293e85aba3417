// Integers of 128 bits, in which everyday doubles and all decimals can be worked on exactly.
#pragma once

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 Wide;
__extension__ typedef __int128 SignedWide;

enum { WIDE_BITS = 128, WIDE_HALF = 64, WIDE_GREATEST_POWER = 38 };

extern const Wide wide_powers_of_ten[WIDE_GREATEST_POWER + 1];

static inline Wide wide_size(SignedWide integer) {
    return integer < 0 ? -(Wide)integer : (Wide)integer;
}

// How many it takes; none for zero.
static inline int wide_bits(Wide number) {
    uint64_t high = (uint64_t)(number >> WIDE_HALF);
    if (high) {
        return WIDE_BITS - __builtin_clzll(high);
    }
    return number ? WIDE_HALF - __builtin_clzll((uint64_t)number) : 0;
}

// Dividing 128 bits is a call, and several times slower than dividing 64.
static inline Wide wide_divide(Wide dividend, Wide divisor, Wide *remainder) {
    assert(divisor != 0);
    Wide quotient =
        (dividend | divisor) >> WIDE_HALF ? dividend / divisor : (uint64_t)dividend / (uint64_t)divisor;
    *remainder = dividend - (quotient * divisor);
    return quotient;
}

// Whether `whole` and a fraction of `rest` over `unit` is nearer to the next integer, or as near and odd.
static inline bool wide_rounds_up(Wide whole, Wide rest, Wide unit) {
    return rest > unit - rest || (rest == unit - rest && (whole & 1));
}
