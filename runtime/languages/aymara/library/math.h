// The arithmetic that is not inline, and reading numbers from text.
#pragma once

#include "runtime/values/text.h"

int64_t aymara_divide(int64_t dividend, int64_t divisor);
int64_t aymara_remainder(int64_t dividend, int64_t divisor);
int64_t aymara_power(int64_t base, int64_t exponent);

// C's functions of these names, on doubles. The result is rounded, halves away from zero, and saturates; one
// that is not finite gives 0.
// clang-format off
#define AYMARA_MATHEMATICS(EACH)                                                \
    EACH(sin) EACH(cos) EACH(tan) EACH(asin) EACH(acos) EACH(atan) EACH(sqrt)   \
    EACH(exp) EACH(log) EACH(log10) EACH(floor) EACH(ceil) EACH(round) EACH(fabs)
// clang-format on

#define AYMARA_DECLARE(name) int64_t aymara_##name(int64_t number);
AYMARA_MATHEMATICS(AYMARA_DECLARE)
int64_t aymara_pow(int64_t base, int64_t exponent);

// One more decimal digit at the end of a number that has this sign. Saturates.
int64_t aymara_append_digit(int64_t number, int digit, bool is_negative);

// `jakhüwi(text)`.
int64_t aymara_parse_number(const Text *text);
