#include "codegen/analysis/type.h"

#include <math.h>

// A range may grow twice, as a remainder fed back into its own loop does, before it counts as a counter.
enum { GROWTHS_ALLOWED = 2 };

Type type_of_whole(unsigned bits, bool may_be_negative) {
    return bits <= WHOLE_BITS_LIMIT ? (Type){T_FLOAT, (uint8_t)bits, may_be_negative} : type_of_tags(T_FLOAT);
}

static Type type_of_double(double real) {
    if (real != trunc(real) || (real == 0 && signbit(real))) {
        return type_of_tags(T_FLOAT);
    }
    unsigned bits = 1;
    while (bits <= WHOLE_BITS_LIMIT && fabs(real) > ldexp(1, (int)bits)) {
        bits++;
    }
    return type_of_whole(bits, real < 0);
}

Type type_of_constant(Value value) {
    Type type = value.tag == TAG_FLOAT ? type_of_double(value.as.real) : type_of_tags(1U << value.tag);
    type.is_constant = !value_is(value, T_ABSENT | T_NIL);
    type.constant = value.as;
    return type;
}

Type type_of_closure(Procedure *procedure) {
    return (Type){T_FUNCTION, .procedure = procedure};
}

bool type_may_be(Type type, bool truth) {
    return (type.tags & T_BOOL) && (!type.is_constant || type.constant.integer == truth);
}

Type type_meet(Type left, Type right) {
    left = type_narrow(left, right.tags);
    right = type_narrow(right, left.tags);
    if (left.is_constant || right.is_constant) {
        return right.is_constant ? right : left;
    }
    if (left.bits > 0) {
        right.may_be_negative = left.may_be_negative && (right.bits == 0 || right.may_be_negative);
        right.bits = right.bits > 0 && right.bits < left.bits ? right.bits : left.bits;
    }
    right.procedure = right.procedure ? right.procedure : left.procedure;
    return right;
}

Type type_without_constant(Type type) {
    if (type.is_constant) {
        type.is_constant = false;
        type.procedure = NULL;
    }
    return type;
}

static void join_ranges(Type *joined, Type left, Type right) {
    bool left_unbounded = (left.tags & T_FLOAT) && left.bits == 0;
    bool right_unbounded = (right.tags & T_FLOAT) && right.bits == 0;
    if (!left_unbounded && !right_unbounded) {
        joined->bits = left.bits > right.bits ? left.bits : right.bits;
        joined->may_be_negative = left.may_be_negative || right.may_be_negative;
    }
}

static Procedure *join_procedures(Type left, Type right) {
    if (!(left.tags & T_FUNCTION)) {
        return type_procedure(right);
    }
    return !(right.tags & T_FUNCTION) || left.procedure == right.procedure ? left.procedure : NULL;
}

Type type_join(Type left, Type right) {
    if (type_is_empty(left)) {
        right.growths = 0;
        return right;
    }
    if (type_is_empty(right) || type_equal(left, right)) {
        return left;
    }
    Type joined = {left.tags | right.tags, .growths = left.growths,
                   .procedure = join_procedures(left, right)};
    join_ranges(&joined, left, right);
    return joined;
}

Type type_widen(Type old, Type more) {
    Type joined = type_join(old, more);
    if (old.bits > 0 && joined.bits > old.bits && ++joined.growths > GROWTHS_ALLOWED) {
        joined.bits = WHOLE_BITS_LIMIT;
    }
    return joined;
}

bool type_includes(Type whole, Type part) {
    return type_equal(type_join(whole, part), whole);
}
