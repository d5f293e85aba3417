#include "runtime/exceptions/trace.h"

#include "runtime/exceptions/exception.h"
#include "runtime/host/output.h"
#include "runtime/values/memory.h"

#include <string.h>

enum { FEW_LATER_RUNS = 13, PRINTED_CALLS = 64 };

bool trace_whole_stack;

// The later runs have room for a few, and then for all.
static void make_room(Trace *trace) {
    size_t later = trace->run_count - TRACE_INLINE_RUNS;
    if (later == 0 || later == FEW_LATER_RUNS) {
        TraceRun *runs = memory_allocate_bytes((later ? TRACE_RUN_LIMIT : FEW_LATER_RUNS) * sizeof(TraceRun));
        if (later) {
            memcpy(runs, trace->later_runs, later * sizeof(TraceRun));
        }
        trace->later_runs = runs;
    }
}

static inline bool same_call(const Site *left, const Site *right) {
    return left == right || (left->line == right->line && left->column == right->column &&
                             strcmp(left->file, right->file) == 0);
}

// Each copy of a function has sites of its own.
static bool same_chain(const Site *left, const Site *right) {
    while (left && right && same_call(left, right)) {
        left = left->caller;
        right = right->caller;
    }
    return left == right;
}

void trace_add_run(Trace *trace, const Site *site) {
    if (trace->run_count > 0 && same_chain(trace_run(trace, trace->run_count - 1)->site, site)) {
        trace_run(trace, trace->run_count - 1)->count++;
        return;
    }
    if (trace->run_count == TRACE_RUN_LIMIT) {
        trace->is_closed = trace->is_cut = true;
        return;
    }
    if (trace->run_count >= TRACE_INLINE_RUNS) {
        make_room(trace);
    }
    *trace_run(trace, trace->run_count++) = (TraceRun){site, 1};
}

bool trace_is_full(const Trace *trace) {
    return trace->is_closed ||
           (trace->run_count > 0 && trace_run(trace, trace->run_count - 1)->count >= TRACE_RUN_LIMIT);
}

const Site *trace_origin(const Thrown *thrown) {
    return thrown->trace.first_runs[0].site;
}

size_t trace_sites(const Thrown *thrown, const Site **sites, size_t capacity) {
    size_t count = 0;
    for (size_t i = 0; i < thrown->trace.run_count; i++) {
        const TraceRun *run = trace_run(&thrown->trace, i);
        for (size_t repeat = 0; repeat < run->count && count < capacity; repeat++) {
            for (const Site *site = run->site; site && count < capacity; site = site->caller) {
                sites[count++] = site;
            }
        }
    }
    return count;
}

typedef struct {
    const Site *last;
    size_t repeats; // Of that call, not yet reported.
    size_t lines;
} Printer;

static void report_repeats(Printer *printer) {
    if (printer->repeats > 0) {
        output_complain("  ... %zu more of the same call\n", printer->repeats);
    }
    printer->repeats = 0;
}

// False if there is no room for the call.
static bool print_call(Printer *printer, const Site *site) {
    if (printer->last && same_call(printer->last, site)) {
        printer->repeats++;
        return true;
    }
    report_repeats(printer);
    if (printer->lines == PRINTED_CALLS) {
        return false;
    }
    const char *function = site->function ? site->function : "top level";
    if (site->column == 0) { // It stands for its whole line.
        output_complain("  at %s (%s:%u)\n", function, site->file, site->line);
    } else {
        output_complain("  at %s (%s:%u:%u)\n", function, site->file, site->line, site->column);
    }
    printer->lines++;
    printer->last = site;
    return true;
}

// Each frame of a run stands for the whole chain of calls that were inlined into it.
static bool print_run(Printer *printer, const TraceRun *run) {
    for (size_t frame = 0; frame < run->count; frame++) {
        for (const Site *site = run->site; site; site = site->caller) {
            if (!print_call(printer, site)) {
                return false;
            }
        }
    }
    return true;
}

void trace_print(const Thrown *thrown) {
    const Trace *trace = &thrown->trace;
    Printer printer = {0};
    bool has_room = true;
    for (size_t i = 0; i < trace->run_count && has_room; i++) {
        has_room = print_run(&printer, trace_run(trace, i));
    }
    report_repeats(&printer);
    if (!has_room || trace->is_cut) {
        output_complain("  ... more calls\n");
    }
}
