// The instructions that stay inside their block: memory, arithmetic, casts and pairs.
#include "codegen/assembler/assembly.h"

static Address part_address(const Assembler *assembler, Address address, LLVMTypeRef type, unsigned part) {
    address.offset += part > 0 ? (int32_t)LLVMOffsetOfElement(assembler->layout, type, part) : 0;
    return address;
}

static void assemble_load(Assembler *assembler, LLVMValueRef load) {
    LLVMTypeRef type = LLVMTypeOf(load);
    Form form = form_of(assembler, type);
    Address address = address_of(assembler, take_value(assembler, LLVMGetOperand(load, 0)).parts[0]);
    for (unsigned i = 0; i < form.count; i++) {
        machine_load(assembler->code, REGISTER_FIRST + i, part_address(assembler, address, type, i),
                     form.bits[i], false);
    }
    define_result(assembler, load);
}

static void assemble_store(Assembler *assembler, LLVMValueRef store) {
    LLVMValueRef value = LLVMGetOperand(store, 0);
    LLVMTypeRef type = LLVMTypeOf(value);
    Form form = form_of(assembler, type);
    require(assembler, LLVMGetOrdering(store) != LLVMAtomicOrderingSequentiallyConsistent);
    Terms terms = take_value(assembler, value);
    Address address = address_of(assembler, take_value(assembler, LLVMGetOperand(store, 1)).parts[0]);
    for (unsigned i = 0; i < form.count; i++) {
        load_term(assembler, REGISTER_FIRST, terms.parts[i], form.bits[i], false);
        machine_store(assembler->code, part_address(assembler, address, type, i), REGISTER_FIRST,
                      form.bits[i]);
    }
}

static bool is_small(int64_t number) {
    return number > -(1 << 28) && number < 1 << 28;
}

static void assemble_offset(Assembler *assembler, LLVMValueRef instruction) {
    int64_t stride = stride_of(assembler, instruction);
    Term base = take_value(assembler, LLVMGetOperand(instruction, 0)).parts[0];
    LLVMValueRef index = LLVMGetOperand(instruction, 1);
    if (LLVMIsAConstantInt(index)) {
        int64_t steps = LLVMConstIntGetSExtValue(index);
        if (is_small(steps) && is_small(steps * stride) && is_small(base.addend)) {
            base.addend += steps * stride;
            define_alias(assembler, instruction, (Terms){{base}});
            return;
        }
    }
    load_scalar(assembler, REGISTER_FIRST, index, true);
    if (stride != 1) {
        machine_set(assembler->code, REGISTER_OPERAND, (uint64_t)stride);
        machine_calculate(assembler->code, LLVMMul);
    }
    load_term(assembler, REGISTER_OPERAND, base, WORD_BITS, false);
    machine_calculate(assembler->code, LLVMAdd);
    define_result(assembler, instruction);
}

// A slot's spare bits mean nothing, so only widening takes code; and cutting a sum short.
static void assemble_cast(Assembler *assembler, LLVMValueRef cast, bool is_signed) {
    LLVMValueRef source = LLVMGetOperand(cast, 0);
    unsigned from = form_of(assembler, LLVMTypeOf(source)).bits[0];
    unsigned to = form_of(assembler, LLVMTypeOf(cast)).bits[0];
    Term term = take_value(assembler, source).parts[0];
    if (to == from || (to < from && term.base == BASE_SLOT && term.addend == 0)) {
        define_alias(assembler, cast, (Terms){{term}});
    } else {
        load_term(assembler, REGISTER_FIRST, term, from, is_signed);
        define_result(assembler, cast);
    }
}

static void assemble_select(Assembler *assembler, LLVMValueRef select) {
    load_scalar(assembler, REGISTER_SECOND, LLVMGetOperand(select, 0), false);
    load_scalar(assembler, REGISTER_FIRST, LLVMGetOperand(select, 1), false);
    load_scalar(assembler, REGISTER_OPERAND, LLVMGetOperand(select, 2), false);
    machine_select(assembler->code);
    define_result(assembler, select);
}

static void assemble_pair_access(Assembler *assembler, LLVMValueRef access, bool inserts) {
    LLVMValueRef pair = LLVMGetOperand(access, 0);
    if (!require(assembler, form_of(assembler, LLVMTypeOf(pair)).count == 2)) {
        return;
    }
    Terms terms = take_value(assembler, pair);
    unsigned part = LLVMGetIndices(access)[0];
    if (inserts) {
        terms.parts[part] = take_value(assembler, LLVMGetOperand(access, 1)).parts[0];
    } else {
        terms = (Terms){{terms.parts[part]}};
    }
    define_alias(assembler, access, terms);
}

static void assemble_arithmetic(Assembler *assembler, LLVMValueRef instruction, LLVMOpcode opcode) {
    bool is_signed = opcode == LLVMSDiv || opcode == LLVMSRem || opcode == LLVMAShr || opcode == LLVMSIToFP ||
                     (opcode == LLVMICmp && LLVMGetICmpPredicate(instruction) >= LLVMIntSGT);
    int count = LLVMGetNumOperands(instruction);
    for (int i = 0; i < count; i++) {
        load_scalar(assembler, i == 0 ? REGISTER_FIRST : REGISTER_OPERAND,
                    LLVMGetOperand(instruction, (unsigned)i), is_signed);
    }
    if (opcode == LLVMICmp) {
        machine_compare(assembler->code, LLVMGetICmpPredicate(instruction));
    } else if (opcode == LLVMFCmp) {
        require(assembler, machine_compare_reals(assembler->code, LLVMGetFCmpPredicate(instruction)));
    } else {
        require(assembler, machine_calculate(assembler->code, opcode));
    }
    define_result(assembler, instruction);
}

void assemble_calculation(Assembler *assembler, LLVMValueRef instruction, LLVMOpcode opcode) {
    switch (opcode) {
    case LLVMAlloca:
        define_alias(assembler, instruction, (Terms){{room_for_alloca(assembler, instruction)}});
        break;
    case LLVMLoad:
        assemble_load(assembler, instruction);
        break;
    case LLVMStore:
        assemble_store(assembler, instruction);
        break;
    case LLVMGetElementPtr:
        assemble_offset(assembler, instruction);
        break;
    case LLVMTrunc:
    case LLVMZExt:
    case LLVMSExt:
    case LLVMPtrToInt:
    case LLVMIntToPtr:
    case LLVMBitCast:
        assemble_cast(assembler, instruction, opcode == LLVMSExt);
        break;
    case LLVMFreeze:
        define_alias(assembler, instruction, take_value(assembler, LLVMGetOperand(instruction, 0)));
        break;
    case LLVMSelect:
        assemble_select(assembler, instruction);
        break;
    case LLVMExtractValue:
    case LLVMInsertValue:
        assemble_pair_access(assembler, instruction, opcode == LLVMInsertValue);
        break;
    default:
        assemble_arithmetic(assembler, instruction, opcode);
        break;
    }
}
