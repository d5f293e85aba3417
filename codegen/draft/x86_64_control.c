// Frames, calls and jumps, by the System V convention.
#include "codegen/draft/x86_64.h"

#include "runtime/exceptions/unwind/dwarf.h"

static const int integer_arguments[] = {RDI, RSI, RDX, RCX, R8, R9};
static const int integer_results[] = {RAX, RDX};

typedef struct {
    Draft *draft;
    Assembler *assembler;
    Buffer *code;
    int32_t keeping[REGISTER_COUNT]; // Where in the frame each register is saved; zero until it first is.
    uint32_t preserved;              // The registers that this function must give back as it got them.
    const DraftBlock *next;          // The block that will follow the current one.
} Encoder;

// Saves or restores a set of registers.
static void keep(Encoder *encoder, uint32_t registers, bool restores) {
    for (; registers; registers &= registers - 1) {
        int home = __builtin_ctz(registers);
        if (!encoder->keeping[home]) {
            encoder->keeping[home] = (int32_t)frame_room(encoder->assembler, WORD_SIZE, WORD_SIZE).addend;
        }
        Place slot = in_memory(RBP, encoder->keeping[home]);
        move(encoder->code, restores ? in_register(home) : slot, restores ? slot : in_register(home));
    }
}

// `stack` is the place of the first argument that gets no register.
static Place next_argument(Passed *passed, bool is_real, Place stack) {
    if (!has_register(passed, is_real)) {
        return in_memory(stack.home, stack.offset + next_on_stack(passed));
    }
    return in_register(is_real ? XMM0 + (int)passed->reals++ : integer_arguments[passed->integers++]);
}

static Place result_place(size_t part, bool is_real) {
    return in_register(is_real ? XMM0 : integer_results[part]);
}

static void take_parameters(Encoder *encoder, const Op *op) {
    Transfer *transfers = ARENA_ARRAY(encoder->draft->arena, Transfer, op->results.count);
    Passed passed = {0};
    for (size_t i = 0; i < op->results.count; i++) {
        Temp *parameter = op->results.items[i];
        Place source = next_argument(&passed, parameter->is_real, in_memory(RBP, machine.stack_arguments));
        transfers[i] = (Transfer){place_of(parameter), .has_source = true, source};
    }
    transfer_all(encoder->assembler, transfers, op->results.count);
}

static void take_results(Encoder *encoder, const Op *op) {
    for (size_t i = 0; i < op->results.count; i++) {
        move(encoder->code, place_of(op->results.items[i]), result_place(i, op->results.items[i]->is_real));
    }
}

static void encode_call(Encoder *encoder, const Op *op, const DraftBlock *block) {
    Assembler *assembler = encoder->assembler;
    size_t count = op->inputs.count;
    Transfer *transfers = ARENA_ARRAY(assembler->arena, Transfer, count);
    Passed passed = {0};
    for (size_t i = 0; i < count; i++) {
        Input input = op->inputs.items[i];
        transfers[i] = (Transfer){i + 1 < count ? next_argument(&passed, input.is_real, in_memory(RSP, 0))
                                                : in_register(R11),
                                  input};
    }
    make_room_for_arguments(assembler, &passed);
    keep(encoder, op->saved, false);
    transfer_all(assembler, transfers, count);
    uint32_t start = encoder->code->size;
    if (op->call) {
        add_mark(assembler, local_of(assembler, op->call)->mark);
    }
    machine_call(encoder->code, op->call && LLVMIsFunctionVarArg(LLVMGetCalledFunctionType(op->call)),
                 passed.reals);
    if (op->call && LLVMIsAInvokeInst(op->call)) {
        Invoke invoke = {start, encoder->code->size, LLVMGetUnwindDest(op->call),
                         &block->successors[1]->place};
        VECTOR_PUSH(assembler->arena, &assembler->invokes, invoke);
    }
    take_results(encoder, op);
    keep(encoder, op->saved, true);
}

static void encode_return(Encoder *encoder, const Op *op) {
    for (size_t i = op->inputs.count; i > 0; i--) { // RAX last, since moves may use it.
        put(encoder->assembler, result_place(i - 1, op->inputs.items[i - 1].is_real),
            op->inputs.items[i - 1]);
    }
    keep(encoder, encoder->preserved, true);
    machine_return(encoder->code);
}

// Whether it only copies temps to themselves, and jumps on. No cycle of blocks is all idle.
static bool is_idle(const DraftBlock *block) {
    const Op *copy = block->ops.items[0];
    bool is_idle = block->ops.count == 2 && copy->kind == OP_COPY && last_op(block)->kind == OP_JUMP;
    for (size_t i = 0; is_idle && i < copy->inputs.count; i++) {
        Temp *source = copy->inputs.items[i].base;
        is_idle = source && final_temp(source) == final_temp(copy->results.items[i]);
    }
    const DraftBlock *target = block->successors[0];
    return is_idle && block->rank > 0 && (target->rank > block->rank || last_op(target)->kind != OP_JUMP);
}

static const DraftBlock *past_idle(const DraftBlock *block) {
    while (is_idle(block)) {
        block = block->successors[0];
    }
    return block;
}

static void aim_at(Encoder *encoder, uint32_t token, const DraftBlock *target) {
    VECTOR_PUSH(encoder->assembler->arena, &encoder->assembler->jumps, ((Jump){token, &target->place}));
}

static void go_to(Encoder *encoder, const DraftBlock *target) {
    if (target != encoder->next) {
        aim_at(encoder, machine_jump(encoder->code), target);
    }
}

// The conditional jump is to the likelier block, unless that comes next.
static void encode_branch(Encoder *encoder, const Op *op, const DraftBlock *block) {
    const DraftBlock *targets[] = {past_idle(block->successors[0]), past_idle(block->successors[1])};
    bool negates = targets[0] == encoder->next || (targets[1] != encoder->next && 2 * block->chance < 1);
    BUFFER_ADD(encoder->code, uint8_t, 0x0f);
    BUFFER_ADD(encoder->code, uint8_t, 0x80 | (negates ? negated(op->condition) : op->condition)); // jcc
    aim_at(encoder, buffer_skip(encoder->code, sizeof(int32_t)), targets[negates]);
    go_to(encoder, targets[!negates]);
}

static void encode_op(Encoder *encoder, const Op *op, const DraftBlock *block) {
    switch (op->kind) {
    case OP_PARAMETERS:
        take_parameters(encoder, op);
        break;
    case OP_LANDING: // A result may get a register that was saved only for the other way.
        keep(encoder, op->thrower->saved, true);
        take_results(encoder, op);
        break;
    case OP_CALL:
        encode_call(encoder, op, block);
        break;
    case OP_JUMP:
        go_to(encoder, past_idle(block->successors[0]));
        break;
    case OP_BRANCH:
        encode_branch(encoder, op, block);
        break;
    case OP_RETURN:
        encode_return(encoder, op);
        break;
    case OP_TRAP:
        machine_trap(encoder->code);
        break;
    default:
        encode_calculation(encoder->draft, op);
    }
}

// They hold from the start of the function, which is early; but nothing unwinds before the first call. DWARF
// numbers the preserved registers as instructions do.
static Slice unwinding_rules(const Encoder *encoder) {
    Buffer rules = {encoder->draft->arena};
    buffer_add(&rules, machine.rules_in_frame.bytes, machine.rules_in_frame.length);
    for (uint32_t registers = encoder->preserved; registers; registers &= registers - 1) {
        int home = __builtin_ctz(registers);
        BUFFER_ADD(&rules, uint8_t, CFA_OFFSET | (unsigned)home);
        add_long_number(&rules, (size_t)(machine.stack_arguments - encoder->keeping[home]) / WORD_SIZE);
    }
    return (Slice){rules.bytes, rules.size};
}

Slice encode_function(Draft *draft) {
    Encoder encoder = {draft, draft->assembler, draft->assembler->code,
                       .preserved = draft->used_registers & register_file().preserved};
    keep(&encoder, encoder.preserved, false);
    for (size_t number = 0; number < draft->blocks.count;) {
        DraftBlock *block = draft->blocks.items[number++];
        while (number < draft->blocks.count && is_idle(draft->blocks.items[number])) {
            number++;
        }
        encoder.next = number < draft->blocks.count ? draft->blocks.items[number] : NULL;
        block->place.offset = encoder.code->size;
        for (size_t i = 0; i < block->ops.count; i++) {
            encode_op(&encoder, block->ops.items[i], block);
        }
    }
    return unwinding_rules(&encoder);
}
