// Inference through the control flow of a body: conditions, loops, jumps, catch and finally.
#include "codegen/analysis/pass.h"

#include <stdlib.h>

// A label that is open, with what has arrived at its end.
struct Arrival {
    Arrival *outer;
    const Label *label;
    size_t scope;
    Type type;
    Flow *flow;
};

// Collects every type that the locals outside a try, or a clean-up, take while it runs.
struct Watch {
    Watch *outer;
    size_t scope;
    Flow *flow;
};

// The flows where a condition has come out true, and false.
typedef struct {
    Flow *yes;
    Flow *no;
} Fork;

static Type infer(Pass *pass, const Node *node);

static Flow *take_flow(Pass *pass) {
    Flow *flow = pass->flow;
    pass->flow = NULL;
    return flow;
}

Type infer_read(Pass *pass, Variable *variable) {
    if (!is_tracked(pass, variable)) {
        return inference_read(pass->inference, variable, pass->instance);
    }
    const VariableFacts *facts = variable_facts(pass->plan, variable);
    Type type = flow_get(pass->flow, facts->slot);
    pass->instance->locals[facts->number] = type_join(pass->instance->locals[facts->number], type);
    return type;
}

Type infer_store(Pass *pass, Variable *variable, Type type) {
    type = type_narrow(type, variable->tags);
    if (!is_tracked(pass, variable)) {
        inference_store(pass->inference, variable, type);
        return type;
    }
    if (variable_is_kept(pass->plan, variable)) {
        Type *stored = &pass->instance->locals[variable_facts(pass->plan, variable)->number];
        *stored = type_join(*stored, type_without_constant(type));
    }
    size_t slot = variable_facts(pass->plan, variable)->slot;
    flow_set(pass->flow, slot, type);
    if (pass->watch && slot < pass->watch->scope) {
        flow_set(pass->watch->flow, slot, join(pass, flow_get(pass->watch->flow, slot), type));
    }
    return type;
}

static Type record(Pass *pass, const Node *node, Type type) {
    NodeFacts *facts = facts_of(pass, node);
    facts->reached = true;
    if (node_place(pass->plan, node)->discarded && !type_is_empty(type)) {
        type = type_of_tags(T_NIL);
    }
    facts->type = join(pass, facts->type, type);
    return facts->type;
}

// Conditions

static Fork infer_condition(Pass *pass, const Node *node);

static Fork fork_on_value(Pass *pass, const Node *node) {
    Type type = infer(pass, node);
    Flow *flow = take_flow(pass);
    if (!flow) {
        return (Fork){0};
    }
    Fork fork = {type_may_be(type, true) ? flow_copy(flow) : NULL, type_may_be(type, false) ? flow : NULL};
    if (!fork.no) {
        free(flow);
    }
    return fork;
}

static void narrow_local(Flow *flow, size_t slot, Tags tags) {
    if (flow) {
        flow_set(flow, slot, type_narrow(flow_get(flow, slot), tags));
    }
}

static Fork fork_on_test(Pass *pass, const Node *node) {
    Fork fork = fork_on_value(pass, node);
    const Node *tested = node_child(node, 0);
    if (tested->kind == NODE_READ && is_tracked(pass, tested->variable)) {
        size_t slot = variable_facts(pass->plan, tested->variable)->slot;
        narrow_local(fork.yes, slot, node->tags);
        narrow_local(fork.no, slot, ~node->tags);
    }
    return fork;
}

static Fork fork_from(Pass *pass, Flow *flow, const Node *node) {
    pass->flow = flow;
    return flow ? infer_condition(pass, node) : (Fork){0};
}

static Fork fork_on_choice(Pass *pass, const Node *node) {
    Fork first = infer_condition(pass, node_child(node, 0));
    Fork then = fork_from(pass, first.yes, node_child(node, 1));
    Fork otherwise = fork_from(pass, first.no, node_child(node, 2));
    Fork fork = {flow_merge(pass->inference, then.yes, otherwise.yes),
                 flow_merge(pass->inference, then.no, otherwise.no)};
    record(pass, node,
           type_join(fork.yes ? type_of_constant(value_bool(true)) : never,
                     fork.no ? type_of_constant(value_bool(false)) : never));
    return fork;
}

static Fork infer_condition(Pass *pass, const Node *node) {
    switch (node->kind) {
    case NODE_IS:
        return fork_on_test(pass, node);
    case NODE_IF:
        return fork_on_choice(pass, node);
    default:
        return fork_on_value(pass, node);
    }
}

// Control

static Type infer_from(Pass *pass, Flow *flow, const Node *node) {
    pass->flow = flow;
    return infer(pass, node);
}

static Type infer_block(Pass *pass, const Node *node) {
    Type type = never;
    for (size_t i = 0; i < node->children.count; i++) {
        type = infer(pass, node_child(node, i));
    }
    return type;
}

static Type infer_if(Pass *pass, const Node *node) {
    Fork fork = infer_condition(pass, node_child(node, 0));
    Type then = infer_from(pass, fork.yes, node_child(node, 1));
    Flow *after_then = take_flow(pass);
    Type otherwise = infer_from(pass, fork.no, node_child(node, 2));
    pass->flow = flow_merge(pass->inference, after_then, pass->flow);
    return join(pass, then, otherwise);
}

static Type infer_loop(Pass *pass, const Node *node) {
    size_t scope = node_place(pass->plan, node)->scope;
    Flow **head = &pass->loop_heads[node_place(pass->plan, node)->loop];
    flow_widen(pass->inference, head, pass->flow, scope);
    do {
        free(pass->flow);
        infer_from(pass, flow_copy(*head), node_child(node, 0));
    } while (flow_widen(pass->inference, head, pass->flow, scope));
    return never;
}

static Type infer_label(Pass *pass, const Node *node) {
    Arrival arrival = {pass->arrivals, node->label, node_place(pass->plan, node)->scope};
    pass->arrivals = &arrival;
    Type type = infer(pass, node_child(node, 0));
    pass->arrivals = arrival.outer;
    pass->flow = flow_merge(pass->inference, arrival.flow, pass->flow);
    return join(pass, type, arrival.type);
}

void infer_exit(Pass *pass, const Node *node, Type value) {
    Arrival *arrival = pass->arrivals;
    while (arrival->label != node->label) {
        arrival = arrival->outer;
    }
    arrival->type = join(pass, arrival->type, value);
    flow_join(pass->inference, &arrival->flow, pass->flow, arrival->scope);
}

// Infers `node`, adding to `*seen` whatever it stores in the first `scope` slots.
static Type infer_watched(Pass *pass, const Node *node, size_t scope, Flow **seen) {
    Watch watch = {pass->watch, scope, *seen};
    pass->watch = &watch;
    Type type = infer(pass, node);
    pass->watch = watch.outer;
    if (watch.outer) {
        flow_join(pass->inference, &watch.outer->flow, watch.flow, watch.outer->scope);
    }
    *seen = watch.flow;
    return type;
}

static Type infer_catch(Pass *pass, const Node *node) {
    size_t scope = node_place(pass->plan, node)->scope;
    Flow *at_throw = flow_copy(pass->flow);
    Type body = infer_watched(pass, node_child(node, 0), scope, &at_throw);
    Flow *after_body = take_flow(pass);
    flow_cut(after_body, scope);
    pass->flow = at_throw;
    infer_store(pass, node->variable, type_of_tags(T_THROWN));
    Type handler = infer(pass, node_child(node, 1));
    flow_cut(pass->flow, scope);
    pass->flow = flow_merge(pass->inference, after_body, pass->flow);
    return join(pass, body, handler);
}

// The clean-up is inferred once, for all ways into it. What it stores then counts on every way out.
static Type infer_finally(Pass *pass, const Node *node) {
    size_t scope = node_place(pass->plan, node)->scope;
    Flow *at_any_exit = flow_copy(pass->flow);
    Type body = infer_watched(pass, node_child(node, 0), scope, &at_any_exit);
    Flow *after_body = take_flow(pass);
    Flow *stored = flow_new(at_any_exit->capacity);
    pass->flow = at_any_exit;
    bool completes = !type_is_empty(infer_watched(pass, node_child(node, 1), scope, &stored));
    for (Arrival *arrival = pass->arrivals; arrival; arrival = arrival->outer) {
        if (arrival->flow) {
            flow_join(pass->inference, &arrival->flow, stored, arrival->scope);
        }
    }
    if (after_body) {
        flow_join(pass->inference, &after_body, stored, scope);
    }
    free(stored);
    free(pass->flow);
    pass->flow = after_body;
    return completes ? body : never;
}

static Type infer_kind(Pass *pass, const Node *node) {
    switch (node->kind) {
    case NODE_BLOCK:
        return infer_block(pass, node);
    case NODE_IF:
        return infer_if(pass, node);
    case NODE_LOOP:
        return infer_loop(pass, node);
    case NODE_LABEL:
        return infer_label(pass, node);
    case NODE_CATCH:
        return infer_catch(pass, node);
    case NODE_FINALLY:
        return infer_finally(pass, node);
    default:
        for (size_t i = 0; i < node->children.count; i++) {
            infer(pass, node_child(node, i));
        }
        return pass->flow ? infer_strict(pass, node) : never;
    }
}

// Afterwards the flow is null exactly if the result is empty.
static Type infer(Pass *pass, const Node *node) {
    if (!pass->flow) {
        return never;
    }
    Type type = record(pass, node, infer_kind(pass, node));
    if (type_is_empty(type) || !pass->flow) {
        free(take_flow(pass));
        return never;
    }
    flow_cut(pass->flow, node_place(pass->plan, node)->scope);
    return type;
}

Type infer_body(Inference *inference, Instance *instance) {
    const Procedure *procedure = instance->procedure;
    const ProcedureFacts *facts = procedure_facts(inference->plan, procedure);
    procedure_fetch(inference->plan, procedure);
    Pass pass = {inference, inference->plan, instance, flow_new(facts->slot_count),
                 ARENA_ARRAY(inference->plan->tree->arena, Flow *, facts->loops.count)};
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        infer_store(&pass, procedure->parameters.items[i], instance->parameters[i]);
    }
    Type last = infer(&pass, procedure->body);
    free(pass.flow);
    for (size_t i = 0; i < facts->loops.count; i++) {
        free(pass.loop_heads[i]);
    }
    return type_narrow(join(&pass, pass.result, last), procedure->result);
}
