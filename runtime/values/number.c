#include "runtime/values/number.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum {
    WORD_DIGITS = 19,     // So many always fit 64 bits.
    SHORT_EXPONENT = 999, // A written exponent past this is left to the C library.
    FRACTION_BITS = DBL_MANT_DIG - 1,
};

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

// Gives where they start. Two digits at a time halve the chain of divisions.
static char *write_before(char *end, uint64_t integer) {
    for (; integer >= 100; integer /= 100) {
        unsigned pair = integer % 100;
        *--end = (char)('0' + (pair % 10));
        *--end = (char)('0' + (pair / 10));
    }
    *--end = (char)('0' + (integer % 10));
    if (integer >= 10) {
        *--end = (char)('0' + (integer / 10));
    }
    return end;
}

Slice number_write_integer(char room[NUMBER_INTEGER_ROOM], int64_t integer) {
    char *end = room + NUMBER_INTEGER_ROOM;
    char *start = write_before(end, integer < 0 ? -(uint64_t)integer : (uint64_t)integer);
    if (integer < 0) {
        *--start = '-';
    }
    return (Slice){start, (size_t)(end - start)};
}

Slice number_write_wide(char room[NUMBER_WIDE_ROOM], Wide integer) {
    char *end = room + NUMBER_WIDE_ROOM;
    char *written = end;
    while (integer > UINT64_MAX) {
        Wide last;
        integer = wide_divide(integer, wide_powers_of_ten[WORD_DIGITS], &last);
        written -= WORD_DIGITS;
        memset(written, '0', WORD_DIGITS);
        write_before(written + WORD_DIGITS, (uint64_t)last);
    }
    char *start = write_before(written, (uint64_t)integer);
    return (Slice){start, (size_t)(end - start)};
}

const char *number_non_finite_name(double real) {
    if (isinf(real)) {
        return real < 0 ? "-Infinity" : "Infinity";
    }
    return isnan(real) ? "NaN" : NULL;
}

bool number_parse_non_finite(Slice text, double *real) {
    double infinity = text.length > 0 && text.bytes[0] == '-' ? -INFINITY : INFINITY;
    *real = slice_equal(text, SLICE("NaN")) ? NAN : infinity;
    return slice_equal(text, slice_of(number_non_finite_name(*real)));
}

static size_t skip_digits(Slice text, size_t at) {
    while (at < text.length && is_digit(text.bytes[at])) {
        at++;
    }
    return at;
}

static size_t skip_sign(Slice text, size_t at) {
    return at + (at < text.length && (text.bytes[at] == '+' || text.bytes[at] == '-'));
}

bool number_parse_integer(Slice text, int64_t *integer) {
    size_t start = skip_sign(text, 0);
    if (start == text.length || skip_digits(text, start) != text.length) {
        return false;
    }
    int64_t sign = text.bytes[0] == '-' ? -1 : 1;
    int64_t value = 0;
    for (size_t i = start; i < text.length; i++) {
        if (__builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, sign * (text.bytes[i] - '0'), &value)) {
            return false;
        }
    }
    *integer = value;
    return true;
}

size_t number_float_prefix(Slice text) {
    size_t start = skip_sign(text, 0);
    size_t end = skip_digits(text, start);
    bool has_point = end < text.length && text.bytes[end] == '.';
    end = has_point ? skip_digits(text, end + 1) : end;
    if (end - start == has_point) {
        return 0;
    }
    if (end == text.length || (text.bytes[end] != 'e' && text.bytes[end] != 'E')) {
        return end;
    }
    size_t exponent = skip_sign(text, end + 1);
    return skip_digits(text, exponent) > exponent ? skip_digits(text, exponent) : end;
}

bool number_parse_decimal(Slice text, Wide *coefficient, int *exponent) {
    size_t at = skip_sign(text, 0);
    Wide digits = 0;
    int decimals = 0;
    for (bool is_fraction = false; at < text.length && (text.bytes[at] | ' ') != 'e'; at++) {
        if (digits >= wide_powers_of_ten[WIDE_GREATEST_POWER - 1] || decimals > SHORT_EXPONENT) {
            return false;
        }
        if (text.bytes[at] == '.') {
            is_fraction = true;
        } else {
            digits = (digits * 10) + (unsigned)(text.bytes[at] - '0');
            decimals += is_fraction;
        }
    }
    int64_t written = 0;
    if (at < text.length && (!number_parse_integer(slice_part(text, at + 1, text.length), &written) ||
                             written < -SHORT_EXPONENT || written > SHORT_EXPONENT)) {
        return false;
    }
    *coefficient = digits;
    *exponent = (int)written - decimals;
    return true;
}

bool number_parse_float(Slice text, double *real) {
    if (text.length == 0 || number_float_prefix(text) != text.length) {
        return false;
    }
    Wide coefficient;
    int exponent;
    if (number_parse_decimal(text, &coefficient, &exponent)) {
        *real = number_from_decimal(coefficient, exponent) * (text.bytes[0] == '-' ? -1 : 1);
        return true;
    }
    char *string = strndup(text.bytes, text.length); // Not collected, since lexers come here too.
    if (!string) {
        return false;
    }
    *real = number_read_c_prefix(string);
    free(string);
    return true;
}

int64_t number_power(int64_t base, uint64_t exponent) {
    uint64_t result = 1;
    for (uint64_t square = (uint64_t)base; exponent > 0 && square != 1; exponent /= 2, square *= square) {
        result *= exponent % 2 == 1 ? square : 1;
    }
    return (int64_t)result;
}

double number_real_power(double base, double exponent) {
    if (exponent == 0.5 && base > 0) {
        return sqrt(base);
    }
    return exponent == 2 ? base * base : pow(base, exponent);
}

double number_real_remainder(double dividend, double divisor) {
    if (fabs(dividend) < fabs(divisor)) {
        return dividend;
    }
    Binary whole = number_binary(dividend, DBL_MANT_DIG);
    Binary unit = number_binary(divisor, DBL_MANT_DIG);
    int shift = whole.exponent - unit.exponent;
    if (!isnormal(dividend) || !isnormal(divisor) || shift > WIDE_BITS - DBL_MANT_DIG) {
        return fmod(dividend, divisor);
    }
    // Without the divisor's trailing zeros, 64 bits will mostly do.
    int zeros =
        __builtin_ctzll(unit.mantissa | (UINT64_C(1) << (shift < FRACTION_BITS ? shift : FRACTION_BITS)));
    int64_t digits = (int64_t)(unit.mantissa >> zeros);
    Wide rest;
    wide_divide((Wide)whole.mantissa << (shift - zeros), (Wide)digits, &rest);
    return copysign((double)(int64_t)rest * (divisor / (double)digits), dividend);
}
