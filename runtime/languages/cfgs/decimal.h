// Decimals, and exact decimal arithmetic on any number, which comparing and formatting also use.
#pragma once

#include "runtime/languages/cfgs/big.h"

// `coefficient` over ten to the `scale`. In a value of type Decimal they are at most 96 bits, and 0 to 28.
typedef struct {
    const CfgsBig *coefficient;
    int64_t scale;
} CfgsDecimal;

typedef enum { CFGS_HALF_TO_EVEN, CFGS_HALF_AWAY, CFGS_TOWARD_ZERO } CfgsRounding;

// A Decimal, rounded to fit; absent if it is too large.
Value cfgs_decimal_fit(CfgsDecimal decimal);

// The same, but faults if it is too large.
Value cfgs_decimal_value(CfgsDecimal decimal);

// Any finite number, exactly.
CfgsDecimal cfgs_decimal_exact(Value number);

// The same, but a Double is taken to 15 significant digits, and a Float to 7. Faults unless it is finite.
CfgsDecimal cfgs_decimal_nearest(Value number);

// What number_parse_float accepts, keeping its scale.
bool cfgs_decimal_parse(Slice text, CfgsDecimal *decimal);

// The coefficient that it has at another scale.
const CfgsBig *cfgs_decimal_rescale(CfgsDecimal decimal, int64_t scale, CfgsRounding rounding);

// Not for the bit operations. A divisor must not be zero.
Value cfgs_decimal_calculate(CfgsArithmetic operation, CfgsDecimal left, CfgsDecimal right);

int cfgs_decimal_compare(CfgsDecimal left, CfgsDecimal right);
double cfgs_decimal_to_double(CfgsDecimal decimal);

// The scale must not be negative.
Text *cfgs_decimal_text(CfgsDecimal decimal);
