// Threads that take turns, so that only one runs at a time and none is ever stopped in the runtime's code.
//
// They all run on the one stack, each from its top: a thread that gives way has its frames copied to the
// collected heap, as a coroutine does. So each has the whole stack and its limit, its own handlers and
// pending exceptions are simply in its frames, and one that waits takes only the memory that it uses.
// Nothing may point into the frames of a thread that is not running, even those of the main one.
//
// Any function here or in waits.h that may give way must be a MAY_THROW routine to compiled code, which
// otherwise takes it that no variable changes during the call.
#pragma once

#include "runtime/exceptions/exception.h"
#include "runtime/host/events.h"
#include "runtime/library/agenda.h"

enum {
    // Compiled code calls thread_tick after so many loop rounds and calls (see frontend/tree/turns.h).
    ROUNDS_PER_TICK = 1 << 15,
    THREAD_LIMIT = 100000,
};

typedef struct Thread Thread;

// Those that wait for one thing, in the order in which they came. All zero is empty.
typedef Agenda Waiters;

// One that is yet to start; null if THREAD_LIMIT are alive. `body` must not throw, and a trace ends at it.
Thread *thread_new(Act *body, void *context);

// Runs it at once, until it ends, waits, or has had a long first turn. Then the caller goes on.
void thread_launch(Thread *thread);

Thread *thread_current(void);
bool thread_is_main(void);
bool thread_has_ended(const Thread *thread);

// Whether there is any besides the current one.
bool thread_has_company(void);

// Ends any but the main one on the spot: none of its code runs again, not even a handler.
void thread_kill(Thread *thread);

// Ends the turn, unless it is a first one that has time left.
void thread_tick(void);

// These two are false if every thread has come to wait for another. Only the main one is told so. An
// interruption ends the first in the same way, and is raised by the second.
bool thread_wait_among(Waiters *waiters);
bool thread_join(Thread *thread);

// Waits for the event loop's next round, or false likewise.
bool thread_wait_for_events(void);

// Lets the first go on when its turn comes, and gives it; null if there is none.
Thread *threads_wake_first(Waiters *waiters);
void threads_wake_all(Waiters *waiters);

// What is to be done if a thread ends first, in any way. It lies in the collected heap, or is static.
typedef struct Duty {
    Act *act;
    void *context;
    struct Duty *next;
} Duty;

void thread_add_duty(Thread *thread, Duty *duty);
void thread_drop_duty(Thread *thread, const Duty *duty);

// Adds a new one to the current thread.
Duty *thread_take_duty(Act *act, void *context);

// A word for the language's own use, null at first.
void **thread_data(Thread *thread);

// For a language whose threads have their own globals: called in each thread as it begins a turn. It must not
// throw or wait.
extern void (*threads_on_switch)(Thread *leaving, Thread *arriving);

// A call from a library's host has threads of its own, since the host's frames must not be moved.
typedef struct {
    char *base; // Their frames are below this.
    struct Team *team;
} ThreadScope;

// The caller sets this aside, zeroes it, and puts it back however the call is left.
extern ThreadScope thread_scope;

// Like exception_protect, but waits for all the threads that `body` has started, as far as they can go.
Thrown *threads_protect(Act *body, void *context);
