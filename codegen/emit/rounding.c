// Making numbers whole: as doubles still, or as integers.
#include "codegen/emit/arithmetic.h"

#include <math.h>

static LLVMValueRef truncate_real(Emitter *emitter, const PrimitiveUse *use, Operand operand) {
    LLVMValueRef real = as_real(emitter, operand);
    decline_unless(
        emitter, use,
        is_natural_below(emitter, real_function(emitter, "llvm.fabs", real), ldexp(1, INT64_VALUE_BITS)));
    LLVMValueRef integer = LLVMBuildFPToSI(emitter->builder, real, emitter->types->integer, "");
    if (type_within(operand.type, T_REAL)) {
        return integer;
    }
    return LLVMBuildSelect(emitter->builder, has_tags(emitter, operand, T_REAL), integer, operand.payload,
                           "");
}

LLVMValueRef to_integer(Emitter *emitter, const PrimitiveUse *use, Operand operand) {
    LLVMValueRef wide = is_held_as_integer(operand) ? as_integer(emitter, operand, emitter->types->integer)
                                                    : truncate_real(emitter, use, operand);
    if (use->result.tags == T_INT) {
        return wide;
    }
    LLVMValueRef cut = LLVMBuildTrunc(emitter->builder, wide, emitter->types->word, "");
    decline_unless(
        emitter, use,
        compare(emitter, LLVMIntEQ, LLVMBuildSExt(emitter->builder, cut, emitter->types->integer, ""), wide));
    return cut;
}

// With the double just short of a half, no sum is rounded up to the next whole number.
static LLVMValueRef round_away(Emitter *emitter, LLVMValueRef real) {
    double half = nextafter(0.5, 0);
    LLVMValueRef step = LLVMBuildSelect(emitter->builder,
                                        compare_reals(emitter, LLVMRealOLT, real, constant_real(emitter, 0)),
                                        constant_real(emitter, -half), constant_real(emitter, half), "");
    return real_function(emitter, "llvm.trunc", LLVMBuildFAdd(emitter->builder, real, step, ""));
}

static LLVMValueRef made_whole(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef real) {
    switch (use->rule->primitive) {
    case PRIM_FLOOR:
        return real_function(emitter, "llvm.floor", real);
    case PRIM_CEILING:
        return real_function(emitter, "llvm.ceil", real);
    case PRIM_TRUNCATE:
        return real_function(emitter, "llvm.trunc", real);
    case PRIM_ROUND_TO_EVEN:
        return real_function(emitter, "llvm.roundeven", real);
    case PRIM_ROUND_AWAY:
        return round_away(emitter, real);
    default:
        decline_unless(emitter, use,
                       compare_reals(emitter, LLVMRealOEQ, real_function(emitter, "llvm.trunc", real), real));
        return real;
    }
}

LLVMValueRef round_real(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef whole = made_whole(emitter, use, as_real(emitter, use->operands[0]));
    return use->result.tags == T_FLOAT ? whole
                                       : to_integer(emitter, use, tagged(emitter->unit, T_FLOAT, whole));
}
