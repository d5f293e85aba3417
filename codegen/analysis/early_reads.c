// Which globals may be read before their first store?
//
// This follows the program from its start along the code that is certain to run, where a store makes a
// global ready for good. Anything else that may run by then, such as a branch, a callee, or an escaped
// function once something opaque has happened, is checked against the globals that are ready so far.
// Those only become more, so each instance is checked once: the first time that it can run.
#include "codegen/analysis/plan.h"

// How many calls deep a callee is still followed as certain code.
enum { CERTAIN_DEPTH_LIMIT = 16 };

typedef struct {
    Plan *plan;
    Variables *found;
    bool *is_settled; // By variable: ready, or found.
    size_t *exits;    // By label: how many of the open jumps go there.
    Table checked;    // Instances, by address.
    Instances pending;
    Instances escaped;  // Generic instances whose closures exist, and that nothing could call yet.
    bool may_call_back; // Something opaque has happened since a global last became ready.
} Search;

// One activation that is being followed.
typedef struct {
    const Instance *instance;
    unsigned depth;
    size_t open_jumps; // Jumps that it has passed, and whose ends it has not: what follows is not certain.
} Course;

// Returns false if the instance was met before.
static bool meet(Search *search, Instance *instance) {
    Arena *arena = search->plan->tree->arena;
    Slice key = {(const char *)&instance, sizeof(Instance *)};
    if (table_get_slice(&search->checked, key)) {
        search->may_call_back = true;
        return false;
    }
    key.bytes = arena_copy(arena, key.bytes, key.length);
    table_set_slice(arena, &search->checked, key, instance);
    return true;
}

static void add_pending(Search *search, Instance *instance) {
    if (instance && meet(search, instance)) {
        VECTOR_PUSH(search->plan->tree->arena, &search->pending, instance);
    }
}

// Checks one node, without its children.
static void check_node(Search *search, const Instance *instance, const Node *node) {
    Arena *arena = search->plan->tree->arena;
    const NodeFacts *facts = instance_facts(search->plan, instance, node);
    if (!facts->reached) {
        return;
    }
    search->may_call_back |= facts->opaque;
    for (size_t i = 0; i < facts->callee_count; i++) {
        add_pending(search, facts->callees[i]);
    }
    if (node_makes_function(node)) {
        VECTOR_PUSH(arena, &search->escaped, procedure_facts(search->plan, node->procedure)->generic);
    } else if (node->kind == NODE_READ && !node->variable->owner &&
               !search->is_settled[node->variable->index]) {
        search->is_settled[node->variable->index] = true;
        if (!variable_facts(search->plan, node->variable)->read_early) {
            VECTOR_PUSH(arena, search->found, node->variable);
        }
    }
}

// Checks everything that may have run by now.
static void catch_up(Search *search) {
    while (search->pending.count > 0 || (search->may_call_back && search->escaped.count > 0)) {
        if (search->pending.count == 0) {
            add_pending(search, search->escaped.items[--search->escaped.count]);
            continue;
        }
        const Instance *instance = search->pending.items[--search->pending.count];
        Nodes nodes = procedure_facts(search->plan, instance->procedure)->nodes;
        for (size_t i = 1; i < nodes.count; i++) {
            check_node(search, instance, nodes.items[i]);
        }
    }
    search->may_call_back = false;
}

static bool child_is_certain(const Search *search, const Course *course, const Node *node, size_t index) {
    switch (node->kind) {
    case NODE_IF:
        return index == 0 ||
               !instance_facts(search->plan, course->instance, node_child(node, 3 - index))->reached;
    case NODE_LOOP:
    case NODE_CATCH:
    case NODE_FINALLY:
        return false;
    default:
        return true;
    }
}

static void follow(Search *search, Course *course, const Node *node, bool is_certain) {
    const NodeFacts *facts = instance_facts(search->plan, course->instance, node);
    if (!facts->reached) {
        return;
    }
    for (size_t i = 0; i < node->children.count; i++) {
        follow(search, course, node_child(node, i), is_certain && child_is_certain(search, course, node, i));
    }
    if (node->kind == NODE_LABEL) {
        course->open_jumps -= search->exits[node->label->index];
        search->exits[node->label->index] = 0;
    }
    is_certain &= course->open_jumps == 0;
    Instance *callee = node->kind == NODE_CALL && facts->callee_count > 0 ? facts->callees[0] : NULL;
    if (callee && is_certain && course->depth < CERTAIN_DEPTH_LIMIT && meet(search, callee)) {
        procedure_fetch(search->plan, callee->procedure);
        follow(search, &(Course){callee, course->depth + 1}, callee->procedure->body, true);
    } else if (node->kind == NODE_ASSIGN && is_certain && !node->variable->owner) {
        catch_up(search);
        search->is_settled[node->variable->index] = true;
    } else {
        check_node(search, course->instance, node);
    }
    if (node->kind == NODE_EXIT) {
        search->exits[node->label->index]++;
    }
    course->open_jumps += node->kind == NODE_EXIT || node->kind == NODE_RETURN;
}

void find_early_reads(Plan *plan, Variables *found) {
    Search search = {plan, found, ARENA_ARRAY(plan->tree->arena, bool, plan->tree->variables.count),
                     ARENA_ARRAY(plan->tree->arena, size_t, plan->tree->label_count)};
    follow(&search, &(Course){plan->entry}, plan->entry->procedure->body, true);
    for (size_t i = 0; i < plan->exports.count; i++) {
        add_pending(&search, plan->exports.items[i]);
    }
    search.may_call_back = true;
    catch_up(&search);
}
