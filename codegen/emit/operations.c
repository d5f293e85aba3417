// An operation: the cases that its operands can reach, as a chain of tag tests, and the general routine.
#include "codegen/emit/emitter.h"

#include "codegen/analysis/cases.h"
#include "codegen/analysis/primitives.h"
#include "codegen/emit/checks.h"
#include "codegen/guessing/guessing.h"
#include "codegen/tiers/tiers.h"
#include "runtime/host/interruption.h"

typedef struct {
    const Operation *operation;
    const Operand *operands;
    size_t count;
    Type general_result; // For the operands that reach it.
    Join join;
    LLVMBasicBlockRef general;      // Made when the first case leaves for it.
    LLVMBasicBlockRef exit;         // Where a primitive that declines goes, if hot code bets that none will.
    LLVMBasicBlockRef general_exit; // Where to go instead of the general routine, if that is bet against.
    Tags likely_result;
    Operand narrowed[OPERATION_OPERANDS]; // By the profile, or a guess.
} Dispatch;

void decline_unless(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef condition) {
    if (use->declined) {
        guard(emitter, condition, use->declined);
    }
}

// Only an open program asks, and that is never cached.
static Operand emit_is_interrupted(Emitter *emitter) {
    LLVMValueRef flag = constant_address(emitter->unit, (const void *)&interruption_is_pending);
    LLVMValueRef is_pending =
        load(emitter, emitter->types->word, flag, AT_START, MEMORY_EPOCH, "interrupted");
    LLVMSetVolatile(is_pending, true);
    return tagged(emitter->unit, T_BOOL, LLVMBuildIsNotNull(emitter->builder, is_pending, ""));
}

Operand emit_primitive(Emitter *emitter, const PrimitiveUse *use) {
    if (!use->declined && !primitive_stores(use->rule->primitive) && !payload_varies(use->result) &&
        tags_are_single(use->result.tags)) {
        return make_operand(emitter->unit, use->result, NULL, NULL);
    }
    switch (use->rule->primitive) {
    case PRIM_FIRST:
        return use->operands[0];
    case PRIM_MAP_GET:
    case PRIM_MAP_FIND:
    case PRIM_MAP_GET_OR:
    case PRIM_MAP_HAS:
    case PRIM_MAP_SET:
        return emit_map_primitive(emitter, use);
    case PRIM_CLASS_OF:
    case PRIM_IS_INSTANCE:
        return emit_class_primitive(emitter, use);
    case PRIM_IS_INTERRUPTED:
        return emit_is_interrupted(emitter);
    default:
        if (use->rule->primitive >= PRIM_TEXT_EQUAL) {
            return emit_text_primitive(emitter, use);
        }
        return use->rule->primitive >= PRIM_LIST_LENGTH ? emit_container_primitive(emitter, use)
                                                        : emit_arithmetic(emitter, use);
    }
}

static size_t tested_count(const Dispatch *dispatch) {
    return dispatch->count < OPERATION_OPERANDS ? dispatch->count : OPERATION_OPERANDS;
}

static bool is_general(const Dispatch *dispatch, const Step *step) {
    return step_routine(dispatch->operation, step) == &dispatch->operation->general;
}

// Null if the operands are sure to fit.
static LLVMValueRef fits_case(Emitter *emitter, const Dispatch *dispatch, const Case *rule) {
    LLVMValueRef fits = NULL;
    for (size_t i = 0; i < tested_count(dispatch); i++) {
        if (!type_within(dispatch->operands[i].type, case_admits(rule, i))) {
            LLVMValueRef test = has_tags(emitter, dispatch->operands[i], case_admits(rule, i));
            fits = fits ? LLVMBuildAnd(emitter->builder, fits, test, "") : test;
        }
    }
    return fits;
}

static Operand emit_case(Emitter *emitter, const Dispatch *dispatch, const Step *step,
                         LLVMBasicBlockRef declined) {
    if (step->rule->routine) {
        return call_routine(emitter, step->rule->routine, dispatch->operands, dispatch->count, step->result);
    }
    Operand narrowed[OPERATION_OPERANDS] = {0};
    for (size_t i = 0; i < tested_count(dispatch); i++) {
        narrowed[i] = convert(emitter, dispatch->operands[i], step->operands[i]);
    }
    PrimitiveUse use = {step->rule, narrowed, step->result, step->may_decline ? declined : NULL,
                        dispatch->likely_result};
    return emitter->checks ? emit_checked_primitive(emitter, &use) : emit_primitive(emitter, &use);
}

// Leaves for the general routine if the operands fit; returns false if they are sure to.
static bool divert_to_general(Emitter *emitter, Dispatch *dispatch, const Case *rule) {
    if (!dispatch->general) {
        dispatch->general = new_block(emitter, "general");
    }
    LLVMValueRef fits = fits_case(emitter, dispatch, rule);
    if (!fits) {
        LLVMBuildBr(emitter->builder, dispatch->general);
        return false;
    }
    guard(emitter, LLVMBuildNot(emitter->builder, fits, ""), dispatch->general);
    return true;
}

// Emits the first `count` steps, each falling to the next. Returns whether anything falls past them all.
static bool emit_steps(Emitter *emitter, Dispatch *dispatch, const Selection *selection, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Step *step = &selection->steps[i];
        if (is_general(dispatch, step)) {
            if (!divert_to_general(emitter, dispatch, step->rule)) {
                return false;
            }
            continue;
        }
        bool is_last = i + 1 == selection->count;
        LLVMBasicBlockRef next = new_block(emitter, dispatch->operation->name);
        LLVMValueRef fits = is_last ? NULL : fits_case(emitter, dispatch, step->rule);
        if (fits && i + 1 == count) {
            guard(emitter, fits, next);
        } else if (fits) {
            LLVMBasicBlockRef body = new_block(emitter, "case");
            LLVMBuildCondBr(emitter->builder, fits, body, next);
            enter_block(emitter, body);
        }
        LLVMBasicBlockRef declined = is_last ? NULL : next;
        join_add(emitter, &dispatch->join,
                 emit_case(emitter, dispatch, step, dispatch->exit ? dispatch->exit : declined));
        if (!enter_block(emitter, next)) {
            return false;
        }
    }
    return true;
}

static Operand call_general(Emitter *emitter, const Dispatch *dispatch, Type result) {
    if (dispatch->general_exit && !(dispatch->operation->general.flags & READS)) {
        LLVMBuildBr(emitter->builder, dispatch->general_exit);
        return dead;
    }
    if (dispatch->exit && type_is_empty(result)) {
        LLVMBuildBr(emitter->builder, dispatch->exit);
        return dead;
    }
    return call_routine(emitter, &dispatch->operation->general, dispatch->operands, dispatch->count, result);
}

static Type joined_result(const Dispatch *dispatch, const Selection *selection, bool general_only) {
    Type result = {0};
    for (size_t i = 0; i < selection->count; i++) {
        if (!general_only || is_general(dispatch, &selection->steps[i])) {
            result = type_join(result, selection->steps[i].result);
        }
    }
    return result;
}

static void select_cases(const Dispatch *dispatch, Selection *selection) {
    Type types[OPERATION_OPERANDS];
    for (size_t i = 0; i < tested_count(dispatch); i++) {
        types[i] = dispatch->operands[i].type;
    }
    (dispatch->exit ? cases_select_hopefully : cases_select)(dispatch->operation, types, dispatch->count,
                                                             selection);
}

// How many steps there are up to the last that has code of its own.
static size_t inline_count(const Dispatch *dispatch, const Selection *selection) {
    size_t count = selection->count;
    while (count > 0 && is_general(dispatch, &selection->steps[count - 1])) {
        count--;
    }
    return count;
}

// `falls` says whether the current block is still open, and goes to the general routine too.
static Operand finish_dispatch(Emitter *emitter, Dispatch *dispatch, bool falls) {
    if (dispatch->general) {
        if (falls) {
            LLVMBuildBr(emitter->builder, dispatch->general);
        }
        falls = enter_block(emitter, dispatch->general);
    }
    return join_finish(emitter, &dispatch->join,
                       falls ? call_general(emitter, dispatch, dispatch->general_result) : dead);
}

static Operand emit_selection(Emitter *emitter, Dispatch *dispatch, const Selection *selection) {
    if (selection->count == 0) {
        return emit_unreachable(emitter);
    }
    dispatch->general_result = joined_result(dispatch, selection, true);
    return finish_dispatch(emitter, dispatch,
                           emit_steps(emitter, dispatch, selection, inline_count(dispatch, selection)));
}

// Sends the tags that the baseline never met to `otherwise`, and narrows the operands to the rest.
static void guard_operands(Emitter *emitter, Dispatch *dispatch, const Tags *met,
                           LLVMBasicBlockRef otherwise) {
    Operand *narrowed = dispatch->narrowed;
    for (size_t i = 0; i < dispatch->count; i++) {
        narrowed[i] = dispatch->operands[i];
        if (i < PROFILED_OPERANDS && (met[i] & narrowed[i].type.tags)) {
            guard(emitter, has_tags(emitter, narrowed[i], met[i]), otherwise);
            narrowed[i] = narrow(emitter, narrowed[i], met[i]);
        }
    }
    dispatch->operands = narrowed;
}

// The cases for operands with these tags. Any others go to `otherwise`.
static Operand emit_cases_met(Emitter *emitter, Dispatch *dispatch, const Tags *operands, Tags result,
                              LLVMBasicBlockRef otherwise, Selection *selection) {
    guard_operands(emitter, dispatch, operands, otherwise);
    select_cases(dispatch, selection);
    bool has_one_kind = tags_are_single(operands[0]) && tags_are_single(operands[1]);
    if (has_one_kind && !dispatch->join.discards &&
        (result & ~joined_result(dispatch, selection, false).tags)) {
        dispatch->exit = NULL; // Only declining can have given that.
        select_cases(dispatch, selection);
    }
    return emit_selection(emitter, dispatch, selection);
}

static bool are_mixed_numbers(Tags tags) {
    return (tags & T_INTEGRAL) && (tags & T_REAL) && !(tags & ~(Tags)(T_INTEGRAL | T_REAL));
}

// Whether it has met several kinds of number, and the operands may still be of any.
static bool mixes_numbers(const Dispatch *dispatch, const NodeProfile *profile) {
    bool mixes = false;
    for (size_t i = 0; i < dispatch->count && i < PROFILED_OPERANDS; i++) {
        Tags possible = profile->operands[i] & dispatch->operands[i].type.tags;
        if ((possible & ~(Tags)(T_INTEGRAL | T_REAL)) || !(possible & (1U << profile->latest.operands[i]))) {
            return false;
        }
        mixes |= are_mixed_numbers(possible);
    }
    return mixes;
}

// The kinds that it has met of late get a way of their own, which is tried first and converts nothing.
static Operand emit_latest_first(Emitter *emitter, Dispatch *dispatch, const NodeProfile *profile,
                                 LLVMBasicBlockRef exit, Selection *selection) {
    Join join = dispatch->join;
    Dispatch latest = *dispatch;
    const Tags operands[] = {1U << profile->latest.operands[0], 1U << profile->latest.operands[1]};
    LLVMBasicBlockRef earlier = new_block(emitter, "earlier_kinds");
    join_add(emitter, &join,
             emit_cases_met(emitter, &latest, operands, 1U << profile->latest.result, earlier, selection));
    enter_block(emitter, earlier);
    return join_finish(
        emitter, &join,
        emit_cases_met(emitter, dispatch, profile->operands, profile->result, exit, selection));
}

static bool may_have_declined(const NodeProfile *profile, const Selection *selection) {
    const Case *first = selection->steps[0].rule;
    return profile->doubt != DOUBT_NONE ||
           (profile->was_unnatural && first && first->primitive == PRIM_NATURAL_REMAINDER);
}

// Bets on the operands' tags, that no primitive declines, and on the tag of the result.
static Operand emit_betting(Emitter *emitter, Dispatch *dispatch, const NodeProfile *profile,
                            LLVMBasicBlockRef exit, Selection *selection) {
    const Checkpoint *checkpoint = current_checkpoint(emitter);
    dispatch->exit = may_have_declined(profile, selection) ? NULL : exit;
    dispatch->likely_result =
        are_mixed_numbers(profile->result) ? 1U << profile->latest.result : profile->result;
    Operand result =
        mixes_numbers(dispatch, profile)
            ? emit_latest_first(emitter, dispatch, profile, exit, selection)
            : emit_cases_met(emitter, dispatch, profile->operands, profile->result, exit, selection);
    if (!(result.type.tags & profile->result) || dispatch->join.discards ||
        current_checkpoint(emitter) != checkpoint) {
        return result;
    }
    guard(emitter, has_tags(emitter, result, profile->result), exit);
    return narrow(emitter, result, profile->result);
}

// Where there is no going back, the tags that the baseline never met take the general routine.
static Operand emit_hedging(Emitter *emitter, Dispatch *dispatch, const NodeProfile *profile,
                            Selection *selection) {
    Dispatch whole = *dispatch;
    Type any_result = joined_result(dispatch, selection, false);
    LLVMBasicBlockRef surprise = new_block(emitter, "surprise");
    guard_operands(emitter, dispatch, profile->operands, surprise);
    select_cases(dispatch, selection);
    join_add(emitter, &whole.join, emit_selection(emitter, dispatch, selection));
    return join_finish(emitter, &whole.join,
                       enter_block(emitter, surprise) ? call_general(emitter, &whole, any_result) : dead);
}

// The cases that go on afterwards, with a detour through the general routine counting double.
static size_t cost_of(const Operation *operation, const Selection *selection) {
    size_t cost = 0;
    for (const Step *step = selection->steps; step < selection->steps + selection->count; step++) {
        cost += !type_is_empty(step->result) + step_is_detour(operation, step);
    }
    return cost;
}

// Prepares a bet on the guessed operands, if that leaves less code or none that has to come back.
static bool bet_on_guess(Emitter *emitter, const Node *node, Dispatch *dispatch, Selection *selection) {
    if (!is_in_fast_copy(emitter) || dispatch->count > OPERATION_OPERANDS || !current_checkpoint(emitter) ||
        !node_guess(emitter->plan, node)->is_expected) {
        return false;
    }
    Type types[OPERATION_OPERANDS];
    for (size_t i = 0; i < dispatch->count; i++) {
        types[i] = dispatch->operands[i].type;
    }
    size_t whole_cost = cost_of(node->operation, selection);
    OperationGuess guess = guess_operation(emitter->plan, node, types, selection);
    bool drops_detour = false;
    for (size_t i = 0; i < selection->count; i++) {
        drops_detour |= step_is_detour(node->operation, &selection->steps[i]);
    }
    size_t cost = cost_of(node->operation, selection);
    if (guess.expects_general || cost == 0 || (cost >= whole_cost && !drops_detour)) {
        select_cases(dispatch, selection);
        return false;
    }
    LLVMBasicBlockRef exit = dispatch->general_exit = bet_on(emitter, node);
    dispatch->exit = guess.trusts_primitives ? exit : NULL;
    for (size_t i = 0; i < dispatch->count; i++) {
        guard(emitter, has_tags(emitter, dispatch->operands[i], guess.operands[i].tags), exit);
        dispatch->narrowed[i] = narrow(emitter, dispatch->operands[i], guess.operands[i].tags);
    }
    dispatch->operands = dispatch->narrowed;
    return true;
}

static Operand emit_choice(Emitter *emitter, const Node *node, Dispatch *dispatch, Selection *selection) {
    const Routine *general = &node->operation->general;
    bool general_does_all = general->name && !(general->flags & RAISES);
    const NodeProfile *profile =
        dispatch->count <= OPERATION_OPERANDS ? trusted_profile(emitter, node) : NULL;
    bool is_new = profile && !profile->result;
    if (is_new && bet_against(emitter, node)) {
        return dead;
    }
    if ((emitter->is_compact || (is_new && !emitter_place(emitter, node)->looped)) && general_does_all) {
        return call_general(emitter, dispatch, joined_result(dispatch, selection, false));
    }
    LLVMBasicBlockRef exit = profile && !is_new ? bet_on(emitter, node) : NULL;
    if (exit) {
        return emit_betting(emitter, dispatch, profile, exit, selection);
    }
    return profile && !is_new && general_does_all ? emit_hedging(emitter, dispatch, profile, selection)
                                                  : emit_selection(emitter, dispatch, selection);
}

// Not inlined: a Selection is too large to have in every frame of a deep recursion.
__attribute__((noinline)) Operand emit_operation(Emitter *emitter, const Node *node,
                                                 const Operand *operands) {
    Dispatch dispatch = {node->operation, operands, node->children.count,
                         .join = join_for(emitter, node, node->operation->name)};
    Selection selection;
    select_cases(&dispatch, &selection);
    if (selection.count == 0) {
        return emit_unreachable(emitter);
    }
    if (selection.count == 1) {
        const Step *only = &selection.steps[0];
        return is_general(&dispatch, only) ? call_general(emitter, &dispatch, only->result)
                                           : emit_case(emitter, &dispatch, only, NULL);
    }
    if (bet_on_guess(emitter, node, &dispatch, &selection)) {
        return emit_selection(emitter, &dispatch, &selection);
    }
    Operand result;
    if (!call_and_note(emitter, node, operands, joined_result(&dispatch, &selection, false), &result)) {
        result = emit_choice(emitter, node, &dispatch, &selection);
        note_operation(emitter, node, operands, result);
    }
    return result;
}
