// What a fast copy bets on, besides operations: members, the tags of fields, conditions and methods.
#include "codegen/guessing/guessing.h"

#include "codegen/tiers/tiers.h"

// More tags than one would take a test that costs as much as those that it saves.
static Tags likely_tag(const Emitter *emitter, const Node *node) {
    Tags tags = node_guess(emitter->plan, node)->tags;
    bool is_telling =
        tags_are_single(tags) && (tags & T_ANY & ~T_NIL) && !emitter_place(emitter, node)->discarded;
    return is_telling ? tags : T_ANY;
}

static bool expects_object(const Emitter *emitter, const Node *node, Operand receiver) {
    Tags tags = node_guess(emitter->plan, node_child(node, 0))->tags & receiver.type.tags;
    return (tags & T_OBJECT) && (guess_is_vague(tags) || !(tags & ~(Tags)(T_OBJECT | T_NIL | T_ABSENT)));
}

static Operand reach_likely_slot(Emitter *emitter, const Node *node, uint32_t index, const Operand *operands,
                                 LLVMBasicBlockRef exit) {
    LLVMValueRef entry = cache_entry(emitter, node->member, operands[0].payload);
    guard_entry_slot(emitter, entry, index, exit);
    Slot slot = slot_at(emitter, operands[0].payload, index, node->member->name);
    if (node->member->use == MEMBER_LOAD) {
        return load_slot_if(emitter, slot, likely_tag(emitter, node), exit);
    }
    guard_entry_accepts(emitter, entry, operands[1], exit);
    store_slot(emitter, slot, operands[1]);
    return nil_operand(emitter->unit);
}

bool guess_at_member(Emitter *emitter, const Node *node, const Operand *operands, Operand *result) {
    if (!is_in_fast_copy(emitter) || !expects_object(emitter, node, operands[0])) {
        return false;
    }
    const Member *member = node->member;
    bool is_method = member->use == MEMBER_METHOD;
    const FieldHome *home = is_method ? NULL : table_get(&emitter->plan->tree->field_homes, member->name);
    LLVMBasicBlockRef exit = home || (is_method && member->likely.count > 0) ? bet_on(emitter, node) : NULL;
    if (!exit) {
        return false;
    }
    guard(emitter, has_tags(emitter, operands[0], T_OBJECT), exit);
    Operand narrowed[] = {narrow(emitter, operands[0], T_OBJECT), operands[1]};
    *result = home && !home->slot_varies
                  ? reach_likely_slot(emitter, node, home->slot, narrowed, exit)
                  : reach_by_cache(emitter, node, likely_tag(emitter, node), narrowed, exit);
    return true;
}

bool guess_at_slot(Emitter *emitter, const Node *node, Slot slot, Operand *result) {
    Tags tag = is_in_fast_copy(emitter) ? likely_tag(emitter, node) & node->tags : 0;
    LLVMBasicBlockRef exit =
        tags_are_single(tag) && guess_is_vague(node->tags) ? bet_on(emitter, node) : NULL;
    if (exit) {
        *result = load_slot_if(emitter, slot, tag, exit);
    }
    return exit != NULL;
}

Operand guess_at_condition(Emitter *emitter, const Node *condition, Operand truth) {
    if (!is_in_fast_copy(emitter) || truth.type.is_constant) {
        return truth;
    }
    if (LLVMIsAConstantInt(truth.payload)) {
        return truth_operand(emitter->unit, !LLVMIsNull(truth.payload));
    }
    const bool *outcomes = node_guess(emitter->plan, condition)->outcomes;
    LLVMBasicBlockRef exit = outcomes[false] != outcomes[true] ? bet_on(emitter, condition) : NULL;
    if (!exit) {
        return truth;
    }
    guard(emitter, outcomes[true] ? truth.payload : LLVMBuildNot(emitter->builder, truth.payload, ""), exit);
    return truth_operand(emitter->unit, outcomes[true]);
}

LLVMBasicBlockRef bet_on_likely_methods(Emitter *emitter, const Node *call, Operand callee) {
    const NodeFacts *facts = node_facts(emitter, call);
    bool has_method = false;
    for (size_t i = 0; i < facts->callee_count; i++) {
        has_method |= facts->callees[i] != NULL;
    }
    return is_in_fast_copy(emitter) && has_method && callee.type.tags == T_FUNCTION ? bet_on(emitter, call)
                                                                                    : NULL;
}

bool claim_inlining(Emitter *emitter, const Node *call, const Instance *callee) {
    if (!is_in_fast_copy(emitter) || !node_guess(emitter->plan, call)->is_expected) {
        return false;
    }
    bool is_paid_for = emitter->activation->caller != NULL; // As part of the caller's weight.
    uint32_t weight = emitter->plan->guesses->inlined_weights[callee->index];
    for (const Activation *outer = emitter->activation; outer; outer = outer->caller) {
        weight = outer->instance->procedure == callee->procedure ? 0 : weight;
    }
    if (weight == 0 || (!is_paid_for && weight > emitter->inlining_allowance)) {
        return false;
    }
    emitter->inlining_allowance -= is_paid_for ? 0 : weight;
    return true;
}
