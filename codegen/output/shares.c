#include "codegen/output/shares.h"

#include "codegen/output/heat.h"

#include <stdlib.h>

// Sizes, as in Heat. A node takes about 200 microseconds with full effort, 70 with light effort, and 15 with
// none; its code is then 1.25 and 3 times slower.
typedef struct {
    size_t small;       // A program with no more to optimise gets full effort for it all, in one unit,
    size_t small_whole; // which holds the rest too, up to this size in all.
    size_t full;        // In a larger one, so much gets full effort,
    size_t light;       // and so much light effort, besides a part of the whole.
    size_t share;
} Budgets;

enum { LIGHT_PART = 16 };

static const Budgets usual_budgets = {18000, 54000, 6000, 24000, 6000};
static const Budgets budgets_for_tests = {0, 0, 60, 200, 100};

static int hottest_first(const void *left, const void *right) {
    const Heat *a = left;
    const Heat *b = right;
    if (a->greatest_depth != b->greatest_depth) {
        return a->greatest_depth > b->greatest_depth ? -1 : 1;
    }
    if (a->entry_depth != b->entry_depth) {
        return a->entry_depth > b->entry_depth ? -1 : 1;
    }
    return a->instance->index < b->instance->index ? -1 : 1;
}

static bool spend(size_t *budget, size_t size) {
    bool suffices = size <= *budget;
    *budget -= suffices ? size : 0;
    return suffices;
}

static void ration_effort(const Plan *plan, const Heat *heats, size_t full, size_t light, Effort *efforts) {
    size_t count = plan->instances.count;
    Heat *ranked = arena_copy(plan->tree->arena, heats, count * sizeof(Heat));
    qsort(ranked, count, sizeof(Heat), hottest_first);
    for (const Heat *heat = ranked; heat < ranked + count; heat++) {
        Effort *effort = &efforts[heat->instance->index];
        *effort = EFFORT_NONE;
        if (heat->greatest_depth > 0 && spend(&full, heat->size)) {
            *effort = EFFORT_FULL;
        } else if (heat->greatest_depth > 0 && spend(&light, heat->size)) {
            *effort = EFFORT_LIGHT;
        }
    }
}

static void add_shares(const Plan *plan, const Heat *heats, const Effort *efforts, Effort effort,
                       size_t share_size, Shares *shares) {
    Share *share = NULL;
    for (const Heat *heat = heats; heat < heats + plan->instances.count; heat++) {
        if (efforts[heat->instance->index] != effort) {
            continue;
        }
        if (!share || share->size >= share_size) {
            VECTOR_PUSH(plan->tree->arena, shares, ((Share){effort}));
            share = &shares->items[shares->count - 1];
        }
        VECTOR_PUSH(plan->tree->arena, &share->instances, heat->instance);
        share->size += heat->size;
    }
}

Shares divide_program(const Backend *backend) {
    const Plan *plan = backend->plan;
    const Budgets *budgets = getenv("QUIPU_DIVIDE") ? &budgets_for_tests : &usual_budgets;
    bool is_rationed = is_optimised_by_need(backend->options);
    const Heat *heats = estimate_heat(plan);
    size_t whole = 0;
    size_t wanted = 0;
    for (const Heat *heat = heats; heat < heats + plan->instances.count; heat++) {
        whole += heat->size;
        wanted += heat->greatest_depth > 0 || !is_rationed ? heat->size : 0;
    }
    Shares shares = {0};
    if (wanted <= budgets->small && whole <= budgets->small_whole) {
        return shares;
    }
    Effort *efforts = ARENA_ARRAY(plan->tree->arena, Effort, plan->instances.count);
    if (is_rationed) {
        ration_effort(plan, heats, wanted <= budgets->small ? wanted : budgets->full,
                      budgets->light + (wanted / LIGHT_PART), efforts);
    }
    add_shares(plan, heats, efforts, EFFORT_FULL, is_rationed ? SIZE_MAX : budgets->share, &shares);
    add_shares(plan, heats, efforts, EFFORT_LIGHT, budgets->share, &shares);
    add_shares(plan, heats, efforts, EFFORT_NONE, budgets->share, &shares);
    return shares;
}
