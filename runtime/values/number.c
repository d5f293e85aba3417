#include "runtime/values/number.h"

#include <float.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Every integer below this has at most DBL_DIG digits, and is a double.
#define EXACT_LIMIT 1e15

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

Slice number_write_integer(char room[NUMBER_INTEGER_ROOM], int64_t integer) {
    char *end = room + NUMBER_INTEGER_ROOM;
    char *start = end;
    uint64_t rest = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
    do {
        *--start = (char)('0' + (rest % 10));
        rest /= 10;
    } while (rest > 0);
    if (integer < 0) {
        *--start = '-';
    }
    return (Slice){start, (size_t)(end - start)};
}

static Digits trimmed(Digits digits) {
    while (digits.count > 1 && digits.digits[digits.count - 1] == '0') {
        digits.digits[--digits.count] = 0;
    }
    return digits;
}

// Everyday numbers are a small integer over a power of ten. Both are exact doubles, so their quotient is
// what reading the digits would give; trying this first is some ten times quicker than printf.
static bool find_short_decimal(double real, Digits *digits) {
    enum { EXACT_POWERS = 22 };
    double size = fabs(real);
    double scale = 1;
    for (int decimals = 0; decimals <= EXACT_POWERS && size * scale < EXACT_LIMIT; decimals++) {
        int64_t scaled = (int64_t)((size * scale) + 0.5);
        if ((double)scaled / scale == size) {
            char room[NUMBER_INTEGER_ROOM];
            Slice written = number_write_integer(room, scaled);
            *digits = (Digits){signbit(real), (int)written.length, (int)written.length - 1 - decimals, {0}};
            memcpy(digits->digits, written.bytes, written.length);
            *digits = trimmed(*digits);
            return true;
        }
        scale *= 10;
    }
    return false;
}

static Digits printed_digits(double real, int precision) {
    char printed[48];
    snprintf(printed, sizeof printed, "%.*e", precision - 1, real);
    Digits digits = {.is_negative = signbit(real)};
    const char *cursor = printed;
    for (; *cursor != 'e'; cursor++) {
        if (is_digit(*cursor)) {
            digits.digits[digits.count++] = *cursor;
        }
    }
    digits.exponent = (int)strtol(cursor + 1, NULL, 10);
    return trimmed(digits);
}

Digits number_rounded(double real, int precision) {
    Digits digits;
    return precision == DBL_DIG && find_short_decimal(real, &digits) ? digits
                                                                     : printed_digits(real, precision);
}

// With no point in it, the locale has no say.
static void write_without_point(char *room, size_t size, Digits digits) {
    snprintf(room, size, "%se%d", digits.digits, digits.exponent - digits.count + 1);
}

Digits number_shortest(double real) {
    Digits digits;
    if (find_short_decimal(real, &digits)) {
        return digits;
    }
    for (int precision = isnormal(real) ? DBL_DIG : 1;; precision++) {
        char room[48];
        digits = printed_digits(real, precision);
        write_without_point(room, sizeof room, digits);
        if (precision == DBL_DECIMAL_DIG || strtod(room, NULL) == fabs(real)) {
            return digits;
        }
    }
}

Digits number_shortest_float(float real) {
    for (int precision = isnormal(real) ? FLT_DIG : 1;; precision++) {
        char room[48];
        Digits digits = printed_digits(real, precision);
        write_without_point(room, sizeof room, digits);
        if (precision == FLT_DECIMAL_DIG || strtof(room, NULL) == fabsf(real)) {
            return digits;
        }
    }
}

void builder_add_digits(Builder *builder, Digits digits) {
    Slice all = {digits.digits, (size_t)digits.count};
    int whole = digits.exponent + 1;
    if (digits.is_negative) {
        builder_add_byte(builder, '-');
    }
    if (whole <= 0) {
        builder_add(builder, SLICE("0."));
        builder_add_repeated(builder, SLICE("0"), (size_t)-whole);
        builder_add(builder, all);
    } else if (whole >= digits.count) {
        builder_add(builder, all);
        builder_add_repeated(builder, SLICE("0"), (size_t)(whole - digits.count));
    } else {
        builder_add(builder, slice_part(all, 0, (size_t)whole));
        builder_add_byte(builder, '.');
        builder_add(builder, slice_part(all, (size_t)whole, all.length));
    }
}

// A host that embeds a script may have chosen another.
static locale_t plain_locale(void) {
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

void builder_add_fixed(Builder *builder, double real, int decimals) {
    locale_t plain = plain_locale();
    locale_t outer = uselocale(plain);
    builder_format(builder, "%.*f", decimals, real);
    uselocale(outer);
    freelocale(plain);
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

double number_read_c_prefix(const char *string) {
    locale_t plain = plain_locale();
    double real = strtod_l(string, NULL, plain);
    freelocale(plain);
    return real;
}

bool number_parse_float(Slice text, double *real) {
    int64_t integer;
    if (number_parse_integer(text, &integer) && integer != 0) { // Much faster; but -0 is a double of its own.
        *real = (double)integer;
        return true;
    }
    if (text.length == 0 || number_float_prefix(text) != text.length) {
        return false;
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
    for (uint64_t square = (uint64_t)base; exponent > 0; exponent /= 2, square *= square) {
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

int number_hex_digit(int character) {
    if (character >= '0' && character <= '9') {
        return character - '0';
    }
    int lower = character | ('a' - 'A');
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}
