// Guessing the tags that inference leaves open, for code that has no profile to go by.
//
// Inference must allow for all that the runtime could do, so to it a field holds anything. A guess goes by
// what the program visibly does. In
//
//     function make(x) { p = Point(); p.x = x; return p }
//     a = make(1.5); print(a.x * a.x)
//
// the only argument of `make` is a double, so that is all that is stored under the name `x`, and all that
// the product meets. There is one guess for each variable, name of a field, and procedure's result, whatever
// the instance. Elements of lists, and whatever comes from the runtime, may be anything.
//
// A guess may be wrong, so code that uses one tests it (codegen/guessing/).
#pragma once

#include "codegen/analysis/cases.h"
#include "codegen/analysis/plan.h"

// All zero for a node that is not expected to run.
typedef struct {
    Tags tags;
    bool is_expected;
    bool outcomes[2]; // Of a condition: whether it may be false, and true.
} NodeGuess;

struct Guesses {
    NodeGuess *nodes;  // By the node's number.
    bool *has_control; // The same: whether it is or contains a loop, a catch or a finally.
    uint32_t
        *inlined_weights; // By instance: the size of its expected code, or zero if it is not to be inlined.
};

void guess_program(Plan *plan);

static inline const NodeGuess *node_guess(const Plan *plan, const Node *node) {
    return &plan->guesses->nodes[node->number];
}

// So many tags mean that nothing is known.
static inline bool guess_is_vague(Tags tags) {
    enum { VAGUE_TAGS = 4 };
    return __builtin_popcount(tags) >= VAGUE_TAGS;
}

// Operations (guessed_cases.c)

typedef struct {
    Type operands[OPERATION_OPERANDS];
    bool trusts_primitives; // None is expected to decline.
    bool expects_general;   // The general routine may well run, and come back having changed anything.
    Tags result;
} OperationGuess;

// `operands` are the types of the node's children. Leaves in `selection` the cases for the guessed ones.
OperationGuess guess_operation(const Plan *plan, const Node *node, const Type *operands,
                               Selection *selection);

// Whether a step calls the general routine, which may change anything, and goes on afterwards.
bool step_is_detour(const Operation *operation, const Step *step);

// Sets `inlined_weights` (small_callees.c).
void choose_inlined(const Plan *plan);
