// Which functions may run where no `catch` is waiting? In the others a failure may well be meant.
#include "codegen/analysis/warnings/inquiry.h"

typedef struct {
    const Inquiry *inquiry;
    Procedures *callees; // By procedure: those that it calls outside any catch.
    bool *is_called;     // By anything but itself.
    bool *is_value;      // It is made into one, which anything may call.
    bool *catches;       // It has a catch.
    Exposure *exposures;
} Graph;

static void add_call(Graph *graph, const Procedure *caller, const Node *call, Procedure *callee) {
    graph->is_called[callee->index] |= callee != caller;
    if (!graph->inquiry->is_caught[call->number]) {
        VECTOR_PUSH(graph->inquiry->tree->arena, &graph->callees[caller->index], callee);
    }
}

// A method counts as called wherever its name is.
static void add_node(Graph *graph, const Instance *instance, const Node *node) {
    const NodeFacts *facts = instance_facts(graph->inquiry->plan, instance, node);
    bool is_caught = graph->inquiry->is_caught[node->number];
    graph->catches[instance->procedure->index] |= is_caught;
    if (!facts->guessed && facts->callee_count > 0 && facts->callees[0]) {
        add_call(graph, instance->procedure, node, facts->callees[0]->procedure);
    }
    for (size_t i = 0; node->kind == NODE_MEMBER && i < node->member->likely.count; i++) {
        add_call(graph, instance->procedure, node, node->member->likely.items[i]);
    }
    if (node_makes_function(node)) {
        graph->is_value[node->procedure->index] = true;
        graph->is_called[node->procedure->index] |= is_caught;
    }
}

static void expose(Graph *graph, Procedure *root, Exposure exposure) {
    Arena *arena = graph->inquiry->tree->arena;
    Procedures pending = {0};
    VECTOR_PUSH(arena, &pending, root);
    while (pending.count > 0) {
        size_t index = pending.items[--pending.count]->index;
        for (size_t i = 0; graph->exposures[index] < exposure && i < graph->callees[index].count; i++) {
            VECTOR_PUSH(arena, &pending, graph->callees[index].items[i]);
        }
        graph->exposures[index] = graph->exposures[index] < exposure ? exposure : graph->exposures[index];
    }
}

// Whether a procedure that is at least so exposed has a catch.
static bool any_catches(const Graph *graph, Exposure least) {
    for (size_t i = 0; i < graph->inquiry->tree->procedures.count; i++) {
        if (graph->catches[i] && graph->exposures[i] >= least) {
            return true;
        }
    }
    return false;
}

// A value may be called from any catch. A function that nothing mentions is a library's, whose own top level
// comes to no catch; in a program that does, it may be a failure that is kept for show.
static void expose_roots(Graph *graph) {
    Procedures all = graph->inquiry->tree->procedures;
    expose(graph, graph->inquiry->tree->entry, EXPOSED);
    bool doubts_values = any_catches(graph, SHELTERED);
    bool doubts_others = any_catches(graph, EXPOSED);
    for (size_t i = 0; i < all.count; i++) {
        if (!graph->is_called[i]) {
            bool is_doubted = graph->is_value[i] ? doubts_values : doubts_others;
            expose(graph, all.items[i], is_doubted ? PERHAPS_SHELTERED : UNCALLED);
        }
    }
}

Exposure *find_exposures(const Inquiry *inquiry) {
    Arena *arena = inquiry->tree->arena;
    const Plan *plan = inquiry->plan;
    size_t count = inquiry->tree->procedures.count;
    Graph graph = {inquiry,
                   ARENA_ARRAY(arena, Procedures, count),
                   ARENA_ARRAY(arena, bool, count),
                   ARENA_ARRAY(arena, bool, count),
                   ARENA_ARRAY(arena, bool, count),
                   ARENA_ARRAY(arena, Exposure, count)};
    for (size_t i = 0; i < plan->instances.count; i++) {
        const Instance *instance = plan->instances.items[i];
        Nodes nodes = procedure_facts(plan, instance->procedure)->nodes;
        for (size_t n = 1; n < nodes.count; n++) {
            if (instance->nodes[n].reached) {
                add_node(&graph, instance, nodes.items[n]);
            }
        }
    }
    expose_roots(&graph);
    return graph.exposures;
}
