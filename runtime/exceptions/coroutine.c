#include "runtime/exceptions/coroutine.h"

#include "runtime/exceptions/unwind/machine.h"
#include "runtime/exceptions/unwind/sanitizer.h"
#include "runtime/values/memory.h"

#include <stdbool.h>

// A gap is worth using when it is this large, and so many times the frames that must make way.
enum { LEAST_GAP = 64 << 10, GAP_PER_SAVED_BYTE = 8 };

struct Coroutine {
    void (*body)(void *context);
    void *context;
    char *base;        // Its frames are below this.
    Continuation self; // Where it goes on when resumed.
    Continuation outer;
    Coroutine *outer_coroutine;
    // The innermost that was entered by a switch: this one, which then cannot end by returning, or one
    // whose frames lead to it. Null if there is none.
    const Coroutine *switched;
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

static void run_to_end(void) {
    Coroutine *coroutine = current;
    coroutine->body(coroutine->context);
    if (coroutine->switched == coroutine) {
        sanitizer_forget_frames();
        machine_switch(&coroutine->self, NULL, &coroutine->outer);
    }
}

static void run_in_place(void *context) {
    Coroutine *coroutine = context;
    coroutine->base = coroutine->outer.stack_pointer;
    run_to_end();
}

static void before_switching_to(Coroutine *coroutine) {
    coroutine->switched = coroutine;
    coroutine->outer_coroutine = current;
    current = coroutine;
    sanitizer_forget_frames();
}

static void after_switching_from(Coroutine *coroutine) {
    sanitizer_forget_frames();
    current = coroutine->outer_coroutine;
    coroutine->outer = (Continuation){0};
}

// A resumed coroutine lies as deep as it was started, with unused stack between it and its resumer. If each
// of a row of them started the next below itself, they would sink until the stack overflowed.
static bool has_sunk(const Coroutine *coroutine) {
    ptrdiff_t gap = coroutine->outer.stack_pointer - coroutine->base;
    ptrdiff_t used = coroutine->base - (char *)__builtin_frame_address(0);
    return gap > LEAST_GAP + (GAP_PER_SAVED_BYTE * used);
}

static void start_above(const Coroutine *sunken, Coroutine *coroutine) {
    coroutine->base = sunken->outer.stack_pointer;
    before_switching_to(coroutine);
    machine_switch_to_call(&coroutine->outer, sunken->base, coroutine->base, run_to_end);
    after_switching_from(coroutine);
}

void coroutine_start(void (*body)(void *context), void *context) {
    const Coroutine *switched = current ? current->switched : NULL;
    Coroutine *coroutine = memory_allocate(sizeof(Coroutine));
    *coroutine = (Coroutine){body, context, .outer_coroutine = current, .switched = switched};
    if (switched && has_sunk(switched)) {
        start_above(switched, coroutine);
        return;
    }
    current = coroutine;
    machine_call_returnable(coroutine, run_in_place, &coroutine->outer);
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
    before_switching_to(coroutine);
    machine_switch(&coroutine->outer, coroutine->base, &coroutine->self);
    after_switching_from(coroutine);
}
