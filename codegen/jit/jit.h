// The state of the JIT, shared by the files of this folder. Compiled code calls in with no context, and a
// process runs one program.
#pragma once

#include "codegen/jit/cache.h"
#include "codegen/jit/loader.h"
#include "codegen/jit/services.h"
#include "codegen/tiers/units.h"
#include "runtime/interface/program.h"

typedef struct {
    Backend backend;
    Loader loader;
    bool uses_cache;
    CacheKey key;  // Of the program.
    bool is_eager; // For tests: a spot is hot the second time round.
    bool waits;    // For hot code, so that a run can be repeated exactly.
    FrameSizes frames;
    HotCode *last_to_bail_out;
} Jit;

extern Jit jit;

// A run (run.c)

enum { STATUS_NOTHING_RAN = 2 };

// Analyses the program, and loads enough of it to start. False after reporting an error.
bool jit_open(Compilation *compilation, Tree *tree, const CodegenOptions *options, ProgramImage *image);

// Gives the exit status.
int jit_run(const ProgramImage *image, int argument_count, char **arguments);

// Runs the latest entry.
Value jit_enter_baseline(void);

// Units (compile.c)

// Calls `body` on a stack with room for the compiler, since the program may be near the end of its own.
void jit_compile_with(void (*body)(void *context), void *context);

// Opens a unit with an arena of its own, for which the caller has set the tier and the name.
void jit_open_unit(Unit *unit);

// Optimises, and gives the object file. This much may run on the worker, with a backend of its own.
Slice jit_translate(Backend *backend, Unit *unit);

// Loads the object file, frees the unit's arena, and gives the address of the unit's name.
void *jit_load(Unit *unit, Slice object);

// Opens the unit, has `emit` fill it, and translates it; unless the cache has its object file. Several may be
// made at once, each with a backend of its own.
Slice jit_object(Backend *backend, Unit *unit, void (*emit)(Unit *unit, void *context), void *context);

// Takes note of the unit's frames, and gives its code.
const SpotCode *jit_accept(const Delivery *delivery);

// Moves the stack's limit, so that the promised depth of calls holds for all the code loaded so far.
void jit_fit_stack(void);

// The baseline (baseline.c)

// Loads the first piece of the latest entry.
void baseline_start(void);

// Makes calls of an instance enter this code.
void spot_install(uint32_t spot, void *code);

// Hot code (promotion.c)

// Makes the next generation of code that bails out too often. A bail-out that is under way has yet to reach
// the profile.
void promotion_renew(const HotCode *hot, const Exit *under_way);

// Adds the worker's times to the JIT's own.
void promotion_finish(void);
