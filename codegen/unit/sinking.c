#include "codegen/unit/sinking.h"

#include "codegen/emit/emitter.h"

typedef VECTOR(LLVMValueRef) Instructions;

typedef struct {
    Unit *unit;
    LLVMValueRef bail_out; // Null if the unit has no exits.
    Instructions exits;    // The calls of that, in the blocks which use the object.
} Sinking;

// An exit's block ends with its call, and at most the unpacking of the result.
static LLVMValueRef exit_after(const Sinking *sinking, LLVMValueRef instruction) {
    if (LLVMIsAPHINode(instruction)) {
        return NULL;
    }
    for (; instruction; instruction = LLVMGetNextInstruction(instruction)) {
        if (LLVMIsACallInst(instruction) && LLVMGetCalledValue(instruction) == sinking->bail_out) {
            return instruction;
        }
    }
    return NULL;
}

static bool is_alias(LLVMValueRef user) {
    return LLVMIsAPtrToIntInst(user) || (LLVMIsAGetElementPtrInst(user) && LLVMGetNumOperands(user) == 2 &&
                                         LLVMIsAConstantInt(LLVMGetOperand(user, 1)));
}

static void add_once(const Sinking *sinking, Instructions *instructions, LLVMValueRef instruction) {
    for (size_t i = 0; i < instructions->count; i++) {
        if (instructions->items[i] == instruction) {
            return;
        }
    }
    VECTOR_PUSH(sinking->unit->arena, instructions, instruction);
}

static bool stays_private(Sinking *sinking, LLVMValueRef address) {
    for (LLVMUseRef use = LLVMGetFirstUse(address); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        bool is_access =
            LLVMIsALoadInst(user) || (LLVMIsAStoreInst(user) && LLVMGetOperand(user, 0) != address);
        if (is_alias(user) ? stays_private(sinking, user) : is_access) {
            continue;
        }
        // In an exit, the object itself may be passed, or stored in another that is made there.
        LLVMValueRef exit =
            is_alias(user) || LLVMIsAGetElementPtrInst(address) ? NULL : exit_after(sinking, user);
        if (!exit || (user != exit && !LLVMIsAStoreInst(user))) {
            return false;
        }
        add_once(sinking, &sinking->exits, exit);
    }
    return true;
}

static bool stands_for(LLVMValueRef value, LLVMValueRef object) {
    return value == object || (LLVMIsAPtrToIntInst(value) && LLVMGetOperand(value, 0) == object);
}

// The copy is allocated first in the block, and filled last, after any stores that LLVM has moved there.
static void copy_at_exit(Emitter *emitter, LLVMValueRef exit, LLVMValueRef object, LLVMValueRef size) {
    LLVMBuilderRef builder = emitter->builder;
    LLVMValueRef first = LLVMGetFirstInstruction(LLVMGetInstructionParent(exit));
    while (LLVMIsAPHINode(first) || LLVMIsALandingPadInst(first)) {
        first = LLVMGetNextInstruction(first);
    }
    LLVMPositionBuilderBefore(builder, first);
    Operand bytes = tagged(emitter->unit, T_INT, size);
    LLVMValueRef copy = call_core(emitter, CORE_ALLOCATE, &bytes, 1).payload;
    LLVMValueRef bits = LLVMBuildPtrToInt(builder, copy, emitter->types->integer, "");
    for (LLVMValueRef user = first; user != LLVMGetNextInstruction(exit);
         user = LLVMGetNextInstruction(user)) {
        int passed = user == exit ? LLVMGetNumOperands(user) : LLVMIsAStoreInst(user) != NULL;
        for (int i = 0; i < passed; i++) {
            LLVMValueRef operand = LLVMGetOperand(user, (unsigned)i);
            if (stands_for(operand, object)) {
                LLVMSetOperand(user, (unsigned)i, operand == object ? copy : bits);
            }
        }
    }
    LLVMPositionBuilderBefore(builder, exit);
    LLVMBuildMemCpy(builder, copy, _Alignof(Value), object, _Alignof(Value), size);
}

// A cast that only an exit used would still keep LLVM from taking the object apart.
static void erase_unused_casts(LLVMValueRef object) {
    for (LLVMUseRef use = LLVMGetFirstUse(object); use;) {
        LLVMValueRef user = LLVMGetUser(use);
        use = LLVMGetNextUse(use);
        if (LLVMIsAPtrToIntInst(user) && !LLVMGetFirstUse(user)) {
            LLVMInstructionEraseFromParent(user);
        }
    }
}

static void sink(const Sinking *sinking, LLVMValueRef function, LLVMValueRef allocation) {
    Unit *unit = sinking->unit;
    Emitter emitter = {unit, unit->plan, unit->builder, &unit->types, .function = function};
    LLVMValueRef size = LLVMGetOperand(allocation, 0);
    LLVMValueRef object =
        stack_slot(&emitter, LLVMArrayType2(unit->types.byte, LLVMConstIntGetZExtValue(size)), "object");
    LLVMSetAlignment(object, _Alignof(Value));
    LLVMPositionBuilderBefore(unit->builder, allocation);
    LLVMBuildMemSet(unit->builder, object, LLVMConstNull(unit->types.byte), size, _Alignof(Value));
    LLVMReplaceAllUsesWith(allocation, object);
    LLVMInstructionEraseFromParent(allocation);
    for (size_t i = 0; i < sinking->exits.count; i++) {
        emitter.calls_in_block = 0;
        copy_at_exit(&emitter, sinking->exits.items[i], object, size);
    }
    erase_unused_casts(object);
}

static Instructions allocations_in(const Unit *unit, LLVMValueRef function) {
    Instructions found = {0};
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block;
         block = LLVMGetNextBasicBlock(block)) {
        for (LLVMValueRef call = LLVMGetFirstInstruction(block); call; call = LLVMGetNextInstruction(call)) {
            if (is_allocation(call) && LLVMIsAConstantInt(LLVMGetOperand(call, 0))) {
                VECTOR_PUSH(unit->arena, &found, call);
            }
        }
    }
    return found;
}

// Whether it is made in the very block of one of its exits, where there is nothing to gain.
static bool is_made_at_exit(const Sinking *sinking, LLVMValueRef allocation) {
    return sinking->bail_out && exit_after(sinking, allocation);
}

bool unit_sink_allocations(Unit *unit) {
    bool has_sunk = false;
    LLVMValueRef bail_out =
        LLVMGetNamedFunction(unit->module, runtime_symbol(unit->arena, core_routines[CORE_BAIL_OUT].name));
    for (LLVMValueRef function = LLVMGetFirstFunction(unit->module); function;
         function = LLVMGetNextFunction(function)) {
        Instructions allocations = allocations_in(unit, function);
        for (size_t i = 0; i < allocations.count; i++) {
            Sinking sinking = {unit, bail_out};
            if (!is_made_at_exit(&sinking, allocations.items[i]) &&
                stays_private(&sinking, allocations.items[i])) {
                sink(&sinking, function, allocations.items[i]);
                has_sunk = true;
            }
        }
    }
    return has_sunk;
}
