// Running a program in the JIT.
//
// With an -O option the whole program is compiled at that level first. Otherwise it starts as a baseline,
// which is quick to make, and each spot that turns out hot is optimised.
#include "codegen/jit/jit.h"

#include "codegen/jit/fingerprint.h"
#include "codegen/jit/worker.h"
#include "frontend/syntax/operands.h"
#include "runtime/host/output.h"
#include "runtime/interface/program.h"
#include "runtime/interface/stamp.h"

#include <stdio.h>
#include <stdlib.h>

// The worker may be inside LLVM, whose static data an ordinary exit would destroy.
static void exit_without_waiting(int status) {
    if (!worker_is_busy()) {
        exit(status);
    }
    (void)fflush(NULL);
    quick_exit(status);
}

static void emit_whole(Unit *unit, void *context) {
    (void)context;
    unit_add_program(unit);
}

static ProgramImage load_whole(void) {
    Unit unit = {.tier = TIER_WHOLE, .name = IMAGE_SYMBOL, .defines_data = true};
    return *(const ProgramImage *)jit_load(&unit, jit_object(&jit.backend, &unit, emit_whole, NULL));
}

Value jit_enter_baseline(void) {
    jit_fit_stack();
    return ((Value(*)(void))experience.spots[experience.plan->entry->index].code)();
}

static void *find_symbol(const char *symbol) {
    return loader_find(&jit.loader, symbol);
}

// Most of the code is yet to come, so the stack is reserved for any that can, and limited as it does.
static ProgramImage load_by_need(void) {
    experience_start(jit.backend.plan, find_symbol);
    jit.is_eager = getenv("QUIPU_EAGER") != NULL;
    jit.waits = jit.is_eager || getenv("QUIPU_WAIT");
    baseline_start();
    output_exit = exit_without_waiting;
    ProgramImage image = *(const ProgramImage *)loader_find(&jit.loader, IMAGE_SYMBOL);
    image.entry = jit_enter_baseline;
    image.stack_size = frames_stack_size(experience.plan->tree,
                                         frames_together(jit.frames, frames_foreseen(experience.plan)));
    return image;
}

bool jit_open(Compilation *compilation, Tree *tree, const CodegenOptions *options, ProgramImage *image) {
    bool is_by_need = is_optimised_by_need(options);
    jit = (Jit){backend_open(compilation, tree, options, "native", is_by_need)};
    if (!loader_open(&jit.loader, &jit.backend)) {
        return false;
    }
    stopwatch_charge(&jit.backend.stopwatch, PHASE_LOADING);
    jit.uses_cache = options->use_cache && !tree->open && fingerprint_program(&jit.backend, &jit.key);
    *image = is_by_need ? load_by_need() : load_whole();
    image->stamp = runtime_stamp;
    return true;
}

int jit_run(const ProgramImage *image, int argument_count, char **arguments) {
    int status = program_run(image, argument_count, arguments);
    stopwatch_charge(&jit.backend.stopwatch, PHASE_RUNNING);
    promotion_finish();
    if (worker_is_busy()) {
        backend_report(&jit.backend);
        exit_without_waiting(status);
    }
    backend_close(&jit.backend);
    return status;
}

int codegen_run(Compilation *compilation, Tree *tree, const CodegenOptions *options, int argument_count,
                char **arguments) {
    operands_lend_sources(compilation);
    ProgramImage image;
    return jit_open(compilation, tree, options, &image) ? jit_run(&image, argument_count, arguments)
                                                        : STATUS_NOTHING_RAN;
}
