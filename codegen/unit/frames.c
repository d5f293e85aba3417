// LLVM's C API does not tell the size of a frame, so this bounds it by that of unoptimised code, which
// shares no slots: there is one for each `alloca`, and one for each value that outlives a call or its block.
#include "codegen/unit/frames.h"

#include "runtime/interface/program.h"

#include <llvm-c/Target.h>

enum {
    // The stack has room for this many frames of the largest function, on top of a base for the rest.
    PROMISED_DEPTH = 10000,
    STACK_BASE = 16 << 20,
    STACK_MOST = 1 << 30,
    FRAME_OVERHEAD = 128, // The return address, saved registers, and what is spilled for want of registers.
    SHORT_LIFE = 12,      // A value that is used up within so many instructions stays in its register.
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

static void set_field(LLVMValueRef global, unsigned index, LLVMValueRef value) {
    LLVMValueRef fields[IMAGE_FIELD_COUNT];
    LLVMValueRef old = LLVMGetInitializer(global);
    for (unsigned i = 0; i < IMAGE_FIELD_COUNT; i++) {
        fields[i] = i == index ? value : LLVMGetAggregateElement(old, i);
    }
    LLVMSetInitializer(global, LLVMConstStructInContext(LLVMGetTypeContext(LLVMTypeOf(old)), fields,
                                                        IMAGE_FIELD_COUNT, false));
}

void unit_measure_frames(const Unit *unit) {
    LLVMValueRef image = LLVMGetNamedGlobal(unit->module, IMAGE_SYMBOL);
    if (!image) {
        return;
    }
    uint64_t largest = 0;
    uint64_t largest_repeated = 0;
    uint64_t all_others = 0;
    for (LLVMValueRef function = LLVMGetFirstFunction(unit->module); function;
         function = LLVMGetNextFunction(function)) {
        uint64_t frame =
            LLVMIsDeclaration(function) ? 0 : frame_bound(LLVMGetModuleDataLayout(unit->module), function);
        // A hot loop's frame comes on top of its baseline's, and a hot function's takes in its callees'.
        frame *= unit->tier == TIER_BASELINE ? 2 : 1;
        largest = frame > largest ? frame : largest;
        if (has_attribute(function, "norecurse")) {
            all_others += frame;
        } else if (frame > largest_repeated) {
            largest_repeated = frame;
        }
    }
    uint64_t size = STACK_BASE + all_others + (PROMISED_DEPTH * largest_repeated);
    set_field(image, IMAGE_STACK_SIZE,
              constant_integer(unit, (int64_t)(size < STACK_MOST ? size : STACK_MOST)));
    set_field(image, IMAGE_LARGEST_FRAME, constant_integer(unit, (int64_t)largest));
}
