#include "codegen/analysis/spots.h"

// Optimising costs a fixed time and a time for each node, while each round of baseline code loses a little
// for each node. A spot is optimised once it has lost about a fifth of what that costs.
enum {
    FIXED_COST = 400000,    // In nodes run.
    NODE_COST = 3000,       // In rounds.
    SUPERLINEAR_SIZE = 500, // From about here on, each node costs more than the last.
    // A function waits longer than a loop, since the loop that calls it will take it along.
    ENTRY_PATIENCE = 3,
    // What has come round this often will probably come round again soon.
    RETURNING_COUNT = 3,
};

uint32_t spot_count(const Plan *plan) {
    return (uint32_t)plan->instances.count + plan->loop_count;
}

uint32_t spot_of_loop(const Plan *plan, const Instance *instance, const Node *loop) {
    return (uint32_t)plan->instances.count + instance->first_loop + node_place(plan, loop)->loop;
}

SpotPlace spot_place(const Plan *plan, uint32_t spot) {
    if (spot < plan->instances.count) {
        return (SpotPlace){plan->instances.items[spot], NULL};
    }
    uint32_t loop = spot - (uint32_t)plan->instances.count;
    size_t low = 0;
    size_t high = plan->instances.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(plan->instances.items[middle]->first_loop <= loop ? &low : &high) = middle;
    }
    const Instance *instance = plan->instances.items[low];
    return (SpotPlace){instance,
                       &procedure_facts(plan, instance->procedure)->loops.items[loop - instance->first_loop]};
}

int64_t spot_limit(const Plan *plan, SpotPlace place) {
    size_t size =
        place.loop ? place.loop->size : procedure_facts(plan, place.instance->procedure)->nodes.count;
    if (size > OPTIMISABLE_SIZE) {
        return INT64_MAX;
    }
    int64_t limit = (int64_t)(FIXED_COST / size) + NODE_COST + (int64_t)(size * size / SUPERLINEAR_SIZE);
    return place.loop ? limit : limit * ENTRY_PATIENCE;
}

bool spot_is_ready(const Plan *plan, Spot *spots, uint32_t spot) {
    SpotPlace place = spot_place(plan, spot);
    if (!place.loop || spots[spot].limit != spot_limit(plan, place)) {
        return true;
    }
    const Loop *loops = procedure_facts(plan, place.instance->procedure)->loops.items;
    Spot *better = NULL;
    for (const Node *outer = place.loop->outer; outer; outer = loops[node_place(plan, outer)->loop].outer) {
        Spot *candidate = &spots[spot_of_loop(plan, place.instance, outer)];
        better = candidate->count >= RETURNING_COUNT ? candidate : better;
    }
    if (spots[place.instance->index].count >= RETURNING_COUNT) {
        better = &spots[place.instance->index];
    }
    if (!better || better->limit == SPOT_PROMOTED) {
        return true;
    }
    better->limit = 0;
    spots[spot].limit *= 2;
    return false;
}
