#include "codegen/emit/feedback.h"

enum { NOTED_OPERANDS = 2 };

// All instances of a procedure share one record, so a specialised one learns from the generic one.
static size_t place_of(const Emitter *emitter, const Node *node, size_t operand) {
    return ((emitter->facts->first_node + emitter_place(emitter, node)->index) * NOTED_OPERANDS) + operand;
}

void unit_define_feedback(Unit *unit) {
    LLVMTypeRef type = LLVMArrayType2(unit->types.word, unit->plan->node_count * NOTED_OPERANDS);
    unit->feedback_table = unit_shared(unit, type, FEEDBACK_SYMBOL);
    LLVMSetInitializer(unit->feedback_table, LLVMConstNull(type));
    LLVMSetSection(unit->feedback_table, FEEDBACK_SECTION);
}

void emit_feedback(Emitter *emitter, const Node *node, const Operand *operands, size_t count) {
    Unit *unit = emitter->unit;
    if (unit->tier != TIER_BASELINE ||
        !(emitter->instance->may_repeat || emitter_place(emitter, node)->looped)) {
        return;
    }
    for (size_t i = 0; i < NOTED_OPERANDS && i < count; i++) {
        if (!tags_are_single(operands[i].type.tags)) {
            size_t offset = place_of(emitter, node, i) * sizeof(Tags);
            LLVMValueRef seen =
                load(emitter, unit->types.word, unit->feedback_table, offset, MEMORY_UNKNOWN, "seen");
            LLVMValueRef tag = LLVMBuildShl(emitter->builder, constant_word(unit, 1), operands[i].tag, "");
            store(emitter, LLVMBuildOr(emitter->builder, seen, tag, ""), unit->feedback_table, offset,
                  MEMORY_UNKNOWN);
        }
    }
}

Tags feedback_for(const Emitter *emitter, const Node *node, size_t operand) {
    const Tags *feedback = emitter->unit->feedback;
    Tags seen = feedback && operand < NOTED_OPERANDS ? feedback[place_of(emitter, node, operand)] : 0;
    return seen ? seen : T_ALL;
}
