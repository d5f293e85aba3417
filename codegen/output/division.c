// Each share is a unit with an LLVM context and a backend of its own. The threads share only the plan, which
// emission does not change.
#include "codegen/output/division.h"

#include "codegen/output/mark_order.h"
#include "codegen/page/inspection.h"
#include "codegen/threads.h"

#include <llvm-c/Support.h>

// A unit may copy callees from other shares, up to this part of its own size.
enum { BORROWED_PART = 2 };

typedef struct {
    const Backend *backend;
    Shares shares;
    Unit *root;
    UnitView *views;      // By share, if they are being inspected.
    Slice *objects;       // By share, if not.
    pthread_mutex_t lock; // For what follows, and for the root and its arena.
    bool *uses_global;
    bool *uses_signature;
    bool *uses_selector;
    bool *uses_layout;
} Division;

static void note_uses(bool *uses, const LLVMValueRef *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uses[i] |= values[i] != NULL;
    }
}

static void hand_in(Division *division, const Unit *unit) {
    const Tree *tree = unit->plan->tree;
    Unit *root = division->root;
    pthread_mutex_lock(&division->lock);
    root->frames = frames_together(root->frames, unit->frames);
    note_uses(division->uses_global, unit->globals, tree->variables.count);
    note_uses(division->uses_signature, unit->signatures, tree->procedures.count);
    note_uses(division->uses_selector, unit->selectors, tree->members.count);
    note_uses(division->uses_layout, unit->layouts, tree->layouts.count);
    pthread_mutex_unlock(&division->lock);
}

static void make_object(Division *division, size_t number, Backend *backend, Unit *unit) {
    backend_optimise(backend, unit);
    backend_finish(backend, unit);
    Slice object = backend_machine_code(backend, unit, LLVMObjectFile);
    pthread_mutex_lock(&division->lock);
    division->objects[number] = object_with_sorted_marks(division->root->arena, object);
    pthread_mutex_unlock(&division->lock);
}

static void compile_share(void *context, size_t number) {
    Division *division = context;
    const Share *share = &division->shares.items[number];
    Backend backend = backend_branch(division->backend, share->effort);
    UnitView *view = division->views ? &division->views[number] : NULL;
    Unit unit = {.arena = view ? view->arena : arena_new(),
                 .explains = view != NULL,
                 .tier = TIER_WHOLE,
                 .is_library = division->root->is_library,
                 .shared_prefix = division->root->shared_prefix};
    backend_open_unit(&backend, &unit);
    unit.may_borrow = unit.is_optimised && !unit.is_hasty ? share->size / BORROWED_PART : 0;
    for (size_t i = 0; i < share->instances.count; i++) {
        unit_own_function(&unit, share->instances.items[i]);
    }
    unit_finish_jobs(&unit);
    if (view) {
        inspect_unit(&backend, &unit, view);
    } else {
        make_object(division, number, &backend, &unit);
    }
    hand_in(division, &unit);
    unit_dispose(&unit);
    if (!view) {
        arena_free(unit.arena);
    }
    backend_dispose(&backend);
}

static void define_used_data(const Division *division) {
    Unit *root = division->root;
    const Tree *tree = root->plan->tree;
    for (size_t i = 0; i < tree->variables.count; i++) {
        if (division->uses_global[i]) {
            unit_global(root, tree->variables.items[i]);
        }
    }
    for (size_t i = 0; i < tree->procedures.count; i++) {
        if (division->uses_signature[i]) {
            unit_signature(root, tree->procedures.items[i]);
        }
    }
    for (size_t i = 0; i < tree->layouts.count; i++) {
        if (division->uses_layout[i]) {
            unit_layout(root, tree->layouts.items[i]);
        }
    }
    for (size_t i = 0; i < tree->members.count && root->is_library; i++) {
        if (division->uses_selector[i]) {
            unit_selector(root, tree->members.items[i]);
        }
    }
}

// The fast instruction selector forgets `nomerge`, and two calls that were merged would have one place in the
// source between them. LLVM has no switch for this but the global one.
static void forbid_tail_merging(void) {
    const char *const words[] = {"quipu", "-enable-tail-merge=false"};
    LLVMParseCommandLineOptions(COUNT(words), words, NULL);
}

static void divide(Backend *backend, Shares shares, Unit *root, UnitView *views, Slice *objects) {
    const Tree *tree = backend->plan->tree;
    Arena *arena = root->arena;
    Division division = {backend,
                         shares,
                         root,
                         views,
                         objects,
                         PTHREAD_MUTEX_INITIALIZER,
                         ARENA_ARRAY(arena, bool, tree->variables.count),
                         ARENA_ARRAY(arena, bool, tree->procedures.count),
                         ARENA_ARRAY(arena, bool, tree->members.count),
                         ARENA_ARRAY(arena, bool, tree->layouts.count)};
    if (is_optimised_by_need(backend->options)) {
        forbid_tail_merging();
    }
    run_in_parallel(shares.count, compile_share, &division);
    stopwatch_charge(&backend->stopwatch, PHASE_SHARES);
    define_used_data(&division);
}

void compile_shares(Backend *backend, Shares shares, Unit *root, Outputs *objects) {
    Slice *made = ARENA_ARRAY(root->arena, Slice, shares.count);
    divide(backend, shares, root, NULL, made);
    for (size_t i = 0; i < shares.count; i++) {
        VECTOR_PUSH(root->arena, objects, made[i]);
    }
}

void inspect_shares(Backend *backend, Shares shares, Unit *root, UnitView *views) {
    divide(backend, shares, root, views, NULL);
}
