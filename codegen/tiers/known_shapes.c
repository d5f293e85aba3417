// The shapes that hot code has tested on every way to a block, with no call since that could change one.
//
// LLVM would remove the repeated tests too, but they are half of the IR of code that works with objects, and
// so half of its time.
#include "codegen/tiers/tiers.h"

// A list, whose older part is shared with the blocks before. One without an object stands for the epoch.
struct KnownShape {
    const KnownShape *older;
    size_t depth;
    LLVMValueRef tag; // Null if it is a constant.
    LLVMValueRef object;
    const Shape *shape;
};

static const KnownShape **known_in(Emitter *emitter, LLVMBasicBlockRef block) {
    return (const KnownShape **)pointer_table_at(emitter->unit->arena, &emitter->known_shapes, block);
}

const KnownShape *known_shapes(Emitter *emitter) {
    return emitter->unit->hot ? *known_in(emitter, LLVMGetInsertBlock(emitter->builder)) : NULL;
}

void set_known_shapes(Emitter *emitter, const KnownShape *known) {
    if (emitter->unit->hot) {
        *known_in(emitter, LLVMGetInsertBlock(emitter->builder)) = known;
    }
}

static const KnownShape *shared_part(const KnownShape *left, const KnownShape *right) {
    while (left && right && left != right) {
        if (left->depth > right->depth) {
            left = left->older;
        } else {
            right = right->older;
        }
    }
    return left == right ? left : NULL;
}

void known_shapes_at_block(Emitter *emitter, LLVMBasicBlockRef block) {
    if (!emitter->unit->hot) {
        return;
    }
    LLVMUseRef first = LLVMGetFirstUse(LLVMBasicBlockAsValue(block));
    const KnownShape *known = *known_in(emitter, LLVMGetInstructionParent(LLVMGetUser(first)));
    for (LLVMUseRef use = LLVMGetNextUse(first); use && known; use = LLVMGetNextUse(use)) {
        known = shared_part(known, *known_in(emitter, LLVMGetInstructionParent(LLVMGetUser(use))));
    }
    set_known_shapes(emitter, known);
}

static KnownShape entry_for(const Operand *object) {
    if (!object) {
        return (KnownShape){0};
    }
    LLVMValueRef payload = object->payload;
    while (LLVMIsAIntToPtrInst(payload) || LLVMIsAPtrToIntInst(payload)) {
        payload = LLVMGetOperand(payload, 0);
    }
    return (KnownShape){.tag = object->type.tags == T_OBJECT ? NULL : object->tag, payload};
}

void learn_shape(Emitter *emitter, const Operand *object, const Shape *shape) {
    KnownShape known = entry_for(object);
    known.older = known_shapes(emitter);
    known.depth = known.older ? known.older->depth + 1 : 0;
    known.shape = shape;
    set_known_shapes(emitter, arena_copy(emitter->unit->arena, &known, sizeof known));
}

bool knows_shape(Emitter *emitter, const Operand *object, const Shape *shape) {
    KnownShape wanted = entry_for(object);
    for (const KnownShape *known = known_shapes(emitter); known; known = known->older) {
        if (known->object == wanted.object && known->shape == shape &&
            (!wanted.tag || known->tag == wanted.tag)) {
            return true;
        }
    }
    return false;
}
