// The instructions for the ops that neither call nor jump.
#include "codegen/draft/x86_64.h"

// The register in which to make a result: its own, unless it has none or the instruction reads that later.
static int workplace(const Op *op, Place later) {
    Temp *result = op->results.items[0];
    Place place = place_of(result);
    if (place.is_memory || place_uses(later, place.home)) {
        return result->is_real ? REAL_FIRST : RAX;
    }
    return place.home;
}

static int any_workplace(const Op *op) {
    return workplace(op, in_register(RSP));
}

static void deliver(Assembler *assembler, const Op *op, int home) {
    move(assembler->code, place_of(op->results.items[0]), in_register(home));
}

// An instruction of the group that has add, or, and, sub, xor and cmp, with an immediate.
static void encode_with_number(Buffer *code, int digit, unsigned bits, Place place, Input number) {
    bool is_byte = bits == 8 || (uint64_t)number.number + 128 < 256;
    encode(code, bits == 8 ? 0x80 : 0x81U + (2 * is_byte), bits, digit, place);
    add_immediate(code, number, is_byte ? 8 : bits);
}

static void encode_division(Assembler *assembler, const Op *op) {
    Buffer *code = assembler->code;
    bool is_signed = op->opcode == LLVMSDiv || op->opcode == LLVMSRem;
    put(assembler, in_register(RCX), op->inputs.items[1]);
    put(assembler, in_register(RAX), op->inputs.items[0]);
    if (is_signed) {
        BUFFER_ADD(code, uint16_t, op->bits == WORD_BITS ? 0x9948 : 0x9940); // cqo, cdq
    } else {
        encode(code, 0x33, 32, RDX, in_register(RDX)); // xor
    }
    encode(code, 0xf7, op->bits, 6 + is_signed, in_register(RCX)); // div, idiv
    deliver(assembler, op, op->opcode == LLVMSDiv || op->opcode == LLVMUDiv ? RAX : RDX);
}

static void encode_shift(Assembler *assembler, const Op *op, int digit) {
    Input count = op->inputs.items[1];
    if (!is_number(count)) {
        put(assembler, in_register(RCX), count);
    }
    int home = any_workplace(op);
    put(assembler, in_register(home), op->inputs.items[0]);
    encode(assembler->code, is_number(count) ? 0xc1 : 0xd3, op->bits, digit, in_register(home));
    if (is_number(count)) {
        add_immediate(assembler->code, count, 8);
    }
    deliver(assembler, op, home);
}

// `opcode` is that of the form whose second operand is a register or memory.
static void encode_binary(Assembler *assembler, const Op *op, uint32_t opcode, unsigned bits) {
    Input left = op->inputs.items[0];
    Input right = op->inputs.items[1];
    bool commutes = op->opcode != LLVMSub && op->opcode != LLVMFSub && op->opcode != LLVMFDiv;
    if (commutes && is_temp(left) && is_temp(right) && place_of(right.base).home == any_workplace(op)) {
        left = op->inputs.items[1];
        right = op->inputs.items[0];
    }
    Place second = reach(assembler, right, right.is_real ? REAL_SECOND : RCX);
    int home = workplace(op, second);
    put(assembler, in_register(home), left);
    encode(assembler->code, opcode, bits, home, second);
    deliver(assembler, op, home);
}

static void encode_grouped(Assembler *assembler, const Op *op, int digit) {
    if (!is_immediate(op->inputs.items[1], op->bits)) {
        encode_binary(assembler, op, (unsigned)digit << 3 | 3, op->bits);
        return;
    }
    int home = any_workplace(op);
    put(assembler, in_register(home), op->inputs.items[0]);
    encode_with_number(assembler->code, digit, op->bits, in_register(home), op->inputs.items[1]);
    deliver(assembler, op, home);
}

static void encode_arithmetic(Assembler *assembler, const Op *op) {
    static const uint32_t on_reals[] = {[LLVMFAdd] = 0xf20f58, [LLVMFSub] = 0xf20f5c, [LLVMFMul] = 0xf20f59,
                                        [LLVMFDiv] = 0xf20f5e, [LLVMAnd] = 0x0f54,    [LLVMXor] = 0x0f57};
    static const uint8_t digits[] = {[LLVMAdd] = 0, [LLVMOr] = 1,  [LLVMAnd] = 4,  [LLVMSub] = 5,
                                     [LLVMXor] = 6, [LLVMShl] = 4, [LLVMLShr] = 5, [LLVMAShr] = 7};
    if (op->inputs.items[0].is_real) {
        encode_binary(assembler, op, on_reals[op->opcode], 32);
        return;
    }
    switch (op->opcode) {
    case LLVMMul:
        encode_binary(assembler, op, 0x0faf, op->bits);
        break;
    case LLVMUDiv:
    case LLVMSDiv:
    case LLVMURem:
    case LLVMSRem:
        encode_division(assembler, op);
        break;
    case LLVMShl:
    case LLVMLShr:
    case LLVMAShr:
        encode_shift(assembler, op, digits[op->opcode]);
        break;
    default:
        encode_grouped(assembler, op, digits[op->opcode]);
    }
}

static void encode_comparison(Assembler *assembler, const Op *op) {
    Buffer *code = assembler->code;
    Input left = op->inputs.items[0];
    Input right = op->inputs.items[1];
    if (left.is_real) {
        Place second = reach(assembler, right, REAL_SECOND);
        encode(code, 0x660f2e, 32, register_for(assembler, left, REAL_FIRST), second); // ucomisd
    } else if (right.loaded_bits) {
        Place second = memory_at(assembler, right);
        encode(code, 0x3aU + (op->bits > 8), op->bits, register_for(assembler, left, RAX), second); // cmp
    } else if (is_immediate(right, op->bits)) {
        encode_with_number(code, 7, op->bits, reach(assembler, left, RAX), right); // cmp
    } else {
        Place first = reach(assembler, left, RAX);
        encode(code, 0x38U + (op->bits > 8), op->bits, register_for(assembler, right, RCX), first); // cmp
    }
}

static void encode_equal_reals(Assembler *assembler, const Op *op) {
    Buffer *code = assembler->code;
    Place second = reach(assembler, op->inputs.items[1], REAL_SECOND);
    put(assembler, in_register(REAL_FIRST), op->inputs.items[0]);
    encode(code, 0xf20fc2, 32, REAL_FIRST, second); // cmpeqsd
    BUFFER_ADD(code, uint8_t, 0);
    move(code, in_register(RAX), in_register(REAL_FIRST));
    encode(code, 0x85, 32, RAX, in_register(RAX)); // test
}

static void encode_select(Assembler *assembler, const Op *op) {
    Buffer *code = assembler->code;
    Input yes = op->inputs.items[0];
    Place chosen = reach(assembler, yes, yes.is_real ? REAL_SECOND : RCX);
    int home = workplace(op, chosen);
    put(assembler, in_register(home), op->inputs.items[1]);
    if (yes.is_real) {
        BUFFER_ADD(code, uint8_t, 0x70 | negated(op->condition)); // jcc
        uint32_t distance = buffer_skip(code, 1);
        move(code, in_register(home), chosen);
        code->bytes[distance] = (char)(code->size - distance - 1);
    } else {
        encode(code, 0x0f40 | op->condition, WORD_BITS, home, chosen); // cmov
    }
    deliver(assembler, op, home);
}

static void encode_store(Assembler *assembler, const Op *op) {
    Buffer *code = assembler->code;
    Place target = memory_at(assembler, op->inputs.items[0]);
    Input value = op->inputs.items[1];
    if (is_immediate(value, op->bits)) {
        encode(code, 0xc6U + (op->bits > 8), op->bits, 0, target); // mov
        add_immediate(code, value, op->bits);
    } else if (op->bits == WORD_BITS) {
        put(assembler, target, value);
    } else {
        encode(code, 0x88U + (op->bits > 8), op->bits, register_for(assembler, value, RAX), target); // mov
    }
}

// These write only half of a real register, and so would wait for whatever was last in it.
static void encode_unary(Assembler *assembler, const Op *op, int home) {
    Buffer *code = assembler->code;
    Input input = op->inputs.items[0];
    if (op->kind != OP_CONVERT) {
        put(assembler, in_register(home), input);
        encode(code, op->kind == OP_ROOT ? 0xf20f51 : 0x660f3a0b, 32, home,
               in_register(home)); // sqrtsd, roundsd
    } else if (input.is_real) {
        encode(code, 0xf20f2c, WORD_BITS, home, reach(assembler, input, REAL_SECOND)); // cvttsd2si
    } else {
        put(assembler, in_register(home), (Input){0});
        encode(code, 0xf20f2a, WORD_BITS, home, reach(assembler, input, RCX)); // cvtsi2sd
    }
    if (op->kind == OP_ROUND) {
        BUFFER_ADD(code, uint8_t, 8 | op->rounding); // Without noting that it is inexact.
    }
}

// The ops that make their one result in a register, with nothing else to mind.
static void encode_in(Assembler *assembler, const Op *op, int home) {
    Buffer *code = assembler->code;
    if (op->kind == OP_SET) {
        encode(code, 0x0f90 | op->condition, 32, 0, in_register(RAX)); // setcc
        widen(code, home, in_register(RAX), 8, false);
    } else if (op->kind == OP_EXTEND) {
        widen(code, home, reach(assembler, op->inputs.items[0], RCX), op->bits, op->opcode == LLVMSExt);
    } else {
        encode_unary(assembler, op, home);
    }
    deliver(assembler, op, home);
}

static void encode_copy(Draft *draft, const Op *op) {
    Transfer *transfers = ARENA_ARRAY(draft->arena, Transfer, op->inputs.count);
    for (size_t i = 0; i < op->inputs.count; i++) {
        transfers[i] = (Transfer){place_of(op->results.items[i]), op->inputs.items[i]};
    }
    transfer_all(draft->assembler, transfers, op->inputs.count);
}

void encode_calculation(Draft *draft, const Op *op) {
    Assembler *assembler = draft->assembler;
    switch (op->kind) {
    case OP_COPY:
        encode_copy(draft, op);
        break;
    case OP_FETCH:
        put(assembler, place_of(op->results.items[0]), op->inputs.items[0]);
        break;
    case OP_STORE:
        encode_store(assembler, op);
        break;
    case OP_CALCULATE:
        encode_arithmetic(assembler, op);
        break;
    case OP_COMPARE:
        encode_comparison(assembler, op);
        break;
    case OP_EQUAL_REALS:
        encode_equal_reals(assembler, op);
        break;
    case OP_SELECT:
        encode_select(assembler, op);
        break;
    default:
        if (op->results.items[0]->is_read) {
            encode_in(assembler, op, any_workplace(op));
        }
    }
}
