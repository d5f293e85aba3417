// Decimals of 96 bits with up to 28 decimal places, as .NET has them. A function here that takes a Value
// takes an integer of up to 64 bits too. One that gives a Value gives absent for too large a result.
#pragma once

#include "runtime/library/numbers/big.h"

enum { DECIMAL_BITS = 96, DECIMAL_SCALE_LIMIT = 28 };

// `coefficient` over ten to the `scale`.
typedef struct {
    SignedWide coefficient;
    int scale;
} Decimal;

typedef enum { ROUND_HALF_TO_EVEN, ROUND_HALF_AWAY, ROUND_TOWARD_ZERO, ROUND_FLOOR, ROUND_CEILING } Rounding;

// A coefficient of up to 58 bits lies in the payload itself, above five bits of scale and a bit that is set,
// and so needs no memory. Any other payload points to the coefficient, shifted over a byte of scale.
enum { DECIMAL_INLINE_SHIFT = 6, DECIMAL_SCALE_BITS = 8 };

static inline bool decimal_is_inline(Value decimal) {
    return decimal.as.integer & 1;
}

static inline Decimal decimal_parts(Value number) {
    int64_t bits = number.as.integer;
    if (number.tag != TAG_DECIMAL) {
        return (Decimal){bits, 0};
    }
    if (decimal_is_inline(number)) {
        return (Decimal){bits >> DECIMAL_INLINE_SHIFT, (int)(bits & ((1 << DECIMAL_INLINE_SHIFT) - 1)) >> 1};
    }
    SignedWide packed = *(const SignedWide *)number.as.pointer;
    return (Decimal){packed >> DECIMAL_SCALE_BITS, (uint8_t)packed};
}

Value decimal_from_int(int64_t integer);

// Of any scale, rounded to fit.
Value decimal_fit(Decimal decimal);

// A finite double to 15 significant digits, or a float to 7; at whatever scale that takes.
Decimal decimal_nearest(Value real);

// What number_parse_float accepts, keeping its scale; false for any other text.
bool decimal_parse(Slice text, Value *decimal);

// The same, but a tie is rounded away from zero, and trailing zeros are dropped.
bool decimal_parse_half_away(Slice text, Value *decimal);

// A double with the 15 or 16 digits that fit 52 bits, and no trailing zeros. Absent if it is not finite.
Value decimal_from_double(double real);

// Without trailing zeros.
Value decimal_reduce(Value decimal);

// The coefficient that it has at a scale no greater than its own, and at most 38 less.
SignedWide decimal_round(Decimal decimal, int scale, Rounding rounding);

// With no more than so many decimals, which must not be negative.
Value decimal_shorten(Value decimal, int64_t decimals, Rounding rounding);

// False if it does not fit.
bool decimal_to_int(Value decimal, Rounding rounding, int64_t *integer);

// Not for the bit operations. A divisor must not be zero.
Value decimal_calculate(BigOperation operation, Value left, Value right);

int decimal_compare(Value left, Value right);
double decimal_to_double(Value decimal);
Text *decimal_text(Value decimal);
