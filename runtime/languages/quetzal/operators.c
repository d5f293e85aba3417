#include "runtime/languages/quetzal/operators.h"

#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/decimals.h"
#include "runtime/languages/quetzal/descent.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/history.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/lists.h"
#include "runtime/report/clues.h"
#include "runtime/values/number.h"

#include <inttypes.h>
#include <math.h>

static _Noreturn void refuse_operands(Value left, Value right, const char *verb) {
    clue_null_operands(left, right);
    quetzal_raise("no se puede %s con un valor de tipo '%s'", verb,
                  quetzal_type_name(quetzal_is_numeric(left) ? right : left));
}

// Raises unless both are numbers.
static bool are_integers(Value left, Value right, const char *verb) {
    if (!quetzal_is_numeric(left) || !quetzal_is_numeric(right)) {
        refuse_operands(left, right, verb);
    }
    return left.tag == TAG_INT && right.tag == TAG_INT;
}

// Of two numbers.
static bool has_decimal(Value left, Value right) {
    return left.tag == TAG_DECIMAL || right.tag == TAG_DECIMAL;
}

static _Noreturn void refuse_overflow(Value left, Value right, const char *verb) {
    quetzal_raise("desbordamiento de entero al %s %" PRId64 " y %" PRId64, verb, left.as.integer,
                  right.as.integer);
}

Value quetzal_check_addend(Value operand) {
    if (!quetzal_is_numeric(operand)) {
        refuse_operands(operand, value_absent(), "sumar");
    }
    return operand;
}

Value quetzal_add(Value left, Value right) {
    if (left.tag == TAG_TEXT || right.tag == TAG_TEXT) {
        Text *start = quetzal_text_form(left);
        return value_text(text_concat(start, quetzal_text_form(right)));
    }
    if (left.tag == TAG_LIST && right.tag == TAG_LIST) {
        quetzal_restore(left);
        quetzal_restore(right);
        return value_list(quetzal_list_continued(left.as.list, right.as.list));
    }
    if (!are_integers(left, right, "sumar")) {
        return has_decimal(left, right) ? quetzal_decimal_add(left, right)
                                        : value_float(quetzal_real(left) + quetzal_real(right));
    }
    int64_t sum;
    if (__builtin_add_overflow(left.as.integer, right.as.integer, &sum)) {
        refuse_overflow(left, right, "sumar");
    }
    return value_int(sum);
}

Value quetzal_append(Value left, Value right) {
    if (left.tag != TAG_LIST || right.tag != TAG_LIST) {
        return quetzal_add(left, right);
    }
    Value longer = quetzal_opened_to_append(left);
    quetzal_restore(right);
    quetzal_list_extend(longer.as.list, right.as.list);
    return longer;
}

Value quetzal_subtract(Value left, Value right) {
    if (!are_integers(left, right, "restar")) {
        return has_decimal(left, right) ? quetzal_decimal_subtract(left, right)
                                        : value_float(quetzal_real(left) - quetzal_real(right));
    }
    int64_t difference;
    if (__builtin_sub_overflow(left.as.integer, right.as.integer, &difference)) {
        refuse_overflow(left, right, "restar");
    }
    return value_int(difference);
}

Value quetzal_multiply(Value left, Value right) {
    if (!are_integers(left, right, "multiplicar")) {
        return has_decimal(left, right) ? quetzal_decimal_multiply(left, right)
                                        : value_float(quetzal_real(left) * quetzal_real(right));
    }
    int64_t product;
    if (__builtin_mul_overflow(left.as.integer, right.as.integer, &product)) {
        refuse_overflow(left, right, "multiplicar");
    }
    return value_int(product);
}

Value quetzal_divide(Value left, Value right) {
    bool is_exact = are_integers(left, right, "dividir");
    if (has_decimal(left, right)) {
        return quetzal_decimal_divide(left, right);
    }
    if (quetzal_real(right) == 0) {
        quetzal_raise("división por cero");
    }
    if (!is_exact) {
        return value_float(quetzal_real(left) / quetzal_real(right));
    }
    if (left.as.integer == INT64_MIN && right.as.integer == -1) {
        refuse_overflow(left, right, "dividir");
    }
    return value_int(left.as.integer / right.as.integer);
}

Value quetzal_remainder(Value left, Value right) {
    bool is_exact = are_integers(left, right, "modulo");
    if (has_decimal(left, right)) {
        return quetzal_decimal_remainder(left, right);
    }
    if (quetzal_real(right) == 0) {
        quetzal_raise("módulo por cero");
    }
    if (!is_exact) {
        return value_float(number_real_remainder(quetzal_real(left), quetzal_real(right)));
    }
    return value_int(right.as.integer == -1 ? 0 : left.as.integer % right.as.integer);
}

Value quetzal_negate(Value operand) {
    if (operand.tag == TAG_FLOAT) {
        return value_float(-operand.as.real);
    }
    if (operand.tag == TAG_DECIMAL) {
        return quetzal_decimal_negate(operand);
    }
    if (operand.tag != TAG_INT) {
        quetzal_raise("no se puede negar un valor de tipo '%s'", quetzal_type_name(operand));
    }
    if (operand.as.integer == INT64_MIN) {
        quetzal_raise("desbordamiento al negar el entero");
    }
    return value_int(-operand.as.integer);
}

Value quetzal_absolute(Value number) {
    bool is_negative =
        number.tag == TAG_FLOAT ? signbit(number.as.real) : decimal_parts(number).coefficient < 0;
    return is_negative ? quetzal_negate(number) : number;
}

static bool equal(Value left, Value right, const Descent *descent);

static bool lists_equal(const List *left, const List *right, const Descent *descent) {
    bool same = left->length == right->length;
    for (size_t i = list_common_start(left, right, QUETZAL_PLAINLY_EQUAL); same && i < left->length; i++) {
        same = equal(list_get(left, i), list_get(right, i), descent);
    }
    return same;
}

static bool maps_equal(const Map *left, const Map *right, const Descent *descent) {
    bool same = left->count == right->count;
    for (MapEntry entry = {0}; same && map_next(left, &entry);) {
        same = equal(entry.value, map_get(right, entry.key), descent);
    }
    return same;
}

static bool equal(Value left, Value right, const Descent *descent) {
    if (left.tag == TAG_FLOAT || right.tag == TAG_FLOAT) {
        return quetzal_is_numeric(left) && quetzal_is_numeric(right) &&
               quetzal_real(left) == quetzal_real(right);
    }
    if (has_decimal(left, right)) {
        return quetzal_is_numeric(left) && quetzal_is_numeric(right) && quetzal_decimal_equal(left, right);
    }
    if (left.tag != right.tag || !value_is(left, T_TEXT | T_LIST | T_MAP)) {
        return value_same(left, right);
    }
    if (left.tag == TAG_TEXT) {
        return text_equal(left.as.text, right.as.text);
    }
    quetzal_restore(left);
    quetzal_restore(right);
    Descent inner = quetzal_descend(descent, left.as.pointer, right.as.pointer);
    return left.tag == TAG_LIST ? lists_equal(left.as.list, right.as.list, &inner)
                                : maps_equal(left.as.map, right.as.map, &inner);
}

bool quetzal_equal(Value left, Value right) {
    return equal(left, right, &(Descent){0});
}

// Negative, zero or positive; NaN if either is.
static double numeric_order(Value left, Value right) {
    if (are_integers(left, right, "comparar")) {
        return (left.as.integer > right.as.integer) - (left.as.integer < right.as.integer);
    }
    if (has_decimal(left, right)) {
        return decimal_compare(left, right);
    }
    return quetzal_real(left) == quetzal_real(right) ? 0 : quetzal_real(left) - quetzal_real(right);
}

static inline double order(Value left, Value right) {
    return left.tag == TAG_TEXT && right.tag == TAG_TEXT ? text_compare(left.as.text, right.as.text)
                                                         : numeric_order(left, right);
}

bool quetzal_less(Value left, Value right) {
    return order(left, right) < 0;
}

bool quetzal_less_equal(Value left, Value right) {
    return order(left, right) <= 0;
}

bool quetzal_greater(Value left, Value right) {
    return order(left, right) > 0;
}

bool quetzal_greater_equal(Value left, Value right) {
    return order(left, right) >= 0;
}

bool quetzal_is_true(Value value) {
    switch (value.tag) {
    case TAG_FLOAT:
        return value.as.real != 0;
    case TAG_DECIMAL:
        return decimal_parts(value).coefficient != 0;
    case TAG_TEXT:
        return value.as.text->length > 0;
    case TAG_LIST:
        return value.as.list->length > 0 || quetzal_is_outdated(value);
    default: // Only `nulo`, `falso` and 0 have no bits set.
        return value.as.integer != 0;
    }
}
