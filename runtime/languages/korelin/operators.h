// Korelin's operators on any operands. Compiled code has the common cases inline.
#pragma once

#include "runtime/values/value.h"

Value korelin_add(Value left, Value right);
Value korelin_subtract(Value left, Value right);
Value korelin_multiply(Value left, Value right);
Value korelin_divide(Value left, Value right);
Value korelin_remainder(Value left, Value right);
Value korelin_negate(Value operand);

// `++` and `--`: unlike `+`, for numbers only.
Value korelin_step(Value operand, int64_t step);

bool korelin_equal(Value left, Value right);
bool korelin_less(Value left, Value right);
bool korelin_less_equal(Value left, Value right);
bool korelin_greater(Value left, Value right);
bool korelin_greater_equal(Value left, Value right);

// False, too, if `class` is no class.
bool korelin_is_instance(Value value, Value class);
