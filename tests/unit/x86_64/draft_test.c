// Random functions with more live values than there are registers. A draft must give what the baseline gives,
// both before and after LLVM's passes.
#include "tests/generators/dice.h"
#include "tests/unit/x86_64/subject.h"

#include <criterion/criterion.h>
#include <llvm-c/Transforms/PassBuilder.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum { SEEDS = 200, INTEGERS = 16, REALS = 18, MEMORY_WORDS = 8, MOST_PAIRS = 11, DEEPEST = 3 };

static Unit unit;
static Dice dice;
static LLVMValueRef subject;

// The variables are allocas, which LLVM's passes turn into phis.
static LLVMValueRef integers[INTEGERS];
static LLVMValueRef reals[REALS];
static LLVMValueRef memory;

#define PICK(array) (array)[dice_roll(&dice, (int)COUNT(array))]

// Takes so many pairs of an integer and a double. The C library destroys the registers that it may.
static uint64_t digest(int pairs, ...) {
    uint64_t hash = 0;
    va_list arguments;
    va_start(arguments, pairs);
    for (int i = 0; i < pairs; i++) {
        uint64_t integer = va_arg(arguments, uint64_t);
        double real = va_arg(arguments, double);
        char text[64];
        (void)snprintf(text, sizeof text, "%lx %a", integer, isnan(real) ? NAN : real);
        for (const char *next = text; *next; next++) {
            hash = (hash * 31) + (uint8_t)*next;
        }
    }
    va_end(arguments);
    return hash;
}

static LLVMValueRef call_digest(LLVMValueRef *arguments, unsigned pairs) {
    arguments[0] = constant_word(&unit, pairs);
    LLVMValueRef callee =
        LLVMConstIntToPtr(constant_integer(&unit, (int64_t)(uintptr_t)digest), unit.types.pointer);
    return LLVMBuildCall2(unit.builder, LLVMFunctionType(unit.types.integer, &unit.types.word, 1, true),
                          callee, arguments, 1 + (2 * pairs), "");
}

static LLVMValueRef read_variable(LLVMValueRef variable) {
    return LLVMBuildLoad2(unit.builder, LLVMGetAllocatedType(variable), variable, "");
}

static LLVMTypeRef any_width(void) {
    static const unsigned widths[] = {8, 16, 32, 32, 64, 64, 64};
    return LLVMIntTypeInContext(unit.context, PICK(widths));
}

static LLVMValueRef integer_of(LLVMTypeRef type, int depth);
static LLVMValueRef real_of(int depth);

static LLVMValueRef masked(LLVMTypeRef type, uint64_t mask, int depth) {
    return LLVMBuildAnd(unit.builder, integer_of(type, depth), LLVMConstInt(type, mask, false), "");
}

static LLVMValueRef place_in_memory(int depth) {
    LLVMValueRef index = masked(any_width(), MEMORY_WORDS - 1, depth);
    return LLVMBuildGEP2(unit.builder, any_width(), memory, &index, 1, "");
}

static LLVMValueRef truth_of(int depth) {
    static const LLVMOpcode connectives[] = {LLVMAnd, LLVMOr, LLVMXor};
    if (depth > 0 && dice_one_in(&dice, 3)) {
        LLVMValueRef left = truth_of(depth - 1);
        LLVMValueRef right = truth_of(depth - 1);
        return LLVMBuildBinOp(unit.builder, PICK(connectives), left, right, "");
    }
    bool is_real = dice_one_in(&dice, 3);
    LLVMTypeRef type = any_width();
    LLVMValueRef left = is_real ? real_of(depth - 1) : integer_of(type, depth - 1);
    LLVMValueRef right = is_real ? real_of(depth - 1) : integer_of(type, depth - 1);
    return is_real ? LLVMBuildFCmp(unit.builder, LLVMRealOEQ + dice_roll(&dice, LLVMRealUNE), left, right, "")
                   : LLVMBuildICmp(unit.builder, LLVMIntEQ + dice_roll(&dice, 10), left, right, "");
}

static LLVMValueRef arithmetic_of(LLVMTypeRef type, int depth) {
    static const LLVMOpcode opcodes[] = {LLVMAdd, LLVMSub,  LLVMMul,  LLVMUDiv, LLVMSDiv, LLVMURem, LLVMSRem,
                                         LLVMShl, LLVMLShr, LLVMAShr, LLVMAnd,  LLVMOr,   LLVMXor};
    LLVMOpcode opcode = PICK(opcodes);
    bool is_partial = opcode >= LLVMUDiv && opcode <= LLVMAShr; // These get a right side from 1 to 7.
    LLVMValueRef left = integer_of(type, depth);
    LLVMValueRef right =
        is_partial ? LLVMBuildOr(unit.builder, masked(type, 7, depth), LLVMConstInt(type, 1, false), "")
                   : integer_of(type, depth);
    return LLVMBuildBinOp(unit.builder, opcode, left, right, "");
}

static LLVMValueRef any_call(int depth) {
    LLVMValueRef arguments[1 + (2 * MOST_PAIRS)];
    unsigned pairs = (unsigned)dice_roll(&dice, MOST_PAIRS + 1);
    for (unsigned i = 0; i < pairs; i++) {
        arguments[1 + (2 * i)] = integer_of(unit.types.integer, depth);
        arguments[2 + (2 * i)] = real_of(depth);
    }
    return call_digest(arguments, pairs);
}

static LLVMValueRef any_integer(int depth) {
    static const int64_t constants[] = {0,    1,         -1,        127,        128,
                                        -129, INT32_MAX, INT32_MIN, UINT32_MAX, INT64_MIN};
    if (depth <= 0) {
        return dice_one_in(&dice, 6) ? constant_integer(&unit, PICK(constants))
                                     : read_variable(PICK(integers));
    }
    LLVMTypeRef type = any_width();
    switch (dice_roll(&dice, 8)) {
    case 0:
        return truth_of(depth - 1);
    case 1:
        return LLVMBuildLoad2(unit.builder, type, place_in_memory(depth - 1), "");
    case 2: {
        LLVMValueRef yes = integer_of(type, depth - 1);
        LLVMValueRef no = integer_of(type, depth - 1);
        return LLVMBuildSelect(unit.builder, truth_of(depth - 1), yes, no, "");
    }
    case 3:
        return any_call(0);
    default:
        return arithmetic_of(type, depth - 1);
    }
}

static LLVMValueRef integer_of(LLVMTypeRef type, int depth) {
    LLVMValueRef integer = any_integer(depth);
    return LLVMBuildIntCast2(unit.builder, integer, type, dice_one_in(&dice, 2), "");
}

static LLVMValueRef real_of(int depth) {
    static const double constants[] = {0.0, -0.0, 1.5, INFINITY};
    static const LLVMOpcode opcodes[] = {LLVMFAdd, LLVMFSub, LLVMFMul, LLVMFDiv};
    if (depth <= 0) {
        return dice_one_in(&dice, 8) ? LLVMConstReal(unit.types.real, PICK(constants))
                                     : read_variable(PICK(reals));
    }
    if (dice_one_in(&dice, 4)) {
        return LLVMBuildSIToFP(unit.builder, integer_of(any_width(), depth - 1), unit.types.real, "");
    }
    LLVMValueRef left = real_of(depth - 1);
    LLVMValueRef right =
        dice_one_in(&dice, 4) ? LLVMBuildFNeg(unit.builder, real_of(0), "") : real_of(depth - 1);
    return dice_one_in(&dice, 4) ? LLVMBuildSelect(unit.builder, truth_of(depth - 1), left, right, "")
                                 : LLVMBuildBinOp(unit.builder, PICK(opcodes), left, right, "");
}

static LLVMBasicBlockRef another_block(void) {
    return LLVMAppendBasicBlockInContext(unit.context, subject, "");
}

static void add_statements(int depth);

static void add_arm(LLVMBasicBlockRef arm, LLVMBasicBlockRef end, int depth) {
    LLVMPositionBuilderAtEnd(unit.builder, arm);
    add_statements(depth);
    LLVMBuildBr(unit.builder, end);
}

static void add_choice(int depth) {
    LLVMBasicBlockRef end = another_block();
    LLVMBasicBlockRef arms[] = {another_block(), another_block()};
    if (dice_one_in(&dice, 3)) {
        LLVMTypeRef type = any_width();
        LLVMValueRef choice = LLVMBuildSwitch(unit.builder, masked(type, 3, 1), end, 3);
        for (unsigned i = 0; i < 3; i++) {
            LLVMAddCase(choice, LLVMConstInt(type, i, false), arms[i % 2]);
        }
    } else {
        LLVMBuildCondBr(unit.builder, truth_of(2), arms[0], arms[1]);
    }
    add_arm(arms[0], end, depth);
    add_arm(arms[1], end, depth);
    LLVMPositionBuilderAtEnd(unit.builder, end);
}

static void add_loop(int depth) {
    LLVMBasicBlockRef from[] = {LLVMGetInsertBlock(unit.builder), NULL};
    LLVMBasicBlockRef head = another_block();
    LLVMBuildBr(unit.builder, head);
    LLVMPositionBuilderAtEnd(unit.builder, head);
    LLVMValueRef rounds = LLVMBuildPhi(unit.builder, unit.types.word, "");
    add_statements(depth);
    LLVMValueRef fewer = LLVMBuildSub(unit.builder, rounds, constant_word(&unit, 1), "");
    from[1] = LLVMGetInsertBlock(unit.builder);
    LLVMAddIncoming(rounds, (LLVMValueRef[]){constant_word(&unit, 3), fewer}, from, 2);
    LLVMBasicBlockRef end = another_block();
    LLVMBuildCondBr(unit.builder, LLVMBuildIsNull(unit.builder, fewer, ""), end, head);
    LLVMPositionBuilderAtEnd(unit.builder, end);
}

// In a loop, this makes a cycle of phis.
static void add_swap(const LLVMValueRef *variables, int count) {
    LLVMValueRef one = variables[dice_roll(&dice, count)];
    LLVMValueRef other = variables[dice_roll(&dice, count)];
    LLVMValueRef aside = read_variable(one);
    LLVMBuildStore(unit.builder, read_variable(other), one);
    LLVMBuildStore(unit.builder, aside, other);
}

static void add_statement(int depth) {
    LLVMValueRef value;
    switch (dice_roll(&dice, depth > 0 ? 8 : 5)) {
    case 0:
        value = integer_of(unit.types.integer, 3);
        LLVMBuildStore(unit.builder, value, PICK(integers));
        break;
    case 1:
        value = real_of(2);
        LLVMBuildStore(unit.builder, value, PICK(reals));
        break;
    case 2:
        value = integer_of(any_width(), 2);
        LLVMBuildStore(unit.builder, value, place_in_memory(1));
        break;
    case 3:
        add_swap(integers, INTEGERS);
        break;
    case 4:
        add_swap(reals, REALS);
        break;
    case 5:
        add_loop(depth - 1);
        break;
    default:
        add_choice(depth - 1);
    }
}

static void add_statements(int depth) {
    for (int left = 1 + dice_roll(&dice, 4); left > 0; left--) {
        add_statement(depth);
    }
}

static LLVMValueRef memory_word(int64_t index) {
    LLVMValueRef steps = constant_integer(&unit, index);
    return LLVMBuildGEP2(unit.builder, unit.types.integer, memory, &steps, 1, "");
}

static void declare_variables(void) {
    memory = LLVMBuildAlloca(unit.builder, LLVMArrayType2(unit.types.integer, MEMORY_WORDS), "");
    LLVMValueRef value = LLVMGetParam(subject, 0);
    for (int i = 0; i < REALS; i++) {
        value = LLVMBuildMul(unit.builder, value, constant_integer(&unit, 77), "");
        value = LLVMBuildAdd(unit.builder, value, LLVMGetParam(subject, 1), "");
        reals[i] = LLVMBuildAlloca(unit.builder, unit.types.real, "");
        LLVMBuildStore(unit.builder, LLVMBuildSIToFP(unit.builder, value, unit.types.real, ""), reals[i]);
        integers[i % INTEGERS] = LLVMBuildAlloca(unit.builder, unit.types.integer, "");
        LLVMBuildStore(unit.builder, value, integers[i % INTEGERS]);
        LLVMBuildStore(unit.builder, value, memory_word(i % MEMORY_WORDS));
    }
}

static void return_digest_of_all(void) {
    enum { PAIRS = INTEGERS + MEMORY_WORDS };
    LLVMValueRef arguments[1 + (2 * PAIRS)];
    for (int i = 0; i < PAIRS; i++) {
        LLVMValueRef place = i < INTEGERS ? integers[i] : memory_word(i - INTEGERS);
        arguments[1 + (2 * i)] = LLVMBuildLoad2(unit.builder, unit.types.integer, place, "");
        arguments[2 + (2 * i)] = read_variable(reals[i % REALS]);
    }
    LLVMBuildRet(unit.builder, call_digest(arguments, PAIRS));
}

// Null if the passes leave something that a draft cannot have.
static Binary *draft_after(const char *passes) {
    LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
    cr_assert_null(LLVMRunPasses(unit.module, passes, NULL, options));
    LLVMDisposePassBuilderOptions(options);
    return subject_assemble(&unit, AS_DRAFT);
}

// Wrong code may well loop for ever.
Test(draft, agrees_with_the_baseline, .timeout = 120) {
    static const char *const passes[] = {"verify", "mem2reg", "instcombine<no-verify-fixpoint>,simplifycfg"};
    static const uint64_t samples[][2] = {{0, 0}, {0, 1}, {5, UINT64_MAX}, {0x123456789abcdef0, 0x9e3779b9}};
    size_t left_to_llvm = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        dice = (Dice){seed};
        subject = subject_open(&unit);
        declare_variables();
        add_statements(DEEPEST);
        return_digest_of_all();
        Binary *baseline = subject_assemble(&unit, AS_BASELINE);
        cr_assert_not_null(baseline);
        for (size_t stage = 0; stage < COUNT(passes); stage++) {
            Binary *draft = draft_after(passes[stage]);
            left_to_llvm += !draft;
            for (size_t i = 0; draft && i < COUNT(samples); i++) {
                cr_expect_eq(draft(samples[i][0], samples[i][1]), baseline(samples[i][0], samples[i][1]),
                             "seed %lu, after %s", seed, passes[stage]);
            }
        }
        subject_close(&unit);
    }
    cr_expect_lt(left_to_llvm, SEEDS / 4);
}
