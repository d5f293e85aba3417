#include "codegen/analysis/primitives.h"

#include <math.h>

enum { LENGTH_BITS = 32 };

Tags primitive_domain(const Case *rule) {
    bool by_left_alone = rule->primitive == PRIM_SHIFT_LEFT || rule->primitive == PRIM_SHIFT_RIGHT;
    Tags named = rule->operands[0] | (by_left_alone ? 0 : rule->operands[1]);
    if (named & T_REAL) {
        return T_FLOAT;
    }
    return named & T_INT ? T_INT : T_INT32;
}

bool primitive_stores(Primitive primitive) {
    return primitive == PRIM_LIST_SET || primitive == PRIM_LIST_PUSH || primitive == PRIM_MAP_SET;
}

static double constant_as_double(Type type) {
    return type.tags & T_REAL ? type.constant.real : (double)type.constant.integer;
}

static bool is_safe_divisor(Type divisor) {
    return divisor.is_constant && constant_as_double(divisor) != 0 && constant_as_double(divisor) != -1;
}

static Type whole_sum(Type left, Type right, bool subtracts) {
    unsigned bits = 1U + (left.bits > right.bits ? left.bits : right.bits);
    // A step of one sticks at 2^53, where a double no longer changes; the integer code does the same.
    if (bits > WHOLE_BITS_LIMIT && right.is_constant && fabs(right.constant.real) == 1) {
        bits = WHOLE_BITS_LIMIT;
    }
    return type_of_whole(bits, subtracts || left.may_be_negative || right.may_be_negative);
}

// Products and remainders of negative numbers are left to doubles, since they can be negative zero.
static Type float_arithmetic(Primitive primitive, Type left, Type right) {
    if (!type_is_whole(left) || !type_is_whole(right)) {
        return type_of_tags(T_FLOAT);
    }
    bool natural = !left.may_be_negative && !right.may_be_negative;
    bool divides = natural && is_safe_divisor(right);
    switch (primitive) {
    case PRIM_ADD:
    case PRIM_SUBTRACT:
        return whole_sum(left, right, primitive == PRIM_SUBTRACT);
    case PRIM_MULTIPLY:
        return natural ? type_of_whole(left.bits + right.bits, false) : type_of_tags(T_FLOAT);
    case PRIM_REMAINDER:
    case PRIM_IEEE_REMAINDER:
        return divides ? type_of_whole(right.bits, false) : type_of_tags(T_FLOAT);
    case PRIM_IEEE_QUOTIENT:
        // Below 2^53 a quotient cannot round up to the next whole number; at it, the division is by 1.
        return divides ? type_of_whole(left.bits, false) : type_of_tags(T_FLOAT);
    default:
        return type_of_tags(T_FLOAT);
    }
}

static bool is_small_constant(Type type, Tags domain) {
    return type.is_constant && type.tags == domain &&
           (domain == T_FLOAT || (type.constant.integer > INT32_MIN && type.constant.integer <= INT32_MAX));
}

// A negative literal is a negated constant, and should be as good as a positive one.
static Type negation(Type operand, Tags domain) {
    if (!is_small_constant(operand, domain)) {
        return type_of_tags(domain);
    }
    if (domain == T_FLOAT) {
        return type_of_constant(value_float(-operand.constant.real));
    }
    return type_of_constant((Value){tags_first(domain), {.integer = -operand.constant.integer}});
}

static Type truth(bool value) {
    return type_of_constant(value_bool(value));
}

static Type sameness(Type left, Type right) {
    if (!(left.tags & right.tags)) {
        return truth(false);
    }
    if (left.is_constant && right.is_constant) {
        return truth(left.constant.integer == right.constant.integer);
    }
    return left.tags == T_NIL && right.tags == T_NIL ? truth(true) : type_of_tags(T_BOOL);
}

static Type length(const Case *rule) {
    if (rule->result == T_FLOAT) {
        return type_of_whole(LENGTH_BITS, false);
    }
    return type_of_tags(rule->result ? rule->result : T_INT);
}

static Type conversion_to_float(Type operand) {
    if (operand.is_constant) {
        return type_of_constant(value_float(constant_as_double(operand)));
    }
    return operand.tags == T_FLOAT ? operand : type_of_tags(T_FLOAT);
}

Type primitive_result(const Case *rule, const Type *operands) {
    if (primitive_rounds(rule->primitive)) {
        return type_of_tags(rule->result ? rule->result : T_FLOAT);
    }
    Tags domain = primitive_domain(rule);
    switch (rule->primitive) {
    case PRIM_FIRST:
    case PRIM_SHARE:
    case PRIM_UNSHARED:
        return operands[0];
    case PRIM_TRUE:
    case PRIM_FALSE:
        return truth(rule->primitive == PRIM_TRUE);
    case PRIM_NIL:
    case PRIM_FILLED:
    case PRIM_LIST_SET:
    case PRIM_LIST_PUSH:
    case PRIM_MAP_SET:
        return type_of_tags(T_NIL);
    case PRIM_NEGATE:
    case PRIM_NEGATE_CHECKED:
        return negation(operands[0], domain);
    case PRIM_NATURAL_REMAINDER:
        return type_of_whole(type_is_whole(operands[1]) ? operands[1].bits : WHOLE_BITS_LIMIT, false);
    case PRIM_IEEE_DIVIDE:
    case PRIM_IEEE_REMAINDER:
    case PRIM_IEEE_QUOTIENT:
    case PRIM_POWER:
    case PRIM_SQUARE_ROOT:
    case PRIM_SQUARE_ROOT_CHECKED:
        return float_arithmetic(rule->primitive, operands[0], operands[1]);
    case PRIM_NONZERO:
        return operands[0].is_constant ? truth(constant_as_double(operands[0]) != 0) : type_of_tags(T_BOOL);
    case PRIM_SAME:
        return sameness(operands[0], operands[1]);
    case PRIM_EQUAL:
    case PRIM_NOT_EQUAL:
    case PRIM_LESS:
    case PRIM_LESS_EQUAL:
    case PRIM_GREATER:
    case PRIM_GREATER_EQUAL:
    case PRIM_TEXT_EQUAL:
    case PRIM_TEXT_LESS:
    case PRIM_TEXT_LESS_EQUAL:
    case PRIM_TEXT_GREATER:
    case PRIM_TEXT_GREATER_EQUAL:
    case PRIM_IS_IN_CLASS:
    case PRIM_MAP_HAS:
    case PRIM_IS_INSTANCE:
    case PRIM_IS_INTERRUPTED:
        return type_of_tags(T_BOOL);
    case PRIM_TO_INT:
        return type_of_tags(T_INT);
    case PRIM_TO_INT32:
        return type_of_tags(T_INT32);
    case PRIM_TO_FLOAT:
        return conversion_to_float(operands[0]);
    case PRIM_LIST_LENGTH:
    case PRIM_MAP_COUNT:
    case PRIM_MAP_LACKS:
    case PRIM_TEXT_BYTES:
    case PRIM_TEXT_CHARACTERS:
        return length(rule);
    case PRIM_LIST_GET:
    case PRIM_MAP_GET:
    case PRIM_MAP_GET_OR:
    case PRIM_MAP_FIND:
        return type_of_tags(rule->result ? rule->result : T_ANY);
    case PRIM_TEXT_CHAR_AT:
        return type_of_tags(T_CHAR);
    case PRIM_TEXT_AT:
    case PRIM_TEXT_BETWEEN:
    case PRIM_TEXT_BYTES_BETWEEN:
        return type_of_tags(T_TEXT);
    case PRIM_CLASS_OF:
        return type_of_tags(T_CLASS);
    default:
        return domain == T_FLOAT ? float_arithmetic(rule->primitive, operands[0], operands[1])
                                 : type_of_tags(domain);
    }
}

bool primitive_may_decline(const Case *rule, const Type *operands) {
    switch (rule->primitive) {
    case PRIM_ADD_CHECKED:
    case PRIM_SUBTRACT_CHECKED:
    case PRIM_MULTIPLY_CHECKED:
    case PRIM_ABSOLUTE_CHECKED:
    case PRIM_SQUARE_ROOT_CHECKED:
    case PRIM_IF_WHOLE:
    case PRIM_LIST_GET:
    case PRIM_LIST_SET:
    case PRIM_TEXT_CHAR_AT:
    case PRIM_TEXT_AT:
    case PRIM_TEXT_BETWEEN:
    case PRIM_TEXT_BYTES_BETWEEN:
    case PRIM_IS_IN_CLASS:
    case PRIM_UNSHARED:
    case PRIM_FILLED:
    case PRIM_MAP_FIND:
        return true;
    case PRIM_NEGATE_CHECKED:
        return !is_small_constant(operands[0], primitive_domain(rule));
    case PRIM_DIVIDE:
    case PRIM_REMAINDER:
        return !is_safe_divisor(operands[1]);
    case PRIM_NATURAL_REMAINDER:
        return !type_is_natural(operands[0]) || !type_is_natural(operands[1]) ||
               !is_safe_divisor(operands[1]);
    case PRIM_TO_INT:
        return (operands[0].tags & T_REAL) && !type_is_whole(operands[0]);
    case PRIM_TO_INT32:
        return operands[0].tags & (T_REAL | T_INT);
    case PRIM_MINIMUM:
    case PRIM_MAXIMUM:
        return primitive_domain(rule) == T_FLOAT;
    default:
        return primitive_rounds(rule->primitive) && (rule->result & T_INTEGRAL);
    }
}
