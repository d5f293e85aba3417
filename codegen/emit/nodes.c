// The walk over a body, and the nodes that need only a line or two.
#include "codegen/emit/emitter.h"

#include "codegen/emit/checks.h"
#include "codegen/emit/explaining.h"
#include "codegen/guessing/guessing.h"
#include "codegen/tiers/tiers.h"
#include "codegen/unit/debug_info.h"

enum { FEW_CHILDREN = 4 };

static Operand emit_block(Emitter *emitter, const Node *node) {
    const DebugScope *outer = debug_open_block(emitter, node);
    const Node *const *statements = (const Node *const *)node->children.items;
    Operand value = nil_operand(emitter->unit);
    for (size_t i = 0; i < node->children.count && !is_dead(value);) {
        size_t length = region_length(emitter, statements + i, node->children.count - i);
        value = length > 0 ? emit_region(emitter, statements + i, length) : emit_node(emitter, statements[i]);
        i += length > 0 ? length : 1;
    }
    debug_close_block(emitter, outer);
    return value;
}

static Operand emit_store(Emitter *emitter, const Node *node, Operand value) {
    value = narrow(emitter, value, node->variable->tags);
    if (is_dead(value)) {
        return dead;
    }
    if (node->kind == NODE_DECLARE) {
        explain_value(emitter->unit, node, value);
        emit_declare(emitter, node->variable, value);
        return nil_operand(emitter->unit);
    }
    emit_assign(emitter, node->variable, value);
    return value;
}

static Operand emit_slot(Emitter *emitter, const Node *node, Slot slot) {
    Operand value;
    return guess_at_slot(emitter, node, slot, &value) ? value : load_slot(emitter, slot, node->tags);
}

// For the nodes whose first operand is promised to have one tag.
static Operand emit_on_pointer(Emitter *emitter, const Node *node, const Operand *operands, Tags promised) {
    Operand target = narrow(emitter, operands[0], promised);
    if (is_dead(target)) {
        return dead;
    }
    if (node->kind == NODE_THROWN_VALUE) {
        return emit_thrown_value(emitter, node, target);
    }
    check_layout(emitter, node, target);
    switch (node->kind) {
    case NODE_NEW:
        note_class(emitter, node, target);
        return bet_on_new(emitter, node, target);
    case NODE_SLOT:
        return emit_slot(emitter, node, slot_at(emitter, target.payload, node->slot, node->field));
    default:
        store_slot(emitter, slot_at(emitter, target.payload, node->slot, node->field), operands[1]);
        return operands[1];
    }
}

static Operand emit_strict(Emitter *emitter, const Node *node, const Operand *operands) {
    Unit *unit = emitter->unit;
    switch (node->kind) {
    case NODE_CONSTANT:
        return make_operand(unit, type_of_constant(node->constant), NULL, NULL);
    case NODE_TEXT:
        return tagged(unit, T_TEXT, unit_text(unit, node->text));
    case NODE_LIST:
        return emit_short_list(emitter, operands, node->children.count);
    case NODE_RECORD:
        return emit_record(emitter, node->layout, operands);
    case NODE_READ:
        return emitter_place(emitter, node)->discarded ? nil_operand(unit)
                                                       : emit_read(emitter, node->variable);
    case NODE_DECLARE:
    case NODE_ASSIGN:
        return emit_store(emitter, node, operands[0]);
    case NODE_IS:
        return tagged(unit, T_BOOL, has_tags(emitter, operands[0], node->tags));
    case NODE_ASSUME:
        return narrow(emitter, operands[0], node->tags);
    case NODE_EXIT:
        return emit_jump(emitter, node->label, operands[0]);
    case NODE_RETURN:
        return emit_jump(emitter, NULL, operands[0]);
    case NODE_THROW:
        return call_core(emitter, CORE_THROW, operands, 1);
    case NODE_RETHROW:
        return emit_rethrow(emitter, node, operands[0]);
    case NODE_THROWN_VALUE:
        return emit_on_pointer(emitter, node, operands, T_THROWN);
    case NODE_OPERATION:
        return emit_operation(emitter, node, operands);
    case NODE_CALL:
        return call_instance(emitter, node, node_facts(emitter, node)->callees[0], NULL, operands);
    case NODE_CLOSURE:
    case NODE_FUNCTION:
        return emit_closure(emitter, node);
    case NODE_APPLY:
        return emit_apply(emitter, node, operands);
    case NODE_NEW:
        return emit_on_pointer(emitter, node, operands, T_CLASS);
    case NODE_MEMBER:
        return emit_member(emitter, node, operands);
    default:
        return emit_on_pointer(emitter, node, operands, T_OBJECT);
    }
}

// Returns false if one of them never gives a value.
static bool emit_children(Emitter *emitter, const Node *node, Operand *operands) {
    bool is_entered = has_entry_within(emitter, node);
    size_t depth = emitter->waiting_operands;
    for (size_t i = 0; i < node->children.count; i++) {
        operands[i] = emit_node(emitter, node_child(node, i));
        if (is_dead(operands[i])) {
            return false;
        }
        hold_operand(emitter, node_child(node, i), operands[i]);
        if (is_entered) {
            storage_write(emitter, waiting_operand(emitter, node_child(node, i), emitter->waiting_operands++),
                          operands[i]);
        }
    }
    if (node->children.count > 0) {
        offer_checkpoint(emitter, node, STAGE_OPERANDS);
        admit_entry(emitter, node, STAGE_OPERANDS);
    }
    for (size_t i = 0; i < node->children.count && is_entered; i++) {
        operands[i] = storage_read(emitter, waiting_operand(emitter, node_child(node, i), depth + i), "");
    }
    return true;
}

static Operand emit_after_children(Emitter *emitter, const Node *node) {
    Operand few[FEW_CHILDREN] = {0};
    size_t count = node->children.count;
    Operand *operands = count <= FEW_CHILDREN ? few : ARENA_ARRAY(emitter->unit->arena, Operand, count);
    const Held *held = emitter->held.operands;
    size_t waiting = emitter->waiting_operands;
    bool has_operands = emit_children(emitter, node, operands);
    emitter->held.operands = held;
    emitter->waiting_operands = waiting;
    if (!has_operands) {
        return dead;
    }
    // The nil that stands for a missing `else` or result has the place of something that came before it.
    if (node->kind != NODE_CONSTANT || node->constant.tag != TAG_NIL) {
        emit_position(emitter, node->position);
    }
    return admit_resumed_call(emitter, node, emit_strict(emitter, node, operands));
}

static Operand emit_kind(Emitter *emitter, const Node *node) {
    switch (node->kind) {
    case NODE_BLOCK:
        return emit_block(emitter, node);
    case NODE_LIST:
        return list_is_short(node) ? emit_after_children(emitter, node) : emit_long_list(emitter, node);
    case NODE_IF:
        return emit_if(emitter, node);
    case NODE_LOOP:
        return emit_loop(emitter, node);
    case NODE_LABEL:
        return emit_label(emitter, node);
    case NODE_CATCH:
        return emit_catch(emitter, node);
    case NODE_FINALLY:
        return emit_finally(emitter, node);
    default:
        return emit_after_children(emitter, node);
    }
}

Operand emit_node(Emitter *emitter, const Node *node) {
    const NodeFacts *facts = node_facts(emitter, node);
    if (!facts->reached) {
        return emit_unreachable(emitter);
    }
    if (region_length(emitter, &node, 1) > 0) {
        return emit_region(emitter, &node, 1);
    }
    offer_checkpoint(emitter, node, STAGE_BEFORE);
    admit_entry(emitter, node, STAGE_BEFORE);
    Operand value = emit_kind(emitter, node);
    release_locals(emitter, node);
    explain_value(emitter->unit, node, value);
    if (emitter_place(emitter, node)->discarded && !is_dead(value)) {
        value = nil_operand(emitter->unit);
    }
    return refine(emitter, value, facts->type);
}

Operand emit_without_bets(Emitter *emitter, const Node *node) {
    bool may_bet = emitter->may_bet;
    bool may_open_region = emitter->may_open_region;
    emitter->may_bet = emitter->may_open_region = false;
    Operand value = emit_node(emitter, node);
    emitter->may_bet = may_bet;
    emitter->may_open_region = may_open_region;
    return value;
}
