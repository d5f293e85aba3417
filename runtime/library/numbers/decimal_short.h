// Decimal arithmetic in 64 bits, for callers that want it inline. Amounts of money and the like fit that, and
// so do their results, which then need no rounding and no memory. Each function says whether it could do it.
#pragma once

#include "runtime/library/numbers/decimal.h"

enum {
    SHORT_DIGITS = 19,      // Ten to this power is past 63 bits.
    SHORT_EXTRA_DIGITS = 3, // How far a division goes on.
};

typedef struct {
    int64_t coefficient;
    int scale;
} ShortDecimal;

static inline bool short_unpack(Value number, ShortDecimal *result) {
    if (number.tag == TAG_DECIMAL && !decimal_is_inline(number)) {
        return false;
    }
    Decimal parts = decimal_parts(number);
    *result = (ShortDecimal){(int64_t)parts.coefficient, parts.scale};
    return true;
}

static inline bool short_pack(ShortDecimal number, Value *result) {
    int64_t shifted = (int64_t)((uint64_t)number.coefficient << DECIMAL_INLINE_SHIFT);
    *result = (Value){TAG_DECIMAL, {.integer = shifted | (number.scale << 1) | 1}};
    return shifted >> DECIMAL_INLINE_SHIFT == number.coefficient && number.scale <= DECIMAL_SCALE_LIMIT;
}

static inline bool short_raise_scale(ShortDecimal *number, int scale) {
    int more = scale - number->scale;
    number->scale = scale;
    return more < SHORT_DIGITS &&
           !__builtin_mul_overflow(number->coefficient, (int64_t)wide_powers_of_ten[more],
                                   &number->coefficient);
}

static inline bool short_align(ShortDecimal *left, ShortDecimal *right) {
    if (left->scale == right->scale) {
        return true;
    }
    return left->scale < right->scale ? short_raise_scale(left, right->scale)
                                      : short_raise_scale(right, left->scale);
}

static inline bool short_divide(ShortDecimal *left, ShortDecimal right) {
    left->scale -= right.scale;
    for (int more = 0; more <= SHORT_EXTRA_DIGITS && right.coefficient > 0; more++) {
        if (left->scale >= 0 && left->coefficient % right.coefficient == 0) {
            left->coefficient /= right.coefficient;
            return true;
        }
        if (!short_raise_scale(left, left->scale + 1)) {
            return false;
        }
    }
    return false;
}

static inline bool short_remainder(ShortDecimal *left, ShortDecimal right) {
    if (right.coefficient <= 0 || !short_align(left, &right)) {
        return false;
    }
    left->coefficient %= right.coefficient;
    return true;
}

// Leaves the result in `left`.
__attribute__((always_inline)) static inline bool short_apply(BigOperation operation, ShortDecimal *left,
                                                              ShortDecimal right) {
    int64_t *result = &left->coefficient;
    switch (operation) {
    case BIG_ADD:
        return short_align(left, &right) && !__builtin_add_overflow(*result, right.coefficient, result);
    case BIG_SUBTRACT:
        return short_align(left, &right) && !__builtin_sub_overflow(*result, right.coefficient, result);
    case BIG_MULTIPLY:
        left->scale += right.scale;
        return !__builtin_mul_overflow(*result, right.coefficient, result);
    case BIG_DIVIDE:
        return short_divide(left, right);
    default:
        return short_remainder(left, right);
    }
}

// As decimal_calculate, but it also takes a zero divisor, and declines it.
__attribute__((always_inline)) static inline bool short_calculate(BigOperation operation, Value left,
                                                                  Value right, Value *result) {
    ShortDecimal first;
    ShortDecimal second;
    return short_unpack(left, &first) && short_unpack(right, &second) &&
           short_apply(operation, &first, second) && short_pack(first, result);
}

// As decimal_compare.
static inline bool short_compare(Value left, Value right, int *order) {
    ShortDecimal first;
    ShortDecimal second;
    if (!short_unpack(left, &first) || !short_unpack(right, &second) || !short_align(&first, &second)) {
        return false;
    }
    *order = (first.coefficient > second.coefficient) - (first.coefficient < second.coefficient);
    return true;
}
