// Integers of any size, the payload of TAG_BIGINT: immutable, in collected memory, calculated by GMP.
#pragma once

#include "runtime/values/text.h"
#include "runtime/values/wide.h"

typedef struct Big Big;

// GMP aborts at a limit of its own, far above these 80 million digits. Where a program chooses the operands
// of a product, a power or a shift, its language must refuse a result of more bits than this.
enum { BIG_BIT_LIMIT = 1 << 28 };

typedef enum {
    BIG_ADD,
    BIG_SUBTRACT,
    BIG_MULTIPLY,
    BIG_DIVIDE, // Truncates.
    BIG_REMAINDER,
    BIG_AND,
    BIG_OR,
    BIG_XOR,
} BigOperation;

static inline Value value_big(const Big *big) {
    return (Value){TAG_BIGINT, {.pointer = (void *)big}};
}

const Big *big_from_int(int64_t integer);
const Big *big_from_wide(SignedWide integer);

// Truncates a finite double.
const Big *big_from_double(double real);

// An optional sign, and digits of `base`; null for anything else.
const Big *big_parse(Slice text, int base);

// For a literal.
Value big_literal(Text *digits, int32_t base);

// A divisor must not be zero.
const Big *big_calculate(BigOperation operation, const Big *left, const Big *right);
const Big *big_power(const Big *base, uint64_t exponent);
const Big *big_shift_left(const Big *big, int64_t count);

const Big *big_negate(const Big *big);
const Big *big_absolute(const Big *big);

// Both give -1, 0 or 1.
int big_compare(const Big *left, const Big *right);
int big_sign(const Big *big);

bool big_is_odd(const Big *big);

// Of the magnitude.
size_t big_bits(const Big *big);

// False if it does not fit.
bool big_to_int(const Big *big, int64_t *integer);

// The nearest, or an infinity.
double big_to_double(const Big *big);

// It must fit.
SignedWide big_to_wide(const Big *big);

// A negative base gives upper-case digits.
Text *big_text(const Big *big, int base);
