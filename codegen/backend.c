#include "codegen/backend.h"

#include "codegen/analysis/guesses.h"
#include "codegen/assembler/assembler.h"
#include "codegen/tiers/liveness.h"
#include "codegen/unit/debug_info.h"
#include "codegen/unit/frames.h"
#include "codegen/unit/sinking.h"
#include "codegen/unit/sites.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/DebugInfo.h>
#include <llvm-c/Transforms/PassBuilder.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A hot unit is one function, with its callees inlined already. The first passes show which of its objects
// stay private. The rest are the part of -O2 that pays in a script, where bounds checks rule out vectorising.
static const char tidying_pipeline[] = "function(sroa,early-cse<memssa>,simplifycfg)";
static const char thorough_pipeline[] =
    "function(instcombine<no-verify-fixpoint>,jump-threading,correlated-propagation,"
    "simplifycfg,loop-mssa(licm<no-allowspeculation>,loop-rotate,licm<allowspeculation>,"
    "simple-loop-unswitch),loop(loop-idiom,indvars,loop-deletion),"
    "gvn,instcombine<no-verify-fixpoint>,jump-threading,dse,adce,simplifycfg<switch-range-to-icmp>,"
    "loop-sink,div-rem-pairs)";

// This takes less than half as long. A large unit spreads its time, and gains little from the other.
static const char quick_pipeline[] =
    "function(instcombine<no-verify-fixpoint>,jump-threading,simplifycfg,"
    "loop-mssa(licm<allowspeculation>),early-cse<memssa>,dse,adce,simplifycfg)";

// A draft gains next to nothing from more. Nor does a huge unit, on which threading jumps can take minutes.
static const char draft_pipeline[] = "function(instcombine<no-verify-fixpoint>,simplifycfg)";

enum { SINKING_ROUNDS = 3, THOROUGH_WEIGHT = 100, HUGE_WEIGHT = 1000 };

void backend_check_message(const char *message) {
    if (message) {
        (void)fprintf(stderr, "quipu: internal error: %s\n", message);
        abort();
    }
}

void backend_check(LLVMErrorRef error) {
    backend_check_message(error ? LLVMGetErrorMessage(error) : NULL);
}

static const char *take_message(Arena *arena, char *message) {
    const char *copy = arena_format(arena, "%s", message);
    LLVMDisposeMessage(message);
    return copy;
}

Slice backend_take_buffer(const Unit *unit, LLVMMemoryBufferRef buffer) {
    Slice bytes = {LLVMGetBufferStart(buffer), LLVMGetBufferSize(buffer)};
    bytes.bytes = arena_copy(unit->arena, bytes.bytes, bytes.length);
    LLVMDisposeMemoryBuffer(buffer);
    return bytes;
}

static void choose_processor(Backend *backend, const char *cpu) {
    Arena *arena = backend->compilation->arena;
    const TargetSystem *target = target_of(backend->options);
    bool is_native = strcmp(cpu, "native") == 0;
    const char *own = is_native ? take_message(arena, LLVMGetHostCPUFeatures()) : "";
    target_prepare(target);
    backend->cpu = is_native ? take_message(arena, LLVMGetHostCPUName()) : cpu;
    backend->features =
        arena_format(arena, "%s%s%s", own, *own && *target->features ? "," : "", target->features);
}

Backend backend_open(Compilation *compilation, Tree *tree, const CodegenOptions *options,
                     const char *default_cpu, bool has_tiers) {
    Backend backend = {compilation, options, .stopwatch = stopwatch_start()};
    Purpose purpose = has_tiers ? PLAN_FOR_TIERS : PLAN_FOR_SPEED;
    backend.plan = plan_program(
        tree, options->debug_info && backend_level(&backend, TIER_WHOLE) == 0 ? PLAN_FOR_DEBUGGER : purpose);
    if (!has_tiers && !options->debug_info && backend_level(&backend, TIER_WHOLE) > 0) {
        guess_program(backend.plan);
        find_all_liveness(backend.plan);
    }
    backend.checks = getenv("QUIPU_CHECK") != NULL;
    backend.verifies = getenv("QUIPU_VERIFY") != NULL;
    const char *assembler = getenv("QUIPU_ASSEMBLER");
    backend.assembles = !assembler || strcmp(assembler, "llvm") != 0;
    backend.shows_ir = getenv("QUIPU_SHOW_IR") != NULL;
    if (backend.checks) {
        plan_store_variables_whole(backend.plan);
    }
    stopwatch_charge(&backend.stopwatch, PHASE_ANALYSIS);
    choose_processor(&backend, options->cpu ? options->cpu : default_cpu);
    return backend;
}

void backend_report(const Backend *backend) {
    if (backend->options->show_times) {
        stopwatch_print(&backend->stopwatch);
    }
}

Backend backend_branch(const Backend *backend, Effort effort) {
    return (Backend){.compilation = backend->compilation,
                     .options = backend->options,
                     .plan = backend->plan,
                     .checks = backend->checks,
                     .verifies = backend->verifies,
                     .assembles = backend->assembles,
                     .shows_ir = backend->shows_ir,
                     .cpu = backend->cpu,
                     .features = backend->features,
                     .stopwatch = stopwatch_start(),
                     .effort = effort};
}

void backend_dispose(Backend *backend) {
    for (int level = 0; level < OPTIMISATION_LEVELS; level++) {
        if (backend->machines[level]) {
            LLVMDisposeTargetMachine(backend->machines[level]);
        }
    }
}

void backend_close(Backend *backend) {
    backend_dispose(backend);
    backend_report(backend);
}

bool is_optimised_by_need(const CodegenOptions *options) {
    return options->optimisation == OPTIMISE_BY_NEED && !options->debug_info;
}

int backend_level(const Backend *backend, Tier tier) {
    int level = backend->options->optimisation;
    if (level != OPTIMISE_BY_NEED) {
        return level;
    }
    if (tier == TIER_BASELINE || backend->options->debug_info || backend->effort == EFFORT_NONE) {
        return 0;
    }
    return backend->effort == EFFORT_LIGHT ? 1 : LEVEL_WHEN_NEEDED;
}

static LLVMTargetMachineRef machine_for(Backend *backend, const Unit *unit) {
    int level = backend_level(backend, unit->tier);
    if (!backend->machines[level]) {
        const char *triple = target_of(backend->options)->triple;
        LLVMTargetRef target = NULL;
        char *error = NULL;
        LLVMGetTargetFromTriple(triple, &target, &error);
        backend_check_message(error);
        backend->machines[level] =
            LLVMCreateTargetMachine(target, triple, backend->cpu, backend->features,
                                    (LLVMCodeGenOptLevel)level, LLVMRelocPIC, LLVMCodeModelSmall);
        // AArch64 would have this third selector at -O0. It is slower than the fast one.
        LLVMSetTargetMachineGlobalISel(backend->machines[level], false);
        if (unit->is_hasty) {
            LLVMSetTargetMachineFastISel(backend->machines[level], true);
        }
    }
    return backend->machines[level];
}

void backend_open_unit(Backend *backend, Unit *unit) {
    const Source *source = backend->compilation->sources.items[0];
    unit->plan = backend->plan;
    unit->checks = backend->checks;
    unit->is_optimised = backend_level(backend, unit->tier) > 0;
    unit->is_hasty = backend->effort == EFFORT_LIGHT;
    unit->spares_cold_code = is_optimised_by_need(backend->options);
    unit_open(unit, source->path);

    LLVMTargetMachineRef machine = machine_for(backend, unit);
    LLVMSetTarget(unit->module, take_message(unit->arena, LLVMGetTargetMachineTriple(machine)));
    LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(machine);
    LLVMSetModuleDataLayout(unit->module, layout);
    LLVMDisposeTargetData(layout);
    LLVMContextSetDiscardValueNames(unit->context, unit->is_for_jit);
    unit->marks_by_location = unit->is_optimised || backend->options->debug_info;
    if (unit->marks_by_location || unit->explains) {
        debug_open(unit, backend->compilation, backend->options);
    }
}

// Verifying costs a JIT run a twentieth of its compile time, so there it is done only on request.
static void verify(const Backend *backend, const Unit *unit) {
    if (unit->is_for_jit && !backend->verifies) {
        return;
    }
    char *message = NULL;
    if (LLVMVerifyModule(unit->module, LLVMReturnStatusAction, &message)) {
        backend_check_message(message);
    }
    LLVMDisposeMessage(message);
}

static void run_passes(Backend *backend, const Unit *unit, const char *pipeline) {
    LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
    backend_check(LLVMRunPasses(unit->module, pipeline, machine_for(backend, unit), options));
    LLVMDisposePassBuilderOptions(options);
}

static void sink_allocations(Backend *backend, Unit *unit) {
    int round = 0;
    do {
        run_passes(backend, unit, tidying_pipeline);
    } while (round++ < SINKING_ROUNDS && unit_sink_allocations(unit));
}

static void optimise_whole(Backend *backend, Unit *unit) {
    if (unit->plan->guesses && unit_allocates(unit)) {
        sink_allocations(backend, unit);
        unit_remove_exit_marks(unit);
    }
    run_passes(backend, unit, arena_format(unit->arena, "default<O%d>", backend_level(backend, unit->tier)));
}

static void optimise_hot(Backend *backend, Unit *unit) {
    sink_allocations(backend, unit);
    const char *for_copy = unit->hot->weight <= THOROUGH_WEIGHT ? thorough_pipeline : quick_pipeline;
    bool gets_least = unit->hot->is_draft || unit->hot->weight > HUGE_WEIGHT;
    run_passes(backend, unit, gets_least ? draft_pipeline : for_copy);
}

void backend_end_emission(Backend *backend, Unit *unit) {
    if (unit->debug) {
        debug_finish(unit);
    }
    verify(backend, unit);
    stopwatch_charge(&backend->stopwatch, PHASE_IR);
}

void backend_run_optimiser(Backend *backend, Unit *unit) {
    if (unit->is_optimised) {
        if (unit->hot) {
            optimise_hot(backend, unit);
        } else if (unit->is_hasty) {
            run_passes(backend, unit, tidying_pipeline);
            run_passes(backend, unit, quick_pipeline);
        } else {
            optimise_whole(backend, unit);
        }
        unit_forget_values(unit);
        if (unit_define_allocator(unit)) {
            run_passes(backend, unit, "always-inline,function(simplifycfg)");
        }
        stopwatch_charge(&backend->stopwatch, PHASE_OPTIMISER);
    }
}

void backend_optimise(Backend *backend, Unit *unit) {
    backend_end_emission(backend, unit);
    backend_run_optimiser(backend, unit);
}

void backend_finish(const Backend *backend, Unit *unit) {
    unit_measure_frames(unit);
    unit_mark_sites(unit);
    if (unit->debug && !backend->options->debug_info && !unit->explains) {
        LLVMStripModuleDebugInfo(unit->module);
    }
}

bool backend_assemble(Backend *backend, Unit *unit, Slice *module) {
    if (!HAS_ASSEMBLER || !backend->assembles ||
        !(unit->hot ? unit->hot->is_draft : unit->tier == TIER_BASELINE)) {
        return false;
    }
    if (unit->hot) {
        unit_note_located_calls(unit);
    }
    LLVMValueRef obstacle = assemble(unit, module);
    stopwatch_charge(&backend->stopwatch, PHASE_MACHINE_CODE);
    if (obstacle && backend->verifies && !unit->hot) { // LLVM's passes may leave anything in a draft.
        backend_check_message(arena_format(unit->arena, "the assembler does not know this: %s",
                                           take_message(unit->arena, LLVMPrintValueToString(obstacle))));
    }
    return !obstacle;
}

Slice backend_machine_code(Backend *backend, const Unit *unit, LLVMCodeGenFileType kind) {
    LLVMMemoryBufferRef buffer = NULL;
    char *error = NULL;
    LLVMTargetMachineEmitToMemoryBuffer(machine_for(backend, unit), unit->module, kind, &error, &buffer);
    backend_check_message(error);
    stopwatch_charge(&backend->stopwatch, PHASE_MACHINE_CODE);
    return backend_take_buffer(unit, buffer);
}
