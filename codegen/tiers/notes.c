// The calls by which baseline code fills the profile.
#include "codegen/tiers/tiers.h"

#include <string.h>

bool takes_notes(const Emitter *emitter, const Node *node) {
    return emitter->unit->tier == TIER_BASELINE &&
           (emitter->instance->may_repeat || emitter_place(emitter, node)->looped);
}

Operand note_number(const Emitter *emitter, const Node *node) {
    return word_operand(emitter->unit, profile_number(emitter->plan, emitter->instance, node));
}

void note_operation(Emitter *emitter, const Node *node, const Operand *operands, Operand result) {
    if (takes_notes(emitter, node) && !is_dead(result) && node->children.count > 0) {
        const Unit *unit = emitter->unit;
        Operand arguments[] = {note_number(emitter, node), tagged(unit, T_INT32, operands[0].tag),
                               tagged(unit, T_INT32, operands[node->children.count > 1].tag),
                               tagged(unit, T_INT32, result.tag)};
        call_core(emitter, CORE_PROFILE_OPERATION, arguments, COUNT(arguments));
    }
}

// Whether `noting` takes the number of a node, and then does for `general`.
static bool stands_in_for(const Routine *noting, const Routine *general) {
    return !(general->flags & RAISES) && routine_may_throw(noting) == routine_may_throw(general) &&
           noting->result == general->result &&
           memcmp(noting->parameters + 1, general->parameters, (ROUTINE_PARAMETERS - 1) * sizeof(Passing)) ==
               0;
}

bool call_and_note(Emitter *emitter, const Node *node, const Operand *operands, Type type, Operand *result) {
    size_t count = node->children.count;
    if (!takes_notes(emitter, node) || emitter->checks || count == 0 || count > PROFILED_OPERANDS) {
        return false;
    }
    CoreRoutine for_bool = count == 1 ? CORE_PROFILE_TEST : CORE_PROFILE_COMPARISON;
    CoreRoutine for_value = count == 1 ? CORE_PROFILE_UNARY : CORE_PROFILE_BINARY;
    const Routine *noting =
        &core_routines[node->operation->general.result == PASS_BOOL ? for_bool : for_value];
    if (!stands_in_for(noting, &node->operation->general)) {
        return false;
    }
    Operand arguments[] = {note_number(emitter, node), operands[0], operands[count - 1]};
    *result = call_routine(emitter, noting, arguments, count + 1, type);
    return true;
}

void note_class(Emitter *emitter, const Node *node, Operand class) {
    if (takes_notes(emitter, node)) {
        call_core(emitter, CORE_PROFILE_NEW, (Operand[]){note_number(emitter, node), class}, 2);
    }
}

void note_condition(Emitter *emitter, const Node *node, Operand truth) {
    if (takes_notes(emitter, node)) {
        call_core(emitter, CORE_PROFILE_CONDITION, (Operand[]){note_number(emitter, node), truth}, 2);
    }
}

const NodeProfile *trusted_profile(const Emitter *emitter, const Node *node) {
    if (!emitter->unit->hot || emitter->is_compact) {
        return NULL;
    }
    const NodeProfile *profile = profile_of(emitter->instance, node);
    return profile->doubt < DOUBT_ALL ? profile : NULL;
}
