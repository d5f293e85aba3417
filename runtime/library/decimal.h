// Decimals of 96 bits, and exact decimal arithmetic on any number, which comparing and formatting also use.
#pragma once

#include "runtime/library/big.h"

// `coefficient` over ten to the `scale`. As the payload of TAG_DECIMAL they are at most 96 bits, and 0 to 28.
typedef struct {
    const Big *coefficient;
    int64_t scale;
} Decimal;

typedef enum { ROUND_HALF_TO_EVEN, ROUND_HALF_AWAY, ROUND_TOWARD_ZERO } Rounding;

// A Decimal, rounded to fit; absent if it is too large.
Value decimal_fit(Decimal decimal);

// Any finite number, exactly.
Decimal decimal_exact(Value number);

// The same, but a double is taken to 15 significant digits, and a float to 7.
Decimal decimal_nearest(Value number);

// What number_parse_float accepts, keeping its scale.
bool decimal_parse(Slice text, Decimal *decimal);

// The coefficient that it has at another scale.
const Big *decimal_rescale(Decimal decimal, int64_t scale, Rounding rounding);

// Not for the bit operations. A divisor must not be zero. Absent if the result is too large.
Value decimal_calculate(BigOperation operation, Decimal left, Decimal right);

int decimal_compare(Decimal left, Decimal right);
double decimal_to_double(Decimal decimal);

// The scale must not be negative.
Text *decimal_text(Decimal decimal);
