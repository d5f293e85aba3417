// Inference for the nodes that compute: operations, calls, closures and members.
#include "codegen/analysis/pass.h"

#include "codegen/analysis/cases.h"
#include "codegen/analysis/primitives.h"

// More candidates than this cost more in tests than a direct call saves.
enum { LIKELY_LIMIT = 6 };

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
            inference_store(pass->inference, captures.items[i], infer_read(pass, captures.items[i]));
        }
    }
    Type type = type_of_closure(node->procedure);
    if (pass->plan->tree->open) {
        inference_escape(pass->inference, type);
    }
    if (node->procedure->mutable || node->procedure->binds) {
        inference_escape(pass->inference, type);
        return type_of_tags(T_FUNCTION);
    }
    if (pass->plan->purpose == PLAN_FOR_WARNINGS) {
        inference_escape(pass->inference, type);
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

const Member *method_behind(const Plan *plan, const Node *callee) {
    if (callee->kind == NODE_READ && !variable_facts(plan, callee->variable)->assigned) {
        return variable_facts(plan, callee->variable)->method;
    }
    if (callee->kind == NODE_BLOCK || callee->kind == NODE_IF) {
        return method_behind(plan, node_child(callee, callee->children.count - 1));
    }
    return callee->kind == NODE_MEMBER && callee->member->use == MEMBER_METHOD ? callee->member : NULL;
}

static Type infer_apply(Pass *pass, const Node *node) {
    NodeFacts *facts = facts_of(pass, node);
    Type callee = child_type(pass, node, 0);
    Procedure *known = type_procedure(callee);
    facts->guessed = !known || known->parameters.count != node->children.count - 1;
    if (!facts->guessed) {
        Type type = infer_callees(pass, node, 1, &known, 1);
        if (callee.tags == T_FUNCTION) {
            return type;
        }
        facts->opaque = true;
        escape_children(pass, node, 1);
        return join(pass, type, routine_result(node->binder));
    }
    facts->opaque = true;
    escape_children(pass, node, 0);
    const Member *method = method_behind(pass->plan, node_child(node, 0));
    bool guesses = method && method->likely.count <= LIKELY_LIMIT && pass->plan->purpose != PLAN_FOR_TIERS;
    Procedures likely = guesses ? method->likely : (Procedures){0};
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

Type infer_strict(Pass *pass, const Node *node) {
    Type first = node->children.count > 0 ? child_type(pass, node, 0) : never;
    switch (node->kind) {
    case NODE_CONSTANT:
        return type_of_constant(node->constant);
    case NODE_TEXT:
        return type_of_tags(T_TEXT);
    case NODE_LIST:
    case NODE_RECORD:
        escape_children(pass, node, 0);
        return type_of_tags(node->kind == NODE_LIST ? T_LIST : T_MAP);
    case NODE_READ:
        return infer_read(pass, node->variable);
    case NODE_DECLARE:
        variable_facts(pass->plan, node->variable)->method = method_behind(pass->plan, node_child(node, 0));
        return type_is_empty(infer_store(pass, node->variable, first)) ? never : type_of_tags(T_NIL);
    case NODE_ASSIGN:
        return infer_store(pass, node->variable, first);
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
    case NODE_RETHROW:
        // If nothing catches it, describing the exception may run any function that has escaped.
        facts_of(pass, node)->opaque = true;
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
