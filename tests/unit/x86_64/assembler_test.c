// The instructions of the baseline and of drafts, against LLVM's folding of the same ones on constants.
#include "tests/unit/x86_64/subject.h"

#include <criterion/criterion.h>
#include <math.h>

// Builds something from two operands. Both are parameters, or both constants.
typedef LLVMValueRef Build(LLVMBuilderRef builder, int which, LLVMValueRef left, LLVMValueRef right);

static Unit unit;
static LLVMValueRef subject;

// A width of zero stands for a double.
static LLVMValueRef from_word(LLVMValueRef word, unsigned bits) {
    return bits == 0
               ? LLVMBuildBitCast(unit.builder, word, unit.types.real, "")
               : LLVMBuildTruncOrBitCast(unit.builder, word, LLVMIntTypeInContext(unit.context, bits), "");
}

static LLVMValueRef to_word(LLVMValueRef value) {
    return LLVMBuildZExtOrBitCast(unit.builder, value, unit.types.integer, "");
}

static bool is_nan(LLVMValueRef constant) {
    return LLVMIsAConstantFP(constant) && isnan(LLVMConstRealGetDouble(constant, &(LLVMBool){0}));
}

// Operands for which the result is undefined, and may trap, are left out.
static void compare_with_folding(Translation translation, Build *build, int which, unsigned bits,
                                 const uint64_t *samples, size_t count) {
    subject = subject_open(&unit);
    LLVMValueRef result = build(unit.builder, which, from_word(LLVMGetParam(subject, 0), bits),
                                from_word(LLVMGetParam(subject, 1), bits));
    LLVMBuildRet(unit.builder, to_word(result));
    Binary *code = subject_assemble(&unit, translation);
    cr_assert_not_null(code);
    size_t compared = 0;
    for (size_t i = 0; i < count * count; i++) {
        uint64_t left = samples[i / count];
        uint64_t right = samples[i % count];
        LLVMValueRef folded =
            build(unit.builder, which, from_word(constant_integer(&unit, (int64_t)left), bits),
                  from_word(constant_integer(&unit, (int64_t)right), bits));
        if (!LLVMIsUndef(folded) && !is_nan(folded)) {
            cr_assert_eq(code(left, right), LLVMConstIntGetZExtValue(to_word(folded)),
                         "%s: number %d at %u bits, of %lx and %lx",
                         translation == AS_DRAFT ? "draft" : "baseline", which, bits, left, right);
            compared++;
        }
    }
    cr_assert_gt(compared, 0);
    subject_close(&unit);
}

static void compare_on_integers(Build *build, int which) {
    static const uint64_t samples[] = {0,
                                       1,
                                       2,
                                       7,
                                       31,
                                       0x80,
                                       0xffff,
                                       0x7fffffff,
                                       0x80000000,
                                       INT64_MAX,
                                       1ULL << 63,
                                       UINT64_MAX - 2,
                                       0x123456789abcdef0,
                                       UINT64_MAX};
    static const unsigned widths[] = {1, 8, 16, 32, 64};
    for (size_t i = 0; i < COUNT(widths); i++) {
        compare_with_folding(AS_BASELINE, build, which, widths[i], samples, COUNT(samples));
        compare_with_folding(AS_DRAFT, build, which, widths[i], samples, COUNT(samples));
    }
    static const unsigned optimised_widths[] = {3, 24, 33};
    for (size_t i = 0; i < COUNT(optimised_widths); i++) {
        compare_with_folding(AS_DRAFT, build, which, optimised_widths[i], samples, COUNT(samples));
    }
}

static void compare_on_reals(Build *build, int which) {
    static const double reals[] = {0.0, -0.0, 1.0, -2.5, 0.1, 1e15, 1e308, 5e-324, INFINITY, -INFINITY, NAN};
    uint64_t samples[COUNT(reals)];
    memcpy(samples, reals, sizeof samples);
    compare_with_folding(AS_BASELINE, build, which, 0, samples, COUNT(samples));
    compare_with_folding(AS_DRAFT, build, which, 0, samples, COUNT(samples));
}

static LLVMValueRef build_arithmetic(LLVMBuilderRef builder, int which, LLVMValueRef left,
                                     LLVMValueRef right) {
    return LLVMBuildBinOp(builder, (LLVMOpcode)which, left, right, "");
}

static LLVMValueRef build_cast(LLVMBuilderRef builder, int which, LLVMValueRef left, LLVMValueRef right) {
    (void)right;
    if (which == LLVMFNeg) {
        return LLVMBuildFNeg(builder, left, "");
    }
    return LLVMBuildCast(builder, (LLVMOpcode)which, left,
                         which == LLVMSIToFP ? unit.types.real : unit.types.integer, "");
}

static LLVMValueRef build_choice(LLVMBuilderRef builder, int which, LLVMValueRef left, LLVMValueRef right) {
    return LLVMBuildSelect(builder, LLVMBuildICmp(builder, (LLVMIntPredicate)which, left, right, ""), left,
                           LLVMBuildNot(builder, right, ""), "");
}

static LLVMValueRef build_real_comparison(LLVMBuilderRef builder, int which, LLVMValueRef left,
                                          LLVMValueRef right) {
    return LLVMBuildFCmp(builder, (LLVMRealPredicate)which, left, right, "");
}

Test(assembler, integers_of_every_width) {
    static const LLVMOpcode opcodes[] = {LLVMAdd, LLVMSub,  LLVMMul,  LLVMUDiv, LLVMSDiv, LLVMURem, LLVMSRem,
                                         LLVMShl, LLVMLShr, LLVMAShr, LLVMAnd,  LLVMOr,   LLVMXor};
    for (size_t i = 0; i < COUNT(opcodes); i++) {
        compare_on_integers(build_arithmetic, opcodes[i]);
    }
    for (int predicate = LLVMIntEQ; predicate <= LLVMIntSLE; predicate++) {
        compare_on_integers(build_choice, predicate);
    }
    compare_on_integers(build_cast, LLVMSExt);
    compare_on_integers(build_cast, LLVMSIToFP);
}

Test(assembler, doubles) {
    static const LLVMOpcode opcodes[] = {LLVMFAdd, LLVMFSub, LLVMFMul, LLVMFDiv};
    for (size_t i = 0; i < COUNT(opcodes); i++) {
        compare_on_reals(build_arithmetic, opcodes[i]);
    }
    for (int predicate = LLVMRealOEQ; predicate <= LLVMRealUNE; predicate++) {
        compare_on_reals(build_real_comparison, predicate);
    }
    compare_on_reals(build_cast, LLVMFNeg);
    compare_on_reals(build_cast, LLVMFPToSI);
}

// Swaps its second parameter with 100, once for each turn after the first.
Test(assembler, phis_that_feed_each_other) {
    subject = subject_open(&unit);
    LLVMBuilderRef builder = unit.builder;
    LLVMBasicBlockRef from[] = {LLVMGetInsertBlock(builder), NULL};
    LLVMBasicBlockRef end = LLVMAppendBasicBlockInContext(unit.context, subject, "");
    LLVMBasicBlockRef loop = from[1] = LLVMAppendBasicBlockInContext(unit.context, subject, "");
    LLVMBuildBr(builder, loop);
    LLVMPositionBuilderAtEnd(builder, loop);
    LLVMValueRef one = LLVMBuildPhi(builder, unit.types.integer, "");
    LLVMValueRef other = LLVMBuildPhi(builder, unit.types.integer, "");
    LLVMValueRef turns = LLVMBuildPhi(builder, unit.types.integer, "");
    LLVMValueRef fewer = LLVMBuildSub(builder, turns, constant_integer(&unit, 1), "");
    LLVMAddIncoming(one, (LLVMValueRef[]){LLVMGetParam(subject, 1), other}, from, 2);
    LLVMAddIncoming(other, (LLVMValueRef[]){constant_integer(&unit, 100), one}, from, 2);
    LLVMAddIncoming(turns, (LLVMValueRef[]){LLVMGetParam(subject, 0), fewer}, from, 2);
    LLVMBuildCondBr(builder, LLVMBuildIsNull(builder, fewer, ""), end, loop);
    LLVMPositionBuilderAtEnd(builder, end);
    LLVMBuildRet(builder, one);
    for (Translation translation = AS_BASELINE; translation <= AS_DRAFT; translation++) {
        Binary *code = subject_assemble(&unit, translation);
        cr_assert_eq(code(1, 7), 7);
        cr_assert_eq(code(2, 7), 100);
        cr_assert_eq(code(3, 7), 7);
    }
}

Test(assembler, leaves_what_it_does_not_know) {
    subject = subject_open(&unit);
    LLVMValueRef wide =
        LLVMBuildZExt(unit.builder, LLVMGetParam(subject, 0), LLVMInt128TypeInContext(unit.context), "");
    LLVMBuildRet(unit.builder, LLVMBuildTrunc(unit.builder, wide, unit.types.integer, ""));
    cr_assert_null(subject_assemble(&unit, AS_BASELINE));
    cr_assert_null(subject_assemble(&unit, AS_DRAFT));
}
