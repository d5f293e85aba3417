// Any finite number in a chosen form, rounded from its exact value: a tie in a double goes to the even digit,
// and in any other number away from zero.
#pragma once

#include "runtime/values/builder.h"

typedef struct {
    int64_t decimals;
    int64_t whole_digits; // Zeros make up so many; there is always one.
    int64_t shift;        // The number is first multiplied by ten to this power.
    bool groups_thousands;
} PlainForm;

void format_plain(Builder *output, Value number, PlainForm form);

// As in 1.50e+003, with `letter` before the exponent.
void format_scientific(Builder *output, Value number, int64_t decimals, char letter);

// At most so many significant digits, with an exponent only if the number is tiny or has more before its
// point.
void format_general(Builder *output, Value number, int64_t digits, char exponent_letter);

// Of an integer: at least `width` digits of so many `bits` each, in two's complement if it is negative.
void format_bits(Builder *output, Value number, int bits, int64_t width, bool is_upper);

// By one of .NET's pictures, such as "#,##0.0%", "0.0E+00" or "0;(0);'none'". The first place takes all the
// digits that have none of their own.
void format_picture(Builder *output, Value number, Slice spec);
