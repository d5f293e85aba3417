// The operators, on any operands. Compiled code does the common cases itself.
#pragma once

#include "runtime/values/value.h"

enum {
    CFGS_WHOLE = T_INT32 | T_INT, // These two and the Double are the usual numbers.
    CFGS_PLAIN = CFGS_WHOLE | T_FLOAT,
    CFGS_INTEGERS = T_INT | T_INT32 | T_INT16 | T_BYTE,
    CFGS_NUMERIC = CFGS_INTEGERS | T_REAL | T_BIGINT | T_DECIMAL,
    CFGS_NUMBERS = CFGS_NUMERIC | T_CHAR,
};

Value cfgs_add(Value left, Value right);
Value cfgs_subtract(Value left, Value right);
Value cfgs_multiply(Value left, Value right);
Value cfgs_divide(Value left, Value right);
Value cfgs_remainder(Value left, Value right);
Value cfgs_power(Value left, Value right);
Value cfgs_bit_and(Value left, Value right);
Value cfgs_bit_or(Value left, Value right);
Value cfgs_bit_xor(Value left, Value right);
Value cfgs_shift_left(Value left, Value right);
Value cfgs_shift_right(Value left, Value right);
Value cfgs_negate(Value operand);
int32_t cfgs_int_power(int32_t base, int32_t exponent);
Text *cfgs_append_char(Text *left, int32_t unit);

// Of an Int, a Long or a Double.
static inline double cfgs_plain_double(Value number) {
    return number.tag == TAG_FLOAT ? number.as.real : (double)number.as.integer;
}

// Brings two numbers to the one kind in which arithmetic on them is done.
void cfgs_unify(Value *left, Value *right);

// Faults if the result would be too long. A negative count gives the empty String.
Text *cfgs_repeat(const Text *text, int64_t count);

// comparisons.c
Value cfgs_less(Value left, Value right);
Value cfgs_less_equal(Value left, Value right);
Value cfgs_greater(Value left, Value right);
Value cfgs_greater_equal(Value left, Value right);

bool cfgs_equal(Value left, Value right);
bool cfgs_is_true(Value value);
bool cfgs_is_nan(Value value);

// Cases that need no tags.
bool cfgs_doubles_equal(double left, double right);
bool cfgs_long_equals_double(int64_t left, double right);
bool cfgs_double_equals_long(double left, int64_t right);
bool cfgs_char_less(int32_t left, int32_t right);
bool cfgs_char_less_equal(int32_t left, int32_t right);
bool cfgs_char_greater(int32_t left, int32_t right);
bool cfgs_char_greater_equal(int32_t left, int32_t right);

// What a Char counts as in arithmetic and ordering.
static inline int32_t cfgs_char_number(int32_t unit) {
    return unit >= '0' && unit <= '9' ? unit - '0' : unit;
}

// Orders any two numbers by value, a Char by its code: -1, 0 or 1. NaN comes first.
int cfgs_order_numbers(Value left, Value right);
