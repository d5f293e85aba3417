// LLVM's C API does not tell the size of a frame, so this bounds it by that of unoptimised code, which
// shares no slots: there is one for each `alloca`, and one for each value that outlives a call or its block.
#include "codegen/unit/frames.h"

#include "codegen/unit/unit.h"

#include <llvm-c/Target.h>

enum {
    // The stack has room for this many frames of the largest function, on top of a base for the rest.
    PROMISED_DEPTH = 10000,
    STACK_BASE = 16 << 20,
    STACK_MOST = 1 << 30,
    FRAME_OVERHEAD = 128,  // The return address, saved registers, and what is spilled for want of registers.
    FORESEEN_FRAME = 4096, // For the callees that hot code inlines.
    FORESEEN_FOR_A_NODE = 64,
    SHORT_LIFE = 12, // A value that is used up within so many instructions stays in its register.
};

static bool is_call(LLVMValueRef instruction) {
    LLVMOpcode opcode = LLVMGetInstructionOpcode(instruction);
    return opcode == LLVMCall || opcode == LLVMInvoke;
}

static bool may_be_spilled(LLVMValueRef value) {
    int uses = 0;
    for (LLVMUseRef use = LLVMGetFirstUse(value); use && uses <= SHORT_LIFE; use = LLVMGetNextUse(use)) {
        uses++;
    }
    LLVMValueRef next = LLVMGetNextInstruction(value);
    for (int distance = 0; next && uses > 0 && distance < SHORT_LIFE; distance++) {
        int count = LLVMGetNumOperands(next);
        for (int i = 0; i < count; i++) {
            uses -= LLVMGetOperand(next, (unsigned)i) == value;
        }
        next = is_call(next) ? NULL : LLVMGetNextInstruction(next);
    }
    return uses > 0 || LLVMIsAPHINode(value);
}

static uint64_t slot_size(LLVMTargetDataRef layout, LLVMTypeRef type) {
    uint64_t size = LLVMABISizeOfType(layout, type);
    return size < sizeof(void *) ? sizeof(void *) : size;
}

static uint64_t frame_bound(LLVMTargetDataRef layout, LLVMValueRef function) {
    uint64_t size = FRAME_OVERHEAD + (LLVMCountParams(function) * sizeof(void *));
    unsigned widest_call = 0;
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(function); block;
         block = LLVMGetNextBasicBlock(block)) {
        for (LLVMValueRef value = LLVMGetFirstInstruction(block); value;
             value = LLVMGetNextInstruction(value)) {
            if (LLVMIsAAllocaInst(value)) {
                size += slot_size(layout, LLVMGetAllocatedType(value)) *
                        LLVMConstIntGetZExtValue(LLVMGetOperand(value, 0));
            } else if (LLVMGetFirstUse(value) && may_be_spilled(value)) {
                size += slot_size(layout, LLVMTypeOf(value));
            }
            if (is_call(value) && LLVMGetNumArgOperands(value) > widest_call) {
                widest_call = LLVMGetNumArgOperands(value);
            }
        }
    }
    return size + (widest_call * sizeof(void *));
}

static uint64_t larger(uint64_t left, uint64_t right) {
    return left > right ? left : right;
}

uint64_t frames_stack_size(const Tree *tree, FrameSizes frames) {
    uint64_t size =
        STACK_BASE + frames.all_others + (larger(PROMISED_DEPTH, tree->call_depth) * frames.largest_repeated);
    return size < STACK_MOST ? size : STACK_MOST;
}

FrameSizes frames_together(FrameSizes left, FrameSizes right) {
    return (FrameSizes){larger(left.largest, right.largest),
                        larger(left.largest_repeated, right.largest_repeated),
                        left.all_others + right.all_others};
}

static FrameSizes one_frame(uint64_t size, bool may_repeat) {
    return may_repeat ? (FrameSizes){size, .largest_repeated = size} : (FrameSizes){size, .all_others = size};
}

FrameSizes frames_foreseen(const Plan *plan) {
    FrameSizes frames = {0};
    for (size_t i = 0; i < plan->instances.count; i++) {
        const Instance *instance = plan->instances.items[i];
        size_t nodes = procedure_facts(plan, instance->procedure)->nodes.count;
        frames = frames_together(
            frames, one_frame(FORESEEN_FRAME + (nodes * FORESEEN_FOR_A_NODE), instance->may_repeat));
    }
    return frames;
}

// Sets a run of integer fields in the record of this name, if the unit has one.
static void set_fields(const Unit *unit, const char *name, unsigned first, const uint64_t *values,
                       unsigned count) {
    LLVMValueRef global = name ? LLVMGetNamedGlobal(unit->module, name) : NULL;
    if (!global) {
        return;
    }
    LLVMValueRef old = LLVMGetInitializer(global);
    unsigned total = LLVMCountStructElementTypes(LLVMTypeOf(old));
    LLVMValueRef *fields = ARENA_ARRAY(unit->arena, LLVMValueRef, total);
    for (unsigned i = 0; i < total; i++) {
        bool is_set = i >= first && i < first + count;
        fields[i] =
            is_set ? constant_integer(unit, (int64_t)values[i - first]) : LLVMGetAggregateElement(old, i);
    }
    LLVMSetInitializer(global, LLVMConstStructInContext(unit->context, fields, total, false));
}

void unit_note_frame(Unit *unit, LLVMValueRef function, uint64_t size) {
    // A hot loop's frame comes on top of its baseline's, and a resumption's on top of hot code's.
    size *= unit->tier == TIER_WHOLE ? 1 : 2;
    unit->frames = frames_together(unit->frames, one_frame(size, !has_attribute(function, "norecurse")));
}

void unit_record_frames(Unit *unit) {
    FrameSizes frames = unit->frames;
    if (unit->tier == TIER_WHOLE) {
        set_fields(unit, IMAGE_SYMBOL, IMAGE_STACK_SIZE,
                   (uint64_t[]){frames_stack_size(unit->plan->tree, frames), frames.largest}, 2);
    } else {
        set_fields(unit, unit->name, 0,
                   (uint64_t[]){frames.largest, frames.largest_repeated, frames.all_others}, 3);
    }
}

void unit_measure_frames(Unit *unit) {
    for (LLVMValueRef function = LLVMGetFirstFunction(unit->module); function;
         function = LLVMGetNextFunction(function)) {
        if (!LLVMIsDeclaration(function)) {
            unit_note_frame(unit, function, frame_bound(LLVMGetModuleDataLayout(unit->module), function));
        }
    }
    unit_record_frames(unit);
}
