// Threads: their order, waits, locks and deaths.
#include "runtime/exceptions/stack.h"
#include "runtime/host/mutex.h"
#include "runtime/host/waits.h"

#include <criterion/criterion.h>
#include <string.h>
#include <unistd.h>

enum { STACK_SIZE = 16 << 20, AN_HOUR = 3600 * 1000 };

static char noted[32];
static Mutex mutex;

static void note(char letter) {
    noted[strlen(noted)] = letter;
}

static Thread *start(Act *body, void *context) {
    Thread *thread = thread_new(body, context);
    thread_launch(thread);
    return thread;
}

static void spell(void *word) {
    for (const char *letter = word; *letter; letter++) {
        note(*letter);
        wait_sleep(0);
    }
}

static void spell_two(void *context) {
    (void)context;
    Thread *letters = start(spell, "abc");
    Thread *digits = start(spell, "123");
    note('-');
    cr_expect(thread_join(letters) && thread_join(digits));
    cr_expect_not(thread_has_company());
}

Test(threads, start_at_once_and_take_turns) {
    stack_run(STACK_SIZE, spell_two, NULL);
    cr_expect_str_eq(noted, "a1-b2c3");
    cr_expect_null(events_poller);
}

static void hold_and_sleep(void *letter) {
    mutex_lock(&mutex);
    mutex_lock(&mutex);
    mutex_unlock(&mutex);
    note(*(const char *)letter);
    wait_sleep(AN_HOUR);
    note('!');
}

static void kill_holders(void *context) {
    (void)context;
    Thread *holder = start(hold_and_sleep, "a");
    Thread *first_waiter = start(hold_and_sleep, "!");
    Thread *second_waiter = start(hold_and_sleep, "b");
    mutex_unlock(&mutex);
    thread_kill(first_waiter);
    note('-');
    thread_kill(holder);
    wait_sleep(0);
    thread_kill(second_waiter);
    cr_expect_null(mutex.holder);
    cr_expect_not(events_are_pending());
}

Test(threads, a_killed_one_gives_up_its_locks_and_timers) {
    stack_run(STACK_SIZE, kill_holders, NULL);
    cr_expect_str_eq(noted, "a-b");
}

static void take_lock(void *context) {
    (void)context;
    note(mutex_lock(&mutex) ? 'l' : '!');
}

static void join_a_waiter(void *context) {
    (void)context;
    mutex_lock(&mutex);
    Thread *waiter = start(take_lock, NULL);
    note(thread_join(waiter) ? '!' : 's');
    mutex_unlock(&mutex);
    note(thread_join(waiter) ? 'j' : '!');
}

Test(threads, the_main_one_is_told_when_all_are_stuck) {
    stack_run(STACK_SIZE, join_a_waiter, NULL);
    cr_expect_str_eq(noted, "slj");
}

static void await_byte(void *descriptor) {
    note(wait_for_descriptor(*(const int *)descriptor, READABLE, FOREVER) == READABLE ? 'r' : '!');
}

static void tick_until_read(void *context) {
    (void)context;
    static int ends[2];
    cr_assert(!watches_open() && pipe(ends) == 0);
    thread_kill(start(await_byte, ends));
    const Thread *reader = start(await_byte, ends);
    note('w');
    cr_assert_eq(write(ends[1], "x", 1), 1);
    while (!thread_has_ended(reader)) {
        thread_tick();
    }
}

Test(threads, a_busy_one_lets_descriptors_be_served) {
    stack_run(STACK_SIZE, tick_until_read, NULL);
    cr_expect_str_eq(noted, "wr");
}

static void note_arrival(Thread *leaving, Thread *arriving) {
    cr_expect_neq(leaving, arriving);
    note(*(const char *)*thread_data(arriving));
}

static void switch_twice(void *context) {
    (void)context;
    threads_on_switch = note_arrival;
    *thread_data(thread_current()) = "M";
    Thread *thread = thread_new(spell, "a");
    *thread_data(thread) = "T";
    thread_launch(thread);
    thread_join(thread);
}

Test(threads, the_language_hears_of_each_switch) {
    stack_run(STACK_SIZE, switch_twice, NULL);
    cr_expect_str_eq(noted, "TaMTM");
}
