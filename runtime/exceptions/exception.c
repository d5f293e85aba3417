#include "runtime/exceptions/exception.h"

#include "runtime/exceptions/unwind/fast.h"
#include "runtime/exceptions/unwind/foreign.h"
#include "runtime/exceptions/unwind/lsda.h"
#include "runtime/host/output.h"
#include "runtime/values/memory.h"

#include <stdlib.h>

const char quipu_exception = 0;

ExceptionWatchers exception_watchers;

// The record of the next throw, or null.
static Thrown *spare;

static inline Thrown *next_record(void) {
    if (!spare) {
        spare = memory_allocate(sizeof(Thrown));
        spare->header.exception_class = EXCEPTION_CLASS;
    }
    return spare;
}

void clue_leave(Explainer *explain, Value subject, Value detail) {
    next_record()->clue = (Clue){explain, subject, detail};
}

Thrown *exception_new(Value value) {
    Thrown *thrown = next_record();
    spare = NULL;
    thrown->value = value;
    return thrown;
}

typedef struct {
    Trace *trace;
    bool has_handler; // One of the frames so far catches.
} Walk;

static _Unwind_Reason_Code record_frame(struct _Unwind_Context *context, void *argument) {
    Walk *walk = argument;
    uintptr_t return_address = _Unwind_GetIP(context);
    trace_pass_frame(walk->trace, trace_find_site(return_address), _Unwind_GetCFA(context));
    const uint8_t *lsda = _Unwind_GetLanguageSpecificData(context);
    walk->has_handler |= lsda_find(lsda, _Unwind_GetRegionStart(context), return_address).selector != 0;
    bool goes_on = !walk->has_handler || (trace_whole_stack && !trace_is_full(walk->trace));
    return goes_on ? _URC_NO_REASON : _URC_END_OF_STACK;
}

// The system's unwinder shows the personality only the frames that have pads, so the trace takes a walk
// of its own, over the same frames as the caching unwinder's.
static _Noreturn void raise_by_system(Thrown *thrown) {
    if (!thrown->trace.is_closed) {
        _Unwind_Backtrace(record_frame, &(Walk){&thrown->trace});
        thrown->trace.is_closed |= trace_whole_stack;
    }
    _Unwind_RaiseException(&thrown->header);
    // Every way into compiled code has a catch-all, so a frame on the way has no unwind tables.
    output_write_error(SLICE("quipu: an exception cannot pass a function that has no unwind tables\n"));
    abort();
}

static _Noreturn void raise_exception(Thrown *thrown, Registers *caller) {
    unwind_fast(thrown, caller);
    raise_by_system(thrown);
}

static void show_to_watcher(const Thrown *thrown) {
    if (__builtin_expect(exception_watchers.on_throw != NULL, false) && !thrown->trace.reached) {
        exception_watchers.on_throw(&thrown->value);
    }
}

void exception_throw_from(Value value, Registers *caller) {
    Thrown *thrown = exception_new(value);
    show_to_watcher(thrown);
    raise_exception(thrown, caller);
}

void exception_rethrow_from(Thrown *thrown, Registers *caller) {
    thrown->is_held = true;
    show_to_watcher(thrown);
    raise_exception(thrown, caller);
}

void exception_resume_from(Thrown *thrown, Registers *caller) {
    if (thrown->header.exception_class != EXCEPTION_CLASS) {
        foreign_resume(&thrown->header);
    }
    raise_exception(thrown, caller);
}

void exception_release(Thrown *thrown) {
    if (!thrown->is_held) {
        thrown->value = value_absent();
        thrown->detail = NULL;
        thrown->clue = (Clue){0};
        trace_clear(&thrown->trace);
        spare = thrown;
    }
}
