// Branches, loops and jumps.
#include "codegen/emit/emitter.h"

#include "codegen/emit/explaining.h"
#include "codegen/guessing/guessing.h"
#include "codegen/tiers/tiers.h"
#include "codegen/unit/debug_info.h"

static void emit_branch(Emitter *emitter, const Node *condition, LLVMBasicBlockRef yes, LLVMBasicBlockRef no);

// Bets that `part`, which `choice` has never led to, will not run. Returns false if it cannot.
static bool leave_out(Emitter *emitter, const Node *choice, const Node *part) {
    if (!node_facts(emitter, part)->reached) {
        return false;
    }
    offer_checkpoint(emitter, part, STAGE_BEFORE);
    return bet_against(emitter, choice);
}

// The block for one arm of a condition that is itself a choice: for a constant arm, its destination.
static LLVMBasicBlockRef arm_block(Emitter *emitter, const Node *arm, LLVMBasicBlockRef yes,
                                   LLVMBasicBlockRef no) {
    if (arm->kind == NODE_CONSTANT) {
        return arm->constant.as.integer ? yes : no;
    }
    return new_block(emitter, "test");
}

// `and`, `or` and `not` become branches, with no boolean in between.
static void emit_choice_branch(Emitter *emitter, const Node *choice, LLVMBasicBlockRef yes,
                               LLVMBasicBlockRef no) {
    LLVMBasicBlockRef blocks[2];
    for (size_t i = 0; i < 2; i++) {
        blocks[i] = arm_block(emitter, node_child(choice, i + 1), yes, no);
    }
    emit_branch(emitter, node_child(choice, 0), blocks[0], blocks[1]);
    for (size_t i = 0; i < 2; i++) {
        const Node *arm = node_child(choice, i + 1);
        if (arm->kind != NODE_CONSTANT && enter_block(emitter, blocks[i])) {
            emit_branch(emitter, arm, yes, no);
        }
    }
}

static void emit_branch(Emitter *emitter, const Node *condition, LLVMBasicBlockRef yes,
                        LLVMBasicBlockRef no) {
    if (condition->kind == NODE_IF && node_facts(emitter, condition)->reached) {
        emit_choice_branch(emitter, condition, yes, no);
        return;
    }
    const NodeProfile *profile = trusted_profile(emitter, condition);
    if (profile && profile->truths[false] == 0 && profile->truths[true] == 0 &&
        leave_out(emitter, condition, condition)) {
        return;
    }
    Operand truth = narrow(emitter, emit_node(emitter, condition), T_BOOL);
    if (is_dead(truth)) {
        return;
    }
    note_condition(emitter, condition, truth);
    truth = guess_at_condition(emitter, condition, truth);
    if (truth.type.is_constant || (emitter->unit->hot && LLVMIsAConstantInt(truth.payload))) {
        LLVMBuildBr(emitter->builder, LLVMIsNull(truth.payload) ? no : yes);
    } else if (profile) {
        branch_counted(emitter, truth.payload, yes, profile->truths[true], no, profile->truths[false]);
    } else {
        LLVMBuildCondBr(emitter->builder, truth.payload, yes, no);
    }
}

// As cheap as bailing out. A loop that is still in its first run has never taken the one that ends it.
static bool is_trivial(const Emitter *emitter, const Node *arm) {
    if (arm->kind == NODE_BLOCK && arm->children.count == 1) {
        return is_trivial(emitter, node_child(arm, 0));
    }
    bool jumps = arm->kind == NODE_EXIT || arm->kind == NODE_RETURN;
    return jumps ? node_child(arm, 0)->children.count == 0
                 : arm->children.count == 0 && emitter_place(emitter, arm)->discarded;
}

static bool holds_loop(const Emitter *emitter, const Node *node) {
    const NodePlace *place = emitter_place(emitter, node);
    for (uint32_t i = place->index; i < place->end; i++) {
        if (emitter->facts->nodes.items[i]->kind == NODE_LOOP) {
            return true;
        }
    }
    return false;
}

static Operand emit_arm(Emitter *emitter, LLVMBasicBlockRef block, const Node *choice, bool truth) {
    if (!enter_block(emitter, block)) {
        return dead;
    }
    const Node *arm = node_child(choice, truth ? 1 : 2);
    if (!trusted_profile(emitter, choice) || is_trivial(emitter, arm)) {
        return emit_node(emitter, arm);
    }
    Outcomes outcomes = profile_outcomes(emitter->instance, node_child(choice, 0));
    if ((truth ? outcomes.yes : outcomes.no) > 0) {
        return emit_node(emitter, arm);
    }
    if (leave_out(emitter, choice, arm)) {
        return dead;
    }
    emitter->is_compact = !holds_loop(emitter, arm); // Nothing would notice if a loop there got hot.
    Operand value = emit_node(emitter, arm);
    emitter->is_compact = false;
    return value;
}

Operand emit_if(Emitter *emitter, const Node *node) {
    const Node *condition = node_child(node, 0);
    Type truth = node_facts(emitter, condition)->type;
    if (truth.is_constant) {
        return is_dead(emit_node(emitter, condition))
                   ? dead
                   : emit_node(emitter, node_child(node, truth.constant.integer ? 1 : 2));
    }
    Join join = join_for(emitter, node, "end_if");
    const Node *last = node_child(node, 2);
    bool has_else = !emitter_place(emitter, node)->discarded || last->kind != NODE_CONSTANT ||
                    type_is_empty(node_facts(emitter, node_child(node, 1))->type);
    LLVMBasicBlockRef then = new_block(emitter, "then");
    LLVMBasicBlockRef otherwise = has_else ? new_block(emitter, "else") : join_block(emitter, &join);
    LLVMBasicBlockRef start = LLVMGetInsertBlock(emitter->builder);
    LLVMValueRef before = node->clause ? LLVMGetLastInstruction(start) : NULL;
    emit_branch(emitter, condition, then, otherwise);
    if (node->clause) {
        explain_clause(emitter->unit, node->clause, start, before, then, otherwise);
    }
    join_add(emitter, &join, emit_arm(emitter, then, node, true));
    return join_finish_at(emitter, &join, has_else ? emit_arm(emitter, otherwise, node, false) : dead,
                          node->position);
}

Operand emit_loop(Emitter *emitter, const Node *node) {
    LLVMBasicBlockRef head = new_block(emitter, "loop");
    emit_position(emitter, node->position);
    LLVMBuildBr(emitter->builder, head);
    enter_block(emitter, head);
    set_checkpoint(emitter, NULL);
    set_known_shapes(emitter, NULL);
    emit_loop_counter(emitter, node);
    if (!is_dead(emit_node(emitter, node_child(node, 0)))) {
        emit_position(emitter, node->position);
        LLVMBuildBr(emitter->builder, head);
    }
    return dead;
}

Operand emit_label(Emitter *emitter, const Node *node) {
    Enclosure label = {emitter->enclosure, ENCLOSURE_LABEL, node, join_for(emitter, node, node->label->name)};
    emitter->enclosure = &label;
    Operand value = emit_node(emitter, node_child(node, 0));
    emitter->enclosure = label.outer;
    return join_finish_at(emitter, &label.join, value, node->position);
}

Type jump_type(const Emitter *emitter, const Label *label) {
    return label ? node_facts(emitter, emitter->plan->labels[label->index])->type : emitter->instance->result;
}

Operand emit_jump(Emitter *emitter, const Label *label, Operand value) {
    if (is_dead(value)) {
        return dead;
    }
    if (label && emitter_place(emitter, emitter->plan->labels[label->index])->discarded) {
        value = nil_operand(emitter->unit);
    }
    for (Enclosure *enclosure = emitter->enclosure; enclosure; enclosure = enclosure->outer) {
        if (enclosure->kind == ENCLOSURE_FINALLY || enclosure->kind == ENCLOSURE_HOT_LOOP) {
            take_route(emitter, enclosure, (Route){ROUTE_JUMP, label, {jump_type(emitter, label)}}, value);
            return dead;
        }
        if (enclosure->kind == ENCLOSURE_INLINED ||
            (enclosure->kind == ENCLOSURE_LABEL && enclosure->node->label == label)) {
            join_add(emitter, &enclosure->join, value);
            return dead;
        }
    }
    join_add(emitter, &emitter->returning, value);
    return dead;
}
