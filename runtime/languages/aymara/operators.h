// The arithmetic that is not inline.
#pragma once

#include <stdint.h>

int64_t aymara_divide(int64_t dividend, int64_t divisor);
int64_t aymara_remainder(int64_t dividend, int64_t divisor);
int64_t aymara_power(int64_t base, int64_t exponent);

// The same in an edition whose zero divisor raises ARITMETICA, and whose exponents may be negative.
int64_t aymara_arithmetic_divide(int64_t dividend, int64_t divisor);
int64_t aymara_arithmetic_remainder(int64_t dividend, int64_t divisor);
int64_t aymara_arithmetic_power(int64_t base, int64_t exponent);
