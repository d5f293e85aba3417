// Running a program in the JIT.
//
// With an -O option the whole program is compiled at that level first. Otherwise it starts as a baseline,
// which is quick to make, and each spot that turns out hot is optimised while the program waits.
#include "codegen/emit/feedback.h"
#include "codegen/jit/fingerprint.h"
#include "codegen/jit/loader.h"
#include "runtime/exceptions/stack.h"
#include "runtime/interface/program.h"

#include <stdio.h>
#include <stdlib.h>

enum { STATUS_NOTHING_RAN = 2, OPTIMISER_STACK_SIZE = 64 << 20 };

typedef struct {
    Backend backend;
    Loader loader;
    bool uses_cache;
    CacheKey key; // Of the program, and then of all that has been loaded.
    Spot *spots;
    const Tags *feedback;

    bool is_eager; // For tests: every spot is hot the second time round.
} Jit;

// Compiled code calls promote with no context, and a process runs one program.
static Jit jit;

static void show_if_asked(const Backend *backend, const Unit *unit) {
    if (getenv("QUIPU_SHOW_IR")) {
        char *listing = LLVMPrintModuleToString(unit->module);
        (void)fprintf(stderr, "; A unit at -O%d\n%s", backend_level(backend, unit->tier), listing);
        LLVMDisposeMessage(listing);
    }
}

// `spot` is null for the program itself.
static Slice compile(Tier tier, const uint32_t *spot, const char *symbol) {
    Backend *backend = &jit.backend;
    Unit unit = {.tier = tier, .is_for_jit = true, .spots = jit.spots, .feedback = jit.feedback};
    backend_open_unit(backend, &unit, false);
    if (spot) {
        unit_add_spot(&unit, *spot, symbol);
    } else {
        unit_add_program(&unit);
    }
    backend_optimise(backend, &unit);
    backend_finish(backend, &unit);
    show_if_asked(backend, &unit);
    Slice object = backend_machine_code(backend, &unit, LLVMObjectFile);
    unit_dispose(&unit);
    return object;
}

static void *load_unit(Tier tier, const uint32_t *spot, const char *symbol) {
    Backend *backend = &jit.backend;
    Arena *arena = backend->compilation->arena;
    if (!jit.uses_cache) {
        return loader_add(&jit.loader, compile(tier, spot, symbol), symbol);
    }
    CacheKey key = spot ? fingerprint_spot(&jit.key, *spot) : jit.key;
    Slice object;
    if (!cache_find(arena, &key, &object)) {
        stopwatch_charge(&backend->stopwatch, PHASE_CACHE);
        object = compile(tier, spot, symbol);
        cache_store(arena, &key, object);
    }
    jit.key = fingerprint_after(&key, object);
    stopwatch_charge(&backend->stopwatch, PHASE_CACHE);
    return loader_add(&jit.loader, object, symbol);
}

static void optimise_spot(void *context) {
    const uint32_t *number = context;
    stopwatch_charge(&jit.backend.stopwatch, PHASE_RUNNING);
    const char *symbol = arena_format(jit.backend.compilation->arena, "quipu.promotions.%u", *number);
    for (const Promotion *promotion = load_unit(TIER_HOT, number, symbol); promotion->code; promotion++) {
        Spot *spot = &jit.spots[promotion->spot];
        spot->code = promotion->code;
        spot->limit = SPOT_PROMOTED;
        if (spot->alias) {
            *spot->alias = spot->code;
        }
    }
}

static void *promote(int32_t number) {
    uint32_t spot = (uint32_t)number;
    if (jit.spots[spot].limit != SPOT_PROMOTED) {
        if (!jit.is_eager && !spot_is_ready(jit.backend.plan, jit.spots, spot)) {
            return NULL;
        }
        // The program may be near the end of its own stack.
        stack_run(OPTIMISER_STACK_SIZE, optimise_spot, &spot);
    }
    return jit.spots[spot].code;
}

static void find_spots(void) {
    uint32_t count = spot_count(jit.backend.plan);
    jit.spots = loader_find(&jit.loader, SPOTS_SYMBOL);
    jit.feedback = loader_find(&jit.loader, FEEDBACK_SYMBOL);

    jit.is_eager = getenv("QUIPU_EAGER") != NULL;
    for (uint32_t spot = 0; spot < count && jit.is_eager; spot++) {
        jit.spots[spot].limit = 1;
    }
}

int codegen_run(Compilation *compilation, Tree *tree, const CodegenOptions *options, int argument_count,
                char **arguments) {
    jit = (Jit){backend_open(compilation, tree, options, "native")};
    if (!loader_open(&jit.loader, &jit.backend, promote)) {
        return STATUS_NOTHING_RAN;
    }
    stopwatch_charge(&jit.backend.stopwatch, PHASE_LOADING);
    jit.uses_cache = options->use_cache && fingerprint_program(&jit.backend, &jit.key);
    bool is_tiered = options->optimisation == OPTIMISE_BY_NEED && !options->debug_info;
    const ProgramImage *image = load_unit(is_tiered ? TIER_BASELINE : TIER_WHOLE, NULL, IMAGE_SYMBOL);
    if (is_tiered) {
        find_spots();
    }
    int status = program_run(image, argument_count, arguments);
    stopwatch_charge(&jit.backend.stopwatch, PHASE_RUNNING);
    backend_close(&jit.backend);
    return status;
}
