// What each primitive gives, and when it may decline. codegen/emit/ has the code for them.
#pragma once

#include "codegen/analysis/type.h"

// The kind of number that a case computes in: T_FLOAT, T_INT or T_INT32.
Tags primitive_domain(const Case *rule);

// For both, `operands` holds OPERATION_OPERANDS types, narrowed to the case.
Type primitive_result(const Case *rule, const Type *operands);
bool primitive_may_decline(const Case *rule, const Type *operands);

// Whether an operand outlives the primitive, by being stored.
bool primitive_stores(Primitive primitive);

static inline bool primitive_rounds(Primitive primitive) {
    return primitive >= PRIM_FLOOR && primitive <= PRIM_IF_WHOLE;
}
