// Promotion: making hot code for a spot that has passed its limit, and better code for one that stays hot.
//
// A draft is made on the spot, since the baseline would get little done meanwhile. For a fair copy the
// program's thread emits the IR, since that reads the profile and the heap, and it loads the result. The
// worker does all that lies between, for one unit at a time, while the draft goes on.
#include "codegen/jit/jit.h"

#include "codegen/jit/worker.h"
#include "codegen/tiers/profile.h"
#include "runtime/exceptions/stack.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    LAST_GENERATION = 7, // It makes no bets, and so never bails out.
    BLAMED_PART = 8,     // An exit that had less than this part of the bail-outs is left as it is.
    LEAKING_BAIL_OUTS = 8,
    WEIGHT_OF_A_LEAK = 40, // Optimising so much takes about as long as a spot does to get hot.
};

// In weights run. A draft is copied once it has run for two or three times as long as LLVM will need.
enum {
    FIXED_CREDIT = 10000000,
    CREDIT_FOR_A_WEIGHT = 3000000,
    CREDIT_BETWEEN_LOOKS = 1000000,
    EAGER_ROUNDS = 100
};

static struct {
    Backend backend; // The worker's.
    Unit unit;       // `hot` is null while there is none.
    Slice object;
} errand;

static void install(HotCode *hot, Unit *unit, Slice object) {
    hot->code = jit_accept(jit_load(unit, object))->code;
    experience.spots[hot->spot].hot = hot;
    if (hot->spot < experience.plan->instances.count) {
        spot_install(hot->spot, hot->code);
    }
}

// Code that relies on shapes is lost whenever a class changes, so after two such losses it stops relying.
static HotCode *next_generation(uint32_t spot) {
    const HotCode *last = experience.spots[spot].hot;
    HotCode *hot = ARENA_NEW(experience.plan->tree->arena, HotCode);
    *hot = (HotCode){spot, last ? last->generation + 1 : 0, jit.is_eager, .is_draft = true,
                     .epoch = shapes_epoch};
    hot->may_bet = hot->generation < LAST_GENERATION;
    hot->trusts_shapes = hot->generation < 2 || (last->trusts_shapes && last->epoch == hot->epoch);
    return hot;
}

static void show_if_asked(const HotCode *hot) {
    if (!getenv("QUIPU_SHOW_HOT")) {
        return;
    }
    SpotPlace place = spot_place(experience.plan, hot->spot);
    (void)fprintf(stderr, "hot: %s%s, line %u: %s of generation %u, weight %zu, %zu exits\n",
                  place.loop ? "a loop of " : "", place.instance->procedure->name,
                  spot_node(place)->position.line, hot->is_draft ? "draft" : "fair copy", hot->generation,
                  hot->weight, hot->exits.count);
    const HotCode *last = experience.spots[hot->spot].hot;
    for (size_t i = 0; last && i < last->exits.count; i++) {
        const Exit *exit = last->exits.items[i];
        if (exit->count > 0) {
            (void)fprintf(stderr, "     after %" PRIu64 " bail-outs in lines %u to %u\n", exit->count,
                          exit->bets.items[0].node->position.line,
                          exit->bets.items[exit->bets.count - 1].node->position.line);
        }
    }
}

static Unit emit_unit(HotCode *hot) {
    Unit unit = {.tier = TIER_HOT,
                 .name = arena_format(experience.plan->tree->arena, "quipu.%s.%u.%u",
                                      hot->is_draft ? "draft" : "hot", hot->spot, hot->generation),
                 .hot = hot};
    jit_open_unit(&unit);
    unit_add_hot(&unit);
    show_if_asked(hot);
    stopwatch_charge(&jit.backend.stopwatch, PHASE_IR);
    return unit;
}

static void make_draft(void *spot) {
    HotCode *hot = next_generation(*(const uint32_t *)spot);
    Unit unit = emit_unit(hot);
    int64_t weight = (int64_t)hot->weight;
    hot->credit = jit.is_eager ? EAGER_ROUNDS * weight : FIXED_CREDIT + (CREDIT_FOR_A_WEIGHT * weight);
    install(hot, &unit, jit_translate(&jit.backend, &unit));
    // What it has taken in must get hot again, somewhere else, to deserve code of its own.
    for (size_t i = 0; i < hot->covered.count && !jit.is_eager; i++) {
        Spot *covered = &experience.spots[hot->covered.items[i]];
        covered->limit = covered->count + spot_patience(experience.plan, hot->covered.items[i]);
    }
}

static void promotion_start(uint32_t spot) {
    jit_compile_with(make_draft, &spot);
}

static void translate_copy(void *unused) {
    (void)unused;
    stopwatch_resume(&errand.backend.stopwatch);
    errand.object = jit_translate(&errand.backend, &errand.unit);
}

// The draft may have had a successor meanwhile.
static void install_copy(void *unused) {
    (void)unused;
    HotCode *hot = errand.unit.hot;
    errand.unit.hot = NULL;
    if (experience.spots[hot->spot].hot->generation == hot->generation) {
        install(hot, &errand.unit, errand.object);
    } else {
        arena_free(errand.unit.arena);
    }
}

static void start_copy(void *context) {
    HotCode *draft = context;
    draft->is_being_copied = true;
    HotCode *hot = ARENA_NEW(experience.plan->tree->arena, HotCode);
    *hot = (HotCode){draft->spot,
                     draft->generation,
                     draft->is_eager,
                     draft->may_bet,
                     .trusts_shapes = draft->trusts_shapes,
                     .epoch = shapes_epoch};
    errand.unit = emit_unit(hot);
    if (!errand.backend.plan) {
        errand.backend = backend_branch(&jit.backend, EFFORT_FULL);
    }
    if (jit.waits || !worker_start(translate_copy, NULL)) {
        errand.object = jit_translate(&jit.backend, &errand.unit);
        install_copy(NULL);
    }
}

static void look_for_copy(HotCode *draft) {
    draft->credit = CREDIT_BETWEEN_LOOKS;
    if (worker_is_busy()) {
        return;
    }
    if (errand.unit.hot) {
        jit_compile_with(install_copy, NULL);
    }
    if (!draft->is_being_copied) {
        jit_compile_with(start_copy, draft);
    }
}

void promotion_finish(void) {
    if (!worker_is_busy()) {
        stopwatch_add_background(&jit.backend.stopwatch, &errand.backend.stopwatch);
    }
}

// If the profile has learnt nothing from an exit, the same bets would be made and lost again.
static void doubt_unless_explained(const Exit *exit) {
    const Bet *end = exit->bets.items + exit->bets.count;
    for (const Bet *bet = exit->bets.items; bet < end; bet++) {
        if (profile_outline(bet->instance, bet->node) != bet->outline) {
            return;
        }
    }
    for (const Bet *bet = exit->bets.items; bet < end; bet++) {
        NodeProfile *profile = profile_of(bet->instance, bet->node);
        if (bet->node->kind != NODE_IF && profile->doubt == bet->doubt) {
            profile->doubt++;
        }
    }
}

void promotion_renew(const HotCode *hot, const Exit *under_way) {
    bool shapes_explain = hot->trusts_shapes && hot->epoch != shapes_epoch;
    for (size_t i = 0; i < hot->exits.count && !shapes_explain; i++) {
        const Exit *exit = hot->exits.items[i];
        if ((exit->count - (exit == under_way)) * BLAMED_PART >= hot->bail_outs) {
            doubt_unless_explained(exit);
        }
    }
    promotion_start(hot->spot);
}

// A spot that gets hot inside code which keeps bailing out probably owes it to that. It then waits, until so
// much time has been lost that the next generation of that code pays.
static void promote(uint32_t number) {
    HotCode *leaking = jit.last_to_bail_out;
    if (jit.is_eager) {
        promotion_start(number);
    } else if (!leaking || experience.spots[leaking->spot].hot != leaking ||
               leaking->bail_outs < leaking->bail_outs_noted + LEAKING_BAIL_OUTS) {
        promotion_start(spot_choose_root(number));
    } else if (++leaking->spots_leaked * WEIGHT_OF_A_LEAK > leaking->weight) {
        promotion_renew(leaking, NULL);
    } else {
        leaking->bail_outs_noted = leaking->bail_outs;
        experience.spots[number].limit += spot_patience(experience.plan, number);
    }
}

void *jit_count(int32_t number) {
    Spot *spot = &experience.spots[number];
    spot->count++;
    if (!spot->hot && spot->count > spot->limit) {
        promote((uint32_t)number);
    } else if (spot->hot && spot->hot->credit < 0) {
        look_for_copy(spot->hot);
    }
    return spot->hot ? spot->hot->code : NULL;
}

void *jit_check_and_count(int32_t number) {
    if ((uintptr_t)__builtin_frame_address(0) < stack_limit) {
        experience.plan->tree->overflow.address();
    }
    return jit_count(number);
}
