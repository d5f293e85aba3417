// Converting values as int(), long(), double() and char() do. Null, and an argument
// that was left out, give zero.
#pragma once

#include "runtime/values/value.h"

int32_t cfgs_as_int(Value value);
int64_t cfgs_as_long(Value value);
double cfgs_as_double(Value value);
int32_t cfgs_as_unit(Value value);

// The library's decimal() and byte().
Value cfgs_to_decimal(Value value);
Value cfgs_to_byte(Value value);

// Faults for the absent value, by which runtime/library/numbers/decimal.h tells of an overflow.
Value cfgs_checked_decimal(Value decimal);

// An Int if it fits, else a Long.
static inline Value cfgs_narrowest(int64_t integer) {
    return integer == (int32_t)integer ? value_int32((int32_t)integer) : value_int(integer);
}

static inline bool cfgs_is_missing(Value argument) {
    return value_is(argument, T_ABSENT | T_NIL);
}
