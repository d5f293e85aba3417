// Functions, their blocks, and the ways between those.
//
// A phi has an inbox, which each predecessor fills before it leaves, wherever it then goes. The phi copies
// from there, so no edge needs code of its own, and phis that feed each other need no care.
#include "codegen/assembler/assembly.h"
#include <llvm/Config/llvm-config.h>

enum { FRAME_ALIGNMENT = 16, FRAME_LINKS = 2 * WORD_SIZE };

Block *block_of(Assembler *assembler, LLVMBasicBlockRef block) {
    return record_of(assembler, block, sizeof(Block));
}

// It is known by the use of its first operand, since the phi itself stands for the copy.
static Terms *inbox_of(Assembler *assembler, LLVMValueRef phi) {
    return record_of(assembler, LLVMGetOperandUse(phi, 0), sizeof(Terms));
}

static void plan_moves(Assembler *assembler, LLVMBasicBlockRef block) {
    for (LLVMValueRef phi = LLVMGetFirstInstruction(block); LLVMIsAPHINode(phi);
         phi = LLVMGetNextInstruction(phi)) {
        assembler->subject = phi;
        Terms inbox = lasting_slots(assembler, form_of(assembler, LLVMTypeOf(phi)));
        *inbox_of(assembler, phi) = inbox;
        for (unsigned i = 0; i < LLVMCountIncoming(phi); i++) {
            Block *predecessor = block_of(assembler, LLVMGetIncomingBlock(phi, i));
            Move move = {predecessor->moves, block, LLVMGetIncomingValue(phi, i), inbox};
            predecessor->moves = arena_copy(assembler->arena, &move, sizeof move);
        }
    }
}

// Those for one successor, or with null for all.
static void make_moves(Assembler *assembler, LLVMBasicBlockRef successor) {
    for (const Move *move = block_of(assembler, assembler->body.block)->moves; move; move = move->next) {
        if (!successor || move->successor == successor) {
            copy_terms(assembler, move->inbox, take_value(assembler, move->value));
        }
    }
}

static void assemble_phi(Assembler *assembler, LLVMValueRef phi) {
    const Terms *inbox = inbox_of(assembler, phi);
    for (int i = 0; i < 2 && inbox->parts[i].slot; i++) {
        load_term(assembler, REGISTER_FIRST + i, inbox->parts[i], WORD_BITS, false);
    }
    define_result(assembler, phi);
}

static void aim_later(Assembler *assembler, uint32_t token, LLVMBasicBlockRef target) {
    VECTOR_PUSH(assembler->arena, &assembler->jumps, ((Jump){token, block_of(assembler, target)}));
}

static bool comes_next(const Assembler *assembler, LLVMBasicBlockRef block) {
    return block == LLVMGetNextBasicBlock(assembler->body.block);
}

static void go_to(Assembler *assembler, LLVMBasicBlockRef target) {
    if (!comes_next(assembler, target)) {
        aim_later(assembler, machine_jump(assembler->code), target);
    }
}

static void assemble_branch(Assembler *assembler, LLVMValueRef branch) {
    make_moves(assembler, NULL);
    unsigned last = 0;
    if (LLVMIsConditional(branch)) {
        load_scalar(assembler, REGISTER_FIRST, LLVMGetCondition(branch), false);
        last = !comes_next(assembler, LLVMGetSuccessor(branch, 0));
        aim_later(assembler, machine_jump_if(assembler->code, last), LLVMGetSuccessor(branch, !last));
    }
    go_to(assembler, LLVMGetSuccessor(branch, last));
}

LLVMValueRef case_value(LLVMValueRef instruction, unsigned successor) {
#if LLVM_VERSION_MAJOR >= 22
    return LLVMGetSwitchCaseValue(instruction, successor);
#else
    return LLVMGetOperand(instruction, 2 * successor);
#endif
}

static void assemble_switch(Assembler *assembler, LLVMValueRef instruction) {
    make_moves(assembler, NULL);
    LLVMValueRef subject = LLVMGetOperand(instruction, 0);
    Term term = take_value(assembler, subject).parts[0];
    for (unsigned i = 1; i < LLVMGetNumSuccessors(instruction); i++) {
        unsigned bits = load_scalar(assembler, REGISTER_OPERAND, case_value(instruction, i), false);
        load_term(assembler, REGISTER_FIRST, term, bits, false);
        machine_compare(assembler->code, LLVMIntEQ);
        aim_later(assembler, machine_jump_if(assembler->code, true), LLVMGetSuccessor(instruction, i));
    }
    go_to(assembler, LLVMGetSuccessor(instruction, 0));
}

LLVMValueRef pad_instruction(LLVMBasicBlockRef pad) {
    LLVMValueRef instruction = LLVMGetFirstInstruction(pad);
    while (LLVMIsAPHINode(instruction)) {
        instruction = LLVMGetNextInstruction(instruction);
    }
    return instruction;
}

static void assemble_invoke(Assembler *assembler, LLVMValueRef instruction) {
    Invoke invoke = {.pad = LLVMGetUnwindDest(instruction)};
    invoke.landing = block_of(assembler, invoke.pad);
    make_moves(assembler, invoke.pad);
    invoke.start = assembler->code->size;
    assemble_call(assembler, instruction);
    invoke.end = assembler->code->size;
    VECTOR_PUSH(assembler->arena, &assembler->invokes, invoke);
    make_moves(assembler, LLVMGetNormalDest(instruction));
    go_to(assembler, LLVMGetNormalDest(instruction));
}

static void assemble_instruction(Assembler *assembler, LLVMValueRef instruction) {
    LLVMOpcode opcode = LLVMGetInstructionOpcode(instruction);
    switch (opcode) {
    case LLVMCall:
        assemble_call(assembler, instruction);
        break;
    case LLVMInvoke:
        assemble_invoke(assembler, instruction);
        break;
    case LLVMLandingPad: // The unwinder has set the registers, so no phi may come before it.
        require(assembler, !LLVMGetPreviousInstruction(instruction));
        define_result(assembler, instruction);
        break;
    case LLVMPHI:
        assemble_phi(assembler, instruction);
        break;
    case LLVMBr:
        assemble_branch(assembler, instruction);
        break;
    case LLVMSwitch:
        assemble_switch(assembler, instruction);
        break;
    case LLVMRet:
        assemble_return(assembler, instruction);
        break;
    case LLVMUnreachable:
        machine_trap(assembler->code);
        break;
    default:
        assemble_calculation(assembler, instruction, opcode);
        break;
    }
}

static void assemble_block(Assembler *assembler, LLVMBasicBlockRef block) {
    assembler->body.block = block;
    block_of(assembler, block)->offset = assembler->code->size;
    for (LLVMValueRef instruction = LLVMGetFirstInstruction(block); instruction && !assembler->obstacle;
         instruction = LLVMGetNextInstruction(instruction)) {
        assembler->subject = instruction;
        assemble_instruction(assembler, instruction);
        release_used(assembler);
    }
}

void open_function(Assembler *assembler, LLVMValueRef function) {
    buffer_align(assembler->code, SECTION_ALIGNMENT);
    assembler->subject = function;
    assembler->body = (Body){function, .start = assembler->code->size};
    assembler->body.entry = machine_enter(assembler->code);
    assembler->jumps.count = assembler->invokes.count = 0;
}

uint32_t close_function(Assembler *assembler, Slice rules) {
    const Body *body = &assembler->body;
    for (size_t i = 0; i < assembler->jumps.count; i++) {
        machine_aim(assembler->code, assembler->jumps.items[i].token,
                    assembler->jumps.items[i].target->offset);
    }
    frame_room(assembler, body->arguments_size, FRAME_ALIGNMENT);
    machine_size_frame(assembler->code, body->entry, body->locals_size);
    define_symbol(assembler, body->function, SECTION_CODE, body->start);
    add_unwind_tables(assembler, rules);
    return body->locals_size + FRAME_LINKS;
}

uint32_t assemble_function(Assembler *assembler, LLVMValueRef function) {
    open_function(assembler, function);
    assemble_parameters(assembler);
    LLVMBasicBlockRef first = LLVMGetFirstBasicBlock(function);
    for (LLVMBasicBlockRef block = first; block; block = LLVMGetNextBasicBlock(block)) {
        plan_moves(assembler, block);
    }
    for (LLVMBasicBlockRef block = first; block; block = LLVMGetNextBasicBlock(block)) {
        assemble_block(assembler, block);
    }
    return close_function(assembler, machine.rules_in_frame);
}
