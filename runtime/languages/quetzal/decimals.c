#include "runtime/languages/quetzal/decimals.h"

#include "runtime/languages/quetzal/errors.h"
#include "runtime/library/numbers/decimal_short.h"

__attribute__((noinline)) static Value calculate_at_length(Value left, Value right, BigOperation operation) {
    static const char *const verbs[] = {[BIG_ADD] = "sumar",
                                        [BIG_SUBTRACT] = "restar",
                                        [BIG_MULTIPLY] = "multiplicar",
                                        [BIG_DIVIDE] = "dividir",
                                        [BIG_REMAINDER] = "dividir"};
    if ((operation == BIG_DIVIDE || operation == BIG_REMAINDER) && decimal_parts(right).coefficient == 0) {
        quetzal_raise("%s por cero", operation == BIG_DIVIDE ? "división" : "módulo");
    }
    Value result = decimal_calculate(operation, left, right);
    if (result.tag == TAG_ABSENT) {
        quetzal_raise("desbordamiento numérico al %s", verbs[operation]);
    }
    return result;
}

__attribute__((always_inline)) static inline Value calculate(BigOperation operation, Value left,
                                                             Value right) {
    Value result;
    return short_calculate(operation, left, right, &result) ? result
                                                            : calculate_at_length(left, right, operation);
}

Value quetzal_decimal_add(Value left, Value right) {
    return calculate(BIG_ADD, left, right);
}

Value quetzal_decimal_subtract(Value left, Value right) {
    return calculate(BIG_SUBTRACT, left, right);
}

Value quetzal_decimal_multiply(Value left, Value right) {
    return calculate(BIG_MULTIPLY, left, right);
}

Value quetzal_decimal_divide(Value left, Value right) {
    return calculate(BIG_DIVIDE, left, right);
}

Value quetzal_decimal_remainder(Value left, Value right) {
    return calculate(BIG_REMAINDER, left, right);
}

Value quetzal_decimal_negate(Value number) {
    return calculate(BIG_SUBTRACT, value_int(0), number);
}

__attribute__((always_inline)) static inline int compare(Value left, Value right) {
    int order;
    return short_compare(left, right, &order) ? order : decimal_compare(left, right);
}

bool quetzal_decimal_equal(Value left, Value right) {
    return compare(left, right) == 0;
}

bool quetzal_decimal_less(Value left, Value right) {
    return compare(left, right) < 0;
}

bool quetzal_decimal_less_equal(Value left, Value right) {
    return compare(left, right) <= 0;
}

bool quetzal_decimal_greater(Value left, Value right) {
    return compare(left, right) > 0;
}

bool quetzal_decimal_greater_equal(Value left, Value right) {
    return compare(left, right) >= 0;
}

Value quetzal_decimal_literal(int64_t high, int64_t low, int32_t scale) {
    return decimal_fit((Decimal){(SignedWide)((Wide)high << WIDE_HALF | (uint64_t)low), scale});
}

Value quetzal_decimal_from_double(double real) {
    Value decimal = decimal_from_double(real);
    if (decimal.tag == TAG_ABSENT) {
        quetzal_raise("el valor no cabe en un número");
    }
    return decimal;
}
