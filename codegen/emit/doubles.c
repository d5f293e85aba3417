// Arithmetic on doubles.
#include "codegen/emit/arithmetic.h"

#include <math.h>

LLVMValueRef constant_real(const Emitter *emitter, double real) {
    return LLVMConstReal(emitter->types->real, real);
}

LLVMValueRef compare_reals(Emitter *emitter, LLVMRealPredicate predicate, LLVMValueRef left,
                           LLVMValueRef right) {
    return LLVMBuildFCmp(emitter->builder, predicate, left, right, "");
}

static LLVMValueRef bits_of(Emitter *emitter, LLVMValueRef real) {
    return LLVMBuildBitCast(emitter->builder, real, emitter->types->integer, "");
}

// Doubles that are not negative are ordered like their bits, and all others have larger bits.
LLVMValueRef is_natural_below(Emitter *emitter, LLVMValueRef real, double bound) {
    return compare(emitter, LLVMIntULT, bits_of(emitter, real),
                   constant_integer(emitter->unit, (Payload){.real = bound}.integer));
}

// Goes on with the integer that a number is, or leaves for `otherwise` unless that is natural. A double must
// also be below the bound.
static LLVMValueRef require_natural(Emitter *emitter, Operand operand, double bound,
                                    LLVMBasicBlockRef otherwise) {
    if (type_is_whole(operand.type)) {
        if (operand.type.may_be_negative) {
            guard(emitter, compare(emitter, LLVMIntSGE, operand.payload, constant_integer(emitter->unit, 0)),
                  otherwise);
        }
        return operand.payload;
    }
    LLVMValueRef real = as_real(emitter, operand);
    guard(emitter, is_natural_below(emitter, real, bound), otherwise);
    LLVMValueRef integer = LLVMBuildFPToSI(emitter->builder, real, emitter->types->integer, "");
    guard(emitter,
          compare_reals(emitter, LLVMRealOEQ,
                        LLVMBuildSIToFP(emitter->builder, integer, emitter->types->real, ""), real),
          otherwise);
    return integer;
}

LLVMValueRef natural_remainder(Emitter *emitter, const PrimitiveUse *use, LLVMBasicBlockRef otherwise) {
    double past_wholes = nextafter(ldexp(1, WHOLE_BITS_LIMIT), INFINITY);
    LLVMValueRef dividend = require_natural(emitter, use->operands[0], ldexp(1, INT64_VALUE_BITS), otherwise);
    LLVMValueRef divisor = require_natural(emitter, use->operands[1], past_wholes, otherwise);
    guard(emitter, compare(emitter, LLVMIntNE, divisor, constant_integer(emitter->unit, 0)), otherwise);
    return LLVMBuildURem(emitter->builder, dividend, divisor, "");
}

// Its operands are nearly always natural numbers, which need no call.
static LLVMValueRef real_remainder(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
                                   LLVMValueRef right) {
    Operand operands[] = {tagged(emitter->unit, T_FLOAT, left), tagged(emitter->unit, T_FLOAT, right)};
    Join join = {type_of_tags(T_FLOAT), "remainder"};
    if (!emitter->is_compact) {
        LLVMBasicBlockRef other = new_block(emitter, "not_natural");
        LLVMValueRef rest = LLVMBuildSIToFP(emitter->builder, natural_remainder(emitter, use, other),
                                            emitter->types->real, "");
        join_add(emitter, &join, tagged(emitter->unit, T_FLOAT, rest));
        if (!enter_block(emitter, other)) {
            return join_finish(emitter, &join, dead).payload;
        }
    }
    return join_finish(emitter, &join, call_core(emitter, CORE_REMAINDER, operands, COUNT(operands))).payload;
}

LLVMValueRef real_function(Emitter *emitter, const char *intrinsic, LLVMValueRef operand) {
    return call_intrinsic(emitter, intrinsic, emitter->types->real, &operand, 1);
}

// Not LLVM's `pow`, which it rewrites into other functions, with other last digits.
static LLVMValueRef real_power(Emitter *emitter, LLVMValueRef base, LLVMValueRef exponent) {
    if (exponent == constant_real(emitter, 2)) {
        return LLVMBuildFMul(emitter->builder, base, base, "");
    }
    Operand operands[] = {tagged(emitter->unit, T_FLOAT, base), tagged(emitter->unit, T_FLOAT, exponent)};
    Join join = {type_of_tags(T_FLOAT), "power"};
    if (exponent == constant_real(emitter, 0.5) && !emitter->is_compact) {
        LLVMBasicBlockRef other = new_block(emitter, "not_positive");
        guard(emitter, compare_reals(emitter, LLVMRealOGT, base, constant_real(emitter, 0)), other);
        join_add(emitter, &join, tagged(emitter->unit, T_FLOAT, real_function(emitter, "llvm.sqrt", base)));
        if (!enter_block(emitter, other)) {
            return join_finish(emitter, &join, dead).payload;
        }
    }
    return join_finish(emitter, &join, call_core(emitter, CORE_POWER, operands, COUNT(operands))).payload;
}

static LLVMValueRef real_extreme(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
                                 LLVMValueRef right) {
    LLVMValueRef are_same = compare(emitter, LLVMIntEQ, bits_of(emitter, left), bits_of(emitter, right));
    decline_unless(
        emitter, use,
        LLVMBuildOr(emitter->builder, compare_reals(emitter, LLVMRealONE, left, right), are_same, ""));
    LLVMRealPredicate wins = use->rule->primitive == PRIM_MINIMUM ? LLVMRealOLT : LLVMRealOGT;
    return LLVMBuildSelect(emitter->builder, compare_reals(emitter, wins, left, right), left, right, "");
}

static void decline_unless_to_zero(Emitter *emitter, const PrimitiveUse *use, LLVMRealPredicate allowed,
                                   LLVMValueRef real) {
    if (use->declined) {
        guard(emitter, compare_reals(emitter, allowed, real, constant_real(emitter, 0)), use->declined);
    }
}

LLVMValueRef real_arithmetic(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
                             LLVMValueRef right) {
    LLVMBuilderRef builder = emitter->builder;
    switch (use->rule->primitive) {
    case PRIM_ADD:
        return LLVMBuildFAdd(builder, left, right, "");
    case PRIM_SUBTRACT:
        return LLVMBuildFSub(builder, left, right, "");
    case PRIM_MULTIPLY:
        return LLVMBuildFMul(builder, left, right, "");
    case PRIM_NEGATE:
        return LLVMBuildFNeg(builder, left, "");
    case PRIM_DIVIDE:
    case PRIM_IEEE_DIVIDE:
        decline_unless_to_zero(emitter, use, LLVMRealUNE, right);
        return LLVMBuildFDiv(builder, left, right, "");
    case PRIM_REMAINDER:
    case PRIM_IEEE_REMAINDER:
        decline_unless_to_zero(emitter, use, LLVMRealUNE, right);
        return real_remainder(emitter, use, left, right);
    case PRIM_IEEE_QUOTIENT:
        return real_function(emitter, "llvm.trunc", LLVMBuildFDiv(builder, left, right, ""));
    case PRIM_POWER:
        return real_power(emitter, left, right);
    case PRIM_SQUARE_ROOT:
    case PRIM_SQUARE_ROOT_CHECKED:
        decline_unless_to_zero(emitter, use, LLVMRealUGE, left);
        return real_function(emitter, "llvm.sqrt", left);
    case PRIM_MINIMUM:
    case PRIM_MAXIMUM:
        return real_extreme(emitter, use, left, right);
    default:
        return real_function(emitter, "llvm.fabs", left);
    }
}
