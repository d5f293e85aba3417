// LLVM's half of the work: the target, the optimiser and machine code, for the JIT and for files alike.
#pragma once

#include "codegen/codegen.h"
#include "codegen/stopwatch.h"
#include "codegen/unit/unit.h"

#include <llvm-c/Error.h>
#include <llvm-c/TargetMachine.h>

enum { OPTIMISATION_LEVELS = 4, LEVEL_WHEN_NEEDED = 2 };

// Without an -O option, a large build gives less to the code that seems to matter less.
typedef enum {
    EFFORT_FULL,  // As the options say.
    EFFORT_LIGHT, // A few passes, and the fast instruction selector.
    EFFORT_NONE,
} Effort;

typedef struct {
    Compilation *compilation;
    const CodegenOptions *options;
    Plan *plan;
    bool checks; // See codegen/emit/checks.h.
    // From the environment too, which only the program's own thread may read.
    bool verifies;
    bool assembles;
    bool shows_ir;
    const char *cpu;
    const char *features;
    LLVMTargetMachineRef machines[OPTIMISATION_LEVELS]; // Made when first needed.
    Stopwatch stopwatch;
    Effort effort;
} Backend;

// Analyses the program. `default_cpu` serves if the options name none.
Backend backend_open(Compilation *compilation, Tree *tree, const CodegenOptions *options,
                     const char *default_cpu, bool has_tiers);

// A backend for another thread, and the end of one.
Backend backend_branch(const Backend *backend, Effort effort);
void backend_dispose(Backend *backend);

// Both print the times, if the options ask for them.
void backend_report(const Backend *backend);
void backend_close(Backend *backend);

// The -O level for a unit of this tier.
int backend_level(const Backend *backend, Tier tier);

// Whether Quipu chooses what to optimise.
bool is_optimised_by_need(const CodegenOptions *options);

// Opens `unit`, in which the caller has set what is special to it.
void backend_open_unit(Backend *backend, Unit *unit);

// Ends the emission of a unit, and runs the optimiser: together, or one by one.
void backend_optimise(Backend *backend, Unit *unit);
void backend_end_emission(Backend *backend, Unit *unit);
void backend_run_optimiser(Backend *backend, Unit *unit);

// Leaves the module as machine code needs it: with its marks, and with debug information only under -g, or if
// it explains itself.
void backend_finish(const Backend *backend, Unit *unit);

// The object file or assembly of a finished unit, in its arena.
Slice backend_machine_code(Backend *backend, const Unit *unit, LLVMCodeGenFileType kind);

// Instead of those three, for the baseline: see codegen/assembler/. Returns false if they are needed.
bool backend_assemble(Backend *backend, Unit *unit, Slice *module);

// For what LLVM can refuse only if Quipu has a bug. Both do nothing for null.
void backend_check_message(const char *message);
void backend_check(LLVMErrorRef error);

// Copies a buffer to the unit's arena, and disposes of it.
Slice backend_take_buffer(const Unit *unit, LLVMMemoryBufferRef buffer);
