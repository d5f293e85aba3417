#include "runtime/coroutine.h"

#include "runtime/memory.h"
#include "runtime/unwind/machine.h"
#include "runtime/unwind/sanitizer.h"

#include <stdbool.h>

struct Coroutine {
    void (*body)(void *context);
    void *context;
    char *base;        // Its frames are below this.
    Continuation self; // Where it goes on when resumed.
    Continuation outer;
    Coroutine *outer_coroutine;
    bool has_moved; // It has been resumed, so it cannot end by returning.
};

static Coroutine *current;

Coroutine *coroutine_current(void) {
    return current;
}

Coroutine *coroutine_exchange(Coroutine *replacement) {
    Coroutine *old = current;
    current = replacement;
    return old;
}

void continuation_save(Continuation *continuation, char *stack_pointer, const char *limit) {
    size_t size = stack_pointer < limit ? (size_t)(limit - stack_pointer) : 0;
    void *frames = size > 0 ? memory_allocate(size) : NULL;
    *continuation = (Continuation){stack_pointer, frames, size};
}

static void run_body(void *context) {
    Coroutine *coroutine = context;
    coroutine->base = coroutine->outer.stack_pointer;
    coroutine->body(coroutine->context);
    if (coroutine->has_moved) {
        sanitizer_forget_frames();
        machine_switch(&coroutine->self, NULL, &coroutine->outer);
    }
}

void coroutine_start(void (*body)(void *context), void *context) {
    Coroutine *coroutine = memory_allocate(sizeof(Coroutine));
    *coroutine = (Coroutine){body, context, .outer_coroutine = current};
    current = coroutine;
    machine_call_returnable(coroutine, run_body, &coroutine->outer);
    current = coroutine->outer_coroutine;
}

void coroutine_suspend(void) {
    Coroutine *coroutine = current;
    sanitizer_forget_frames();
    machine_switch(&coroutine->self, coroutine->base, &coroutine->outer);
    sanitizer_forget_frames();
}

// Whatever of the caller's frames lies where the coroutine's go is saved like a suspended coroutine.
void coroutine_resume(Coroutine *coroutine) {
    coroutine->has_moved = true;
    coroutine->outer_coroutine = current;
    current = coroutine;
    sanitizer_forget_frames();
    machine_switch(&coroutine->outer, coroutine->base, &coroutine->self);
    sanitizer_forget_frames();
    current = coroutine->outer_coroutine;
    coroutine->outer = (Continuation){0};
}
