// Quetzal's operators on any operands: the slow paths of compiled code.
#pragma once

#include "runtime/values/value.h"

Value quetzal_add(Value left, Value right);
Value quetzal_subtract(Value left, Value right);
Value quetzal_multiply(Value left, Value right);
Value quetzal_divide(Value left, Value right);
Value quetzal_remainder(Value left, Value right);
Value quetzal_negate(Value operand);
Value quetzal_absolute(Value number);

// `+`, for a result that replaces `left`: a list that is not shared is extended where it lies.
Value quetzal_append(Value left, Value right);

// Gives a number, and raises for anything else, as `+` would were it no text.
Value quetzal_check_addend(Value operand);

// As a ListEquality's `plain`.
enum { QUETZAL_PLAINLY_EQUAL = T_BOOL | T_INT | T_FLOAT | T_TEXT | T_OBJECT };

bool quetzal_equal(Value left, Value right);
bool quetzal_less(Value left, Value right);
bool quetzal_less_equal(Value left, Value right);
bool quetzal_greater(Value left, Value right);
bool quetzal_greater_equal(Value left, Value right);
bool quetzal_is_true(Value value);

static inline bool quetzal_is_numeric(Value value) {
    return value_is(value, T_INT | T_FLOAT | T_DECIMAL);
}

// Of an `entero`, or a `numero` that is a double.
static inline double quetzal_real(Value number) {
    return number.tag == TAG_INT ? (double)number.as.integer : number.as.real;
}
