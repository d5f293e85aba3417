// The instructions that stay inside their block: arithmetic, comparisons, casts and memory.
#include "codegen/draft/lowering.h"

enum { HALF_BITS = 32, BYTE_BITS = 8, LARGEST_SCALE = 8 };

static bool is_native(unsigned bits) {
    return bits >= BYTE_BITS && (bits & (bits - 1)) == 0;
}

static unsigned value_bits(Draft *draft, LLVMValueRef value) {
    return bits_of(draft, LLVMTypeOf(value));
}

// Arithmetic

Input calculate(Draft *draft, LLVMOpcode opcode, unsigned bits, Input left, Input right) {
    Op *op = add_op(draft, (Op){OP_CALCULATE, bits, opcode});
    add_input(draft, op, left);
    add_input(draft, op, right);
    return add_result(draft, op, left.is_real);
}

Input cut(Draft *draft, Input input, unsigned bits) {
    if (bits == WORD_BITS) {
        return input;
    }
    input = simplified(draft, input);
    return is_native(bits)
               ? unary(draft, (Op){OP_EXTEND, bits, LLVMZExt}, input, false)
               : calculate(draft, LLVMAnd, WORD_BITS, input, number_input((int64_t)((1ULL << bits) - 1)));
}

Input extend_sign(Draft *draft, Input input, unsigned bits) {
    if (bits == WORD_BITS) {
        return input;
    }
    input = simplified(draft, input);
    if (is_native(bits)) {
        return unary(draft, (Op){OP_EXTEND, bits, LLVMSExt}, input, false);
    }
    Input unused = number_input(WORD_BITS - bits);
    return calculate(draft, LLVMAShr, WORD_BITS, calculate(draft, LLVMShl, WORD_BITS, input, unused), unused);
}

// Integers of an odd width are calculated as whole words.
static Input calculate_widened(Draft *draft, LLVMValueRef instruction, LLVMOpcode opcode, unsigned bits) {
    Input left = simple_input(draft, LLVMGetOperand(instruction, 0));
    Input right = simple_input(draft, LLVMGetOperand(instruction, 1));
    bool divides_signed = opcode == LLVMSDiv || opcode == LLVMSRem;
    left = divides_signed || opcode == LLVMAShr ? extend_sign(draft, left, bits) : left;
    right = divides_signed ? extend_sign(draft, right, bits) : right;
    Input result = calculate(draft, opcode, WORD_BITS, left, right);
    bool stays_inside = opcode == LLVMAnd || opcode == LLVMOr || opcode == LLVMXor || opcode == LLVMLShr;
    return stays_inside ? result : cut(draft, result, bits);
}

static Input lower_arithmetic(Draft *draft, LLVMValueRef instruction, LLVMOpcode opcode) {
    unsigned bits = value_bits(draft, instruction);
    if (bits != WORD_BITS && bits != HALF_BITS) {
        return calculate_widened(draft, instruction, opcode, bits);
    }
    Input left = simple_input(draft, LLVMGetOperand(instruction, 0));
    return calculate(draft, opcode, bits, left, folded_input(draft, LLVMGetOperand(instruction, 1)));
}

// Comparisons

static void add_comparison(Draft *draft, OpKind kind, unsigned bits, Input left, Input right) {
    Op *op = add_op(draft, (Op){kind, bits});
    add_input(draft, op, left);
    add_input(draft, op, right);
}

Condition compare_integers(Draft *draft, LLVMIntPredicate predicate, unsigned bits, Input left, Input right) {
    static const Condition conditions[] = {
        [LLVMIntEQ] = IF_EQUAL,       [LLVMIntNE] = IF_UNEQUAL,   [LLVMIntUGT] = IF_ABOVE,
        [LLVMIntUGE] = IF_NOT_BELOW,  [LLVMIntULT] = IF_BELOW,    [LLVMIntULE] = IF_NOT_ABOVE,
        [LLVMIntSGT] = IF_GREATER,    [LLVMIntSGE] = IF_NOT_LESS, [LLVMIntSLT] = IF_LESS,
        [LLVMIntSLE] = IF_NOT_GREATER};
    if (!is_native(bits)) {
        unsigned signed_bits = predicate >= LLVMIntSGT ? bits : WORD_BITS;
        left = extend_sign(draft, simplified(draft, left), signed_bits);
        right = extend_sign(draft, simplified(draft, right), signed_bits);
        bits = WORD_BITS;
    }
    add_comparison(draft, OP_COMPARE, bits, right.loaded_bits ? simplified(draft, left) : left, right);
    return conditions[predicate];
}

static Condition compare_reals(Draft *draft, LLVMValueRef comparison) {
    static const struct {
        OpKind kind;
        Condition condition;
        bool swaps;
    } ways[LLVMRealPredicateTrue + 1] = {
        [LLVMRealOEQ] = {OP_EQUAL_REALS, IF_UNEQUAL}, [LLVMRealUNE] = {OP_EQUAL_REALS, IF_EQUAL},
        [LLVMRealUEQ] = {OP_COMPARE, IF_EQUAL},       [LLVMRealONE] = {OP_COMPARE, IF_UNEQUAL},
        [LLVMRealOGT] = {OP_COMPARE, IF_ABOVE},       [LLVMRealOGE] = {OP_COMPARE, IF_NOT_BELOW},
        [LLVMRealOLT] = {OP_COMPARE, IF_ABOVE, true}, [LLVMRealOLE] = {OP_COMPARE, IF_NOT_BELOW, true},
        [LLVMRealULT] = {OP_COMPARE, IF_BELOW},       [LLVMRealULE] = {OP_COMPARE, IF_NOT_ABOVE},
        [LLVMRealUGT] = {OP_COMPARE, IF_BELOW, true}, [LLVMRealUGE] = {OP_COMPARE, IF_NOT_ABOVE, true},
        [LLVMRealORD] = {OP_COMPARE, IF_ORDERED},     [LLVMRealUNO] = {OP_COMPARE, IF_UNORDERED}};
    LLVMRealPredicate predicate = LLVMGetFCmpPredicate(comparison);
    require(draft->assembler, predicate != LLVMRealPredicateFalse && predicate != LLVMRealPredicateTrue);
    Input left = simple_input(draft, LLVMGetOperand(comparison, ways[predicate].swaps));
    Input right = folded_input(draft, LLVMGetOperand(comparison, !ways[predicate].swaps));
    add_comparison(draft, ways[predicate].kind, WORD_BITS, left, right);
    return ways[predicate].condition;
}

static Condition lower_comparison(Draft *draft, LLVMValueRef comparison) {
    if (LLVMIsAFCmpInst(comparison)) {
        return compare_reals(draft, comparison);
    }
    LLVMValueRef first = LLVMGetOperand(comparison, 0);
    Input left = folded_input(draft, first);
    return compare_integers(draft, LLVMGetICmpPredicate(comparison), value_bits(draft, first), left,
                            folded_input(draft, LLVMGetOperand(comparison, 1)));
}

Condition test_truth(Draft *draft, LLVMValueRef truth) {
    if (LLVMIsACmpInst(truth) && is_waiting(draft, truth)) {
        return lower_comparison(draft, truth);
    }
    Input input = simple_input(draft, truth);
    const Op *last = draft->block->ops.count > 0 ? last_op(draft->block) : NULL;
    if (last && last->kind == OP_SET && last->results.items[0] == input.base) {
        return last->condition;
    }
    return compare_integers(draft, LLVMIntNE, HALF_BITS, input, number_input(0));
}

Input select_input(Draft *draft, Condition condition, Input yes, Input no) {
    Op *op = add_op(draft, (Op){OP_SELECT, .condition = condition});
    add_input(draft, op, yes);
    add_input(draft, op, no);
    return add_result(draft, op, yes.is_real);
}

static Inputs lower_select(Draft *draft, LLVMValueRef select) {
    Inputs yes = inputs_of(draft, LLVMGetOperand(select, 1));
    Inputs no = inputs_of(draft, LLVMGetOperand(select, 2));
    Condition condition = test_truth(draft, LLVMGetOperand(select, 0));
    for (unsigned i = 0; i < part_count(draft, LLVMTypeOf(select)); i++) {
        yes.parts[i] =
            select_input(draft, condition, simplified(draft, yes.parts[i]), simplified(draft, no.parts[i]));
    }
    return yes;
}

// Memory

static bool is_near(int64_t offset) {
    return offset > INT32_MIN / 2 && offset < INT32_MAX / 2;
}

// An address with a temp or the frame as its base has a small number, and no symbol.
Input displaced(Draft *draft, Input address, int64_t bytes) {
    if ((address.base || address.in_frame) && !(is_near(address.number) && is_near(bytes))) {
        return calculate(draft, LLVMAdd, WORD_BITS, simplified(draft, address), number_input(bytes));
    }
    address.number = (int64_t)((uint64_t)address.number + (uint64_t)bytes);
    return address;
}

static Input stepped(Draft *draft, Input address, LLVMValueRef steps, uint64_t stride) {
    if (LLVMIsAConstantInt(steps)) {
        return displaced(draft, address, (int64_t)((uint64_t)LLVMConstIntGetSExtValue(steps) * stride));
    }
    Input index = extend_sign(draft, simple_input(draft, steps), value_bits(draft, steps));
    if (!is_temp(index) || stride == 0 || LARGEST_SCALE % stride != 0) {
        index = calculate(draft, LLVMMul, WORD_BITS, index, number_input((int64_t)stride));
        stride = 1;
    }
    address = address.index ? simplified(draft, address) : address;
    address.index = index.base;
    address.scale = (uint8_t)stride;
    return address;
}

// Each index after the first goes into an array.
static Input lower_offset(Draft *draft, LLVMValueRef instruction) {
    Input address = address_input(draft, LLVMGetOperand(instruction, 0));
    LLVMTypeRef type = LLVMGetGEPSourceElementType(instruction);
    for (int i = 1; i < LLVMGetNumOperands(instruction); i++) {
        if (i > 1 && require(draft->assembler, LLVMGetTypeKind(type) == LLVMArrayTypeKind)) {
            type = LLVMGetElementType(type);
        }
        address = stepped(draft, address, LLVMGetOperand(instruction, (unsigned)i),
                          LLVMABISizeOfType(draft->assembler->layout, type));
    }
    return address;
}

static unsigned bits_in_memory(Draft *draft, LLVMTypeRef type) {
    return (bits_of(draft, type) + BYTE_BITS - 1) / BYTE_BITS * BYTE_BITS;
}

// An odd width, such as that of a short text, is put together from two loads that overlap.
static Input load_bits(Draft *draft, Input address, unsigned bits) {
    if (is_native(bits)) {
        address.loaded_bits = (uint8_t)bits;
        return address;
    }
    unsigned width = bits > HALF_BITS ? HALF_BITS : HALF_BITS / 2;
    Input low = simplified(draft, load_bits(draft, address, width));
    Input high =
        simplified(draft, load_bits(draft, displaced(draft, address, (bits - width) / BYTE_BITS), width));
    return calculate(draft, LLVMOr, WORD_BITS, low,
                     calculate(draft, LLVMShl, WORD_BITS, high, number_input(bits - width)));
}

Input loaded_from(Draft *draft, Input address, LLVMTypeRef type) {
    Input loaded = load_bits(draft, address, bits_in_memory(draft, type));
    loaded.is_real = type == draft->assembler->unit->types.real;
    return loaded;
}

void store_input(Draft *draft, Input address, Input value, unsigned bits) {
    require(draft->assembler, is_native(bits));
    value = simplified(draft, value);
    Op *op = add_op(draft, (Op){OP_STORE, bits});
    add_input(draft, op, address);
    add_input(draft, op, value);
}

static Input address_of_part(Draft *draft, Input address, LLVMTypeRef type, unsigned part) {
    return part == 0 ? address
                     : displaced(draft, address,
                                 (int64_t)LLVMOffsetOfElement(draft->assembler->layout, type, part));
}

static Inputs lower_load(Draft *draft, LLVMValueRef load) {
    LLVMTypeRef type = LLVMTypeOf(load);
    Input address = address_input(draft, LLVMGetOperand(load, 0));
    Inputs value = {0};
    for (unsigned i = 0; i < part_count(draft, type); i++) {
        value.parts[i] = simplified(
            draft, loaded_from(draft, address_of_part(draft, address, type, i), part_type(type, i)));
    }
    return value;
}

static void lower_store(Draft *draft, LLVMValueRef store) {
    require(draft->assembler, LLVMGetOrdering(store) != LLVMAtomicOrderingSequentiallyConsistent);
    LLVMTypeRef type = LLVMTypeOf(LLVMGetOperand(store, 0));
    Inputs value = inputs_of(draft, LLVMGetOperand(store, 0));
    Input address = address_input(draft, LLVMGetOperand(store, 1));
    for (unsigned i = 0; i < part_count(draft, type); i++) {
        store_input(draft, address_of_part(draft, address, type, i), value.parts[i],
                    bits_in_memory(draft, part_type(type, i)));
    }
}

static Input lower_alloca(Draft *draft, LLVMValueRef alloca) {
    return (Input){.in_frame = true, .number = room_for_alloca(draft->assembler, alloca).addend};
}

// Casts

static Input reinterpreted(Draft *draft, Input input, bool is_real) {
    if (is_number(input)) {
        input.is_real = is_real;
    }
    return input.is_real == is_real ? input : unary(draft, (Op){OP_COPY}, simplified(draft, input), is_real);
}

static Input lower_cast(Draft *draft, LLVMValueRef cast, LLVMOpcode opcode) {
    LLVMValueRef source = LLVMGetOperand(cast, 0);
    unsigned from = value_bits(draft, source);
    unsigned to = value_bits(draft, cast);
    Input input = address_input(draft, source);
    switch (opcode) {
    case LLVMSExt:
        return cut(draft, extend_sign(draft, input, from), to);
    case LLVMSIToFP:
        return unary(draft, (Op){OP_CONVERT}, simplified(draft, extend_sign(draft, input, from)), true);
    case LLVMUIToFP:
        require(draft->assembler, from < WORD_BITS || LLVMGetNNeg(cast));
        return unary(draft, (Op){OP_CONVERT}, simplified(draft, input), true);
    case LLVMFPToSI:
    case LLVMFPToUI:
        require(draft->assembler, opcode == LLVMFPToSI || to < WORD_BITS);
        return cut(draft, unary(draft, (Op){OP_CONVERT}, input, false), to);
    case LLVMBitCast:
        return reinterpreted(draft, input, LLVMTypeOf(cast) == draft->assembler->unit->types.real);
    default:
        return to < from ? cut(draft, input, to) : input;
    }
}

static Inputs lower_pair_access(Draft *draft, LLVMValueRef access) {
    Inputs pair = inputs_of(draft, LLVMGetOperand(access, 0));
    unsigned part = LLVMGetIndices(access)[0] % 2; // Any other type has been an obstacle already.
    if (LLVMIsAExtractValueInst(access)) {
        return (Inputs){{pair.parts[part]}};
    }
    pair.parts[part] = address_input(draft, LLVMGetOperand(access, 1));
    return pair;
}

static Input lower_scalar(Draft *draft, LLVMValueRef instruction, LLVMOpcode opcode) {
    switch (opcode) {
    case LLVMAlloca:
        return lower_alloca(draft, instruction);
    case LLVMGetElementPtr:
        return lower_offset(draft, instruction);
    case LLVMICmp:
    case LLVMFCmp:
        return add_result(
            draft, add_op(draft, (Op){OP_SET, .condition = lower_comparison(draft, instruction)}), false);
    case LLVMFNeg:
        return calculate(draft, LLVMXor, WORD_BITS, simple_input(draft, LLVMGetOperand(instruction, 0)),
                         (Input){.is_real = true, .number = INT64_MIN});
    default:
        if (LLVMIsACastInst(instruction)) {
            return lower_cast(draft, instruction, opcode);
        }
        return require(draft->assembler, LLVMIsABinaryOperator(instruction))
                   ? lower_arithmetic(draft, instruction, opcode)
                   : (Input){0};
    }
}

Inputs lower_calculation(Draft *draft, LLVMValueRef instruction) {
    LLVMOpcode opcode = LLVMGetInstructionOpcode(instruction);
    switch (opcode) {
    case LLVMLoad:
        return lower_load(draft, instruction);
    case LLVMStore:
        lower_store(draft, instruction);
        return (Inputs){0};
    case LLVMSelect:
        return lower_select(draft, instruction);
    case LLVMFreeze:
        return inputs_of(draft, LLVMGetOperand(instruction, 0));
    case LLVMExtractValue:
    case LLVMInsertValue:
        return lower_pair_access(draft, instruction);
    default:
        return (Inputs){{lower_scalar(draft, instruction, opcode)}};
    }
}
