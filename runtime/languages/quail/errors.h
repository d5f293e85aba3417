// Raising Quail's built-in exceptions, checking clarifiers, and describing what nobody catches.
#pragma once

#include "runtime/interface/program.h"
#include "runtime/languages/quail/classes.h"

#define QUAIL_TEXT(literal) value_text(TEXT(literal))

// `members` are names and values by turns.
_Noreturn void quail_raise(QuailClassId class, Text *message, Arguments members);
_Noreturn void quail_raise_message(int32_t class, Text *message);

_Noreturn void quail_raise_type(Text *expected, Value value);
_Noreturn void quail_raise_value(Text *message, Value value);
_Noreturn void quail_raise_index(double size, double index);
_Noreturn void quail_raise_operation(const char *symbol, Value left, Value right);
_Noreturn void quail_raise_unary(const char *symbol, Value operand);
_Noreturn void quail_raise_uncallable(Value callee);
_Noreturn void quail_raise_no_method(Value receiver, Text *name);
_Noreturn void quail_raise_final(Value refused);
_Noreturn void quail_raise_overflow(void);

// On behalf of a C callback.
_Noreturn void quail_raise_for_host(Text *message);

// With the reason that errno gives.
_Noreturn void quail_raise_io(const char *action, const Text *path);

// The content of `value`, whose tag must be `tag`; else UnsuitableTypeException, expecting `expected`.
Payload quail_expect(Value value, Tag tag, Text *expected);

// Raises StackOverflowException if a walk over nested data may go no deeper.
void quail_check_depth(size_t depth);

// Whether the value, or the content of a box, has one of these tags.
static inline bool quail_fits(Value value, Tags accepts) {
    return value_is(value, accepts) || value_is(quail_unbox(value), accepts);
}

// Both raise unless the value fits.
void quail_check_variable(Value value, int32_t accepts, Text *clarifiers);
void quail_check_argument(Value value, int32_t accepts, Text *clarifiers, Text *name);

ExceptionSummary quail_summarise(Thrown *thrown);
