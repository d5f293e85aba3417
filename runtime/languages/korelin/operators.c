#include "runtime/languages/korelin/operators.h"

#include "runtime/languages/korelin/clues.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/printing.h"
#include "runtime/values/number.h"

#include <math.h>

static bool both(Value left, Value right, Tags tags) {
    return value_is(left, tags) && value_is(right, tags);
}

static void require_numbers(const char *sign, Value left, Value right) {
    if (left.tag == TAG_NIL || right.tag == TAG_NIL) {
        korelin_clue_operands(left, right);
        korelin_fail(KORELIN_NIL_REFERENCE, "An operand of '%s' is nil", sign);
    }
    if (!both(left, right, KORELIN_NUMBER)) {
        korelin_fail(KORELIN_TYPE_MISMATCH, "Cannot apply '%s' to %.*s and %.*s", sign,
                     TEXT_FORMAT(korelin_type_name(left)), TEXT_FORMAT(korelin_type_name(right)));
    }
}

static void require_number(const char *sign, Value operand) {
    if (!value_is(operand, KORELIN_NUMBER)) {
        korelin_clue_operands(operand, value_absent());
        korelin_fail(operand.tag == TAG_NIL ? KORELIN_NIL_REFERENCE : KORELIN_TYPE_MISMATCH,
                     "Cannot apply '%s' to %.*s", sign, TEXT_FORMAT(korelin_type_name(operand)));
    }
}

static uint64_t bits(Value integer) {
    return (uint64_t)integer.as.integer;
}

static Value wrapped(uint64_t result) {
    return value_int((int64_t)result);
}

Value korelin_add(Value left, Value right) {
    if ((left.tag == TAG_TEXT || right.tag == TAG_TEXT) && both(left, right, ~T_NIL)) {
        return value_text(text_concat(korelin_text(left), korelin_text(right)));
    }
    require_numbers("+", left, right);
    return both(left, right, T_INT) ? wrapped(bits(left) + bits(right))
                                    : value_float(korelin_real(left) + korelin_real(right));
}

Value korelin_subtract(Value left, Value right) {
    require_numbers("-", left, right);
    return both(left, right, T_INT) ? wrapped(bits(left) - bits(right))
                                    : value_float(korelin_real(left) - korelin_real(right));
}

Value korelin_multiply(Value left, Value right) {
    require_numbers("*", left, right);
    return both(left, right, T_INT) ? wrapped(bits(left) * bits(right))
                                    : value_float(korelin_real(left) * korelin_real(right));
}

Value korelin_divide(Value left, Value right) {
    require_numbers("/", left, right);
    if (korelin_real(right) == 0) {
        korelin_raise(KORELIN_DIVISION_BY_ZERO, TEXT("Division by zero"));
    }
    if (!both(left, right, T_INT)) {
        return value_float(korelin_real(left) / korelin_real(right));
    }
    return right.as.integer == -1 ? wrapped(-bits(left)) : value_int(left.as.integer / right.as.integer);
}

Value korelin_remainder(Value left, Value right) {
    require_numbers("%", left, right);
    if (korelin_real(right) == 0) {
        korelin_raise(KORELIN_DIVISION_BY_ZERO, TEXT("Modulo by zero"));
    }
    if (!both(left, right, T_INT)) {
        return value_float(number_real_remainder(korelin_real(left), korelin_real(right)));
    }
    return value_int(right.as.integer == -1 ? 0 : left.as.integer % right.as.integer);
}

Value korelin_negate(Value operand) {
    require_number("-", operand);
    return operand.tag == TAG_INT ? wrapped(-bits(operand)) : value_float(-operand.as.real);
}

Value korelin_step(Value operand, int64_t step) {
    require_number(step > 0 ? "++" : "--", operand);
    return korelin_add(operand, value_int(step));
}

bool korelin_equal(Value left, Value right) {
    if (both(left, right, T_TEXT)) {
        return text_equal(left.as.text, right.as.text);
    }
    if (both(left, right, KORELIN_NUMBER) && !both(left, right, T_INT)) {
        return korelin_real(left) == korelin_real(right);
    }
    return value_same(left, right);
}

typedef enum { BELOW = 1, LEVEL = 2, ABOVE = 4 } Order;

// Zero if an operand is NaN.
static unsigned order(const char *sign, Value left, Value right) {
    if (both(left, right, T_TEXT)) {
        return order(sign, value_int(text_compare(left.as.text, right.as.text)), value_int(0));
    }
    require_numbers(sign, left, right);
    bool is_exact = both(left, right, T_INT);
    if (is_exact ? left.as.integer < right.as.integer : korelin_real(left) < korelin_real(right)) {
        return BELOW;
    }
    if (is_exact ? left.as.integer > right.as.integer : korelin_real(left) > korelin_real(right)) {
        return ABOVE;
    }
    return korelin_equal(left, right) ? LEVEL : 0;
}

bool korelin_less(Value left, Value right) {
    return order("<", left, right) & BELOW;
}

bool korelin_less_equal(Value left, Value right) {
    return order("<=", left, right) & (BELOW | LEVEL);
}

bool korelin_greater(Value left, Value right) {
    return order(">", left, right) & ABOVE;
}

bool korelin_greater_equal(Value left, Value right) {
    return order(">=", left, right) & (ABOVE | LEVEL);
}

bool korelin_is_instance(Value value, Value class) {
    return value.tag == TAG_OBJECT && class.tag == TAG_CLASS &&
           class_descends_from(value.as.object->shape->class, class.as.class);
}
