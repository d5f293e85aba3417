// BigInts: immutable, in collected memory, calculated by GMP.
#pragma once

#include "runtime/values/text.h"

typedef struct CfgsBig CfgsBig;

typedef enum {
    CFGS_ADD,
    CFGS_SUBTRACT,
    CFGS_MULTIPLY,
    CFGS_DIVIDE, // Truncates.
    CFGS_REMAINDER,
    CFGS_BIT_AND,
    CFGS_BIT_OR,
    CFGS_BIT_XOR,
} CfgsArithmetic;

static inline Value cfgs_big_value(const CfgsBig *big) {
    return (Value){TAG_BIGINT, {.pointer = (void *)big}};
}

const CfgsBig *cfgs_big_from_int(int64_t integer);

// Truncates a finite double.
const CfgsBig *cfgs_big_from_double(double real);

// An optional sign, and digits of `base`; null for anything else.
const CfgsBig *cfgs_big_parse(Slice text, int base);

// For a literal.
Value cfgs_big_literal(Text *digits, int32_t base);

// A divisor must not be zero. These three fault if the result would be absurdly large.
const CfgsBig *cfgs_big_calculate(CfgsArithmetic operation, const CfgsBig *left, const CfgsBig *right);
const CfgsBig *cfgs_big_power(const CfgsBig *base, uint64_t exponent);
const CfgsBig *cfgs_big_shift_left(const CfgsBig *big, int64_t count);

const CfgsBig *cfgs_big_negate(const CfgsBig *big);
const CfgsBig *cfgs_big_absolute(const CfgsBig *big);

// Both give -1, 0 or 1.
int cfgs_big_compare(const CfgsBig *left, const CfgsBig *right);
int cfgs_big_sign(const CfgsBig *big);

bool cfgs_big_is_odd(const CfgsBig *big);

// Of the magnitude.
size_t cfgs_big_bits(const CfgsBig *big);

// False if it does not fit.
bool cfgs_big_to_int(const CfgsBig *big, int64_t *integer);

// A negative base gives upper-case digits.
Text *cfgs_big_text(const CfgsBig *big, int base);
