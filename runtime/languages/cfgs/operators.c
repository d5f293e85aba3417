// The arithmetic and bit operators.
#include "runtime/languages/cfgs/operators.h"

#include "runtime/languages/cfgs/clues.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/library/numbers/decimal.h"
#include "runtime/values/number.h"

#include <math.h>

enum { INTEGRAL = CFGS_INTEGERS | T_CHAR | T_BIGINT };

static Value widen(Value number) {
    switch (number.tag) {
    case TAG_CHAR:
        return value_int32(cfgs_char_number((int32_t)number.as.integer));
    case TAG_BYTE:
    case TAG_INT16:
        return value_int32((int32_t)number.as.integer);
    default:
        return number;
    }
}

static const Big *as_big(Value number) {
    if (value_is(number, T_REAL | T_DECIMAL)) {
        cfgs_system_fault("Cannot coerce floating-point to BigInteger without explicit rounding.");
    }
    return number.tag == TAG_BIGINT ? number.as.pointer : big_from_int(number.as.integer);
}

static void check_size(double bits) {
    if (bits > BIG_BIT_LIMIT) {
        cfgs_system_fault("The value is too large to be represented as a BigInteger.");
    }
}

static Value convert(Value number, Tag kind) {
    if (number.tag == kind) {
        return number;
    }
    switch (kind) {
    case TAG_BIGINT:
        return value_big(as_big(number));
    case TAG_DECIMAL:
        return cfgs_to_decimal(number);
    case TAG_FLOAT:
        return value_float(cfgs_as_double(number));
    default:
        return value_int(number.as.integer);
    }
}

void cfgs_unify(Value *left, Value *right) {
    static const Tag kinds[] = {TAG_BIGINT, TAG_DECIMAL, TAG_FLOAT, TAG_INT};
    *left = widen(*left);
    *right = widen(*right);
    Tags tags = 1U << left->tag | 1U << right->tag;
    tags |= tags & T_FLOAT32 ? T_FLOAT : 0;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if ((tags >> kinds[i]) & 1) {
            *left = convert(*left, kinds[i]);
            *right = convert(*right, kinds[i]);
            return;
        }
    }
}

static Value wrapped(Tag kind, uint64_t bits) {
    return kind == TAG_INT ? value_int((int64_t)bits) : value_int32((int32_t)bits);
}

static inline Value calculate_integers(BigOperation operation, Tag kind, int64_t left, int64_t right) {
    switch (operation) {
    case BIG_ADD:
        return wrapped(kind, (uint64_t)left + (uint64_t)right);
    case BIG_SUBTRACT:
        return wrapped(kind, (uint64_t)left - (uint64_t)right);
    case BIG_MULTIPLY:
        return wrapped(kind, (uint64_t)left * (uint64_t)right);
    case BIG_AND:
        return wrapped(kind, (uint64_t)(left & right));
    case BIG_OR:
        return wrapped(kind, (uint64_t)(left | right));
    case BIG_XOR:
        return wrapped(kind, (uint64_t)(left ^ right));
    default:
        if (right == -1 && left == (kind == TAG_INT ? INT64_MIN : INT32_MIN)) {
            cfgs_system_fault("Arithmetic operation resulted in an overflow.");
        }
        return wrapped(kind, (uint64_t)(operation == BIG_DIVIDE ? left / right : left % right));
    }
}

static inline double calculate_doubles(BigOperation operation, double left, double right) {
    switch (operation) {
    case BIG_ADD:
        return left + right;
    case BIG_SUBTRACT:
        return left - right;
    case BIG_MULTIPLY:
        return left * right;
    case BIG_DIVIDE:
        return left / right;
    default:
        return number_real_remainder(left, right);
    }
}

static bool divides(BigOperation operation) {
    return operation == BIG_DIVIDE || operation == BIG_REMAINDER;
}

static Value calculate(BigOperation operation, Value left, Value right) {
    if (left.tag != TAG_BIGINT || right.tag != TAG_BIGINT) {
        cfgs_unify(&left, &right);
    }
    if (divides(operation) && !cfgs_is_true(right)) {
        cfgs_plain_fault("division by zero%s", operation == BIG_REMAINDER ? " in MOD" : "");
    }
    switch (left.tag) {
    case TAG_BIGINT:
        check_size(
            operation == BIG_MULTIPLY ? (double)(big_bits(left.as.pointer) + big_bits(right.as.pointer)) : 0);
        return value_big(big_calculate(operation, left.as.pointer, right.as.pointer));
    case TAG_DECIMAL:
        return cfgs_checked_decimal(decimal_calculate(operation, left, right));
    case TAG_FLOAT:
        return value_float(calculate_doubles(operation, left.as.real, right.as.real));
    default:
        return calculate_integers(operation, left.tag, left.as.integer, right.as.integer);
    }
}

static bool are_both(Value left, Value right, Tags tags) {
    return value_is(left, tags) && value_is(right, tags);
}

static bool is_either(Value left, Value right, Tags tags) {
    return value_is(left, tags) || value_is(right, tags);
}

// Code that is not yet hot comes here for every operation, so the usual operands are tried first, in a copy
// of this for each operator. Absent for any others, and for a fault.
__attribute__((always_inline)) static inline Value calculate_quickly(BigOperation operation, Value left,
                                                                     Value right) {
    if (are_both(left, right, CFGS_WHOLE)) {
        Tag kind = are_both(left, right, T_INT32) ? TAG_INT32 : TAG_INT;
        return divides(operation) && right.as.integer == 0
                   ? value_absent()
                   : calculate_integers(operation, kind, left.as.integer, right.as.integer);
    }
    if (operation >= BIG_AND) {
        return value_absent();
    }
    if (are_both(left, right, CFGS_PLAIN) && !(divides(operation) && cfgs_plain_double(right) == 0)) {
        return value_float(calculate_doubles(operation, cfgs_plain_double(left), cfgs_plain_double(right)));
    }
    if (are_both(left, right, CFGS_WHOLE | T_DECIMAL) &&
        !(divides(operation) && decimal_parts(right).coefficient == 0)) {
        return decimal_calculate(operation, left, right);
    }
    return value_absent();
}

// False if an operand is null, and so is the result. Faults with `complaint` unless both are in `tags`.
static bool has_operands(Value left, Value right, Tags tags, const char *complaint) {
    if (is_either(left, right, T_NIL)) {
        return false;
    }
    if (!are_both(left, right, tags)) {
        cfgs_clue_operands(left, right);
        cfgs_plain_fault("%s", complaint);
    }
    return true;
}

static Value apply(BigOperation operation, Value left, Value right, const char *complaint) {
    Tags tags = operation >= BIG_AND ? INTEGRAL : CFGS_NUMBERS;
    return has_operands(left, right, tags, complaint) ? calculate(operation, left, right) : value_nil();
}

static Value add(Value left, Value right) {
    if (are_both(left, right, CFGS_NUMBERS)) {
        return calculate(BIG_ADD, left, right);
    }
    if (is_either(left, right, T_NIL) && !is_either(left, right, T_TEXT)) {
        return value_nil();
    }
    Text *(*form)(Value) = is_either(left, right, T_LIST | T_MAP) ? cfgs_print_form : cfgs_text_form;
    return value_text(text_concat(form(left), form(right)));
}

Text *cfgs_append_char(Text *left, int32_t unit) {
    return text_concat(left, cfgs_char_text(unit));
}

static Value repeat(const Text *text, Value count) {
    int32_t times = cfgs_as_int(count);
    if (times < 0) {
        cfgs_plain_fault("repeat count must be non-negative");
    }
    return value_text(cfgs_repeat(text, times));
}

static Value multiply(Value left, Value right) {
    if (is_either(left, right, T_TEXT) && is_either(left, right, CFGS_INTEGERS | T_BIGINT)) {
        return left.tag == TAG_TEXT ? repeat(left.as.text, right) : repeat(right.as.text, left);
    }
    return apply(BIG_MULTIPLY, left, right, "MUL on non-numeric types");
}

static Value divide(Value left, Value right) {
    if (is_either(left, right, T_NIL)) {
        return value_nil();
    }
    if (!are_both(left, right, CFGS_NUMBERS)) {
        cfgs_fault("cannot DIV System.%.*s and System.%.*s", TEXT_FORMAT(cfgs_host_name(left)),
                   TEXT_FORMAT(cfgs_host_name(right)));
    }
    return calculate(BIG_DIVIDE, left, right);
}

#define OPERATOR(name, operation, otherwise)                                                                 \
    Value name(Value left, Value right) {                                                                    \
        Value result = calculate_quickly(operation, left, right);                                            \
        return result.tag != TAG_ABSENT ? result : (otherwise);                                              \
    }

OPERATOR(cfgs_add, BIG_ADD, add(left, right))
OPERATOR(cfgs_subtract, BIG_SUBTRACT, apply(BIG_SUBTRACT, left, right, "SUB on non-numeric types"))
OPERATOR(cfgs_multiply, BIG_MULTIPLY, multiply(left, right))
OPERATOR(cfgs_divide, BIG_DIVIDE, divide(left, right))
OPERATOR(cfgs_remainder, BIG_REMAINDER, apply(BIG_REMAINDER, left, right, "MOD on non-numeric types"))
OPERATOR(cfgs_bit_and, BIG_AND, apply(BIG_AND, left, right, "BIT_AND requires integral types"))
OPERATOR(cfgs_bit_or, BIG_OR, apply(BIG_OR, left, right, "BIT_OR requires integral types"))
OPERATOR(cfgs_bit_xor, BIG_XOR, apply(BIG_XOR, left, right, "BIT_XOR requires integral types"))

static int64_t saturate(double real, int64_t least, int64_t most) {
    if (real >= (double)most) {
        return most;
    }
    return real <= (double)least ? least : (int64_t)real;
}

int32_t cfgs_int_power(int32_t base, int32_t exponent) {
    return (int32_t)saturate(number_real_power(base, exponent), INT32_MIN, INT32_MAX);
}

Value cfgs_power(Value left, Value right) {
    if (!has_operands(left, right, CFGS_NUMBERS, "EXPO on non-numeric types")) {
        return value_nil();
    }
    cfgs_unify(&left, &right);
    if (left.tag == TAG_BIGINT) {
        if (big_sign(right.as.pointer) < 0) {
            cfgs_plain_fault("EXPO with BigInteger requires non-negative exponent");
        }
        int32_t exponent = cfgs_as_int(right);
        check_size((double)(big_bits(left.as.pointer) - 1) * exponent);
        return value_big(big_power(left.as.pointer, (uint64_t)exponent));
    }
    double power = number_real_power(cfgs_as_double(left), cfgs_as_double(right));
    switch (left.tag) {
    case TAG_INT32:
        return value_int32((int32_t)saturate(power, INT32_MIN, INT32_MAX));
    case TAG_INT:
        return value_int(saturate(power, INT64_MIN, INT64_MAX));
    default:
        return convert(value_float(power), left.tag);
    }
}

static Value shift(Value left, Value right, bool is_left) {
    if (!has_operands(left, right, INTEGRAL,
                      is_left ? "SHL requires (integral) << int" : "SHR requires (integral) >> int")) {
        return value_nil();
    }
    left = widen(left);
    int64_t count = right.tag == TAG_INT32 ? right.as.integer : cfgs_as_long(widen(right));
    if (left.tag == TAG_BIGINT) {
        count = (int64_t)cfgs_as_int(value_int(count)) * (is_left ? 1 : -1);
        check_size((double)big_bits(left.as.pointer) + (double)count);
        return value_big(big_shift_left(left.as.pointer, count));
    }
    count &= left.tag == TAG_INT ? 63 : 31;
    return wrapped(left.tag,
                   is_left ? (uint64_t)left.as.integer << count : (uint64_t)(left.as.integer >> count));
}

Value cfgs_shift_left(Value left, Value right) {
    return shift(left, right, true);
}

Value cfgs_shift_right(Value left, Value right) {
    return shift(left, right, false);
}

Value cfgs_negate(Value operand) {
    if (operand.tag == TAG_NIL) {
        return operand;
    }
    if (!value_is(operand, CFGS_NUMBERS)) {
        cfgs_plain_fault("NEG only works on numeric types (got %.*s of type %.*s)",
                         TEXT_FORMAT(cfgs_text_form(operand)), TEXT_FORMAT(cfgs_host_name(operand)));
    }
    if (value_is(operand, T_REAL)) {
        return value_float(-operand.as.real);
    }
    return cfgs_subtract(value_int32(0),
                         operand.tag == TAG_CHAR ? value_int32((int32_t)operand.as.integer) : operand);
}
