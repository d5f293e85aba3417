#include "runtime/languages/aymara/library/math.h"

#include "runtime/languages/aymara/errors.h"
#include "runtime/languages/aymara/library/texts.h"
#include "runtime/values/ascii.h"
#include "runtime/values/number.h"

#include <math.h>

static void check_divisor(int64_t divisor) {
    if (divisor == 0) {
        aymara_raise(TEXT("DIVISION"), TEXT("division por cero"));
    }
}

int64_t aymara_divide(int64_t dividend, int64_t divisor) {
    check_divisor(divisor);
    return divisor == -1 ? (int64_t)(0 - (uint64_t)dividend) : dividend / divisor;
}

int64_t aymara_remainder(int64_t dividend, int64_t divisor) {
    check_divisor(divisor);
    return divisor == -1 ? 0 : dividend % divisor;
}

int64_t aymara_power(int64_t base, int64_t exponent) {
    if (exponent < 0) {
        aymara_raise(TEXT("ARG"), TEXT("exponente negativo"));
    }
    return number_power(base, (uint64_t)exponent);
}

static int64_t nearest(double real) {
    if (!isfinite(real)) {
        return 0;
    }
    if (fabs(real) >= 0x1p63) {
        return real < 0 ? INT64_MIN : INT64_MAX;
    }
    int64_t whole = (int64_t)real;
    double fraction = real - (double)whole;
    return whole + (fraction >= 0.5) - (fraction <= -0.5);
}

#define DEFINE(name)                                                                                         \
    int64_t aymara_##name(int64_t number) {                                                                  \
        return nearest(name((double)number));                                                                \
    }
AYMARA_MATHEMATICS(DEFINE)

int64_t aymara_pow(int64_t base, int64_t exponent) {
    return nearest(pow((double)base, (double)exponent));
}

int64_t aymara_append_digit(int64_t number, int digit, bool is_negative) {
    if (__builtin_mul_overflow(number, 10, &number) ||
        __builtin_add_overflow(number, is_negative ? -digit : digit, &number)) {
        return is_negative ? INT64_MIN : INT64_MAX;
    }
    return number;
}

int64_t aymara_parse_number(const Text *text) {
    const char *cursor = text->bytes;
    const char *end = cursor + text->length;
    while (cursor < end && is_ascii_space(*cursor)) {
        cursor++;
    }
    bool is_negative = cursor < end && *cursor == '-';
    cursor += is_negative || (cursor < end && *cursor == '+');
    int64_t number = 0;
    do {
        if (cursor == end || !is_ascii_digit(*cursor)) {
            aymara_raise(TEXT("CONVERSION"), TEXT("no es numero"));
        }
        number = aymara_append_digit(number, *cursor - '0', is_negative);
    } while (++cursor < end);
    return number;
}
