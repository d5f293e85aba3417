// Ordering, equality and truth.
#include "runtime/languages/cfgs/clues.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/library/numbers/exact.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/number.h"

#include <float.h>
#include <math.h>

enum { LESS = 1 << 0, EQUAL = 1 << 1, GREATER = 1 << 2 };
enum { SMALL_INTEGERS = CFGS_INTEGERS | T_CHAR };

bool cfgs_is_nan(Value number) {
    return value_is(number, T_REAL) && isnan(number.as.real);
}

static double approximate(Value number) {
    return number.tag == TAG_CHAR ? (double)number.as.integer : cfgs_as_double(number);
}

int cfgs_order_numbers(Value left, Value right) {
    if (value_is(left, SMALL_INTEGERS) && value_is(right, SMALL_INTEGERS)) {
        return (left.as.integer > right.as.integer) - (left.as.integer < right.as.integer);
    }
    if (left.tag == TAG_BIGINT && right.tag == TAG_BIGINT) {
        return big_compare(left.as.pointer, right.as.pointer);
    }
    if (cfgs_is_nan(left) || cfgs_is_nan(right)) {
        return cfgs_is_nan(right) - cfgs_is_nan(left);
    }
    if (value_is(left, T_REAL) || value_is(right, T_REAL)) {
        return (approximate(left) > approximate(right)) - (approximate(left) < approximate(right));
    }
    return left.tag == TAG_BIGINT || right.tag == TAG_BIGINT ? exact_compare(exact_of(left), exact_of(right))
                                                             : decimal_compare(left, right);
}

static Value compare_any(Value left, Value right, int wanted, const char *name) {
    if (left.tag == TAG_NIL || right.tag == TAG_NIL) {
        return value_nil();
    }
    int order = 0;
    if (left.tag == TAG_TEXT && right.tag == TAG_TEXT) {
        order = text_compare(left.as.text, right.as.text);
    } else if (value_is(left, CFGS_NUMBERS) && value_is(right, CFGS_NUMBERS)) {
        if (!value_is(left, CFGS_WHOLE | T_DECIMAL) || !value_is(right, CFGS_WHOLE | T_DECIMAL)) {
            cfgs_unify(&left, &right);
        }
        order = cfgs_order_numbers(left, right);
    } else {
        cfgs_clue_operands(left, right);
        cfgs_fault("%s on non-comparable types", name);
    }
    int outcome = EQUAL << (order > 0) >> (order < 0);
    return value_bool((wanted & outcome) && !cfgs_is_nan(left) && !cfgs_is_nan(right));
}

#define HOLDS(wanted, left, right)                                                                           \
    ((((wanted) & LESS) && (left) < (right)) || (((wanted) & EQUAL) && (left) == (right)) ||                 \
     (((wanted) & GREATER) && (left) > (right)))

// `wanted` is the set of outcomes that make the comparison true.
static inline Value compare(Value left, Value right, int wanted, const char *name) {
    if (value_is(left, CFGS_WHOLE) && value_is(right, CFGS_WHOLE)) {
        return value_bool(HOLDS(wanted, left.as.integer, right.as.integer));
    }
    if (value_is(left, CFGS_PLAIN) && value_is(right, CFGS_PLAIN)) {
        return value_bool(HOLDS(wanted, cfgs_plain_double(left), cfgs_plain_double(right)));
    }
    return compare_any(left, right, wanted, name);
}

Value cfgs_less(Value left, Value right) {
    return compare(left, right, LESS, "LT");
}

Value cfgs_less_equal(Value left, Value right) {
    return compare(left, right, LESS | EQUAL, "LE");
}

Value cfgs_greater(Value left, Value right) {
    return compare(left, right, GREATER, "GT");
}

Value cfgs_greater_equal(Value left, Value right) {
    return compare(left, right, GREATER | EQUAL, "GE");
}

bool cfgs_char_less(int32_t left, int32_t right) {
    return cfgs_char_number(left) < cfgs_char_number(right);
}

bool cfgs_char_less_equal(int32_t left, int32_t right) {
    return cfgs_char_number(left) <= cfgs_char_number(right);
}

bool cfgs_char_greater(int32_t left, int32_t right) {
    return cfgs_char_number(left) > cfgs_char_number(right);
}

bool cfgs_char_greater_equal(int32_t left, int32_t right) {
    return cfgs_char_number(left) >= cfgs_char_number(right);
}

// A Decimal or an integer that it equals once rounded; absent if there may be none.
static Value as_decimal(Value number) {
    if (!value_is(number, T_REAL)) {
        return number.tag == TAG_BIGINT ? value_absent() : number;
    }
    Decimal nearest = decimal_nearest(number);
    return nearest.scale <= DECIMAL_SCALE_LIMIT ? decimal_fit(nearest) : value_absent();
}

static bool equal_when_rounded(Value left, Value right) {
    Value first = as_decimal(left);
    Value second = as_decimal(right);
    return first.tag != TAG_ABSENT && second.tag != TAG_ABSENT
               ? decimal_compare(first, second) == 0
               : exact_compare(exact_nearest(left), exact_nearest(right)) == 0;
}

// Rounding to 15 digits is slow, and can only join doubles that are already this close.
static bool are_close(double left, double right) {
    static const double nearness = 2e-14;
    return fabs(left - right) < fabs(left) * nearness;
}

bool cfgs_doubles_equal(double left, double right) {
    if (!are_close(left, right) || left == right) {
        return left == right;
    }
    Significant first = number_significant(left, DBL_DIG);
    Significant second = number_significant(right, DBL_DIG);
    return first.integer == second.integer && first.decimals == second.decimals;
}

// A Long is not rounded, so one of over 15 digits may differ even from its own Double.
bool cfgs_long_equals_double(int64_t left, double right) {
    static const double sixteen_digits = 1e15;
    return ((double)left == right && fabs(right) < sixteen_digits) ||
           (are_close((double)left, right) && equal_when_rounded(value_int(left), value_float(right)));
}

bool cfgs_double_equals_long(double left, int64_t right) {
    return cfgs_long_equals_double(right, left);
}

static bool numbers_equal(Value left, Value right) {
    if (value_is(left, SMALL_INTEGERS) && value_is(right, SMALL_INTEGERS)) {
        return left.as.integer == right.as.integer;
    }
    if (left.tag == TAG_FLOAT && value_is(right, SMALL_INTEGERS | T_FLOAT)) {
        return right.tag == TAG_FLOAT ? cfgs_doubles_equal(left.as.real, right.as.real)
                                      : cfgs_long_equals_double(right.as.integer, left.as.real);
    }
    if (value_is(left, SMALL_INTEGERS) && right.tag == TAG_FLOAT) {
        return cfgs_long_equals_double(left.as.integer, right.as.real);
    }
    if (!value_is(left, T_REAL) && !value_is(right, T_REAL)) {
        return cfgs_order_numbers(left, right) == 0;
    }
    if (number_is_finite(left) && number_is_finite(right)) {
        return equal_when_rounded(left, right);
    }
    return value_is(left, T_REAL) && value_is(right, T_REAL) && left.as.real == right.as.real;
}

bool cfgs_equal(Value left, Value right) {
    if (value_is(left, CFGS_NUMBERS) && value_is(right, CFGS_NUMBERS)) {
        return numbers_equal(left, right);
    }
    if (left.tag == TAG_TEXT && right.tag == TAG_TEXT) {
        return text_equal(left.as.text, right.as.text);
    }
    const CfgsType *type = left.tag == TAG_NATIVE ? cfgs_type_of(left) : NULL;
    return type && type->equal && cfgs_is_native(right, type) ? type->equal(left, right)
                                                              : value_same(left, right);
}

bool cfgs_is_true(Value value) {
    switch (value.tag) {
    case TAG_FLOAT:
    case TAG_FLOAT32:
        return value.as.real != 0;
    case TAG_BIGINT:
        return big_sign(value.as.pointer) != 0;
    case TAG_DECIMAL:
        return decimal_parts(value).coefficient != 0;
    case TAG_TEXT:
        return value.as.text->length > 0;
    case TAG_LIST:
        return value.as.list->length > 0;
    case TAG_MAP:
        return value.as.map->count > 0;
    default:
        return value.as.integer != 0;
    }
}
