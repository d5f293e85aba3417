// The order of the passes, and the last of them: which instances the program needs.
#include "codegen/analysis/plan.h"

#include <sys/mman.h>

// The C library would clear so large a block, and so touch it all.
void *plan_allocate(const Plan *plan, size_t item_size, size_t count, size_t open_count) {
    if (!plan->tree->open) {
        return arena_allocate(plan->tree->arena, item_size * count);
    }
    void *items = mmap(NULL, item_size * open_count, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (items == MAP_FAILED) {
        arena_exhausted();
    }
    return items;
}

static void analyse(Plan *plan) {
    survey_program(plan);
    infer_program(plan);
    mark_live_instances(plan);
}

Plan *plan_program(Tree *tree, Purpose purpose) {
    arrange_top_level(tree, purpose == PLAN_FOR_DEBUGGER || tree->open);
    Plan *plan = ARENA_NEW(tree->arena, Plan);
    plan->tree = tree;
    plan->purpose = purpose;
    plan->variables = plan_allocate(plan, sizeof(VariableFacts), tree->variables.count, OPEN_VARIABLES);
    plan->procedures = plan_allocate(plan, sizeof(ProcedureFacts), tree->procedures.count, OPEN_PROCEDURES);
    plan->places = plan_allocate(plan, sizeof(NodePlace), tree->node_count, OPEN_NODES);
    plan->labels = (const Node **)plan_allocate(plan, sizeof(Node *), tree->label_count, OPEN_VARIABLES);
    plan->variable_count = (uint32_t)tree->variables.count;
    plan->layout_count = (uint32_t)tree->layouts.count;
    analyse(plan);
    return plan;
}

void plan_resume(Plan *plan, Instances widened) {
    for (size_t i = 0; i < plan->instances.count; i++) {
        plan->instances.items[i]->is_live = false;
    }
    plan->instances.count = plan->loop_count = plan->profile_count = 0;
    infer_again(plan, widened);
    mark_live_instances(plan);
}

bool plan_next_entry(Plan *plan) {
    Tree *tree = plan->tree;
    arrange_top_level(tree, true);
    // The checks for an interruption are yet to come, and at most double the nodes.
    if (tree->node_count > OPEN_NODES / 2 || tree->variables.count > OPEN_VARIABLES ||
        tree->label_count > OPEN_VARIABLES || tree->procedures.count > OPEN_PROCEDURES) {
        return false;
    }
    plan->frontier = (Frontier){plan->variable_count, plan->layout_count, (uint32_t)plan->instances.count,
                                plan->loop_count};
    plan->variable_count = (uint32_t)tree->variables.count;
    plan->layout_count = (uint32_t)tree->layouts.count;
    analyse(plan);
    return plan->profile_count <= OPEN_NODES && plan->instances.count <= OPEN_PROCEDURES &&
           plan->loop_count <= OPEN_PROCEDURES;
}

void plan_store_variables_whole(Plan *plan) {
    for (size_t i = plan->frontier.variable; i < plan->tree->variables.count; i++) {
        plan->variables[i].type = type_of_tags(T_ALL);
        plan->variables[i].read_early = true;
    }
    for (size_t i = plan->frontier.instance; i < plan->instances.count; i++) {
        const Instance *instance = plan->instances.items[i];
        for (size_t local = 0; local < procedure_facts(plan, instance->procedure)->local_count; local++) {
            instance->locals[local] = type_of_tags(T_ALL);
        }
    }
}

typedef struct {
    Plan *plan;
    Instances pending; // Those whose marks changed, and must be passed on.
    Instances spare;   // Generic ones that come last.
} Marking;

static void mark(Marking *marking, Instance *instance, bool may_repeat) {
    Plan *plan = marking->plan;
    may_repeat |= plan->tree->open && !instance->procedure->top_level;
    if (instance->is_live && instance->may_repeat >= may_repeat) {
        return;
    }
    if (!instance->is_live) {
        instance->is_live = true;
        instance->index = (uint32_t)plan->instances.count;
        instance->first_loop = plan->loop_count;
        plan->loop_count += (uint32_t)procedure_facts(plan, instance->procedure)->loops.count;
        instance->first_profile = plan->profile_count;
        plan->profile_count += (uint32_t)procedure_facts(plan, instance->procedure)->profiled.count;
        VECTOR_PUSH(plan->tree->arena, &plan->instances, instance);
    }
    instance->may_repeat |= may_repeat;
    VECTOR_PUSH(plan->tree->arena, &marking->pending, instance);
}

static void mark_callees(Marking *marking, const Instance *caller, const Node *node) {
    const NodeFacts *facts = instance_facts(marking->plan, caller, node);
    for (size_t i = 0; i < facts->callee_count; i++) {
        Instance *callee = facts->callees[i];
        if (callee) {
            // Every cycle of calls has one that goes to an instance found no later than its caller.
            bool may_recurse = callee->is_live && callee->index <= caller->index;
            mark(marking, callee,
                 caller->may_repeat || node_place(marking->plan, node)->looped || may_recurse);
        }
    }
}

// If a function is also called directly, its generic instance often never runs. Then, lying with others of
// its kind, it is never compiled by the tiers.
static void mark_generic(Marking *marking, const Procedure *procedure) {
    const ProcedureFacts *facts = procedure_facts(marking->plan, procedure);
    if (facts->generic && facts->instances.count > 0 && marking->plan->purpose == PLAN_FOR_TIERS) {
        VECTOR_PUSH(marking->plan->tree->arena, &marking->spare, facts->generic);
    } else if (facts->generic) {
        mark(marking, facts->generic, true);
    }
}

static void mark_pending(Marking *marking) {
    while (marking->pending.count > 0) {
        const Instance *instance = marking->pending.items[--marking->pending.count];
        Nodes nodes = procedure_facts(marking->plan, instance->procedure)->nodes;
        for (size_t i = 1; i < nodes.count; i++) {
            if (instance->nodes[i].callee_count > 0) {
                mark_callees(marking, instance, nodes.items[i]);
            } else if (instance->nodes[i].reached && node_makes_function(nodes.items[i])) {
                mark_generic(marking, nodes.items[i]->procedure);
            }
        }
    }
}

void mark_live_instances(Plan *plan) {
    Marking marking = {plan};
    mark(&marking, plan->entry, false);
    for (size_t i = 0; i < plan->exports.count; i++) {
        mark(&marking, plan->exports.items[i], true);
    }
    mark_pending(&marking);
    for (size_t i = 0; i < marking.spare.count; i++) {
        mark(&marking, marking.spare.items[i], true);
        mark_pending(&marking);
    }
}
