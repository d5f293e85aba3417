// Which cases of an operation are likely to run, going by the guesses for its operands.
#include "codegen/analysis/guesses.h"

#include "codegen/analysis/primitives.h"

enum { NOTHING = T_NIL | T_ABSENT, NUMBERS = T_INT | T_INT32 | T_FLOAT };

static bool is_general(const Operation *operation, const Step *step) {
    return step_routine(operation, step) == &operation->general;
}

bool step_is_detour(const Operation *operation, const Step *step) {
    return is_general(operation, step) && !type_is_empty(step->result) && !(operation->general.flags & READS);
}

static bool is_arithmetic(const Step *step) {
    return step->rule && step->rule->primitive >= PRIM_ADD && step->rule->primitive <= PRIM_GREATER_EQUAL;
}

// Only a profile tells whether the numbers of a remainder are natural.
static bool seldom_declines(const Step *step) {
    Primitive primitive = step->rule->primitive;
    return primitive == PRIM_LIST_GET || primitive == PRIM_LIST_SET ||
           (is_arithmetic(step) && primitive != PRIM_NATURAL_REMAINDER);
}

static size_t tested_count(const Node *node) {
    return node->children.count < OPERATION_OPERANDS ? node->children.count : OPERATION_OPERANDS;
}

static OperationGuess select_likely(const Plan *plan, const Node *node, const Type *operands, Tags excluded,
                                    Selection *selection) {
    OperationGuess guess = {.trusts_primitives = true};
    for (size_t i = 0; i < tested_count(node); i++) {
        Tags likely = node_guess(plan, node_child(node, i))->tags & operands[i].tags & ~excluded;
        guess.operands[i] =
            likely && !guess_is_vague(likely) ? type_narrow(operands[i], likely) : operands[i];
    }
    cases_select_hopefully(node->operation, guess.operands, node->children.count, selection);
    for (const Step *step = selection->steps; step < selection->steps + selection->count; step++) {
        guess.trusts_primitives &= !step->may_decline || seldom_declines(step);
    }
    if (!guess.trusts_primitives) {
        cases_select(node->operation, guess.operands, node->children.count, selection);
    }
    for (const Step *step = selection->steps; step < selection->steps + selection->count; step++) {
        guess.expects_general |= step_is_detour(node->operation, step);
    }
    return guess;
}

// A variable that starts as nil has mostly left that behind by the time that it is computed with.
static OperationGuess select_likeliest(const Plan *plan, const Node *node, const Type *operands,
                                       Selection *selection) {
    OperationGuess guess = select_likely(plan, node, operands, 0, selection);
    if (!guess.expects_general) {
        return guess;
    }
    guess = select_likely(plan, node, operands, NOTHING, selection);
    return guess.expects_general ? select_likely(plan, node, operands, 0, selection) : guess;
}

OperationGuess guess_operation(const Plan *plan, const Node *node, const Type *operands,
                               Selection *selection) {
    OperationGuess guess = select_likeliest(plan, node, operands, selection);
    bool has_vague = false;
    bool has_number = false;
    bool has_nothing = false;
    for (size_t i = 0; i < tested_count(node); i++) {
        has_vague |= guess_is_vague(guess.operands[i].tags);
        has_number |= type_within(guess.operands[i], NUMBERS);
        has_nothing |= type_within(guess.operands[i], NOTHING) && !type_within(operands[i], NOTHING);
    }
    Tags general_result = 0;
    bool computes = false;
    for (const Step *step = selection->steps; step < selection->steps + selection->count; step++) {
        *(is_general(node->operation, step) ? &general_result : &guess.result) |= step->result.tags;
        computes |= is_arithmetic(step);
    }
    // What is combined with a number is a number too, or else has a case of its own.
    guess.expects_general &= !(computes && has_number && has_vague);
    if (!(computes && has_vague) && !has_nothing) {
        guess.result |= general_result;
    }
    return guess;
}
