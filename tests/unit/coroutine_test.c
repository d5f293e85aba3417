// Suspending and resuming, with the collector, exceptions and the stack limit at work in between.
#include "runtime/exceptions/coroutine.h"
#include "runtime/exceptions/exception.h"
#include "runtime/exceptions/stack.h"
#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/text.h"

#include <criterion/criterion.h>
#include <string.h>

enum { STACK_SIZE = 16 << 20, MANY = 100000, DEEP = 10000 };

// These are static, since a coroutine that was resumed may not point into its starter's frames.
static char events[32];
static Coroutine *parked[MANY];
static size_t parked_count;
static int64_t total;

static void note(char event) {
    events[strlen(events)] = event;
}

static void park(void) {
    parked[parked_count++] = coroutine_current();
    coroutine_suspend();
}

static void spell(void *word) {
    const char *letter = word;
    for (note(*letter++); *letter; note(*letter++)) {
        park();
    }
}

Test(coroutine, one_that_never_suspends_is_a_call) {
    coroutine_start(spell, "a");
    cr_expect_str_eq(events, "a");
    cr_expect_null(coroutine_current());
}

Test(coroutine, two_at_the_same_addresses_keep_their_own_frames) {
    coroutine_start(spell, "abc");
    coroutine_start(spell, "123");
    for (size_t i = 0; i < parked_count; i++) {
        note('.');
        coroutine_resume(parked[i]);
    }
    cr_expect_str_eq(events, "a1.b.2.c.3");
    cr_expect_null(coroutine_current());
}

static void start_and_resume_another(void *context) {
    (void)context;
    const Coroutine *self = coroutine_current();
    coroutine_start(spell, "ab");
    note(coroutine_current() == self ? '=' : '!');
    park();
    coroutine_resume(parked[0]);
    note(coroutine_current() == self ? '=' : '!');
}

Test(coroutine, they_nest) {
    coroutine_start(start_and_resume_another, NULL);
    note('.');
    coroutine_resume(parked[1]);
    cr_expect_str_eq(events, "a=.b=");
}

// Calls `action` under `depth` frames, and adds up what each of them kept.
static int64_t descend(int64_t depth, void (*action)(void)) {
    volatile int64_t kept = depth;
    if (depth == 0) {
        action();
        return 0;
    }
    int64_t below = descend(depth - 1, action);
    return below + kept;
}

static void park_deep_down(void *context) {
    (void)context;
    total = descend(DEEP, park);
}

static void resume_first(void) {
    coroutine_resume(parked[0]);
}

Test(coroutine, the_frames_of_the_resumer_survive_being_in_its_way) {
    coroutine_start(park_deep_down, NULL);
    cr_expect_eq(descend(DEEP / 2, resume_first), (int64_t)(DEEP / 2) * (DEEP / 2 + 1) / 2);
    cr_expect_eq(total, (int64_t)DEEP * (DEEP + 1) / 2);
}

static void hold_a_text(void *context) {
    (void)context;
    int64_t number = (int64_t)parked_count;
    const List *list = list_of(ARGUMENTS(value_text(text_from_int(number))));
    park();
    total += text_equal(list_get(list, 0).as.text, text_from_int(number));
}

Test(coroutine, many_wait_at_once_in_little_memory_and_the_collector_sees_their_frames) {
    while (parked_count < MANY) {
        coroutine_start(hold_a_text, NULL);
    }
    cr_expect_lt(memory_collect(), (size_t)MANY * 2048);
    for (size_t i = 0; i < MANY; i++) {
        coroutine_resume(parked[i]);
    }
    cr_expect_eq(total, MANY);
}

static void park_and_throw(void *context) {
    (void)context;
    park();
    exception_throw(value_int(7));
}

// As `try { try { await; throw } finally { await } } catch` does.
static void park_with_an_exception_pending(void *context) {
    Thrown *pending = exception_protect(park_and_throw, context);
    park();
    exception_rethrow(pending);
}

static void catch_in_the_end(void *context) {
    total += exception_protect(park_with_an_exception_pending, context)->value.as.integer;
}

Test(coroutine, handlers_and_pending_exceptions_survive_suspension) {
    coroutine_start(catch_in_the_end, NULL);
    coroutine_start(catch_in_the_end, NULL);
    for (size_t i = 0; i < parked_count; i++) {
        memory_collect();
        coroutine_resume(parked[i]);
    }
    cr_expect_eq(total, 14);
}

static void note_limit(void *limit) {
    *(uintptr_t *)limit = stack_limit;
}

static void run_on_inner_stack(void *limits) {
    stack_run(STACK_SIZE, note_limit, (uintptr_t *)limits + 1);
    note_limit(limits);
    cr_expect_geq((uintptr_t)__builtin_frame_address(0) - stack_limit, STACK_SIZE);
}

Test(stack, stacks_nest_and_each_has_its_own_limit) {
    uintptr_t limits[2];
    stack_run(STACK_SIZE, run_on_inner_stack, limits);
    cr_expect_neq(limits[0], limits[1]);
    cr_expect_eq(stack_limit, 0);
}
