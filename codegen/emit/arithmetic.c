// The primitives on numbers: comparisons, and which kind of arithmetic any other takes.
#include "codegen/emit/arithmetic.h"

#include "codegen/analysis/primitives.h"

static Operand result_of(const Emitter *emitter, const PrimitiveUse *use, LLVMValueRef payload) {
    return make_operand(emitter->unit, use->result, NULL, payload);
}

static LLVMValueRef comparison(Emitter *emitter, const PrimitiveUse *use, Primitive primitive, Operand left,
                               Operand right) {
    static const LLVMIntPredicate on_integers[] = {LLVMIntEQ,  LLVMIntNE,  LLVMIntSLT,
                                                   LLVMIntSLE, LLVMIntSGT, LLVMIntSGE};
    static const LLVMRealPredicate on_reals[] = {LLVMRealOEQ, LLVMRealUNE, LLVMRealOLT,
                                                 LLVMRealOLE, LLVMRealOGT, LLVMRealOGE};
    Tags domain = primitive_domain(use->rule);
    // A 64-bit integer may round on its way to a double, and the case asks for that.
    bool is_exact = domain != T_FLOAT || (is_held_as_integer(left) && is_held_as_integer(right) &&
                                          !((left.type.tags | right.type.tags) & T_INT));
    if (!is_exact) {
        return compare_reals(emitter, on_reals[primitive - PRIM_EQUAL], as_real(emitter, left),
                             as_real(emitter, right));
    }
    LLVMTypeRef type = domain == T_INT32 ? emitter->types->word : emitter->types->integer;
    return compare(emitter, on_integers[primitive - PRIM_EQUAL], as_integer(emitter, left, type),
                   as_integer(emitter, right, type));
}

static LLVMValueRef sameness(Emitter *emitter, Operand left, Operand right) {
    Type both = type_of_tags(left.type.tags | right.type.tags);
    if (both.tags & T_REAL) {
        both = type_of_tags(T_ALL);
    }
    LLVMValueRef same = compare(emitter, LLVMIntEQ, left.tag, right.tag);
    if (!left.payload || !right.payload) {
        return same;
    }
    LLVMValueRef payloads = compare(emitter, LLVMIntEQ, convert(emitter, left, both).payload,
                                    convert(emitter, right, both).payload);
    return LLVMBuildAnd(emitter->builder, same, payloads, "");
}

static LLVMValueRef arithmetic(Emitter *emitter, const PrimitiveUse *use) {
    Operand left = use->operands[0];
    Operand right = is_dead(use->operands[1]) ? left : use->operands[1];
    if (use->rule->primitive == PRIM_NATURAL_REMAINDER && use->declined) {
        return natural_remainder(emitter, use, use->declined);
    }
    if (type_is_whole(use->result)) {
        return whole_arithmetic(emitter, use);
    }
    if (use->result.tags == T_FLOAT) {
        return real_arithmetic(emitter, use, as_real(emitter, left), as_real(emitter, right));
    }
    LLVMTypeRef type = payload_type(emitter->unit, use->result);
    return integer_arithmetic(emitter, use, as_integer(emitter, left, type),
                              as_integer(emitter, right, type));
}

Operand emit_arithmetic(Emitter *emitter, const PrimitiveUse *use) {
    Primitive primitive = use->rule->primitive;
    const Operand *operands = use->operands;
    switch (primitive) {
    case PRIM_EQUAL:
    case PRIM_NOT_EQUAL:
    case PRIM_LESS:
    case PRIM_LESS_EQUAL:
    case PRIM_GREATER:
    case PRIM_GREATER_EQUAL:
        return result_of(emitter, use, comparison(emitter, use, primitive, operands[0], operands[1]));
    case PRIM_NONZERO:
        return result_of(emitter, use,
                         comparison(emitter, use, PRIM_NOT_EQUAL, operands[0],
                                    tagged(emitter->unit, T_INT32, constant_word(emitter->unit, 0))));
    case PRIM_SAME:
        return result_of(emitter, use, sameness(emitter, operands[0], operands[1]));
    case PRIM_TO_INT:
    case PRIM_TO_INT32:
        return result_of(emitter, use, to_integer(emitter, use, operands[0]));
    case PRIM_TO_FLOAT:
        return operands[0].type.tags == T_FLOAT ? operands[0]
                                                : result_of(emitter, use, as_real(emitter, operands[0]));
    default:
        return result_of(emitter, use,
                         primitive_rounds(primitive) ? round_real(emitter, use) : arithmetic(emitter, use));
    }
}
