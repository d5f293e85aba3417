// Quail's operators in full, for any operands: compiled code does the common cases itself.
#pragma once

#include "runtime/languages/quail/hooks.h"
#include "runtime/library/lists.h"

// The routine, quail_NAME, and the hook of each binary operator.
#define QUAIL_BINARY_OPERATORS(X)                                                                            \
    X(add, QUAIL_ADD)                                                                                        \
    X(subtract, QUAIL_SUBTRACT)                                                                              \
    X(multiply, QUAIL_MULTIPLY)                                                                              \
    X(divide, QUAIL_DIVIDE)                                                                                  \
    X(quotient, QUAIL_QUOTIENT)                                                                              \
    X(remainder, QUAIL_REMAINDER)                                                                            \
    X(power, QUAIL_POWER)                                                                                    \
    X(equal, QUAIL_EQUAL)                                                                                    \
    X(not_equal, QUAIL_NOT_EQUAL)                                                                            \
    X(less, QUAIL_LESS)                                                                                      \
    X(less_equal, QUAIL_LESS_EQUAL)                                                                          \
    X(greater, QUAIL_GREATER)                                                                                \
    X(greater_equal, QUAIL_GREATER_EQUAL)                                                                    \
    X(shift_left, QUAIL_SHIFT_LEFT)                                                                          \
    X(shift_right, QUAIL_SHIFT_RIGHT)                                                                        \
    X(and, QUAIL_AND)                                                                                        \
    X(or, QUAIL_OR)                                                                                          \
    X(in, QUAIL_IN)                                                                                          \
    X(not_in, QUAIL_NOT_IN)

#define QUAIL_DECLARE_OPERATOR(name, hook) Value quail_##name(Value left, Value right);
QUAIL_BINARY_OPERATORS(QUAIL_DECLARE_OPERATOR)
#undef QUAIL_DECLARE_OPERATOR

Value quail_not(Value operand);
Value quail_negate(Value operand);

// Arithmetic or an ordering; absent for any other operator.
Value quail_on_numbers(QuailHook hook, double left, double right);

// `[OP]` has depth 1, and `{OP}` depth 2. The right operand of a unary operator is ignored.
List *quail_elementwise(int32_t hook, int32_t depth, Value left, Value right);

// Whether the value passes a condition.
bool quail_holds(Value value);

// Whether it passes an `assert`.
bool quail_is_not_false(Value value);

// Whether `left == right` holds, with hooks.
bool quail_matches(Value left, Value right);

// The same, for searches.
ListEquality quail_equality(void);

// The index of the first element that matches, or -1.
int64_t quail_list_find(const List *list, Value needle);
bool quail_list_has(Value needle, const List *list);
bool quail_list_lacks(Value needle, const List *list);

bool quail_texts_differ(const Text *left, const Text *right);
bool quail_text_less(const Text *left, const Text *right);
bool quail_text_less_equal(const Text *left, const Text *right);
bool quail_text_greater(const Text *left, const Text *right);
bool quail_text_greater_equal(const Text *left, const Text *right);
bool quail_text_occurs(const Text *needle, const Text *text);
