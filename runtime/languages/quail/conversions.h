// The casts between Quail's texts, numbers and bools.
#pragma once

#include "runtime/values/text.h"

// The display text of `string(value)`.
Text *quail_string_of(Value value);

Value quail_cast_string(Value value);
Value quail_cast_number(Value value);
Value quail_cast_bool(Value value);
_Noreturn void quail_raise_conversion(Value operand, Text *target);

// Truncates toward zero, within the range of an int64_t; NaN gives zero.
static inline int64_t quail_integer(double number) {
    if (number > -0x1p63 && number < 0x1p63) {
        return (int64_t)number;
    }
    return number > 0 ? INT64_MAX : number < 0 ? -INT64_MAX : 0;
}
