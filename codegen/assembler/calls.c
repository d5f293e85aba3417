// Calls, parameters and results, by the C convention; and intrinsics.
#include "codegen/assembler/assembly.h"

int32_t next_on_stack(Passed *passed) {
    return (int32_t)passed->stacked++ * WORD_SIZE;
}

bool has_register(const Passed *passed, bool is_real) {
    return is_real ? passed->reals < machine.real_arguments : passed->integers < machine.integer_arguments;
}

void make_room_for_arguments(Assembler *assembler, const Passed *passed) {
    if (passed->stacked * WORD_SIZE > assembler->body.arguments_size) {
        assembler->body.arguments_size = passed->stacked * WORD_SIZE;
    }
}

// Only a result may be a tag with a double.
static Form passed_form(Assembler *assembler, LLVMValueRef value) {
    Form form = form_of(assembler, LLVMTypeOf(value));
    require(assembler, form.count == 1 || !form.is_real);
    return form;
}

// The parts of a pair are passed one by one.
void assemble_parameters(Assembler *assembler) {
    Buffer *code = assembler->code;
    Passed passed = {0};
    require(assembler, LLVMGetFunctionCallConv(assembler->body.function) == LLVMCCallConv);
    for (LLVMValueRef parameter = LLVMGetFirstParam(assembler->body.function); parameter;
         parameter = LLVMGetNextParam(parameter)) {
        Form form = passed_form(assembler, parameter);
        Terms slots = lasting_slots(assembler, form);
        for (unsigned i = 0; i < form.count; i++) {
            Slot *slot = slots.parts[i].slot;
            if (!has_register(&passed, form.is_real)) {
                slot->offset = machine.stack_arguments + next_on_stack(&passed);
                continue;
            }
            if (form.is_real) {
                machine_from_real(code, REGISTER_FIRST, passed.reals++);
            }
            machine_store(code, (Address){REGISTER_FRAME, slot->offset},
                          form.is_real ? REGISTER_FIRST : REGISTER_ARGUMENT + passed.integers++, WORD_BITS);
        }
        define_alias(assembler, parameter, slots);
    }
}

static void pass(Assembler *assembler, Passed *passed, LLVMValueRef argument) {
    Form form = passed_form(assembler, argument);
    Terms terms = take_value(assembler, argument);
    for (unsigned i = 0; i < form.count; i++) {
        bool is_stacked = !has_register(passed, form.is_real);
        Register target =
            is_stacked || form.is_real ? REGISTER_FIRST : REGISTER_ARGUMENT + passed->integers++;
        load_term(assembler, target, terms.parts[i], form.bits[i], false);
        if (is_stacked) {
            machine_store(assembler->code, (Address){REGISTER_STACK, next_on_stack(passed)}, target,
                          WORD_BITS);
        } else if (form.is_real) {
            machine_to_real(assembler->code, passed->reals++, REGISTER_FIRST);
        }
    }
}

// With the first `count` operands of the instruction.
static void call_with(Assembler *assembler, LLVMValueRef instruction, Term callee, unsigned count,
                      bool is_variadic) {
    Passed passed = {0};
    for (unsigned i = 0; i < count; i++) {
        pass(assembler, &passed, LLVMGetOperand(instruction, i));
    }
    make_room_for_arguments(assembler, &passed);
    load_term(assembler, REGISTER_CALLEE, callee, WORD_BITS, false);
    machine_call(assembler->code, is_variadic, passed.reals);
    Form result = form_of(assembler, LLVMTypeOf(instruction));
    if (result.is_real) {
        machine_from_real(assembler->code, REGISTER_FIRST + result.count - 1, 0);
    }
    define_result(assembler, instruction);
}

typedef struct {
    const char *name; // Without "llvm." and the types.
    LLVMOpcode checked;
    const char *function;
    unsigned arguments;
} Intrinsic;

static const Intrinsic intrinsics[] = {
    {"sadd.with.overflow.", LLVMAdd},           {"ssub.with.overflow.", LLVMSub},
    {"smul.with.overflow.", LLVMMul},           {"floor.", .function = "floor", 1},
    {"ceil.", .function = "ceil", 1},           {"trunc.", .function = "trunc", 1},
    {"roundeven.", .function = "roundeven", 1}, {"sqrt.", .function = "sqrt", 1},
    {"fabs.", .function = "fabs", 1},           {"memcpy.", .function = "memmove", 3},
    {"memset.", .function = "memset", 3},
};

bool intrinsic_is_named(LLVMValueRef intrinsic, const char *start) {
    return strncmp(LLVMGetValueName2(intrinsic, &(size_t){0}) + strlen("llvm."), start, strlen(start)) == 0;
}

static void assemble_checked(Assembler *assembler, LLVMValueRef call, LLVMOpcode opcode) {
    unsigned bits = load_scalar(assembler, REGISTER_FIRST, LLVMGetOperand(call, 0), false);
    load_scalar(assembler, REGISTER_OPERAND, LLVMGetOperand(call, 1), false);
    require(assembler, machine_calculate_checked(assembler->code, opcode, bits));
    define_result(assembler, call);
}

static void assemble_intrinsic(Assembler *assembler, LLVMValueRef call, LLVMValueRef callee) {
    for (const Intrinsic *intrinsic = intrinsics; intrinsic < intrinsics + COUNT(intrinsics); intrinsic++) {
        if (!intrinsic_is_named(callee, intrinsic->name)) {
            continue;
        }
        if (intrinsic->function) {
            call_with(assembler, call, library_function(assembler, intrinsic->function), intrinsic->arguments,
                      false);
        } else {
            assemble_checked(assembler, call, intrinsic->checked);
        }
        return;
    }
    if (intrinsic_is_named(callee, "abs.")) {
        load_scalar(assembler, REGISTER_FIRST, LLVMGetOperand(call, 0), true);
        machine_magnitude(assembler->code);
        define_result(assembler, call);
    } else if (require(assembler, intrinsic_is_named(callee, "addressofreturnaddress."))) {
        define_alias(assembler, call, (Terms){{{BASE_FRAME, .addend = machine.return_address}}});
    }
}

void assemble_call(Assembler *assembler, LLVMValueRef call) {
    LLVMValueRef callee = LLVMGetCalledValue(call);
    if (LLVMGetIntrinsicID(callee)) {
        assemble_intrinsic(assembler, call, callee);
        return;
    }
    require(assembler, LLVMGetInstructionCallConv(call) == LLVMCCallConv);
    add_mark(assembler, local_of(assembler, call)->mark);
    call_with(assembler, call, take_value(assembler, callee).parts[0], LLVMGetNumArgOperands(call),
              LLVMIsFunctionVarArg(LLVMGetCalledFunctionType(call)));
}

void assemble_return(Assembler *assembler, LLVMValueRef instruction) {
    if (LLVMGetNumOperands(instruction) > 0) {
        LLVMValueRef result = LLVMGetOperand(instruction, 0);
        Form form = form_of(assembler, LLVMTypeOf(result));
        Terms terms = take_value(assembler, result);
        for (unsigned i = 0; i < form.count; i++) {
            load_term(assembler, REGISTER_FIRST + i, terms.parts[i], form.bits[i], false);
        }
        if (form.is_real) {
            machine_to_real(assembler->code, 0, REGISTER_FIRST + form.count - 1);
        }
    }
    machine_return(assembler->code);
}
