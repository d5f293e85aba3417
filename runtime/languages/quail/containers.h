// Indexing, slices, ranges and iteration, for any Quail value.
#pragma once

#include "runtime/values/value.h"

Value quail_index(Value owner, Value index);

// Gives the value that now has the element: see quail_set_field.
Value quail_store_index(Value owner, Value index, Value value);

// `parts` are the operand, the start, the end and perhaps the step; an omitted one is null.
Value quail_slice(Arguments parts);
Value quail_slice_inclusive(Arguments parts);

// The number in a box, or UnsuitableTypeException.
double quail_range_part(Value part, Text *expected);
_Noreturn void quail_raise_zero_step(void);

// Set by the library that has Set. If `iterate` is a Set's own hook, it does that hook's work, but may give a
// QUAIL_WALK for the list; otherwise it gives absent.
extern Value (*quail_walk_set)(Value iterate, Value source);

// Begins a `for`. Gives a list, a QUAIL_WALK, or else an object for quail_next. A dict gives its values,
// unless pairs are wanted.
Value quail_begin_walk(Value source, bool wants_pairs);
Value quail_next(Value iterator);
bool quail_is_iteration_stop(Value thrown);

// How many loops `strike` leaves.
int64_t quail_strike_count(Value operand);

// An item of `for a, b`, which must be a list of `count` elements.
List *quail_unpack(Value item, int32_t count);
