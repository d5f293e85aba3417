// Decimals of 96 bits with up to 28 decimal places, as .NET has them. A function here that takes a Value
// takes an integer of up to 64 bits too. One that gives a Value gives absent for too large a result.
#pragma once

#include "runtime/library/big.h"

enum { DECIMAL_BITS = 96, DECIMAL_SCALE_LIMIT = 28 };

// `coefficient` over ten to the `scale`.
typedef struct {
    SignedWide coefficient;
    int scale;
} Decimal;

typedef enum { ROUND_HALF_TO_EVEN, ROUND_HALF_AWAY, ROUND_TOWARD_ZERO } Rounding;

// The payload of TAG_DECIMAL points to the coefficient, shifted over the scale.
enum { DECIMAL_SCALE_BITS = 8 };

static inline Decimal decimal_parts(Value number) {
    if (number.tag != TAG_DECIMAL) {
        return (Decimal){number.as.integer, 0};
    }
    SignedWide packed = *(const SignedWide *)number.as.pointer;
    return (Decimal){packed >> DECIMAL_SCALE_BITS, (uint8_t)packed};
}

// Of any scale, rounded to fit.
Value decimal_fit(Decimal decimal);

// A finite double to 15 significant digits, or a float to 7; at whatever scale that takes.
Decimal decimal_nearest(Value real);

// What number_parse_float accepts, keeping its scale; false for any other text.
bool decimal_parse(Slice text, Value *decimal);

// The coefficient that it has at a scale no greater than its own, and at most 38 less.
SignedWide decimal_round(Decimal decimal, int scale, Rounding rounding);

// Not for the bit operations. A divisor must not be zero.
Value decimal_calculate(BigOperation operation, Value left, Value right);

int decimal_compare(Value left, Value right);
double decimal_to_double(Value decimal);
Text *decimal_text(Value decimal);
