#include "codegen/output/heat.h"

#include <assert.h>

// What these are worth, in loops.
enum { RECURSION_DEPTH = 2, UNKNOWN_CALLER_DEPTH = 1 };

enum { OPEN_OPERATION_SIZE = 12 };

typedef struct {
    uint32_t callee;
    uint32_t depth; // Within the caller.
} Call;

typedef struct {
    Heat heat;
    VECTOR(Call) calls;
    enum { UNSEEN, OPEN, DONE } state;
    bool is_recursive;
} Vertex;

typedef struct {
    const Plan *plan;
    Vertex *vertices; // By instance.
    uint32_t *order;  // Filled from the end.
    size_t unplaced;
} Graph;

static uint32_t deeper(uint32_t left, uint32_t right) {
    return left > right ? left : right;
}

static void add_call(const Graph *graph, Vertex *caller, const Instance *callee, uint32_t depth) {
    if (callee && callee->is_live) {
        VECTOR_PUSH(graph->plan->tree->arena, &caller->calls, ((Call){callee->index, depth}));
    }
}

// An operation whose operands may have several tags becomes a chain of tests and cases.
static uint32_t size_of(const Plan *plan, const Instance *instance, const Node *node) {
    for (size_t i = 0; i < node->children.count && node->kind == NODE_OPERATION && node->operation->cases;
         i++) {
        if (!tags_are_single(instance_facts(plan, instance, node_child(node, i))->type.tags)) {
            return OPEN_OPERATION_SIZE;
        }
    }
    return 1;
}

static void measure(const Graph *graph, Vertex *vertex, const Node *node, uint32_t depth) {
    const NodeFacts *facts = instance_facts(graph->plan, vertex->heat.instance, node);
    if (!facts->reached) {
        return;
    }
    depth += node->kind == NODE_LOOP;
    vertex->heat.size += size_of(graph->plan, vertex->heat.instance, node);
    vertex->heat.greatest_depth = deeper(vertex->heat.greatest_depth, depth);
    for (size_t i = 0; i < facts->callee_count; i++) {
        add_call(graph, vertex, facts->callees[i], depth);
    }
    if (node_makes_function(node)) {
        add_call(graph, vertex, procedure_facts(graph->plan, node->procedure)->generic,
                 depth + UNKNOWN_CALLER_DEPTH);
    }
    for (size_t i = 0; i < node->children.count; i++) {
        measure(graph, vertex, node_child(node, i), depth);
    }
}

// Depth first. In the order that this leaves, only a call that closes a cycle goes backwards.
static void visit(Graph *graph, uint32_t index) {
    Vertex *vertex = &graph->vertices[index];
    vertex->is_recursive |= vertex->state == OPEN;
    if (vertex->state != UNSEEN) {
        return;
    }
    vertex->state = OPEN;
    vertex->heat.instance = graph->plan->instances.items[index];
    measure(graph, vertex, vertex->heat.instance->procedure->body, 0);
    for (size_t i = 0; i < vertex->calls.count; i++) {
        visit(graph, vertex->calls.items[i].callee);
    }
    vertex->state = DONE;
    graph->order[--graph->unplaced] = index;
}

Heat *estimate_heat(const Plan *plan) {
    Arena *arena = plan->tree->arena;
    size_t count = plan->instances.count;
    Graph graph = {plan, ARENA_ARRAY(arena, Vertex, count), ARENA_ARRAY(arena, uint32_t, count), count};
    for (uint32_t i = 0; i < count; i++) {
        visit(&graph, i);
    }
    assert(graph.unplaced == 0);

    Heat *heats = ARENA_ARRAY(arena, Heat, count);
    for (size_t i = 0; i < count; i++) {
        const Vertex *vertex = &graph.vertices[graph.order[i]];
        Heat heat = vertex->heat;
        heat.entry_depth = deeper(heat.entry_depth, heat.instance->may_repeat);
        heat.entry_depth += vertex->is_recursive ? RECURSION_DEPTH : 0;
        heat.greatest_depth += heat.entry_depth;
        for (size_t c = 0; c < vertex->calls.count; c++) {
            const Call *call = &vertex->calls.items[c];
            Heat *callee = &graph.vertices[call->callee].heat;
            callee->entry_depth = deeper(callee->entry_depth, heat.entry_depth + call->depth);
        }
        heats[i] = heat;
    }
    return heats;
}
