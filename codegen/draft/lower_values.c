// From LLVM's values to inputs. Constant offsets, most casts and the parts of pairs take no ops.
#include "codegen/draft/lowering.h"

enum { LONGEST_WAIT = 16 }; // In instructions.

unsigned bits_of(Draft *draft, LLVMTypeRef type) {
    LLVMTypeKind kind = LLVMGetTypeKind(type);
    if (kind == LLVMIntegerTypeKind && LLVMGetIntTypeWidth(type) < WORD_BITS) {
        return LLVMGetIntTypeWidth(type);
    }
    require(draft->assembler, type == draft->assembler->unit->types.integer || kind == LLVMPointerTypeKind ||
                                  kind == LLVMDoubleTypeKind);
    return WORD_BITS;
}

static bool is_pair(LLVMTypeRef type) {
    return LLVMGetTypeKind(type) == LLVMStructTypeKind && LLVMCountStructElementTypes(type) == 2;
}

unsigned part_count(Draft *draft, LLVMTypeRef type) {
    return type == draft->assembler->unit->types.nothing ? 0 : 1 + is_pair(type);
}

LLVMTypeRef part_type(LLVMTypeRef type, unsigned part) {
    return is_pair(type) ? LLVMStructGetTypeAtIndex(type, part) : type;
}

// A pair is a tag or a pointer, and then anything.
static bool part_is_real(Draft *draft, LLVMTypeRef type, unsigned part) {
    bool is_real = part_type(type, part) == draft->assembler->unit->types.real;
    bits_of(draft, part_type(type, part));
    require(draft->assembler, !is_real || !is_pair(type) || part == 1);
    return is_real;
}

Op *add_op(Draft *draft, Op op) {
    Op *added = arena_copy(draft->arena, &op, sizeof op);
    VECTOR_PUSH(draft->arena, &draft->block->ops, added);
    return added;
}

void add_input(Draft *draft, Op *op, Input input) {
    VECTOR_PUSH(draft->arena, &op->inputs, input);
}

static Input new_temp(Draft *draft, bool is_real) {
    Temp *temp = ARENA_NEW(draft->arena, Temp);
    *temp = (Temp){is_real, .home = NO_REGISTER};
    VECTOR_PUSH(draft->arena, &draft->temps, temp);
    return (Input){temp, .is_real = is_real};
}

Input add_result(Draft *draft, Op *op, bool is_real) {
    Input result = new_temp(draft, is_real);
    VECTOR_PUSH(draft->arena, &op->results, result.base);
    return result;
}

Inputs new_temps(Draft *draft, LLVMTypeRef type) {
    Inputs temps = {0};
    for (unsigned i = 0; i < part_count(draft, type); i++) {
        temps.parts[i] = new_temp(draft, part_is_real(draft, type, i));
    }
    return temps;
}

Inputs add_results(Draft *draft, Op *op, LLVMTypeRef type) {
    Inputs results = new_temps(draft, type);
    for (unsigned i = 0; i < part_count(draft, type); i++) {
        VECTOR_PUSH(draft->arena, &op->results, results.parts[i].base);
    }
    return results;
}

Input unary(Draft *draft, Op op, Input input, bool is_real) {
    Op *added = add_op(draft, op);
    add_input(draft, added, input);
    return add_result(draft, added, is_real);
}

Input simplified(Draft *draft, Input input) {
    bool is_simple = is_temp(input) || (!input.base && !input.index && !input.loaded_bits);
    return is_simple ? input : unary(draft, (Op){OP_FETCH}, input, input.is_real);
}

void define(Draft *draft, LLVMValueRef value, Inputs inputs) {
    *pointer_table_at(draft->arena, &draft->known, value) = arena_copy(draft->arena, &inputs, sizeof inputs);
}

static bool is_worth_waiting(const Draft *draft, LLVMValueRef instruction) {
    switch (LLVMGetInstructionOpcode(instruction)) {
    case LLVMLoad:
        return !is_pair(LLVMTypeOf(instruction));
    case LLVMICmp:
    case LLVMFCmp:
        return true;
    case LLVMAnd:
    case LLVMOr:
    case LLVMXor:
    case LLVMSelect:
        return LLVMTypeOf(instruction) == draft->assembler->unit->types.bit;
    default:
        return false;
    }
}

// Nothing on the way to its user may change memory.
bool is_waiting(Draft *draft, LLVMValueRef value) {
    LLVMUseRef use =
        LLVMIsAInstruction(value) && is_worth_waiting(draft, value) ? LLVMGetFirstUse(value) : NULL;
    if (!use || LLVMGetNextUse(use)) {
        return false;
    }
    LLVMValueRef next = LLVMGetNextInstruction(value);
    for (int distance = 0; next && distance < LONGEST_WAIT; distance++) {
        if (next == LLVMGetUser(use)) {
            return true;
        }
        LLVMOpcode opcode = LLVMGetInstructionOpcode(next);
        next = opcode == LLVMStore || opcode == LLVMCall ? NULL : LLVMGetNextInstruction(next);
    }
    return false;
}

static Inputs constant_inputs(Draft *draft, LLVMValueRef constant) {
    LLVMTypeRef type = LLVMTypeOf(constant);
    Inputs inputs = {0};
    for (unsigned i = 0; i < part_count(draft, type); i++) {
        Term term =
            constant_term(draft->assembler, is_pair(type) ? LLVMGetAggregateElement(constant, i) : constant);
        inputs.parts[i] =
            (Input){.is_real = part_is_real(draft, type, i), .symbol = term.symbol, .number = term.addend};
    }
    return inputs;
}

// Every other value has been lowered already, since its block comes on every way here.
Inputs inputs_of(Draft *draft, LLVMValueRef value) {
    if (LLVMIsConstant(value)) {
        return constant_inputs(draft, value);
    }
    const Inputs *known = *pointer_table_at(draft->arena, &draft->known, value);
    if (known) {
        return *known;
    }
    Inputs inputs = lower_calculation(draft, value);
    define(draft, value, inputs);
    return inputs;
}

Input address_input(Draft *draft, LLVMValueRef value) {
    return inputs_of(draft, value).parts[0];
}

Input simple_input(Draft *draft, LLVMValueRef value) {
    return simplified(draft, address_input(draft, value));
}

Input folded_input(Draft *draft, LLVMValueRef value) {
    if (LLVMIsALoadInst(value) && is_waiting(draft, value)) {
        return loaded_from(draft, address_input(draft, LLVMGetOperand(value, 0)), LLVMTypeOf(value));
    }
    return simple_input(draft, value);
}
