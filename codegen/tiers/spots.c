#include "codegen/tiers/spots.h"

#include "codegen/tiers/inlining.h"
#include "codegen/tiers/profile.h"

// Optimising costs a fixed time and a time for each node, while each round of baseline code loses a little
// for each node. A spot is optimised once it has lost about a third of what that costs.
enum {
    FIXED_COST = 160000,     // In nodes run.
    NODE_COST = 4000,        // In rounds.
    SUPERLINEAR_SIZE = 8000, // From about here on, each node costs more than the last.
    // A spot that has such a part of its own rounds behind it will get hot in any case.
    WARM_CALLER = 8,
    WARM_AROUND_A_LOOP = 100,
    // A tiny function goes with a caller that makes this part of its calls.
    DOMINANT_PART = 4,
};

#define NO_SPOT UINT32_MAX

Experience experience;

static uint32_t first_loop_spot(const Plan *plan) {
    return plan->tree->open ? OPEN_PROCEDURES : (uint32_t)plan->instances.count;
}

void experience_start(Plan *plan, void *(*find_symbol)(const char *symbol)) {
    size_t spot_count = plan->instances.count + plan->loop_count;
    experience =
        (Experience){plan, plan_allocate(plan, sizeof(Spot), spot_count, (size_t)2 * OPEN_PROCEDURES),
                     plan_allocate(plan, sizeof(NodeProfile), plan->profile_count, OPEN_NODES), find_symbol};
}

static void set_limits(uint32_t first, uint32_t end, bool is_eager) {
    for (uint32_t spot = first; spot < end; spot++) {
        experience.spots[spot].limit = is_eager ? 1 : spot_patience(experience.plan, spot);
    }
}

void spots_prepare(bool is_eager) {
    const Plan *plan = experience.plan;
    set_limits(plan->frontier.instance, (uint32_t)plan->instances.count, is_eager);
    set_limits(first_loop_spot(plan) + plan->frontier.loop, first_loop_spot(plan) + plan->loop_count,
               is_eager);
}

uint32_t spot_of_loop(const Plan *plan, const Instance *instance, const Node *loop) {
    return first_loop_spot(plan) + instance->first_loop + node_place(plan, loop)->loop;
}

static uint32_t first_loop(const Instance *instance) {
    return instance->first_loop;
}

static uint32_t first_profile(const Instance *instance) {
    return instance->first_profile;
}

// Loops and profiles are each numbered through all instances, and `first` says where an instance's begin.
static const Instance *instance_holding(const Plan *plan, uint32_t number,
                                        uint32_t (*first)(const Instance *)) {
    size_t low = 0;
    size_t high = plan->instances.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(first(plan->instances.items[middle]) <= number ? &low : &high) = middle;
    }
    return plan->instances.items[low];
}

SpotPlace spot_place(const Plan *plan, uint32_t spot) {
    if (spot < plan->instances.count) {
        return (SpotPlace){plan->instances.items[spot], NULL};
    }
    uint32_t loop = spot - first_loop_spot(plan);
    const Instance *instance = instance_holding(plan, loop, first_loop);
    return (SpotPlace){instance,
                       &procedure_facts(plan, instance->procedure)->loops.items[loop - instance->first_loop]};
}

const Node *spot_node(SpotPlace place) {
    return place.loop ? place.loop->node : place.instance->procedure->body;
}

static int64_t spot_size(const Plan *plan, uint32_t spot) {
    const NodePlace *place = node_place(plan, spot_node(spot_place(plan, spot)));
    return place->end - place->index;
}

int64_t spot_patience(const Plan *plan, uint32_t spot) {
    int64_t size = spot_size(plan, spot);
    if (size > OPTIMISABLE_SIZE) {
        return INT64_MAX / 2;
    }
    return (FIXED_COST / size) + NODE_COST + (size * size / SUPERLINEAR_SIZE);
}

// The innermost loop around a node, or else the entry.
static uint32_t spot_around(const Instance *instance, const Node *node) {
    const Plan *plan = experience.plan;
    const ProcedureFacts *facts = procedure_facts(plan, instance->procedure);
    uint32_t index = node_place(plan, node)->index;
    for (size_t i = facts->loops.count; i > 0; i--) {
        const Loop *loop = &facts->loops.items[i - 1];
        if (loop->place->index < index && index < loop->place->end) {
            return spot_of_loop(plan, instance, loop->node);
        }
    }
    return instance->index;
}

void spot_add_caller(uint32_t spot, int32_t node) {
    VECTOR_PUSH(experience.plan->tree->arena, &experience.spots[spot].callers, (uint32_t)node);
}

static uint32_t dominant_caller(const Instance *callee) {
    size_t weight = whole_weight(callee, INLINABLE_WEIGHT);
    if (weight > INLINABLE_WEIGHT) {
        return NO_SPOT;
    }
    bool is_small = weight <= TINY_WEIGHT;
    const Plan *plan = experience.plan;
    int64_t most = is_small ? experience.spots[callee->index].count / DOMINANT_PART : 0;
    uint32_t dominant = NO_SPOT;
    const Spot *entry = &experience.spots[callee->index];
    for (size_t i = 0; i < entry->callers.count; i++) {
        uint32_t number = entry->callers.items[i];
        const Instance *caller = instance_holding(plan, number, first_profile);
        const Node *call =
            procedure_facts(plan, caller->procedure)->profiled.items[number - caller->first_profile];
        int64_t calls = caller == callee ? 0 : profile_calls(caller, call, callee);
        if (calls > most &&
            (is_small || are_most_calls(callee, calls) || is_main_caller(caller, callee, weight))) {
            most = calls;
            dominant = spot_around(caller, call);
        }
    }
    return dominant;
}

static bool is_warm(uint32_t spot, int64_t part) {
    return spot != NO_SPOT && !experience.spots[spot].hot &&
           experience.spots[spot].count >= spot_patience(experience.plan, spot) / part;
}

uint32_t spot_choose_root(uint32_t spot) {
    size_t callees = 0; // The weight of those on the way here.
    for (;;) {
        SpotPlace place = spot_place(experience.plan, spot);
        size_t weight = profile_weight(place.instance, spot_node(place));
        uint32_t outer = NO_SPOT;
        int64_t part = WARM_CALLER;
        if (place.loop) {
            outer = spot_around(place.instance, place.loop->node);
            size_t around = profile_weight(place.instance, spot_node(spot_place(experience.plan, outer)));
            part = callees == 0 || around <= weight + TINY_WEIGHT ? WARM_AROUND_A_LOOP : part;
        } else {
            callees += weight + 1;
            outer = callees <= INLINING_BUDGET / 2 ? dominant_caller(place.instance) : NO_SPOT;
        }
        if (!is_warm(outer, part)) {
            return spot;
        }
        spot = outer;
    }
}
