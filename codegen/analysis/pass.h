// One pass of inference through an instance: running its body on types instead of values.
//
// Each node's type is joined to what earlier passes found, and that is what its parent sees, so the types
// that emission reads always agree with each other.
#pragma once

#include "codegen/analysis/flow.h"

typedef struct Arrival Arrival;
typedef struct Watch Watch;

typedef struct {
    Inference *inference;
    Plan *plan;
    Instance *instance;
    Flow *flow;
    Flow **loop_heads; // Kept for the whole pass, so that nested loops do not multiply the work.
    Arrival *arrivals;
    Watch *watch;
    Type result;
} Pass;

static const Type never = {0};

static inline NodeFacts *facts_of(const Pass *pass, const Node *node) {
    return instance_facts(pass->plan, pass->instance, node);
}

static inline Type join(Pass *pass, Type left, Type right) {
    return inference_join(pass->inference, left, right);
}

static inline bool is_tracked(const Pass *pass, const Variable *variable) {
    return variable_is_tracked(pass->plan, variable, pass->instance->procedure);
}

// Variables and the flow of control (infer_body.c)

Type infer_read(Pass *pass, Variable *variable);
Type infer_store(Pass *pass, Variable *variable, Type type);
void infer_exit(Pass *pass, const Node *node, Type value);

// A node that evaluates all its children first, once they have their types (infer_nodes.c).
Type infer_strict(Pass *pass, const Node *node);
