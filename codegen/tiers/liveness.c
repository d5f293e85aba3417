// The usual backward analysis, by slot, made for a procedure when it first gets an exit.
#include "codegen/tiers/liveness.h"

#include <string.h>

// In a procedure whose sets would take more words than this, everything counts as live.
enum { WORD_BITS = 64, LARGEST_TABLE = 1 << 22 };

typedef uint64_t *Slots;

// Each node has three sets.
typedef enum {
    BEFORE,
    AFTER_CHILDREN, // Of a loop or a label: what is live where jumps out of it lead.
    GUARDED,        // Of a try: what is live all through its body, since anything may throw.
    SET_COUNT
} Set;

typedef struct Opening {
    const struct Opening *outer;
    const Node *label;
} Opening;

typedef struct {
    const Plan *plan;
    const Procedure *procedure;
    size_t words;
    uint64_t *table;
    bool has_grown;
} Analysis;

// What surrounds a node.
typedef struct {
    const Opening *labels;
    const uint64_t *guarded;
} Surroundings;

static Slots set_of(const Analysis *analysis, const Node *node, Set set) {
    return &analysis->table[((node_place(analysis->plan, node)->index * SET_COUNT) + set) * analysis->words];
}

static void add(const Analysis *analysis, Slots to, const uint64_t *more) {
    for (size_t i = 0; i < analysis->words; i++) {
        to[i] |= more[i];
    }
}

static void add_ways_out(const Analysis *analysis, Slots to, Surroundings around) {
    add(analysis, to, around.guarded);
    for (const Opening *open = around.labels; open; open = open->outer) {
        add(analysis, to, set_of(analysis, open->label, AFTER_CHILDREN));
    }
}

static const uint64_t *analyse(Analysis *analysis, const Node *node, const uint64_t *after,
                               Surroundings around);

static const uint64_t *analyse_loop(Analysis *analysis, const Node *node, Surroundings around) {
    add_ways_out(analysis, set_of(analysis, node, AFTER_CHILDREN), around);
    const uint64_t *head = set_of(analysis, node, BEFORE);
    const uint64_t *body = analyse(analysis, node_child(node, 0), head, around);
    analysis->has_grown |= memcmp(head, body, analysis->words * sizeof *head) != 0;
    return body;
}

// A clean-up may be followed by any of the ways out.
static const uint64_t *analyse_try(Analysis *analysis, const Node *node, const uint64_t *after,
                                   Surroundings around) {
    Slots after_second = set_of(analysis, node, AFTER_CHILDREN);
    add(analysis, after_second, after);
    if (node->kind == NODE_FINALLY) {
        add_ways_out(analysis, after_second, around);
    }
    Slots guarded = set_of(analysis, node, GUARDED);
    add(analysis, guarded, analyse(analysis, node_child(node, 1), after_second, around));
    return analyse(analysis, node_child(node, 0), after, (Surroundings){around.labels, guarded});
}

// Adds to `live` what is live between a node's children and its own step.
static void step_back(const Analysis *analysis, const Node *node, const uint64_t *after, Slots live) {
    if (node->kind == NODE_EXIT) {
        add(analysis, live, set_of(analysis, analysis->plan->labels[node->label->index], AFTER_CHILDREN));
    } else if (node->kind != NODE_RETURN) {
        add(analysis, live, after);
    }
    if (node_names_variable(node) && node->variable->owner == analysis->procedure) {
        uint32_t slot = variable_facts(analysis->plan, node->variable)->slot;
        uint64_t bit = UINT64_C(1) << (slot % WORD_BITS);
        live[slot / WORD_BITS] =
            node->kind == NODE_READ ? live[slot / WORD_BITS] | bit : live[slot / WORD_BITS] & ~bit;
    }
}

static const uint64_t *analyse_children(Analysis *analysis, const Node *node, const uint64_t *after,
                                        Surroundings around) {
    Slots live = set_of(analysis, node, AFTER_CHILDREN);
    Opening opening = {around.labels, node};
    size_t count = node->children.count;
    if (node->kind == NODE_IF) {
        add(analysis, live, analyse(analysis, node_child(node, 1), after, around));
        add(analysis, live, analyse(analysis, node_child(node, 2), after, around));
        count = 1;
    } else {
        step_back(analysis, node, after, live);
        add(analysis, live, around.guarded);
        around.labels = node->kind == NODE_LABEL ? &opening : around.labels;
    }
    const uint64_t *next = live;
    while (count > 0) {
        next = analyse(analysis, node_child(node, --count), next, around);
    }
    return next;
}

// Gives what is live before the node.
static const uint64_t *analyse(Analysis *analysis, const Node *node, const uint64_t *after,
                               Surroundings around) {
    Slots before = set_of(analysis, node, BEFORE);
    if (node->kind == NODE_LOOP) {
        add(analysis, before, analyse_loop(analysis, node, around));
    } else if (node->kind == NODE_CATCH || node->kind == NODE_FINALLY) {
        add(analysis, before, analyse_try(analysis, node, after, around));
    } else {
        add(analysis, before, analyse_children(analysis, node, after, around));
    }
    return before;
}

// Its table is null if that would be too large.
static Analysis analysis_of(const Plan *plan, const Procedure *procedure) {
    ProcedureFacts *facts = procedure_facts(plan, procedure);
    Analysis analysis = {plan, procedure, (facts->slot_count / WORD_BITS) + 1, facts->liveness};
    size_t size = facts->nodes.count * SET_COUNT * analysis.words;
    if (!analysis.table && size <= LARGEST_TABLE) {
        analysis.table = facts->liveness = ARENA_ARRAY(plan->tree->arena, uint64_t, size);
        const uint64_t *nothing = analysis.table; // No node has the first index.
        do {
            analysis.has_grown = false;
            analyse(&analysis, procedure->body, nothing, (Surroundings){NULL, nothing});
        } while (analysis.has_grown);
    }
    return analysis;
}

void find_all_liveness(const Plan *plan) {
    for (size_t i = 0; i < plan->instances.count; i++) {
        analysis_of(plan, plan->instances.items[i]->procedure);
    }
}

static bool is_in_set(const Plan *plan, const Variable *local, const Node *node, Set set) {
    Analysis analysis = analysis_of(plan, local->owner);
    if (variable_facts(plan, local)->captured || !analysis.table) {
        return true;
    }
    uint32_t slot = variable_facts(plan, local)->slot;
    return (set_of(&analysis, node, set)[slot / WORD_BITS] >> (slot % WORD_BITS)) & 1;
}

bool local_is_live_at(const Plan *plan, const Variable *local, Point point) {
    return is_in_set(plan, local, point.node, point.stage == STAGE_BEFORE ? BEFORE : AFTER_CHILDREN);
}

bool local_outlives_loop(const Plan *plan, const Variable *local, const Node *loop) {
    return is_in_set(plan, local, loop, AFTER_CHILDREN);
}
