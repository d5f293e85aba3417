#include "codegen/unit/sinking.h"

#include "codegen/emit/emitter.h"

#include <string.h>

#define EXIT_MARK "quipu.exit"
#define REGION_KIND "quipu.region"

typedef VECTOR(LLVMValueRef) Instructions;

typedef struct {
    Unit *unit;
    LLVMValueRef bail_out; // What exits call; null if the unit has none.
    LLVMValueRef allocation;
    Instructions exits; // Their calls, in the blocks which use the object.
} Sinking;

void mark_region(const Unit *unit, LLVMValueRef call, uint32_t region) {
    LLVMMetadataRef number = LLVMValueAsMetadata(constant_word(unit, region));
    set_metadata(unit, call, REGION_KIND,
                 LLVMMetadataAsValue(unit->context, LLVMMDNodeInContext2(unit->context, &number, 1)));
}

static LLVMValueRef region_of(const Unit *unit, LLVMValueRef call) {
    return LLVMGetMetadata(call, LLVMGetMDKindIDInContext(unit->context, REGION_KIND, strlen(REGION_KIND)));
}

LLVMValueRef emit_exit_mark(Unit *unit, uint32_t region, LLVMValueRef *values, unsigned count) {
    LLVMValueRef function = LLVMGetNamedFunction(unit->module, EXIT_MARK);
    if (!function) {
        function =
            LLVMAddFunction(unit->module, EXIT_MARK, LLVMFunctionType(unit->types.nothing, NULL, 0, true));
        add_attribute(unit, function, "nounwind", 0);
    }
    LLVMTypeRef *types = ARENA_ARRAY(unit->arena, LLVMTypeRef, count);
    for (unsigned i = 0; i < count; i++) {
        types[i] = LLVMTypeOf(values[i]);
    }
    LLVMTypeRef type =
        LLVMFunctionType(LLVMStructTypeInContext(unit->context, types, count, false), types, count, false);
    LLVMValueRef mark = LLVMBuildCall2(unit->builder, type, function, values, count, "");
    mark_region(unit, mark, region);
    return mark;
}

void unit_remove_exit_marks(Unit *unit) {
    LLVMValueRef function = LLVMGetNamedFunction(unit->module, EXIT_MARK);
    while (function && LLVMGetFirstUse(function)) {
        LLVMValueRef mark = LLVMGetUser(LLVMGetFirstUse(function));
        LLVMPositionBuilderBefore(unit->builder, mark);
        LLVMValueRef values = LLVMGetPoison(LLVMTypeOf(mark));
        for (unsigned i = 0; i < LLVMGetNumArgOperands(mark); i++) {
            values = LLVMBuildInsertValue(unit->builder, values, LLVMGetOperand(mark, i), i, "");
        }
        LLVMReplaceAllUsesWith(mark, values);
        LLVMInstructionEraseFromParent(mark);
    }
}

// The call of an exit in the rest of the block, or null.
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

// A copy is filled only just before the exit's call, so nothing on the way there may look at it.
static bool is_unseen_until(LLVMValueRef instruction, LLVMValueRef exit) {
    for (; instruction != exit; instruction = LLVMGetNextInstruction(instruction)) {
        if (LLVMIsALoadInst(instruction) ||
            (LLVMIsACallInst(instruction) && !LLVMIsAIntrinsicInst(instruction))) {
            return false;
        }
    }
    return true;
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

static LLVMValueRef least_size(LLVMValueRef allocation) {
    return LLVMGetOperand(allocation, 1);
}

static int64_t offset_of_alias(LLVMValueRef alias) {
    return LLVMIsAPtrToIntInst(alias) ? 0 : LLVMConstIntGetSExtValue(LLVMGetOperand(alias, 1));
}

// `address` lies `offset` bytes into the object. Offsets are all in bytes, and no access spans two words.
static bool stays_private(Sinking *sinking, LLVMValueRef address, int64_t offset) {
    if (offset >= LLVMConstIntGetSExtValue(least_size(sinking->allocation))) {
        return false;
    }
    for (LLVMUseRef use = LLVMGetFirstUse(address); use; use = LLVMGetNextUse(use)) {
        LLVMValueRef user = LLVMGetUser(use);
        bool is_access =
            LLVMIsALoadInst(user) || (LLVMIsAStoreInst(user) && LLVMGetOperand(user, 0) != address);
        if (is_alias(user) ? stays_private(sinking, user, offset + offset_of_alias(user)) : is_access) {
            continue;
        }
        // In an exit, the object itself may be passed, or stored in another that is made there.
        LLVMValueRef exit =
            is_alias(user) || LLVMIsAGetElementPtrInst(address) ? NULL : exit_after(sinking, user);
        if (!exit || (user != exit && !LLVMIsAStoreInst(user)) || !is_unseen_until(user, exit) ||
            region_of(sinking->unit, exit) != region_of(sinking->unit, sinking->allocation)) {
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
static void copy_at_exit(Emitter *emitter, LLVMValueRef exit, LLVMValueRef object, LLVMValueRef allocation) {
    LLVMBuilderRef builder = emitter->builder;
    LLVMValueRef first = LLVMGetFirstInstruction(LLVMGetInstructionParent(exit));
    while (LLVMIsAPHINode(first) || LLVMIsALandingPadInst(first)) {
        first = LLVMGetNextInstruction(first);
    }
    LLVMPositionBuilderBefore(builder, first);
    Operand bytes = tagged(emitter->unit, T_INT, LLVMGetOperand(allocation, 0));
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
    LLVMBuildMemCpy(builder, copy, _Alignof(Value), object, _Alignof(Value), least_size(allocation));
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

static void sink(const Sinking *sinking, LLVMValueRef function) {
    LLVMValueRef allocation = sinking->allocation;
    Unit *unit = sinking->unit;
    Emitter emitter = {unit, unit->plan, unit->builder, &unit->types, .function = function};
    LLVMValueRef size = least_size(allocation);
    LLVMValueRef object =
        stack_slot(&emitter, LLVMArrayType2(unit->types.byte, LLVMConstIntGetZExtValue(size)), "object");
    LLVMSetAlignment(object, _Alignof(Value));
    LLVMPositionBuilderBefore(unit->builder, allocation);
    LLVMBuildMemSet(unit->builder, object, LLVMConstNull(unit->types.byte), size, _Alignof(Value));
    LLVMReplaceAllUsesWith(allocation, object);
    for (size_t i = 0; i < sinking->exits.count; i++) {
        emitter.calls_in_block = 0;
        copy_at_exit(&emitter, sinking->exits.items[i], object, allocation);
    }
    LLVMInstructionEraseFromParent(allocation);
    erase_unused_casts(object);
}

static Instructions allocations_in(const Unit *unit, LLVMValueRef function) {
    Instructions found = {0};
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block;
         block = LLVMGetNextBasicBlock(block)) {
        for (LLVMValueRef call = LLVMGetFirstInstruction(block); call; call = LLVMGetNextInstruction(call)) {
            if (is_allocation(call)) {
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
    LLVMValueRef bail_out = LLVMGetNamedFunction(
        unit->module, unit->hot ? runtime_symbol(unit->arena, core_routines[CORE_BAIL_OUT].name) : EXIT_MARK);
    for (LLVMValueRef function = LLVMGetFirstFunction(unit->module); function;
         function = LLVMGetNextFunction(function)) {
        Instructions allocations = allocations_in(unit, function);
        for (size_t i = 0; i < allocations.count; i++) {
            Sinking sinking = {unit, bail_out, allocations.items[i]};
            if (!is_made_at_exit(&sinking, allocations.items[i]) &&
                stays_private(&sinking, allocations.items[i], 0)) {
                sink(&sinking, function);
                has_sunk = true;
            }
        }
    }
    return has_sunk;
}
