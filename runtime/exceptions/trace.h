// Stack traces: the calls that an exception has passed, as source functions and lines.
#pragma once

#include "runtime/values/value.h"

typedef struct Site Site;

// A call in the source.
struct Site {
    const char *function; // Null in top-level code.
    const char *file;
    const Site *caller; // The call that was inlined here, if any.
    uint32_t line;
    uint32_t column;
};

// Compiled code has a mark shortly before each call that may throw, and a return address belongs to the last
// mark before it in the same machine function. The section `quipu_sites` lists them in groups, unaligned:
//
//     int32_t  the address of each mark, relative to this field
//     int32_t  zero
//     Site *   their call, but for the two fields below; null for one that traces leave out
//     uint32_t its line
//     uint32_t its column
//
// This makes such a section known. It must stay valid for good.
void trace_add_marks(const char *begin, const char *end);

// The call that returns to this address; null if it is not compiled code, or is left out of traces.
const Site *trace_find_site(uintptr_t return_address);

// Frames in a row that stand at one call, as those of a recursion do.
typedef struct {
    const Site *site;
    size_t count;
} TraceRun;

enum { TRACE_INLINE_RUNS = 3, TRACE_RUN_LIMIT = 128 };

// The calls that an exception has passed, the origin first. All zero is empty.
typedef struct {
    uintptr_t reached; // The stack pointer of the last frame seen: a rethrow adds only those beyond it.
    uint32_t run_count;
    bool is_closed; // It holds all that it ever will.
    bool is_cut;    // There were more runs than the limit.
    TraceRun *later_runs;
    TraceRun first_runs[TRACE_INLINE_RUNS];
} Trace;

// Whether a throw records the whole stack, and not only the frames that it leaves.
extern bool trace_whole_stack;

// Cheaper than zeroing it all.
static inline void trace_clear(Trace *trace) {
    trace->reached = 0;
    trace->run_count = 0;
    trace->is_closed = trace->is_cut = false;
    trace->first_runs[0].site = NULL;
}

void trace_add_run(Trace *trace, const Site *site);

static inline TraceRun *trace_run(const Trace *trace, size_t index) {
    return index < TRACE_INLINE_RUNS ? (TraceRun *)&trace->first_runs[index]
                                     : &trace->later_runs[index - TRACE_INLINE_RUNS];
}

// Adds the frame at `stack_pointer`, unless the trace has passed it already, with a site or without.
static inline void trace_pass_frame(Trace *trace, const Site *site, uintptr_t stack_pointer) {
    if (stack_pointer <= trace->reached || trace->is_closed) {
        return;
    }
    trace->reached = stack_pointer;
    if (!site) {
        return;
    }
    if (trace->run_count > 0 && trace_run(trace, trace->run_count - 1)->site == site) {
        trace_run(trace, trace->run_count - 1)->count++;
    } else {
        trace_add_run(trace, site);
    }
}

// Whether a walk of the whole stack has gone far enough. It bounds the cost of a throw from deep down.
bool trace_is_full(const Trace *trace);

// Where an exception was first thrown, or null.
const Site *trace_origin(const Thrown *thrown);

// Writes up to `capacity` calls of the trace, the origin first, and returns their number.
size_t trace_sites(const Thrown *thrown, const Site **sites, size_t capacity);

// Writes the trace to standard error, a line for each call, with recursion folded.
void trace_print(const Thrown *thrown);
