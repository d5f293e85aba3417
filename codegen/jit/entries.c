// The entries of an open program, each of which adds pieces to the baseline.
#include "codegen/open.h"

#include "codegen/jit/jit.h"
#include "codegen/output/listing.h"
#include "codegen/output/selection.h"
#include "runtime/host/output.h"
#include "runtime/values/object.h"

#include <stdlib.h>

// Reserving selectors empties every cache, and so costs hot code its bets. They are taken in growing batches.
enum { FIRST_SELECTORS = 256, OPEN_STACK_SIZE = 1 << 30 };

static struct {
    ProgramImage image;
    Conversation *conversation;
    void *context;
    uint32_t selector_room;
} program;

static Value converse(void) {
    jit_enter_baseline();
    program.conversation(&program.image, program.context);
    return value_nil();
}

int codegen_converse(Compilation *compilation, Tree *tree, const CodegenOptions *options,
                     Conversation *conversation, void *context) {
    static char *arguments[] = {"<prompt>", NULL};
    if (!jit_open(compilation, tree, options, &program.image)) {
        return STATUS_NOTHING_RAN;
    }
    program.conversation = conversation;
    program.context = context;
    program.image.entry = converse;
    program.image.stack_size = OPEN_STACK_SIZE;
    program.selector_room = program.image.selector_count += FIRST_SELECTORS;
    return jit_run(&program.image, 1, arguments);
}

void codegen_load_entry(void) {
    Plan *plan = jit.backend.plan;
    if (!plan_next_entry(plan)) {
        output_abandon("the prompt has no room for more code", EXIT_FAILURE);
    }
    if (jit.backend.checks) {
        plan_store_variables_whole(plan);
    }
    while (program.selector_room < plan->tree->members.count) {
        selectors_reserve(program.selector_room);
        program.selector_room *= 2;
    }
    loader_define_routines(&jit.loader);
    baseline_start();
}

void codegen_run_entry(void) {
    jit_enter_baseline();
}

bool codegen_list_function(Arena *arena, const char *name, Slice *text) {
    CodegenOptions options = *jit.backend.options;
    options.only_function = name;
    Backend backend = backend_branch(&jit.backend, EFFORT_FULL);
    backend.options = &options;
    if (!check_selection(&backend)) {
        return false;
    }
    Unit unit = {.arena = arena, .tier = TIER_WHOLE, .explains = true};
    backend_open_unit(&backend, &unit);
    keep_selected_functions(&backend, &unit);
    backend_optimise(&backend, &unit);
    *text = list_unit(&options, &unit);
    unit_dispose(&unit);
    backend_dispose(&backend);
    return true;
}
