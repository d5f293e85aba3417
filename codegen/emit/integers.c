// Arithmetic on integers, and on doubles that are held as integers.
#include "codegen/emit/arithmetic.h"

static LLVMValueRef checked(Emitter *emitter, const PrimitiveUse *use, const char *intrinsic,
                            LLVMValueRef left, LLVMValueRef right) {
    LLVMValueRef pair =
        call_intrinsic(emitter, intrinsic, LLVMTypeOf(left), (LLVMValueRef[]){left, right}, 2);
    LLVMValueRef result = LLVMBuildExtractValue(emitter->builder, pair, 0, "");
    LLVMValueRef overflowed = LLVMBuildExtractValue(emitter->builder, pair, 1, "overflowed");
    decline_unless(emitter, use, LLVMBuildNot(emitter->builder, overflowed, ""));
    return result;
}

static LLVMValueRef is_not_least(Emitter *emitter, LLVMValueRef integer) {
    LLVMTypeRef type = LLVMTypeOf(integer);
    return compare(emitter, LLVMIntNE, integer,
                   LLVMConstInt(type, 1ULL << (LLVMGetIntTypeWidth(type) - 1), false));
}

static void decline_bad_division(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
                                 LLVMValueRef right) {
    if (!use->declined) {
        return;
    }
    LLVMTypeRef type = LLVMTypeOf(left);
    LLVMValueRef fits = LLVMBuildOr(emitter->builder, is_not_least(emitter, left),
                                    compare(emitter, LLVMIntNE, right, LLVMConstAllOnes(type)), "");
    decline_unless(
        emitter, use,
        LLVMBuildAnd(emitter->builder, compare(emitter, LLVMIntNE, right, LLVMConstNull(type)), fits, ""));
}

static LLVMValueRef magnitude(Emitter *emitter, LLVMValueRef integer) {
    return call_intrinsic(emitter, "llvm.abs", LLVMTypeOf(integer),
                          (LLVMValueRef[]){integer, LLVMConstNull(emitter->types->bit)}, 2);
}

static LLVMValueRef shift_count(Emitter *emitter, LLVMValueRef count) {
    LLVMTypeRef type = LLVMTypeOf(count);
    return LLVMBuildAnd(emitter->builder, count, LLVMConstInt(type, LLVMGetIntTypeWidth(type) - 1, false),
                        "");
}

LLVMValueRef integer_arithmetic(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
                                LLVMValueRef right) {
    LLVMBuilderRef builder = emitter->builder;
    LLVMTypeRef type = LLVMTypeOf(left);
    switch (use->rule->primitive) {
    case PRIM_ADD:
        return LLVMBuildAdd(builder, left, right, "");
    case PRIM_SUBTRACT:
        return LLVMBuildSub(builder, left, right, "");
    case PRIM_MULTIPLY:
        return LLVMBuildMul(builder, left, right, "");
    case PRIM_NEGATE:
        return LLVMBuildNeg(builder, left, "");
    case PRIM_ADD_CHECKED:
        return checked(emitter, use, "llvm.sadd.with.overflow", left, right);
    case PRIM_SUBTRACT_CHECKED:
        return checked(emitter, use, "llvm.ssub.with.overflow", left, right);
    case PRIM_MULTIPLY_CHECKED:
        return checked(emitter, use, "llvm.smul.with.overflow", left, right);
    case PRIM_NEGATE_CHECKED:
        return checked(emitter, use, "llvm.ssub.with.overflow", LLVMConstNull(type), left);
    case PRIM_DIVIDE:
        decline_bad_division(emitter, use, left, right);
        return LLVMBuildSDiv(builder, left, right, "");
    case PRIM_REMAINDER:
        decline_bad_division(emitter, use, left, right);
        return LLVMBuildSRem(builder, left, right, "");
    case PRIM_ABSOLUTE_CHECKED:
        decline_unless(emitter, use, is_not_least(emitter, left));
        return magnitude(emitter, left);
    case PRIM_ABSOLUTE:
        return magnitude(emitter, left);
    case PRIM_MINIMUM:
        return LLVMBuildSelect(builder, compare(emitter, LLVMIntSLT, left, right), left, right, "");
    case PRIM_MAXIMUM:
        return LLVMBuildSelect(builder, compare(emitter, LLVMIntSGT, left, right), left, right, "");
    case PRIM_BIT_AND:
        return LLVMBuildAnd(builder, left, right, "");
    case PRIM_BIT_OR:
        return LLVMBuildOr(builder, left, right, "");
    case PRIM_BIT_XOR:
        return LLVMBuildXor(builder, left, right, "");
    case PRIM_SHIFT_LEFT:
        return LLVMBuildShl(builder, left, shift_count(emitter, right), "");
    default:
        return LLVMBuildAShr(builder, left, shift_count(emitter, right), "");
    }
}

static LLVMValueRef whole_sum(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
                              LLVMValueRef right) {
    bool subtracts = use->rule->primitive == PRIM_SUBTRACT;
    LLVMValueRef sum = subtracts ? LLVMBuildNSWSub(emitter->builder, left, right, "")
                                 : LLVMBuildNSWAdd(emitter->builder, left, right, "");
    if (use->operands[0].type.bits < WHOLE_BITS_LIMIT) {
        return sum;
    }
    bool rises = subtracts == use->operands[1].type.may_be_negative;
    LLVMValueRef end = constant_integer(emitter->unit, (rises ? 1 : -1) * (INT64_C(1) << WHOLE_BITS_LIMIT));
    return LLVMBuildSelect(emitter->builder, compare(emitter, rises ? LLVMIntSLT : LLVMIntSGT, left, end),
                           sum, end, "");
}

LLVMValueRef whole_arithmetic(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef left = use->operands[0].payload;
    LLVMValueRef right = use->operands[1].payload;
    switch (use->rule->primitive) {
    case PRIM_ADD:
    case PRIM_SUBTRACT:
        return whole_sum(emitter, use, left, right);
    case PRIM_MULTIPLY:
        return LLVMBuildNSWMul(emitter->builder, left, right, "");
    case PRIM_IEEE_QUOTIENT:
        return LLVMBuildUDiv(emitter->builder, left, right, "");
    default:
        return LLVMBuildURem(emitter->builder, left, right, "");
    }
}
