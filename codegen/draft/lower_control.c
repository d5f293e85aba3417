// Blocks, and the ways between them. Each way to a block with phis has a block of its own, which copies.
#include "codegen/draft/lowering.h"

#include <string.h>

#define EVEN_CHANCE 0.5
#define THROWING_CHANCE 0.001

static DraftBlock *new_draft_block(Draft *draft) {
    return ARENA_NEW(draft->arena, DraftBlock);
}

static bool is_filled_on_the_way(LLVMValueRef instruction) {
    return LLVMIsAPHINode(instruction) || LLVMIsALandingPadInst(instruction);
}

static DraftBlock *block_for(Draft *draft, LLVMBasicBlockRef source) {
    void **known = pointer_table_at(draft->arena, &draft->known, source);
    DraftBlock *block = *known;
    if (!block) {
        *known = block = new_draft_block(draft);
        VECTOR_PUSH(draft->arena, &draft->due, source);
        for (LLVMValueRef phi = LLVMGetFirstInstruction(source); is_filled_on_the_way(phi);
             phi = LLVMGetNextInstruction(phi)) {
            define(draft, phi, new_temps(draft, LLVMTypeOf(phi)));
        }
    }
    return block;
}

static void end_block(Draft *draft, Op last, DraftBlock *first, DraftBlock *second, double chance) {
    add_op(draft, last);
    draft->block->successors[0] = first;
    draft->block->successors[1] = second;
    draft->block->chance = chance;
}

static Inputs incoming(Draft *draft, LLVMValueRef phi) {
    unsigned i = 0;
    while (LLVMGetIncomingBlock(phi, i) != draft->source) {
        i++;
    }
    return inputs_of(draft, LLVMGetIncomingValue(phi, i));
}

// Ends the current block. `exception` is for a pad.
static void jump_to(Draft *draft, LLVMBasicBlockRef source, Inputs exception) {
    DraftBlock *target = block_for(draft, source);
    Op copy = {OP_COPY};
    for (LLVMValueRef phi = LLVMGetFirstInstruction(source); is_filled_on_the_way(phi);
         phi = LLVMGetNextInstruction(phi)) {
        Inputs value = LLVMIsAPHINode(phi) ? incoming(draft, phi) : exception;
        Inputs temps = inputs_of(draft, phi);
        for (unsigned i = 0; i < part_count(draft, LLVMTypeOf(phi)); i++) {
            add_input(draft, &copy, simplified(draft, value.parts[i]));
            VECTOR_PUSH(draft->arena, &copy.results, temps.parts[i].base);
        }
    }
    add_op(draft, copy);
    end_block(draft, (Op){OP_JUMP}, target, NULL, 1);
}

// What a branch of the current block should go to.
static DraftBlock *way_to(Draft *draft, LLVMBasicBlockRef source) {
    if (!LLVMIsAPHINode(LLVMGetFirstInstruction(source))) {
        return block_for(draft, source);
    }
    DraftBlock *from = draft->block;
    DraftBlock *way = draft->block = new_draft_block(draft);
    jump_to(draft, source, (Inputs){0});
    draft->block = from;
    return way;
}

// How often a terminator takes each of its successors, in proportion.
static double *weights_of(Draft *draft, LLVMValueRef terminator) {
    unsigned count = LLVMGetNumSuccessors(terminator);
    unsigned kind = LLVMGetMDKindIDInContext(draft->assembler->unit->context, "prof", strlen("prof"));
    LLVMValueRef profile = LLVMGetMetadata(terminator, kind);
    unsigned size = profile ? LLVMGetMDNodeNumOperands(profile) : 0;
    LLVMValueRef *operands = ARENA_ARRAY(draft->arena, LLVMValueRef, size);
    if (profile) {
        LLVMGetMDNodeOperands(profile, operands);
    }
    double *weights = ARENA_ARRAY(draft->arena, double, count);
    for (unsigned i = 0; i < count; i++) {
        weights[i] =
            size > count ? (double)LLVMConstIntGetZExtValue(operands[size - count + i]) + EVEN_CHANCE : 1;
    }
    return weights;
}

static bool is_constant_truth(LLVMValueRef value, bool truth) {
    return LLVMIsAConstantInt(value) && LLVMConstIntGetZExtValue(value) == truth;
}

// `and`, `or` and `not` become branches. Each of two tests gets half the chance of leaving early.
static void branch_on(Draft *draft, LLVMValueRef truth, DraftBlock *yes, DraftBlock *no, double chance) {
    LLVMOpcode opcode = is_waiting(draft, truth) ? LLVMGetInstructionOpcode(truth) : LLVMUnreachable;
    bool is_select = opcode == LLVMSelect;
    bool needs_both = opcode == LLVMAnd || (is_select && is_constant_truth(LLVMGetOperand(truth, 2), false));
    bool needs_either = opcode == LLVMOr || (is_select && is_constant_truth(LLVMGetOperand(truth, 1), true));
    if (needs_both || needs_either) {
        DraftBlock *second = new_draft_block(draft);
        double first_chance = needs_both ? (1 + chance) / 2 : chance / 2;
        branch_on(draft, LLVMGetOperand(truth, 0), needs_both ? second : yes, needs_both ? no : second,
                  first_chance);
        draft->block = second;
        branch_on(draft, LLVMGetOperand(truth, is_select && !needs_both ? 2 : 1), yes, no,
                  needs_both ? chance / first_chance : first_chance / (1 - first_chance));
    } else if (opcode == LLVMXor && is_constant_truth(LLVMGetOperand(truth, 1), true)) {
        branch_on(draft, LLVMGetOperand(truth, 0), no, yes, 1 - chance);
    } else {
        end_block(draft, (Op){OP_BRANCH, .condition = test_truth(draft, truth)}, yes, no, chance);
    }
}

static void lower_branch(Draft *draft, LLVMValueRef branch) {
    if (!LLVMIsConditional(branch)) {
        jump_to(draft, LLVMGetSuccessor(branch, 0), (Inputs){0});
        return;
    }
    const double *weights = weights_of(draft, branch);
    DraftBlock *yes = way_to(draft, LLVMGetSuccessor(branch, 0));
    DraftBlock *no = way_to(draft, LLVMGetSuccessor(branch, 1));
    branch_on(draft, LLVMGetCondition(branch), yes, no, weights[0] / (weights[0] + weights[1]));
}

// A chain of tests, the likeliest first.
static void lower_switch(Draft *draft, LLVMValueRef instruction) {
    unsigned count = LLVMGetNumSuccessors(instruction);
    LLVMValueRef subject = LLVMGetOperand(instruction, 0);
    Input input = simple_input(draft, subject);
    double *weights = weights_of(draft, instruction);
    for (unsigned done = 1; done < count; done++) {
        unsigned best = 1;
        double total = weights[0];
        for (unsigned i = 1; i < count; i++) {
            best = weights[i] > weights[best] ? i : best;
            total += weights[i];
        }
        DraftBlock *yes = way_to(draft, LLVMGetSuccessor(instruction, best));
        DraftBlock *rest = new_draft_block(draft);
        Condition is_case = compare_integers(draft, LLVMIntEQ, bits_of(draft, LLVMTypeOf(subject)), input,
                                             simple_input(draft, case_value(instruction, best)));
        end_block(draft, (Op){OP_BRANCH, .condition = is_case}, yes, rest, weights[best] / total);
        weights[best] = 0;
        draft->block = rest;
    }
    jump_to(draft, LLVMGetSuccessor(instruction, 0), (Inputs){0});
}

// For what has come from other code.
static Inputs without_unused_bits(Draft *draft, Inputs inputs, LLVMTypeRef type) {
    for (unsigned i = 0; i < part_count(draft, type); i++) {
        inputs.parts[i] = cut(draft, inputs.parts[i], bits_of(draft, part_type(type, i)));
    }
    return inputs;
}

static void lower_invoke(Draft *draft, LLVMValueRef invoke) {
    Inputs result = lower_call(draft, invoke);
    const Op *call = last_op(draft->block);
    DraftBlock *returned = new_draft_block(draft);
    DraftBlock *landing = new_draft_block(draft);
    end_block(draft, (Op){OP_JUMP}, returned, landing, 1 - THROWING_CHANCE);

    draft->block = returned;
    define(draft, invoke, without_unused_bits(draft, result, LLVMTypeOf(invoke)));
    jump_to(draft, LLVMGetNormalDest(invoke), (Inputs){0});

    draft->block = landing;
    LLVMTypeRef type = LLVMTypeOf(pad_instruction(LLVMGetUnwindDest(invoke)));
    Inputs exception = add_results(draft, add_op(draft, (Op){OP_LANDING, .thrower = call}), type);
    jump_to(draft, LLVMGetUnwindDest(invoke), without_unused_bits(draft, exception, type));
}

static void lower_return(Draft *draft, LLVMValueRef instruction) {
    Op op = {OP_RETURN};
    if (LLVMGetNumOperands(instruction) > 0) {
        LLVMValueRef result = LLVMGetOperand(instruction, 0);
        Inputs inputs = inputs_of(draft, result);
        for (unsigned i = 0; i < part_count(draft, LLVMTypeOf(result)); i++) {
            add_input(draft, &op, simplified(draft, inputs.parts[i]));
        }
    }
    add_op(draft, op);
}

static void lower_instruction(Draft *draft, LLVMValueRef instruction) {
    switch (LLVMGetInstructionOpcode(instruction)) {
    case LLVMPHI:
    case LLVMLandingPad:
        break;
    case LLVMCall: {
        Inputs result = lower_call(draft, instruction);
        define(draft, instruction,
               LLVMIsAIntrinsicInst(instruction)
                   ? result
                   : without_unused_bits(draft, result, LLVMTypeOf(instruction)));
        break;
    }
    case LLVMInvoke:
        lower_invoke(draft, instruction);
        break;
    case LLVMBr:
        lower_branch(draft, instruction);
        break;
    case LLVMSwitch:
        lower_switch(draft, instruction);
        break;
    case LLVMRet:
        lower_return(draft, instruction);
        break;
    case LLVMUnreachable:
        add_op(draft, (Op){OP_TRAP});
        break;
    default:
        if (!is_waiting(draft, instruction)) {
            inputs_of(draft, instruction);
        }
    }
}

static void lower_parameters(Draft *draft, LLVMValueRef function) {
    Op *op = add_op(draft, (Op){OP_PARAMETERS});
    require(draft->assembler, LLVMGetFunctionCallConv(function) == LLVMCCallConv);
    for (LLVMValueRef parameter = LLVMGetFirstParam(function); parameter;
         parameter = LLVMGetNextParam(parameter)) {
        LLVMTypeRef type = LLVMTypeOf(parameter);
        define(draft, parameter, without_unused_bits(draft, add_results(draft, op, type), type));
    }
}

DraftBlock *lower_function(Draft *draft, LLVMValueRef function) {
    Assembler *assembler = draft->assembler;
    DraftBlock *entry = draft->block = block_for(draft, LLVMGetEntryBasicBlock(function));
    lower_parameters(draft, function);
    while (draft->due.count > 0) {
        draft->source = draft->due.items[--draft->due.count];
        draft->block = block_for(draft, draft->source);
        for (LLVMValueRef instruction = LLVMGetFirstInstruction(draft->source);
             instruction && !assembler->obstacle; instruction = LLVMGetNextInstruction(instruction)) {
            assembler->subject = instruction;
            lower_instruction(draft, instruction);
        }
    }
    return entry;
}
