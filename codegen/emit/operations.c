// An operation: the cases that its operands can reach, as a chain of tag tests, and the general routine.
#include "codegen/emit/emitter.h"

#include "codegen/analysis/cases.h"
#include "codegen/analysis/primitives.h"
#include "codegen/emit/checks.h"
#include "codegen/emit/feedback.h"

typedef struct {
    const Operation *operation;
    const Operand *operands;
    size_t count;
    Type general_result; // For the operands that reach it.
    Join join;
    LLVMBasicBlockRef general; // Made when the first case leaves for it.
} Dispatch;

void decline_unless(Emitter *emitter, const PrimitiveUse *use, LLVMValueRef condition) {
    if (use->declined) {
        guard(emitter, condition, use->declined);
    }
}

Operand emit_primitive(Emitter *emitter, const PrimitiveUse *use) {
    if (!use->declined && !primitive_stores(use->rule->primitive) && !payload_varies(use->result) &&
        tags_are_single(use->result.tags)) {
        return make_operand(emitter->unit, use->result, NULL, NULL);
    }
    switch (use->rule->primitive) {
    case PRIM_FIRST:
        return use->operands[0];
    case PRIM_CLASS_OF:
    case PRIM_IS_INSTANCE:
        return emit_class_primitive(emitter, use);
    case PRIM_TEXT_EQUAL:
        return emit_container_primitive(emitter, use);
    default:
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
    if (emitter->start_again && !step_is_repeatable(dispatch->operation, step)) {
        return start_again(emitter);
    }
    if (step->rule->routine) {
        return call_routine(emitter, step->rule->routine, dispatch->operands, dispatch->count, step->result);
    }
    Operand narrowed[OPERATION_OPERANDS] = {0};
    for (size_t i = 0; i < tested_count(dispatch); i++) {
        narrowed[i] = convert(emitter, dispatch->operands[i], step->operands[i]);
    }
    PrimitiveUse use = {step->rule, narrowed, step->result, step->may_decline ? declined : NULL};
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
        join_add(emitter, &dispatch->join, emit_case(emitter, dispatch, step, is_last ? NULL : next));
        if (!enter_block(emitter, next)) {
            return false;
        }
    }
    return true;
}

static Operand call_general(Emitter *emitter, const Dispatch *dispatch, Type result) {
    if (emitter->start_again) {
        return start_again(emitter);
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
    cases_select(dispatch->operation, types, dispatch->count, selection);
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

// Sends the tags that the baseline never met to the general routine, and narrows the operands to the rest.
// Returns false if that changes nothing.
static bool guard_by_feedback(Emitter *emitter, Dispatch *dispatch, const Node *node, Operand *narrowed) {
    Case seen = {{0}};
    for (size_t i = 0; i < tested_count(dispatch); i++) {
        seen.operands[i] = feedback_for(emitter, node, i) & dispatch->operands[i].type.tags;
    }
    LLVMValueRef fits = fits_case(emitter, dispatch, &seen);
    if (!fits) {
        return false;
    }
    dispatch->general = new_block(emitter, "general");
    guard(emitter, fits, dispatch->general);
    for (size_t i = 0; i < dispatch->count; i++) {
        narrowed[i] = narrow(emitter, dispatch->operands[i], case_admits(&seen, i));
    }
    return true;
}

// Whether the operands' tags decide between inline code and anything else that gives a value.
static bool has_choice_of_cases(const Dispatch *dispatch, const Selection *selection) {
    size_t count = 0;
    for (size_t i = 0; i < selection->count; i++) {
        count += !type_is_empty(selection->steps[i].result);
    }
    return count > 1 && inline_count(dispatch, selection) > 0 && dispatch->count <= OPERATION_OPERANDS;
}

// Not inlined: a Selection is too large to have in every frame of a deep recursion.
__attribute__((noinline)) Operand emit_operation(Emitter *emitter, const Node *node,
                                                 const Operand *operands) {
    const Routine *general = &node->operation->general;
    Dispatch dispatch = {node->operation, operands, node->children.count,
                         .join = join_for(emitter, node, node->operation->name)};
    Selection selection;
    select_cases(&dispatch, &selection);
    if (selection.count == 0) {
        return emit_unreachable(emitter);
    }
    if (selection.count == 1 && !is_general(&dispatch, &selection.steps[0])) {
        return emit_case(emitter, &dispatch, &selection.steps[0], NULL);
    }
    bool general_does_all = general->name && !(general->flags & RAISES);
    bool uses_feedback = general_does_all && has_choice_of_cases(&dispatch, &selection);
    if (emitter->is_compact && general_does_all) {
        if (uses_feedback) {
            emit_feedback(emitter, node, operands, dispatch.count);
        }
        return call_general(emitter, &dispatch, joined_result(&dispatch, &selection, false));
    }
    Operand narrowed[OPERATION_OPERANDS];
    bool is_narrowed = uses_feedback && guard_by_feedback(emitter, &dispatch, node, narrowed);
    dispatch.general_result = joined_result(&dispatch, &selection, !is_narrowed);
    if (is_narrowed) {
        dispatch.operands = narrowed;
        select_cases(&dispatch, &selection);
    }
    bool falls = emit_steps(emitter, &dispatch, &selection, inline_count(&dispatch, &selection));
    dispatch.operands = operands;
    return finish_dispatch(emitter, &dispatch, falls);
}
