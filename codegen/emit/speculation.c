// Speculating on a whole expression, in a hot unit.
//
// Each dynamic operation has a slow path that comes back with any value, and may have changed anything, so
// in `a.x * b.x + a.y * b.y` every step would test again what the last one made. But while an expression has
// only read and computed, it can simply start again. So its fast form is one straight line, in which every
// failed test leaves for a single compact copy of the whole expression.
#include "codegen/emit/emitter.h"

#include "codegen/analysis/cases.h"
#include "codegen/analysis/primitives.h"
#include "codegen/emit/feedback.h"

enum { DEPTH_LIMIT = 24, WORTHWHILE_DETOURS = 2 };

typedef struct {
    const Emitter *emitter;
    unsigned detours; // The slow paths that would come back.
} Survey;

bool step_is_repeatable(const Operation *operation, const Step *step) {
    const Routine *routine = step_routine(operation, step);
    if (routine) {
        return routine->flags & READS;
    }
    return !primitive_stores(step->rule->primitive) && step->rule->primitive != PRIM_SHARE;
}

// Whether the operands met so far all took a case that changes nothing. Not inlined, for its Selections.
__attribute__((noinline)) static bool operation_is_fast(Survey *survey, const Node *node) {
    const Operation *operation = node->operation;
    Type types[OPERATION_OPERANDS] = {0};
    size_t count = node->children.count;
    if (count > OPERATION_OPERANDS) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        types[i] = node_facts(survey->emitter, node_child(node, i))->type;
    }
    Selection selection;
    cases_select(operation, types, count, &selection);
    bool has_detour = false;
    for (const Step *step = selection.steps; step < selection.steps + selection.count; step++) {
        has_detour |= step_routine(operation, step) == &operation->general && !type_is_empty(step->result);
    }
    survey->detours += has_detour;

    for (size_t i = 0; i < count; i++) {
        types[i] = type_narrow(types[i], feedback_for(survey->emitter, node, i));
    }
    cases_select(operation, types, count, &selection);
    bool may_have_declined = false;
    for (const Step *step = selection.steps; step < selection.steps + selection.count; step++) {
        bool is_general = step_routine(operation, step) == &operation->general;
        if (is_general ? !may_have_declined && !type_is_empty(step->result)
                       : !step_is_repeatable(operation, step)) {
            return false;
        }
        may_have_declined |= step->may_decline;
    }
    return true;
}

static bool kind_is_fast(Survey *survey, const Node *node) {
    switch (node->kind) {
    case NODE_CONSTANT:
    case NODE_TEXT:
    case NODE_READ:
    case NODE_BLOCK:
    case NODE_IF:
    case NODE_IS:
    case NODE_ASSUME:
    case NODE_SLOT:
        return true;
    case NODE_DECLARE: {
        const VariableFacts *facts = variable_facts(survey->emitter->plan, node->variable);
        return !facts->is_redeclared && !facts->captured;
    }
    case NODE_MEMBER:
        survey->detours++;
        return node->member->use == MEMBER_LOAD && expected_offset(survey->emitter, node->member) &&
               (node_facts(survey->emitter, node_child(node, 0))->type.tags & T_OBJECT);
    case NODE_OPERATION:
        return operation_is_fast(survey, node);
    default:
        return false;
    }
}

static bool is_fast(Survey *survey, const Node *node, unsigned depth) {
    if (!node_facts(survey->emitter, node)->reached) {
        return true;
    }
    if (depth > DEPTH_LIMIT) {
        return false;
    }
    for (size_t i = 0; i < node->children.count; i++) {
        if (!is_fast(survey, node_child(node, i), depth + 1)) {
            return false;
        }
    }
    return kind_is_fast(survey, node);
}

bool is_worth_speculating(const Emitter *emitter, const Node *node) {
    if (emitter->unit->tier != TIER_HOT || emitter->is_compact || emitter->start_again ||
        (node->kind != NODE_OPERATION && node->kind != NODE_MEMBER)) {
        return false;
    }
    Survey survey = {emitter};
    return is_fast(&survey, node, 0) && survey.detours >= WORTHWHILE_DETOURS;
}

Operand emit_speculation(Emitter *emitter, const Node *node) {
    Join join = join_for(emitter, node, "computed");
    LLVMBasicBlockRef again = emitter->start_again = new_block(emitter, "again");
    Operand fast = emit_node(emitter, node);
    emitter->start_again = NULL;
    join_add(emitter, &join, fast);

    emitter->is_compact = true;
    Operand slow = enter_block(emitter, again) ? emit_node(emitter, node) : dead;
    emitter->is_compact = false;
    return join_finish(emitter, &join, slow);
}

Operand start_again(Emitter *emitter) {
    LLVMBuildBr(emitter->builder, emitter->start_again);
    return dead;
}
