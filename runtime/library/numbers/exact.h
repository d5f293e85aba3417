// Any finite number as a decimal fraction of any length. This is slow, and serves where 128 bits do not.
#pragma once

#include "runtime/library/numbers/decimal.h"

// `coefficient` over ten to the `scale`.
typedef struct {
    const Big *coefficient;
    int64_t scale;
} Exact;

Exact exact_of(Value number);

// The same, but a double is taken to 15 significant digits, and a float to 7.
Exact exact_nearest(Value number);

// Of what number_parse_float accepts, keeping its scale.
Exact exact_parse(Slice text);

// The coefficient that it has at another scale.
const Big *exact_rescale(Exact exact, int64_t scale, Rounding rounding);

int exact_compare(Exact left, Exact right);

// A Decimal, rounded to fit; absent if it is too large.
Value exact_to_decimal(Exact exact);
