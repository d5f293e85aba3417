// Calls, and the intrinsics that the emitter and LLVM's passes use.
#include "codegen/draft/lowering.h"

enum { LONGEST_INLINE_COPY = 128 }; // In bytes.

// With the first `count` operands of the instruction. The unused bits of its results may be anything.
static Op *add_call(Draft *draft, LLVMValueRef instruction, Input callee, unsigned count) {
    Op call = {OP_CALL};
    for (unsigned i = 0; i < count; i++) {
        LLVMValueRef argument = LLVMGetOperand(instruction, i);
        require(draft->assembler, part_count(draft, LLVMTypeOf(argument)) == 1);
        add_input(draft, &call, simple_input(draft, argument));
    }
    add_input(draft, &call, callee);
    return add_op(draft, call);
}

static Inputs call_library(Draft *draft, LLVMValueRef instruction, const char *name, unsigned count) {
    Input callee = {.symbol = library_function(draft->assembler, name).symbol};
    return add_results(draft, add_call(draft, instruction, callee, count), LLVMTypeOf(instruction));
}

typedef struct {
    const char *name; // Without "llvm." and the types.
    Inputs (*lower)(Draft *draft, LLVMValueRef call, int detail);
    int detail;
} Intrinsic;

static Input argument(Draft *draft, LLVMValueRef call, unsigned index) {
    return simple_input(draft, LLVMGetOperand(call, index));
}

static unsigned argument_bits(Draft *draft, LLVMValueRef call) {
    return bits_of(draft, LLVMTypeOf(LLVMGetOperand(call, 0)));
}

static Inputs lower_checked(Draft *draft, LLVMValueRef call, int opcode) {
    unsigned bits = argument_bits(draft, call);
    require(draft->assembler, bits == WORD_BITS || bits == WORD_BITS / 2);
    Input left = argument(draft, call, 0);
    Input result = calculate(draft, (LLVMOpcode)opcode, bits, left, argument(draft, call, 1));
    return (Inputs){
        {result, add_result(draft, add_op(draft, (Op){OP_SET, .condition = IF_OVERFLOW}), false)}};
}

static Inputs lower_extreme(Draft *draft, LLVMValueRef call, int predicate) {
    Input left = argument(draft, call, 0);
    Input right = argument(draft, call, 1);
    Condition condition =
        compare_integers(draft, (LLVMIntPredicate)predicate, argument_bits(draft, call), left, right);
    return (Inputs){{select_input(draft, condition, left, right)}};
}

static Inputs lower_magnitude(Draft *draft, LLVMValueRef call, int unused) {
    (void)unused;
    Input number = argument(draft, call, 0);
    if (number.is_real) {
        return (Inputs){
            {calculate(draft, LLVMAnd, WORD_BITS, number, (Input){.is_real = true, .number = INT64_MAX})}};
    }
    unsigned bits = argument_bits(draft, call);
    Input opposite = cut(draft, calculate(draft, LLVMSub, WORD_BITS, number_input(0), number), bits);
    Condition is_negative = compare_integers(draft, LLVMIntSLT, bits, number, number_input(0));
    return (Inputs){{select_input(draft, is_negative, opposite, number)}};
}

static Inputs lower_root(Draft *draft, LLVMValueRef call, int unused) {
    (void)unused;
    return (Inputs){{unary(draft, (Op){OP_ROOT}, argument(draft, call, 0), true)}};
}

static Inputs lower_rounding(Draft *draft, LLVMValueRef call, int rounding) {
    static const char *const functions[] = {[ROUND_TO_EVEN] = "roundeven",
                                            [ROUND_DOWN] = "floor",
                                            [ROUND_UP] = "ceil",
                                            [ROUND_TO_ZERO] = "trunc"};
    if (!register_file().can_round) {
        return call_library(draft, call, functions[rounding], 1);
    }
    return (Inputs){
        {unary(draft, (Op){OP_ROUND, .rounding = (Rounding)rounding}, argument(draft, call, 0), true)}};
}

// By a constant: a rotation, mostly.
static Inputs lower_funnel_shift(Draft *draft, LLVMValueRef call, int unused) {
    (void)unused;
    unsigned bits = argument_bits(draft, call);
    Input count = argument(draft, call, 2);
    require(draft->assembler, is_number(count) && count.number > 0 && count.number < bits);
    Input high = calculate(draft, LLVMShl, WORD_BITS, argument(draft, call, 0), count);
    Input low =
        calculate(draft, LLVMLShr, WORD_BITS, argument(draft, call, 1), number_input(bits - count.number));
    return (Inputs){{cut(draft, calculate(draft, LLVMOr, WORD_BITS, high, low), bits)}};
}

// Each class of doubles is a range of their bits. The numbers are those of llvm::FPClassTest.
static Inputs lower_class_test(Draft *draft, LLVMValueRef call, int unused) {
    (void)unused;
    static const uint64_t starts[] = {
        0, 1, 1ULL << 52, 0x7ffULL << 52, (0x7ffULL << 52) + 1, 0xfffULL << 51, 1ULL << 63};
    static const unsigned classes[2][COUNT(starts) - 1] = {{64, 128, 256, 512, 1, 2}, {32, 16, 8, 4, 1, 2}};
    Input bits = unary(draft, (Op){OP_COPY}, argument(draft, call, 0), false);
    Input result = number_input(0);
    for (uint64_t sign = 0; sign < 2; sign++) {
        for (size_t i = 0; i < COUNT(classes[0]); i++) {
            if (argument(draft, call, 1).number & classes[sign][i]) {
                Input past = calculate(draft, LLVMSub, WORD_BITS, bits,
                                       number_input((int64_t)(starts[i] | sign << 63)));
                Input size = number_input((int64_t)(starts[i + 1] - starts[i]));
                result = select_input(draft, compare_integers(draft, LLVMIntULT, WORD_BITS, past, size),
                                      number_input(1), result);
            }
        }
    }
    return (Inputs){{result}};
}

// memset, or with `copies` memcpy.
static Inputs lower_filling(Draft *draft, LLVMValueRef call, int copies) {
    LLVMValueRef size = LLVMGetOperand(call, 2);
    if (!LLVMIsAConstantInt(size) || LLVMConstIntGetZExtValue(size) > LONGEST_INLINE_COPY ||
        !(copies || LLVMIsNull(LLVMGetOperand(call, 1)))) {
        return call_library(draft, call, copies ? "memmove" : "memset", 3);
    }
    Input target = address_input(draft, LLVMGetOperand(call, 0));
    Input source = address_input(draft, LLVMGetOperand(call, 1));
    int64_t end = LLVMConstIntGetSExtValue(size);
    for (int64_t offset = 0, step = WORD_SIZE; offset < end; offset += step) {
        while (offset + step > end) {
            step /= 2;
        }
        unsigned bits = (unsigned)step * (WORD_BITS / WORD_SIZE);
        LLVMTypeRef type = LLVMIntTypeInContext(draft->assembler->unit->context, bits);
        Input value = copies ? loaded_from(draft, displaced(draft, source, offset), type) : source;
        store_input(draft, displaced(draft, target, offset), value, bits);
    }
    return (Inputs){0};
}

static Inputs lower_frame_address(Draft *draft, LLVMValueRef call, int unused) {
    (void)draft, (void)call, (void)unused;
    return (Inputs){{{.in_frame = true, .number = machine.return_address}}};
}

// Those without a function are only advice.
static const Intrinsic intrinsics[] = {
    {"sadd.with.overflow.", lower_checked, LLVMAdd},
    {"ssub.with.overflow.", lower_checked, LLVMSub},
    {"smul.with.overflow.", lower_checked, LLVMMul},
    {"smin.", lower_extreme, LLVMIntSLT},
    {"smax.", lower_extreme, LLVMIntSGT},
    {"umin.", lower_extreme, LLVMIntULT},
    {"umax.", lower_extreme, LLVMIntUGT},
    {"abs.", lower_magnitude},
    {"fabs.", lower_magnitude},
    {"sqrt.", lower_root},
    {"floor.", lower_rounding, ROUND_DOWN},
    {"ceil.", lower_rounding, ROUND_UP},
    {"trunc.", lower_rounding, ROUND_TO_ZERO},
    {"roundeven.", lower_rounding, ROUND_TO_EVEN},
    {"fshl.", lower_funnel_shift},
    {"is.fpclass.", lower_class_test},
    {"memset.", lower_filling, false},
    {"memcpy.", lower_filling, true},
    {"addressofreturnaddress.", lower_frame_address},
    {"assume"},
    {"lifetime."},
    {"experimental.noalias."},
};

static Inputs lower_intrinsic(Draft *draft, LLVMValueRef call, LLVMValueRef callee) {
    for (const Intrinsic *intrinsic = intrinsics; intrinsic < intrinsics + COUNT(intrinsics); intrinsic++) {
        if (intrinsic_is_named(callee, intrinsic->name)) {
            return intrinsic->lower ? intrinsic->lower(draft, call, intrinsic->detail) : (Inputs){0};
        }
    }
    require(draft->assembler, false);
    return (Inputs){0};
}

Inputs lower_call(Draft *draft, LLVMValueRef instruction) {
    LLVMValueRef callee = LLVMGetCalledValue(instruction);
    if (LLVMGetIntrinsicID(callee)) {
        return lower_intrinsic(draft, instruction, callee);
    }
    require(draft->assembler, LLVMGetInstructionCallConv(instruction) == LLVMCCallConv);
    Op *call = add_call(draft, instruction, simple_input(draft, callee), LLVMGetNumArgOperands(instruction));
    call->call = instruction;
    return add_results(draft, call, LLVMTypeOf(instruction));
}
