// `numero` as a decimal. An operand here is a T_DECIMAL or a T_INT, and a result is a T_DECIMAL.
#pragma once

#include "runtime/library/numbers/decimal.h"

// These raise on overflow, and for a zero divisor.
Value quetzal_decimal_add(Value left, Value right);
Value quetzal_decimal_subtract(Value left, Value right);
Value quetzal_decimal_multiply(Value left, Value right);
Value quetzal_decimal_divide(Value left, Value right);
Value quetzal_decimal_remainder(Value left, Value right);
Value quetzal_decimal_negate(Value number);

bool quetzal_decimal_equal(Value left, Value right);
bool quetzal_decimal_less(Value left, Value right);
bool quetzal_decimal_less_equal(Value left, Value right);
bool quetzal_decimal_greater(Value left, Value right);
bool quetzal_decimal_greater_equal(Value left, Value right);

// The halves of the coefficient, for compiled code to make a literal of.
Value quetzal_decimal_literal(int64_t high, int64_t low, int32_t scale);

// Raises unless it is finite, and fits.
Value quetzal_decimal_from_double(double real);
