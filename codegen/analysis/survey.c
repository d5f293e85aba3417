// The facts that need no types: node numbers, slots, loops and captures. This is also where a tree that
// breaks the rules of frontend/tree/tree.h is caught.
#include "codegen/analysis/plan.h"

#include <stdio.h>
#include <stdlib.h>

// A procedure that uses a local without owning it.
typedef struct {
    Variable *variable;
    Procedure *user;
} ForeignUse;

// A node that calls a procedure, or makes a function of it.
typedef struct {
    const Node *node;
    const Procedure *user;
} ProcedureUse;

typedef struct {
    Plan *plan;
    Procedures found;
    VECTOR(ForeignUse) foreign_uses;
    VECTOR(ProcedureUse) procedure_uses;
    // The procedure being surveyed.
    Procedure *procedure;
    ProcedureFacts *facts;
    Variables scope;
    uint32_t loop_depth;
    uint32_t guard_depth;
} Survey;

static void require(bool holds, Position position, const char *fault, const char *name) {
    if (!holds) {
        (void)fprintf(stderr, "%s:%u:%u: internal error: %s: '%s'\n",
                      position.source ? position.source->path : "", position.line, position.column, fault,
                      name);
        abort();
    }
}

static void find_procedure(Survey *survey, Procedure *procedure) {
    ProcedureFacts *facts = procedure_facts(survey->plan, procedure);
    if (facts->nodes.count == 0) {
        require(procedure->body != NULL, procedure->position, "a procedure has no body", procedure->name);
        VECTOR_PUSH(survey->plan->tree->arena, &facts->nodes, NULL);
        VECTOR_PUSH(survey->plan->tree->arena, &facts->profiled, NULL);
        VECTOR_PUSH(survey->plan->tree->arena, &survey->found, procedure);
    }
}

static void use_procedure(Survey *survey, const Node *node) {
    find_procedure(survey, node->procedure);
    VECTOR_PUSH(survey->plan->tree->arena, &survey->procedure_uses,
                ((ProcedureUse){node, survey->procedure}));
}

static void declare(Survey *survey, Variable *variable, Position position) {
    VariableFacts *facts = variable_facts(survey->plan, variable);
    require(variable->owner == survey->procedure, position, "a local is declared outside its owner",
            variable->name);
    if (facts->in_scope) {
        facts->is_redeclared = facts->assigned = true;
        facts->crosses_loop |= survey->loop_depth > facts->loop_depth;
        return;
    }
    require(!facts->declared, position, "a local is declared in two blocks", variable->name);
    facts->declared = facts->in_scope = true;
    facts->scope[0] = (uint32_t)survey->facts->nodes.count;
    facts->loop_depth = survey->loop_depth;
    facts->slot = (uint32_t)survey->scope.count;
    facts->number = survey->facts->local_count++;
    VECTOR_PUSH(survey->plan->tree->arena, &survey->scope, variable);
    if (facts->slot >= survey->facts->slot_count) {
        survey->facts->slot_count = facts->slot + 1;
    }
}

static void close_scope(Survey *survey, size_t count) {
    while (survey->scope.count > count) {
        VariableFacts *facts = variable_facts(survey->plan, survey->scope.items[--survey->scope.count]);
        facts->in_scope = false;
        facts->scope[1] = (uint32_t)survey->facts->nodes.count;
    }
}

static void use(Survey *survey, const Node *node) {
    Variable *variable = node->variable;
    VariableFacts *facts = variable_facts(survey->plan, variable);
    facts->assigned |= node->kind == NODE_ASSIGN;
    facts->is_assigned_deep |= node->kind == NODE_ASSIGN && survey->loop_depth > TRACKED_LOOP_DEPTH;
    if (variable->owner == survey->procedure) {
        require(facts->in_scope, node->position, "a local is used outside its scope", variable->name);
        facts->crosses_loop |= survey->loop_depth > facts->loop_depth;
    } else if (variable->owner) {
        facts->captured = true;
        VECTOR_PUSH(survey->plan->tree->arena, &survey->foreign_uses,
                    ((ForeignUse){variable, survey->procedure}));
    }
}

static bool discards_child(const Survey *survey, const Node *node, size_t index) {
    bool is_discarded = node_place(survey->plan, node)->discarded;
    switch (node->kind) {
    case NODE_BLOCK:
        return is_discarded || index + 1 < node->children.count;
    case NODE_IF:
        return is_discarded && index > 0;
    case NODE_FINALLY:
        return is_discarded || index == 1;
    case NODE_LABEL:
    case NODE_CATCH:
        return is_discarded;
    default:
        return node->kind == NODE_LOOP;
    }
}

static void survey_node(Survey *survey, Node *node);

static void survey_child(Survey *survey, const Node *node, size_t index) {
    Node *child = node_child(node, index);
    node_place(survey->plan, child)->discarded = discards_child(survey, node, index);
    node_place(survey->plan, child)->decides =
        node->kind == NODE_IF && (index == 0 || node_place(survey->plan, node)->decides);
    survey_node(survey, child);
    if (child->kind == NODE_DECLARE && node->kind != NODE_BLOCK) {
        variable_facts(survey->plan, child->variable)->is_redeclared = true;
    }
}

static void survey_children(Survey *survey, const Node *node) {
    for (size_t i = 0; i < node->children.count; i++) {
        survey_child(survey, node, i);
    }
}

static void survey_loop(Survey *survey, Node *node) {
    NodePlace *place = node_place(survey->plan, node);
    place->loop = (uint32_t)survey->facts->loops.count;
    Loop loop = {node, place, survey->guard_depth > 0};
    VECTOR_PUSH(survey->plan->tree->arena, &survey->facts->loops, loop);
    size_t outer_scope = survey->scope.count;
    survey->loop_depth++;
    survey_children(survey, node);
    survey->loop_depth--;
    close_scope(survey, outer_scope);
}

static void survey_try(Survey *survey, const Node *node) {
    size_t outer_scope = survey->scope.count;
    survey->guard_depth++;
    survey_child(survey, node, 0);
    survey->guard_depth--;
    close_scope(survey, outer_scope);
    if (node->kind == NODE_CATCH) {
        declare(survey, node->variable, node->position);
    }
    survey_child(survey, node, 1);
    close_scope(survey, outer_scope);
}

static bool is_profiled(const Node *node, const NodePlace *place) {
    switch (node->kind) {
    case NODE_IF:
    case NODE_OPERATION:
    case NODE_CALL:
    case NODE_APPLY:
    case NODE_NEW:
    case NODE_MEMBER:
        return true;
    default:
        return place->decides;
    }
}

// Nodes are numbered in preorder, so those of a subtree are a run that starts at its root.
static void survey_node(Survey *survey, Node *node) {
    node_fetch_ahead(node);
    NodePlace *place = node_place(survey->plan, node);
    require(place->index == 0, node->position, "a node has two parents", survey->procedure->name);
    place->index = (uint32_t)survey->facts->nodes.count;
    place->looped = survey->loop_depth > 0;
    VECTOR_PUSH(survey->plan->tree->arena, &survey->facts->nodes, node);
    if (is_profiled(node, place)) {
        place->profile = (uint32_t)survey->facts->profiled.count;
        VECTOR_PUSH(survey->plan->tree->arena, &survey->facts->profiled, node);
    }
    size_t outer_scope = survey->scope.count;
    if (node->kind == NODE_LOOP) {
        survey_loop(survey, node);
    } else if (node->kind == NODE_CATCH || node->kind == NODE_FINALLY) {
        survey_try(survey, node);
    } else {
        survey_children(survey, node);
    }
    switch (node->kind) {
    case NODE_BLOCK:
        close_scope(survey, outer_scope);
        break;
    case NODE_LABEL:
        survey->plan->labels[node->label->index] = node;
        break;
    case NODE_DECLARE:
        declare(survey, node->variable, node->position);
        break;
    case NODE_READ:
    case NODE_ASSIGN:
        use(survey, node);
        break;
    case NODE_CALL:
        require(node->children.count == node->procedure->parameters.count, node->position,
                "a call has the wrong number of arguments", node->procedure->name);
        use_procedure(survey, node);
        break;
    case NODE_CLOSURE:
    case NODE_FUNCTION:
        use_procedure(survey, node);
        VECTOR_PUSH(survey->plan->tree->arena, &procedure_facts(survey->plan, node->procedure)->makers,
                    survey->procedure);
        break;
    default:
        break;
    }
    place->end = (uint32_t)survey->facts->nodes.count;
    place->scope = (uint32_t)survey->scope.count;
}

static void survey_procedure(Survey *survey, Procedure *procedure) {
    if (survey->plan->tree->open) {
        add_interruption_checks(survey->plan->tree, procedure);
    }
    survey->procedure = procedure;
    survey->facts = procedure_facts(survey->plan, procedure);
    for (size_t i = 0; i < procedure->parameters.count; i++) {
        declare(survey, procedure->parameters.items[i], procedure->position);
    }
    survey_node(survey, procedure->body);
    close_scope(survey, 0);
}

// A procedure captures what it uses, and what the closures that it makes need from further out.
static void capture(Plan *plan, Procedure *procedure, Variable *variable) {
    ProcedureFacts *facts = procedure_facts(plan, procedure);
    Variables *captures = &facts->captures;
    if (procedure == variable->owner ||
        (captures->count > 0 && captures->items[captures->count - 1] == variable)) {
        return;
    }
    require(facts->makers.count > 0, variable->position, "a local is used where no closure brings it",
            variable->name);
    VECTOR_PUSH(plan->tree->arena, captures, variable);
    for (size_t i = 0; i < facts->makers.count; i++) {
        capture(plan, facts->makers.items[i], variable);
    }
}

static void check_closure(const Plan *plan, const Procedure *maker, const Node *node) {
    uint32_t index = node_place(plan, node)->index;
    Variables captures = procedure_facts(plan, node->procedure)->captures;
    for (size_t i = 0; i < captures.count; i++) {
        const uint32_t *scope = variable_facts(plan, captures.items[i])->scope;
        require(captures.items[i]->owner != maker || (index >= scope[0] && index < scope[1]), node->position,
                "a local is captured outside its scope", captures.items[i]->name);
    }
}

static void check_captures(const Plan *plan, ProcedureUse use) {
    const Node *node = use.node;
    if (node->kind == NODE_CLOSURE) {
        check_closure(plan, use.user, node);
    } else {
        require(procedure_facts(plan, node->procedure)->captures.count == 0, node->position,
                "a procedure that captures is used without a closure", node->procedure->name);
    }
}

static int by_variable(const void *left, const void *right) {
    uint32_t left_index = ((const ForeignUse *)left)->variable->index;
    uint32_t right_index = ((const ForeignUse *)right)->variable->index;
    return (left_index > right_index) - (left_index < right_index);
}

void survey_program(Plan *plan) {
    Tree *tree = plan->tree;
    Survey survey = {plan};
    find_procedure(&survey, tree->entry);
    for (size_t i = 0; i < tree->exports.count; i++) {
        find_procedure(&survey, tree->exports.items[i]);
    }
    for (size_t i = 0; i < survey.found.count; i++) {
        survey_procedure(&survey, survey.found.items[i]);
    }
    if (survey.foreign_uses.count > 0) {
        qsort(survey.foreign_uses.items, survey.foreign_uses.count, sizeof(ForeignUse), by_variable);
    }
    for (size_t i = 0; i < survey.foreign_uses.count; i++) {
        capture(plan, survey.foreign_uses.items[i].user, survey.foreign_uses.items[i].variable);
    }
    plan->surveyed = survey.found;
    for (size_t i = 0; i < survey.procedure_uses.count; i++) {
        check_captures(plan, survey.procedure_uses.items[i]);
    }
}

size_t capture_number(const ProcedureFacts *facts, const Variable *variable) {
    size_t low = 0;
    size_t high = facts->captures.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(facts->captures.items[middle]->index <= variable->index ? &low : &high) = middle;
    }
    return low;
}

void procedure_fetch(const Plan *plan, const Procedure *procedure) {
    Nodes nodes = procedure_facts(plan, procedure)->nodes;
    for (size_t i = 1; i < nodes.count; i++) {
        __builtin_prefetch(nodes.items[i]);
        __builtin_prefetch(node_place(plan, nodes.items[i]));
    }
}
