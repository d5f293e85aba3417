// Which instances are small enough to inline, counting only the code that is expected to run.
#include "codegen/analysis/guesses.h"

enum { SMALL_WEIGHT = 64, SMALL_NODES = 1000, DEEPEST_CHAIN = 16 };

static bool computes(const Node *node) {
    return node->kind >= NODE_OPERATION || node->kind == NODE_LIST;
}

static bool may_be_inlined(const Plan *plan, const Instance *instance) {
    const ProcedureFacts *facts = procedure_facts(plan, instance->procedure);
    return !instance->is_generic && facts->captures.count == 0 && facts->nodes.count <= SMALL_NODES &&
           !plan->guesses->has_control[instance->procedure->body->number];
}

typedef enum { UNSEEN, OPEN, SETTLED } Progress;

// The weight includes that of the callees which are inlined in their turn. So one that a caller has to take
// for zero, since it closes a cycle or lies too deep, is settled as that: nothing would pay for inlining it.
static uint32_t weigh(const Plan *plan, const Instance *instance, Progress *progress, unsigned depth) {
    uint32_t *known = &plan->guesses->inlined_weights[instance->index];
    Progress *own = &progress[instance->index];
    if (*own != UNSEEN || depth > DEEPEST_CHAIN || !may_be_inlined(plan, instance)) {
        *own = SETTLED;
        return *known;
    }
    *own = OPEN;
    Nodes nodes = procedure_facts(plan, instance->procedure)->nodes;
    uint32_t weight = 1;
    for (size_t i = 1; i < nodes.count; i++) {
        const NodeFacts *facts = &instance->nodes[i];
        if (facts->reached && node_guess(plan, nodes.items[i])->is_expected && computes(nodes.items[i])) {
            weight++;
            for (size_t c = 0; c < facts->callee_count; c++) {
                const Instance *callee = facts->callees[c];
                weight += callee && callee != instance ? weigh(plan, callee, progress, depth + 1) : 0;
            }
        }
    }
    *known = *own == OPEN && weight <= SMALL_WEIGHT ? weight : 0;
    *own = SETTLED;
    return *known;
}

void choose_inlined(const Plan *plan) {
    Arena *arena = plan->tree->arena;
    plan->guesses->inlined_weights = ARENA_ARRAY(arena, uint32_t, plan->instances.count);
    Progress *progress = ARENA_ARRAY(arena, Progress, plan->instances.count);
    for (size_t i = 0; i < plan->instances.count; i++) {
        weigh(plan, plan->instances.items[i], progress, 0);
    }
}
