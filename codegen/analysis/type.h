// What inference knows about a value: its possible tags, and a little more where that buys speed.
#pragma once

#include "frontend/tree/tree.h"

// Doubles hold every whole number up to 2^53, so within that range integer arithmetic agrees with them.
enum { WHOLE_BITS_LIMIT = 53 };

// All zero is the empty type: that of code which never gives a value.
typedef struct {
    Tags tags;
    // If not zero, a T_FLOAT here is a whole number of magnitude at most 2^bits, and never negative zero.
    uint8_t bits;
    bool may_be_negative; // Qualifies `bits`.
    uint8_t growths;      // How often type_widen has seen `bits` grow.
    bool is_constant;     // There is one tag, and the payload is `constant`.
    union {
        Payload constant;
        Procedure *procedure; // Unless null, every T_FUNCTION here is a closure of it.
    };
} Type;

static inline Type type_of_tags(Tags tags) {
    return (Type){tags & T_ALL};
}

Type type_of_constant(Value value);
Type type_of_closure(Procedure *procedure);

// A whole T_FLOAT, or any T_FLOAT if `bits` is past the limit.
Type type_of_whole(unsigned bits, bool may_be_negative);

static inline bool type_is_empty(Type type) {
    return type.tags == 0;
}

static inline bool type_within(Type type, Tags tags) {
    return (type.tags & ~tags) == 0;
}

static inline bool type_is_whole(Type type) {
    return type.tags == T_FLOAT && type.bits > 0;
}

static inline bool type_is_natural(Type type) {
    return type_is_whole(type) && !type.may_be_negative;
}

static inline bool tags_are_single(Tags tags) {
    return tags != 0 && (tags & (tags - 1)) == 0;
}

static inline Tag tags_first(Tags tags) {
    return (Tag)__builtin_ctz(tags);
}

// The procedure of every function of this type, or null.
static inline Procedure *type_procedure(Type type) {
    return type.tags & T_FUNCTION ? type.procedure : NULL;
}

// Whether a condition of this type can come out as `truth`.
bool type_may_be(Type type, bool truth);

static inline bool type_equal(Type left, Type right) {
    return left.tags == right.tags && left.bits == right.bits &&
           left.may_be_negative == right.may_be_negative && left.is_constant == right.is_constant &&
           left.constant.integer == right.constant.integer;
}

// Whether every value of `part` is one of `whole`.
bool type_includes(Type whole, Type part);

static inline Type type_narrow(Type type, Tags tags) {
    type.tags &= tags;
    if (type_is_empty(type)) {
        return (Type){0};
    }
    if (!(type.tags & T_FLOAT)) {
        type.bits = 0;
        type.may_be_negative = false;
    }
    if (!type.is_constant && !(type.tags & T_FUNCTION)) {
        type.procedure = NULL;
    }
    return type;
}

// What is known of a value that has both types.
Type type_meet(Type left, Type right);

Type type_without_constant(Type type);
Type type_join(Type left, Type right);

// A join for places that feed themselves. It gives up on a range that keeps growing, so that it settles.
Type type_widen(Type old, Type more);
