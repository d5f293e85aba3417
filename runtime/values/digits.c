// Between doubles and decimal digits, exactly.
//
// A double is an integer times a power of two, and ten is five times two. So 0.375, which is 3 over 2^3, is
// 3 * 5^2 over 2^1 hundredths: 37 and a half. While such fractions fit 128 bits, which is for sizes from
// about 1e-15 to 1e50, all is integer arithmetic. Other sizes are written with a power of ten that is nearly
// right, unless its error could matter. The rest is left to the C library, which is twenty times slower.
#include "runtime/values/number.h"

#include <float.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    GREATEST_FIVES = 31, // Five to this power, times a mantissa, leaves two bits to spare.
    ROOMY_BITS = WIDE_BITS - 2,
    NEAR_BITS = WIDE_BITS - 4, // Ten times as much still fits.
    FARTHEST_POWER = DBL_MAX_10_EXP + DBL_DECIMAL_DIG + 1,
    PRINTED_ROOM = 64,
};

// A size times a power of ten: `whole`, and `rest` over `unit`. The next greater number of its type is `step`
// over `unit` further on.
typedef struct {
    Wide whole;
    Wide rest;
    Wide unit;
    Wide step;
} Scaled;

static Wide power_of_five(int exponent) {
    return wide_powers_of_ten[exponent] >> exponent;
}

static inline bool scale_exactly(Binary size, int power, Scaled *scaled) {
    if (abs(power) > GREATEST_FIVES) {
        return false;
    }
    int twos = size.exponent + power;
    int up = twos > 0 ? twos : 0;
    int down = up - twos;
    Wide step = power > 0 ? power_of_five(power) : 1;
    Wide unit = power < 0 ? power_of_five(-power) : 1;
    if (wide_bits(step) + DBL_MANT_DIG + up > ROOMY_BITS || wide_bits(unit) + down > ROOMY_BITS) {
        return false;
    }
    *scaled = (Scaled){.unit = unit << down, .step = step << up};
    Wide all = scaled->step * size.mantissa;
    if (power < 0) {
        scaled->whole = wide_divide(all, scaled->unit, &scaled->rest);
    } else {
        scaled->whole = all >> down;
        scaled->rest = all & (scaled->unit - 1);
    }
    return true;
}

// `mantissa` times two to the `exponent`, of which all but the last twelve bits are right.
typedef struct {
    Wide mantissa;
    int exponent;
} NearPower;

static NearPower near_power(Wide mantissa, int exponent) {
    int surplus = wide_bits(mantissa) - NEAR_BITS;
    return (NearPower){surplus > 0 ? mantissa >> surplus : mantissa << -surplus, exponent + surplus};
}

static NearPower near_power_of_ten(int power) {
    enum { HEADROOM = WIDE_BITS - NEAR_BITS };
    static NearPower powers[(2 * FARTHEST_POWER) + 1];
    NearPower *one = &powers[FARTHEST_POWER];
    if (one->mantissa == 0) {
        *one = near_power(1, 0);
        for (int i = 1; i <= FARTHEST_POWER; i++) {
            one[i] = near_power(one[i - 1].mantissa * 10, one[i - 1].exponent);
            one[-i] = near_power((one[1 - i].mantissa << HEADROOM) / 10, one[1 - i].exponent - HEADROOM);
        }
    }
    return one[power];
}

// For a power that leaves from 1 to 18 digits. False if `rest` is too near to a point where rounds_up or
// reads_back would change its mind.
__attribute__((noinline)) static bool scale_nearly(Binary size, int power, Scaled *scaled) {
    enum { BLUR = 64 };
    NearPower ten = near_power_of_ten(power);
    Wide step = ten.mantissa >> WIDE_HALF;
    Wide all = (step * size.mantissa) + (((Wide)(uint64_t)ten.mantissa * size.mantissa) >> WIDE_HALF);
    int down = -(size.exponent + ten.exponent + WIDE_HALF);
    Wide unit = (Wide)1 << down;
    *scaled = (Scaled){all >> down, all & (unit - 1), unit, step};
    const Wide turning_points[] = {0, unit / 2, unit, step / 2, step / 4, unit - (step / 2)};
    for (size_t i = 0; i < sizeof turning_points / sizeof *turning_points; i++) {
        if (scaled->rest - turning_points[i] + BLUR < (Wide)2 * BLUR) {
            return false;
        }
    }
    return true;
}

// Of a normal number.
static inline bool scale(Binary size, int power, Scaled *scaled) {
    return scale_exactly(size, power, scaled) || scale_nearly(size, power, scaled);
}

static bool rounds_up(const Scaled *scaled) {
    return wide_rounds_up(scaled->whole, scaled->rest, scaled->unit);
}

bool number_round_scaled(double real, int64_t power, Wide *rounded) {
    Scaled scaled = {.unit = 1};
    if (real != 0 && (llabs(power) > GREATEST_FIVES ||
                      !scale_exactly(number_binary(real, DBL_MANT_DIG), (int)power, &scaled))) {
        return false;
    }
    *rounded = scaled.whole + rounds_up(&scaled);
    return true;
}

// Scales it to have `precision` digits before the point.
static bool scale_to_digits(Binary size, int precision, int *power, Scaled *scaled) {
    // The power of ten of its first digit is this or the next. The factor is log10(2), in 18 binary places.
    int least = ((wide_bits(size.mantissa) - 1 + size.exponent) * 78913) >> 18;
    *power = precision - 1 - least;
    if (!scale(size, *power, scaled)) {
        return false;
    }
    bool is_long = scaled->whole >= wide_powers_of_ten[precision];
    *power -= is_long;
    return !is_long || scale(size, *power, scaled);
}

static Significant trimmed(uint64_t integer, int decimals) {
    for (; integer != 0 && integer % 10000 == 0; integer /= 10000) {
        decimals -= 4;
    }
    for (; integer != 0 && integer % 10 == 0; integer /= 10) {
        decimals--;
    }
    return (Significant){(int64_t)integer, decimals};
}

static Significant rounded_size(const Scaled *scaled, int power) {
    return trimmed((uint64_t)scaled->whole + rounds_up(scaled), power);
}

static Digits digits_of(double real, Significant size) {
    char room[NUMBER_INTEGER_ROOM];
    Slice written = number_write_integer(room, size.integer);
    Digits digits = {signbit(real), (int)written.length, (int)written.length - 1 - size.decimals, {0}};
    memcpy(digits.digits, written.bytes, written.length);
    return digits;
}

static Significant printed_size(double real, int precision) {
    char printed[PRINTED_ROOM];
    snprintf(printed, sizeof printed, "%.*e", precision - 1, fabs(real));
    uint64_t integer = 0;
    const char *cursor = printed;
    for (; *cursor != 'e'; cursor++) {
        integer = *cursor >= '0' && *cursor <= '9' ? (integer * 10) + (uint64_t)(*cursor - '0') : integer;
    }
    return trimmed(integer, precision - 1 - (int)strtol(cursor + 1, NULL, 10));
}

Significant number_significant(double real, int precision) {
    int power = 0;
    Scaled scaled = {.unit = 1};
    return real == 0 || (isnormal(real) &&
                         scale_to_digits(number_binary(real, DBL_MANT_DIG), precision, &power, &scaled))
               ? rounded_size(&scaled, power)
               : printed_size(real, precision);
}

Digits number_rounded(double real, int precision) {
    return digits_of(real, number_significant(real, precision));
}

// Whether the rounded digits are nearer to the number than to its neighbours, or as near and it is even.
static bool reads_back(Binary size, const Scaled *scaled) {
    bool is_above = rounds_up(scaled);
    Wide error = is_above ? scaled->unit - scaled->rest : scaled->rest;
    bool has_close_neighbour = !is_above && (size.mantissa & (size.mantissa - 1)) == 0;
    error *= has_close_neighbour ? 4 : 2;
    return error < scaled->step || (error == scaled->step && size.mantissa % 2 == 0);
}

// Any `safe` digits come back from the type as they were, and any number comes back from `enough` digits.
typedef struct {
    int bits;
    int safe;
    int enough;
    double least_normal;
} Format;

static Digits shortest_printed(double real, Format format) {
    for (int precision = fabs(real) >= format.least_normal ? format.safe : 1;; precision++) {
        Digits digits = digits_of(real, printed_size(real, precision));
        char room[PRINTED_ROOM]; // With no point in it, the locale has no say.
        snprintf(room, sizeof room, "%se%d", digits.digits, digits.exponent - digits.count + 1);
        double read = format.bits == FLT_MANT_DIG ? strtof(room, NULL) : strtod(room, NULL);
        if (precision == format.enough || read == fabs(real)) {
            return digits;
        }
    }
}

static Digits shortest(double real, Format format) {
    if (real == 0) {
        return digits_of(real, (Significant){0});
    }
    Binary size = number_binary(real, format.bits);
    int power;
    Scaled scaled;
    bool fits = fabs(real) > format.least_normal && isfinite(real) &&
                scale_to_digits(size, format.safe, &power, &scaled);
    for (int precision = format.safe; fits; precision++) {
        if (precision == format.enough || reads_back(size, &scaled)) {
            return digits_of(real, rounded_size(&scaled, power));
        }
        fits = scale(size, ++power, &scaled);
    }
    return shortest_printed(real, format);
}

Digits number_shortest(double real) {
    return shortest(real, (Format){DBL_MANT_DIG, DBL_DIG, DBL_DECIMAL_DIG, DBL_MIN});
}

Digits number_shortest_float(float real) {
    return shortest(real, (Format){FLT_MANT_DIG, FLT_DIG, FLT_DECIMAL_DIG, FLT_MIN});
}

void builder_add_scaled(Builder *builder, Slice digits, int64_t decimals) {
    int64_t whole = (int64_t)digits.length - decimals;
    if (decimals <= 0) {
        builder_add(builder, digits);
        builder_add_repeated(builder, SLICE("0"), (size_t)-decimals);
    } else if (whole <= 0) {
        builder_add(builder, SLICE("0."));
        builder_add_repeated(builder, SLICE("0"), (size_t)-whole);
        builder_add(builder, digits);
    } else {
        builder_add(builder, slice_part(digits, 0, (size_t)whole));
        builder_add_byte(builder, '.');
        builder_add(builder, slice_part(digits, (size_t)whole, digits.length));
    }
}

void builder_add_digits(Builder *builder, Digits digits) {
    if (digits.is_negative) {
        builder_add_byte(builder, '-');
    }
    builder_add_scaled(builder, (Slice){digits.digits, (size_t)digits.count},
                       digits.count - 1 - digits.exponent);
}

void builder_add_exponent(Builder *builder, char letter, int64_t exponent, size_t width) {
    char room[NUMBER_INTEGER_ROOM];
    Slice digits = number_write_integer(room, llabs(exponent));
    builder_add_byte(builder, letter);
    builder_add_byte(builder, exponent < 0 ? '-' : '+');
    builder_add_repeated(builder, SLICE("0"), width > digits.length ? width - digits.length : 0);
    builder_add(builder, digits);
}

// A host that embeds a script may have chosen another.
static locale_t plain_locale(void) {
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

void builder_add_fixed(Builder *builder, double real, int decimals) {
    Wide rounded;
    if (number_round_scaled(real, decimals, &rounded)) {
        char room[NUMBER_WIDE_ROOM];
        builder_add(builder, signbit(real) ? SLICE("-") : SLICE(""));
        builder_add_scaled(builder, number_write_wide(room, rounded), decimals);
        return;
    }
    locale_t plain = plain_locale();
    locale_t outer = uselocale(plain);
    builder_format(builder, "%.*f", decimals, real);
    uselocale(outer);
    freelocale(plain);
}

bool number_parse_c(const char *string, double *real) {
    locale_t plain = plain_locale();
    char *end = NULL;
    *real = strtod_l(string, &end, plain);
    freelocale(plain);
    return end != string && *end == '\0';
}

double number_read_c_prefix(const char *string) {
    double real = 0;
    number_parse_c(string, &real);
    return real;
}

const double number_powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                       1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

double number_from_decimal(Wide coefficient, int exponent) {
    int power = abs(exponent);
    // Both operands are exact, so the one operation rounds rightly.
    if (coefficient >> DBL_MANT_DIG == 0 && power <= NUMBER_EXACT_POWER) {
        double real = (double)(int64_t)coefficient;
        return exponent < 0 ? real / number_powers_of_ten[power] : real * number_powers_of_ten[power];
    }
    // The quotient has bits to spare, and the last of them can say whether anything was left.
    if (coefficient != 0 && exponent <= 0 && power <= GREATEST_FIVES) {
        int shift = WIDE_BITS - wide_bits(coefficient);
        Wide rest;
        Wide quotient = wide_divide(coefficient << shift, power_of_five(power), &rest);
        return ldexp((double)(quotient | (rest != 0)), -shift - power);
    }
    char room[NUMBER_WIDE_ROOM];
    Slice digits = number_write_wide(room, coefficient);
    char printed[PRINTED_ROOM];
    snprintf(printed, sizeof printed, "%.*se%d", (int)digits.length, digits.bytes, exponent);
    return strtod(printed, NULL);
}
