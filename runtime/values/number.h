// Numbers to and from decimal digits, whatever the locale, and their powers and remainders.
#pragma once

#include "runtime/values/builder.h"
#include "runtime/values/wide.h"

#include <float.h>
#include <math.h>

enum { NUMBER_INTEGER_ROOM = 20, NUMBER_WIDE_ROOM = 39, NUMBER_EXACT_POWER = 22 };

// The digits lie at the end of `room`.
Slice number_write_integer(char room[NUMBER_INTEGER_ROOM], int64_t integer);
Slice number_write_wide(char room[NUMBER_WIDE_ROOM], Wide integer);

// The size of a number that is not zero: `mantissa` times two to the `exponent`.
typedef struct {
    uint64_t mantissa;
    int exponent;
} Binary;

// With a mantissa of so many bits. A subnormal number comes out wrong, but still less than any normal one.
static inline Binary number_binary(double real, int bits) {
    const uint64_t hidden = UINT64_C(1) << (DBL_MANT_DIG - 1);
    uint64_t word = (uint64_t)(Payload){.real = fabs(real)}.integer;
    return (Binary){((word % hidden) + hidden) >> (DBL_MANT_DIG - bits),
                    (int)(word / hidden) - (DBL_MAX_EXP - 1) - (bits - 1)};
}

// digits.c: doubles.

// All that are doubles exactly.
extern const double number_powers_of_ten[NUMBER_EXACT_POWER + 1];

// The double nearest to `coefficient` times ten to the `exponent`.
double number_from_decimal(Wide coefficient, int exponent);

// Its size times ten to the `power`, as the nearest integer, or the even one. False if that is out of reach.
bool number_round_scaled(double real, int64_t power, Wide *rounded);

// A finite number as d.ddd times ten to the `exponent`. The digits have no trailing zero, unless there is
// only one.
typedef struct {
    bool is_negative;
    int count;
    int exponent;
    char digits[20];
} Digits;

// The fewest digits that read back as the same double, or the same float.
Digits number_shortest(double real);
Digits number_shortest_float(float real);

// Rounded to `precision` significant digits, from 1 to 17.
Digits number_rounded(double real, int precision);

// The same for its size, as an integer without trailing zeros over ten to the `decimals`.
typedef struct {
    int64_t integer;
    int decimals;
} Significant;

Significant number_significant(double real, int precision);

// Writes them without an exponent, and without a point if the number is whole.
void builder_add_digits(Builder *builder, Digits digits);

// Writes an integer's digits over ten to the `decimals`.
void builder_add_scaled(Builder *builder, Slice digits, int64_t decimals);

// As in E+05: the letter, a sign, and at least `width` digits.
void builder_add_exponent(Builder *builder, char letter, int64_t exponent, size_t width);

// Like "%.*f".
void builder_add_fixed(Builder *builder, double real, int decimals);

// C's strtod, which also takes leading space, hexadecimal, "inf" and "nan", and gives zero for no number.
double number_read_c_prefix(const char *string);

// The same; false unless that reads a number and leaves nothing.
bool number_parse_c(const char *string, double *real);

// number.c: spellings, powers and remainders.

// "NaN", "Infinity" or "-Infinity", as Java and .NET write them; null for a finite number.
const char *number_non_finite_name(double real);

// One of those three, and nothing else.
bool number_parse_non_finite(Slice text, double *real);

// `[+-]?digits`, and nothing else; false too if it does not fit.
bool number_parse_integer(Slice text, int64_t *integer);

// `[+-]?(digits[.digits?] | .digits)([eE][+-]?digits)?`, and nothing else. Too large a number is infinite.
bool number_parse_float(Slice text, double *real);

// The length of the longest beginning of `text` that number_parse_float accepts.
size_t number_float_prefix(Slice text);

// The size of what number_parse_float accepts; false if it has too many digits, or an enormous exponent.
bool number_parse_decimal(Slice text, Wide *coefficient, int *exponent);

// Wraps on overflow.
int64_t number_power(int64_t base, uint64_t exponent);

// C's pow, but for squares and square roots, which are always rounded rightly and which compiled code has
// inline.
double number_real_power(double base, double exponent);

// C's fmod, which in many C libraries takes a step for each bit of the quotient.
double number_real_remainder(double dividend, double divisor);

// The value of a hexadecimal digit, or -1.
static inline int number_hex_digit(int character) {
    unsigned digit = (unsigned)character - '0';
    unsigned letter = ((unsigned)character | ('a' - 'A')) - 'a';
    int as_letter = letter < 6 ? (int)letter + 10 : -1;
    return digit < 10 ? (int)digit : as_letter;
}

// True of anything but a NaN or an infinity.
static inline bool number_is_finite(Value value) {
    return !value_is(value, T_REAL) || isfinite(value.as.real);
}

// Drops the fraction; false if the result would not fit, or the double is no number.
static inline bool number_truncate(double real, int64_t *integer) {
    if (!(real >= -0x1p63 && real < 0x1p63)) {
        return false;
    }
    *integer = (int64_t)real;
    return true;
}
