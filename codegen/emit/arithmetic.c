// The primitives on numbers.
#include "codegen/emit/emitter.h"

#include "codegen/analysis/primitives.h"

#include <math.h>

enum { INT64_VALUE_BITS = 63 };

static Operand result_of(const Emitter *emitter, const PrimitiveUse *use, LLVMValueRef payload) {
    return make_operand(emitter->unit, use->result, NULL, payload);
}

static LLVMValueRef constant_real(const Emitter *emitter, double real) {
    return LLVMConstReal(emitter->types->real, real);
}

static LLVMValueRef compare_reals(Emitter *emitter, LLVMRealPredicate predicate, LLVMValueRef left,
                                  LLVMValueRef right) {
    return LLVMBuildFCmp(emitter->builder, predicate, left, right, "");
}

static LLVMValueRef bits_of(Emitter *emitter, LLVMValueRef real) {
    return LLVMBuildBitCast(emitter->builder, real, emitter->types->integer, "");
}

// Doubles that are not negative are ordered like their bits, and all others have larger bits.
LLVMValueRef is_natural_below(Emitter *emitter, LLVMValueRef real, int bits) {
    Payload bound = {.real = ldexp(1, bits)};
    return compare(emitter, LLVMIntULT, bits_of(emitter, real),
                   constant_integer(emitter->unit, bound.integer));
}

// Integers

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

static LLVMValueRef integer_arithmetic(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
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

// Doubles that are known to be whole, with a result that is too: see primitives.c.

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

static LLVMValueRef whole_arithmetic(Emitter *emitter, const PrimitiveUse *use) {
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

// Doubles

// Goes on with the integer that a number is, or leaves for `otherwise` unless that is natural. A double must
// also be below two to the `bits`.
static LLVMValueRef require_natural(Emitter *emitter, Operand operand, int bits,
                                    LLVMBasicBlockRef otherwise) {
    if (type_is_whole(operand.type)) {
        if (operand.type.may_be_negative) {
            guard(emitter, compare(emitter, LLVMIntSGE, operand.payload, constant_integer(emitter->unit, 0)),
                  otherwise);
        }
        return operand.payload;
    }
    LLVMValueRef real = as_real(emitter, operand);
    guard(emitter, is_natural_below(emitter, real, bits), otherwise);
    LLVMValueRef integer = LLVMBuildFPToSI(emitter->builder, real, emitter->types->integer, "");
    guard(emitter,
          compare_reals(emitter, LLVMRealOEQ,
                        LLVMBuildSIToFP(emitter->builder, integer, emitter->types->real, ""), real),
          otherwise);
    return integer;
}

// Gives an integer, which a double can hold, since it is less than the divisor.
static LLVMValueRef natural_remainder(Emitter *emitter, const PrimitiveUse *use,
                                      LLVMBasicBlockRef otherwise) {
    LLVMValueRef dividend = require_natural(emitter, use->operands[0], INT64_VALUE_BITS, otherwise);
    LLVMValueRef divisor = require_natural(emitter, use->operands[1], WHOLE_BITS_LIMIT, otherwise);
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

// Only for functions whose result IEEE 754 fixes, so that it cannot depend on who computes it.
static LLVMValueRef real_function(Emitter *emitter, const char *intrinsic, LLVMValueRef operand) {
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

static LLVMValueRef real_arithmetic(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef left,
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

// Comparisons and conversions

static bool is_integer(Operand operand) {
    return type_is_whole(operand.type) || !(operand.type.tags & T_REAL);
}

static LLVMValueRef comparison(Emitter *emitter, const PrimitiveUse *use, Primitive primitive, Operand left,
                               Operand right) {
    static const LLVMIntPredicate on_integers[] = {LLVMIntEQ,  LLVMIntNE,  LLVMIntSLT,
                                                   LLVMIntSLE, LLVMIntSGT, LLVMIntSGE};
    static const LLVMRealPredicate on_reals[] = {LLVMRealOEQ, LLVMRealUNE, LLVMRealOLT,
                                                 LLVMRealOLE, LLVMRealOGT, LLVMRealOGE};
    Tags domain = primitive_domain(use->rule);
    // A 64-bit integer may round on its way to a double, and the case asks for that.
    bool is_exact = domain != T_FLOAT ||
                    (is_integer(left) && is_integer(right) && !((left.type.tags | right.type.tags) & T_INT));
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

static LLVMValueRef truncate_real(Emitter *emitter, const PrimitiveUse *use, Operand operand) {
    LLVMValueRef real = as_real(emitter, operand);
    decline_unless(emitter, use,
                   is_natural_below(emitter, real_function(emitter, "llvm.fabs", real), INT64_VALUE_BITS));
    LLVMValueRef integer = LLVMBuildFPToSI(emitter->builder, real, emitter->types->integer, "");
    if (type_within(operand.type, T_REAL)) {
        return integer;
    }
    return LLVMBuildSelect(emitter->builder, has_tags(emitter, operand, T_REAL), integer, operand.payload,
                           "");
}

static LLVMValueRef to_integer(Emitter *emitter, const PrimitiveUse *use, Operand operand) {
    LLVMValueRef wide = is_integer(operand) ? as_integer(emitter, operand, emitter->types->integer)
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

static LLVMValueRef rounding(Emitter *emitter, const PrimitiveUse *use) {
    LLVMValueRef whole = made_whole(emitter, use, as_real(emitter, use->operands[0]));
    return use->result.tags == T_FLOAT ? whole
                                       : to_integer(emitter, use, tagged(emitter->unit, T_FLOAT, whole));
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
                         primitive_rounds(primitive) ? rounding(emitter, use) : arithmetic(emitter, use));
    }
}
