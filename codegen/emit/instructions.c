// The few ways in which the emitter makes blocks, branches, memory accesses and calls.
#include "codegen/emit/emitter.h"

#include "codegen/emit/checks.h"
#include "codegen/emit/explaining.h"
#include "codegen/tiers/tiers.h"
#include "codegen/unit/sites.h"

#include <string.h>

enum { CALLS_IN_A_BLOCK = 64 };

void set_metadata(const Unit *unit, LLVMValueRef instruction, const char *kind, LLVMValueRef node) {
    LLVMSetMetadata(instruction, LLVMGetMDKindIDInContext(unit->context, kind, (unsigned)strlen(kind)), node);
}

LLVMBasicBlockRef new_block(Emitter *emitter, const char *name) {
    return LLVMAppendBasicBlockInContext(emitter->unit->context, emitter->function, name);
}

void continue_block(Emitter *emitter, LLVMBasicBlockRef block) {
    LLVMBasicBlockRef last = LLVMGetLastBasicBlock(emitter->function);
    if (block != last && block != LLVMGetEntryBasicBlock(emitter->function)) {
        LLVMMoveBasicBlockAfter(block, last);
    }
    LLVMPositionBuilderAtEnd(emitter->builder, block);
    emitter->calls_in_block = 0;
}

bool enter_block(Emitter *emitter, LLVMBasicBlockRef block) {
    if (!LLVMGetFirstUse(LLVMBasicBlockAsValue(block))) {
        LLVMDeleteBasicBlock(block);
        return false;
    }
    continue_block(emitter, block);
    checkpoint_at_block(emitter, block);
    known_shapes_at_block(emitter, block);
    return true;
}

void branch_likely(Emitter *emitter, LLVMValueRef condition, LLVMBasicBlockRef yes, LLVMBasicBlockRef no) {
    LLVMValueRef branch = LLVMBuildCondBr(emitter->builder, condition, yes, no);
    if (emitter->unit->is_optimised) {
        set_metadata(emitter->unit, branch, "prof", emitter->unit->likely);
    }
}

void branch_counted(Emitter *emitter, LLVMValueRef condition, LLVMBasicBlockRef yes, uint32_t yes_count,
                    LLVMBasicBlockRef no, uint32_t no_count) {
    set_metadata(emitter->unit, LLVMBuildCondBr(emitter->builder, condition, yes, no), "prof",
                 unit_branch_weights(emitter->unit, (yes_count / 2) + 1, (no_count / 2) + 1));
}

void guard(Emitter *emitter, LLVMValueRef condition, LLVMBasicBlockRef otherwise) {
    if (!LLVMIsAConstantInt(condition) || LLVMIsNull(condition)) {
        LLVMBasicBlockRef passed = new_block(emitter, "fast");
        branch_likely(emitter, condition, passed, otherwise);
        enter_block(emitter, passed);
    }
}

Operand emit_unreachable(Emitter *emitter) {
    check_fail(emitter, "code has run that was taken for unreachable");
    LLVMBuildUnreachable(emitter->builder);
    return dead;
}

LLVMValueRef stack_slot(Emitter *emitter, LLVMTypeRef type, const char *name) {
    LLVMBuilderRef builder = emitter->unit->side_builder;
    LLVMBasicBlockRef entry = LLVMGetEntryBasicBlock(emitter->function);
    LLVMPositionBuilder(builder, entry, LLVMGetFirstInstruction(entry));
    LLVMSetCurrentDebugLocation2(builder, NULL);
    return LLVMBuildAlloca(builder, type, name);
}

static LLVMValueRef offset_address(const Emitter *emitter, LLVMBuilderRef builder, LLVMValueRef base,
                                   size_t offset) {
    LLVMValueRef index = constant_integer(emitter->unit, (int64_t)offset);
    return LLVMBuildInBoundsGEP2(builder, emitter->types->byte, base, &index, 1, "");
}

typedef VECTOR(LLVMValueRef) SlotFields; // One for each 32 bits.

// A baseline makes each of these once, beside the slot. They would be a fifth of its instructions.
static LLVMValueRef slot_field(Emitter *emitter, LLVMValueRef slot, size_t offset) {
    Arena *arena = emitter->unit->arena;
    void **known = pointer_table_at(arena, &emitter->unit->slot_fields, slot);
    SlotFields *fields = *known = *known ? *known : ARENA_NEW(arena, SlotFields);
    size_t index = offset / sizeof(uint32_t);
    while (fields->count <= index) {
        VECTOR_PUSH(arena, fields, NULL);
    }
    if (!fields->items[index]) {
        LLVMBuilderRef builder = emitter->unit->side_builder;
        LLVMPositionBuilder(builder, LLVMGetInstructionParent(slot), LLVMGetNextInstruction(slot));
        fields->items[index] = offset_address(emitter, builder, slot, offset);
    }
    return fields->items[index];
}

LLVMValueRef field_address(Emitter *emitter, LLVMValueRef base, Field field) {
    if (field.offset == 0) {
        return base;
    }
    if (emitter->unit->tier == TIER_BASELINE && LLVMIsAAllocaInst(base)) {
        return slot_field(emitter, base, field.offset);
    }
    LLVMValueRef address = offset_address(emitter, emitter->builder, base, field.offset);
    explain_address(emitter->unit, address, base, field);
    return address;
}

void tag_access(const Unit *unit, LLVMValueRef instruction, Memory memory) {
    if (!unit->is_optimised) {
        return;
    }
    if (memory < MEMORY_KINDS) {
        set_metadata(unit, instruction, "tbaa", unit->alias_tags[memory]);
    } else if (memory == MEMORY_IMMUTABLE && LLVMIsALoadInst(instruction)) {
        set_metadata(unit, instruction, "invariant.load",
                     LLVMMetadataAsValue(unit->context, LLVMMDNodeInContext2(unit->context, NULL, 0)));
    }
}

LLVMValueRef load(Emitter *emitter, LLVMTypeRef type, LLVMValueRef base, Field field, Memory memory,
                  const char *name) {
    LLVMValueRef value = LLVMBuildLoad2(emitter->builder, type, field_address(emitter, base, field), name);
    tag_access(emitter->unit, value, memory);
    explain_access(emitter->unit, value, field);
    return value;
}

LLVMValueRef load_pointer(Emitter *emitter, LLVMValueRef base, Field field, Memory memory, const char *name) {
    return load(emitter, emitter->types->pointer, base, field, memory, name);
}

LLVMValueRef store(Emitter *emitter, LLVMValueRef value, LLVMValueRef base, Field field, Memory memory) {
    LLVMValueRef instruction = LLVMBuildStore(emitter->builder, value, field_address(emitter, base, field));
    tag_access(emitter->unit, instruction, memory);
    explain_access(emitter->unit, instruction, field);
    checkpoint_after_store(emitter, base);
    return instruction;
}

void store_tag(Emitter *emitter, LLVMValueRef tag, LLVMValueRef base, Field field, Memory memory) {
    explain_tags(emitter->unit, store(emitter, tag, base, field, memory), 1);
}

LLVMValueRef compare(Emitter *emitter, LLVMIntPredicate predicate, LLVMValueRef left, LLVMValueRef right) {
    return LLVMBuildICmp(emitter->builder, predicate, left, right, "");
}

LLVMValueRef call_intrinsic(Emitter *emitter, const char *name, LLVMTypeRef type, LLVMValueRef *arguments,
                            unsigned count) {
    LLVMValueRef intrinsic = LLVMGetIntrinsicDeclaration(emitter->unit->module,
                                                         LLVMLookupIntrinsicID(name, strlen(name)), &type, 1);
    return LLVMBuildCall2(emitter->builder, LLVMGlobalGetValueType(intrinsic), intrinsic, arguments, count,
                          "");
}

// Parts of LLVM's code generator take quadratic time in the length of a block.
static void keep_block_short(Emitter *emitter) {
    if (++emitter->calls_in_block > CALLS_IN_A_BLOCK) {
        LLVMBasicBlockRef next = new_block(emitter, "further");
        LLVMBuildBr(emitter->builder, next);
        enter_block(emitter, next);
    }
}

LLVMValueRef emit_call(Emitter *emitter, LLVMTypeRef type, LLVMValueRef callee, LLVMValueRef *arguments,
                       unsigned count, bool may_throw) {
    keep_block_short(emitter);
    if (!may_throw) {
        LLVMValueRef call = LLVMBuildCall2(emitter->builder, type, callee, arguments, count, "");
        checkpoint_after_call(emitter, call);
        if (emitter->unit->hot && !is_allocation(call)) {
            set_known_shapes(emitter, NULL);
        }
        return call;
    }
    set_checkpoint(emitter, NULL);
    set_known_shapes(emitter, NULL);
    LLVMValueRef call;
    LLVMBasicBlockRef pad = landing_pad(emitter);
    if (pad) {
        LLVMBasicBlockRef returned = new_block(emitter, "returned");
        call = LLVMBuildInvoke2(emitter->builder, type, callee, arguments, count, returned, pad, "");
        enter_block(emitter, returned);
    } else {
        call = LLVMBuildCall2(emitter->builder, type, callee, arguments, count, "");
    }
    note_site(emitter, call);
    if (emitter->unit->is_optimised) {
        // Two calls that LLVM merged would have one place in the source between them.
        add_call_attribute(emitter->unit, call, "nomerge");
    }
    return call;
}
