// One pass of inference through an instance: running its body on types instead of values.
//
// Each node's type is joined to what earlier passes found, and that is what its parent sees, so the types
// that emission reads always agree with each other.
#include "codegen/analysis/cases.h"
#include "codegen/analysis/flow.h"
#include "codegen/analysis/primitives.h"

#include <stdlib.h>

// More candidates than this cost more in tests than a direct call saves.
enum { LIKELY_LIMIT = 6 };

// A label that is open, with what has arrived at its end.
typedef struct Arrival {
    struct Arrival *outer;
    const Node *node;
    Type type;
    Flow *flow;
} Arrival;

// Collects every type that the locals outside a try, or a clean-up, take while it runs.
typedef struct Watch {
    struct Watch *outer;
    size_t scope;
    Flow *flow;
} Watch;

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

// The flows where a condition has come out true, and false.
typedef struct {
    Flow *yes;
    Flow *no;
} Fork;

static const Type never = {0};

static Type infer(Pass *pass, const Node *node);

static NodeFacts *facts_of(const Pass *pass, const Node *node) {
    return &pass->instance->nodes[node->index];
}

static Flow *take_flow(Pass *pass) {
    Flow *flow = pass->flow;
    pass->flow = NULL;
    return flow;
}

static Type join(Pass *pass, Type left, Type right) {
    return inference_join(pass->inference, left, right);
}

static bool is_tracked(const Pass *pass, const Variable *variable) {
    return variable_is_tracked(pass->plan, variable, pass->instance->procedure);
}

static Type read_variable(Pass *pass, Variable *variable) {
    if (!is_tracked(pass, variable)) {
        return inference_read(pass->inference, variable, pass->instance);
    }
    const VariableFacts *facts = variable_facts(pass->plan, variable);
    Type type = flow_get(pass->flow, facts->slot);
    pass->instance->locals[facts->number] = type_join(pass->instance->locals[facts->number], type);
    return type;
}

static Type store_variable(Pass *pass, Variable *variable, Type type) {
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
    if (node->discarded && !type_is_empty(type)) {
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
    Flow **head = &pass->loop_heads[node->loop];
    flow_widen(pass->inference, head, pass->flow, node->scope);
    do {
        free(pass->flow);
        infer_from(pass, flow_copy(*head), node_child(node, 0));
    } while (flow_widen(pass->inference, head, pass->flow, node->scope));
    return never;
}

static Type infer_label(Pass *pass, const Node *node) {
    Arrival arrival = {pass->arrivals, node};
    pass->arrivals = &arrival;
    Type type = infer(pass, node_child(node, 0));
    pass->arrivals = arrival.outer;
    pass->flow = flow_merge(pass->inference, arrival.flow, pass->flow);
    return join(pass, type, arrival.type);
}

static void infer_exit(Pass *pass, const Node *node, Type value) {
    Arrival *arrival = pass->arrivals;
    while (arrival->node->label != node->label) {
        arrival = arrival->outer;
    }
    arrival->type = join(pass, arrival->type, value);
    flow_join(pass->inference, &arrival->flow, pass->flow, arrival->node->scope);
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
    Flow *at_throw = flow_copy(pass->flow);
    Type body = infer_watched(pass, node_child(node, 0), node->scope, &at_throw);
    Flow *after_body = take_flow(pass);
    flow_cut(after_body, node->scope);
    pass->flow = at_throw;
    store_variable(pass, node->variable, type_of_tags(T_THROWN));
    Type handler = infer(pass, node_child(node, 1));
    flow_cut(pass->flow, node->scope);
    pass->flow = flow_merge(pass->inference, after_body, pass->flow);
    return join(pass, body, handler);
}

// The clean-up is inferred once, for all ways into it. What it stores then counts on every way out.
static Type infer_finally(Pass *pass, const Node *node) {
    Flow *at_any_exit = flow_copy(pass->flow);
    Type body = infer_watched(pass, node_child(node, 0), node->scope, &at_any_exit);
    Flow *after_body = take_flow(pass);
    Flow *stored = flow_new(at_any_exit->capacity);
    pass->flow = at_any_exit;
    bool completes = !type_is_empty(infer_watched(pass, node_child(node, 1), node->scope, &stored));
    for (Arrival *arrival = pass->arrivals; arrival; arrival = arrival->outer) {
        if (arrival->flow) {
            flow_join(pass->inference, &arrival->flow, stored, arrival->node->scope);
        }
    }
    if (after_body) {
        flow_join(pass->inference, &after_body, stored, node->scope);
    }
    free(stored);
    free(pass->flow);
    pass->flow = after_body;
    return completes ? body : never;
}

// Nodes that evaluate all their children first

static Type child_type(const Pass *pass, const Node *node, size_t index) {
    return facts_of(pass, node_child(node, index))->type;
}

static void escape_children(Pass *pass, const Node *node, size_t first) {
    for (size_t i = first; i < node->children.count; i++) {
        inference_escape(pass->inference, child_type(pass, node, i));
    }
}

static Type infer_test(const Node *node, Type value) {
    if (type_within(value, node->tags) || type_within(value, ~node->tags)) {
        return type_of_constant(value_bool(type_within(value, node->tags)));
    }
    return type_of_tags(T_BOOL);
}

// Not inlined: a Selection is too large to have in every frame of a deep recursion.
__attribute__((noinline)) static Type infer_operation(Pass *pass, const Node *node) {
    Type operands[OPERATION_OPERANDS];
    for (size_t i = 0; i < OPERATION_OPERANDS && i < node->children.count; i++) {
        operands[i] = child_type(pass, node, i);
    }
    escape_children(pass, node, OPERATION_OPERANDS);
    Selection selection;
    cases_select(node->operation, operands, node->children.count, &selection);
    Type type = never;
    for (const Step *step = selection.steps; step < selection.steps + selection.count; step++) {
        const Routine *routine = step_routine(node->operation, step);
        facts_of(pass, node)->opaque |= routine && routine_may_throw(routine);
        if (routine || primitive_stores(step->rule->primitive)) {
            for (size_t i = 0; i < OPERATION_OPERANDS; i++) {
                inference_escape(pass->inference, step->operands[i]);
            }
        }
        type = join(pass, type, step->result);
    }
    return type;
}

static Type infer_closure(Pass *pass, const Node *node) {
    Variables captures = procedure_facts(pass->plan, node->procedure)->captures;
    for (size_t i = 0; i < captures.count; i++) {
        if (is_tracked(pass, captures.items[i])) {
            inference_store(pass->inference, captures.items[i], read_variable(pass, captures.items[i]));
        }
    }
    Type type = type_of_closure(node->procedure);
    if (node->procedure->mutable || node->procedure->binds) {
        inference_escape(pass->inference, type);
        return type_of_tags(T_FUNCTION);
    }
    return type;
}

// Records direct calls of `count` procedures with the children from `first` on, and joins their results.
static Type infer_callees(Pass *pass, const Node *node, size_t first, Procedure *const *procedures,
                          size_t count) {
    Arena *arena = pass->plan->tree->arena;
    NodeFacts *facts = facts_of(pass, node);
    if (facts->callee_count != count) {
        facts->callees = ARENA_ARRAY(arena, Instance *, count);
        facts->callee_count = (uint32_t)count;
    }
    size_t argument_count = node->children.count - first;
    Type *arguments = ARENA_ARRAY(arena, Type, argument_count);
    for (size_t i = 0; i < argument_count; i++) {
        arguments[i] = child_type(pass, node, first + i);
    }
    Type type = never;
    for (size_t i = 0; i < count; i++) {
        Procedure *procedure = procedures[i];
        bool fits = procedure->parameters.count == argument_count &&
                    procedure_facts(pass->plan, procedure)->nodes.count > 0 &&
                    (node->kind == NODE_CALL || !procedure->binds);
        facts->callees[i] =
            fits ? inference_call(pass->inference, procedure, arguments, pass->instance) : NULL;
        type = join(pass, type, facts->callees[i] ? facts->callees[i]->result : never);
    }
    return type;
}

// The method lookup that a callee comes from, directly or through a local that never changes.
static const Member *method_behind(const Pass *pass, const Node *callee) {
    if (callee->kind == NODE_READ && !variable_facts(pass->plan, callee->variable)->assigned) {
        return variable_facts(pass->plan, callee->variable)->method;
    }
    if (callee->kind == NODE_BLOCK) {
        return method_behind(pass, node_child(callee, callee->children.count - 1));
    }
    return callee->kind == NODE_MEMBER && callee->member->use == MEMBER_METHOD ? callee->member : NULL;
}

static Type infer_apply(Pass *pass, const Node *node) {
    NodeFacts *facts = facts_of(pass, node);
    Type callee = child_type(pass, node, 0);
    Procedure *known = type_procedure(callee);
    if (known && known->parameters.count == node->children.count - 1) {
        Type type = infer_callees(pass, node, 1, &known, 1);
        if (callee.tags == T_FUNCTION) {
            return type;
        }
        facts->opaque = true;
        escape_children(pass, node, 1);
        return join(pass, type, routine_result(node->binder));
    }
    facts->opaque = facts->guessed = true;
    escape_children(pass, node, 0);
    const Member *method = method_behind(pass, node_child(node, 0));
    Procedures likely = method && method->likely.count <= LIKELY_LIMIT ? method->likely : (Procedures){0};
    inference_escape(pass->inference, infer_callees(pass, node, 1, likely.items, likely.count));
    return callee.tags & T_FUNCTION ? type_of_tags(T_ANY | routine_result(node->binder).tags)
                                    : routine_result(node->binder);
}

static Type infer_member(Pass *pass, const Node *node) {
    const Member *member = node->member;
    facts_of(pass, node)->opaque = routine_may_throw(&member->miss);
    escape_children(pass, node, 0);
    if (member->use == MEMBER_STORE) {
        return child_type(pass, node, 1);
    }
    Tags cached = member->use == MEMBER_METHOD ? T_FUNCTION : T_ANY;
    return type_of_tags(routine_result(&member->miss).tags |
                        (child_type(pass, node, 0).tags & T_OBJECT ? cached : 0));
}

static Type infer_strict(Pass *pass, const Node *node) {
    Type first = node->children.count > 0 ? child_type(pass, node, 0) : never;
    switch (node->kind) {
    case NODE_CONSTANT:
        return type_of_constant(node->constant);
    case NODE_TEXT:
        return type_of_tags(T_TEXT);
    case NODE_LIST:
        escape_children(pass, node, 0);
        return type_of_tags(T_LIST);
    case NODE_READ:
        return read_variable(pass, node->variable);
    case NODE_DECLARE:
        variable_facts(pass->plan, node->variable)->method = method_behind(pass, node_child(node, 0));
        return type_is_empty(store_variable(pass, node->variable, first)) ? never : type_of_tags(T_NIL);
    case NODE_ASSIGN:
        return store_variable(pass, node->variable, first);
    case NODE_IS:
        return infer_test(node, first);
    case NODE_ASSUME:
        return type_narrow(first, node->tags);
    case NODE_EXIT:
        infer_exit(pass, node, first);
        return never;
    case NODE_RETURN:
        pass->result = join(pass, pass->result, first);
        return never;
    case NODE_THROW:
        escape_children(pass, node, 0);
        return never;
    case NODE_THROWN_VALUE:
        return type_of_tags(T_ANY);
    case NODE_OPERATION:
        return infer_operation(pass, node);
    case NODE_CALL:
        return infer_callees(pass, node, 0, &node->procedure, 1);
    case NODE_CLOSURE:
    case NODE_FUNCTION:
        return infer_closure(pass, node);
    case NODE_APPLY:
        return infer_apply(pass, node);
    case NODE_NEW:
        return type_of_tags(T_OBJECT);
    case NODE_SLOT:
        return type_of_tags(node->tags);
    case NODE_STORE_SLOT:
        escape_children(pass, node, 1);
        return child_type(pass, node, 1);
    case NODE_MEMBER:
        return infer_member(pass, node);
    default:
        return never;
    }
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
    flow_cut(pass->flow, node->scope);
    return type;
}

Type infer_body(Inference *inference, Instance *instance) {
    const Procedure *procedure = instance->procedure;
    const ProcedureFacts *facts = procedure_facts(inference->plan, procedure);
    Pass pass = {inference, inference->plan, instance, flow_new(facts->slot_count),
                 ARENA_ARRAY(inference->plan->tree->arena, Flow *, facts->loops.count)};
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        store_variable(&pass, procedure->parameters.items[i], instance->parameters[i]);
    }
    Type last = infer(&pass, procedure->body);
    free(pass.flow);
    for (size_t i = 0; i < facts->loops.count; i++) {
        free(pass.loop_heads[i]);
    }
    return type_narrow(join(&pass, pass.result, last), procedure->result);
}
