#include "runtime/host/threads.h"

#include "runtime/exceptions/coroutine.h"
#include "runtime/exceptions/stack.h"
#include "runtime/exceptions/unwind/machine.h"
#include "runtime/host/interruption.h"
#include "runtime/host/output.h"
#include "runtime/values/memory.h"

enum {
    // Long, so that a thread which just does a piece of work has done it when its starter goes on.
    TICKS_OF_FIRST_TURN = 100,
    // Every tick might fall in the first turns of the threads that one starts, so starting counts too.
    STARTS_PER_TICK = 64,
    // Threads that keep waking each other must not starve the event loop.
    WAITS_PER_POLL = 64,
    STACK_ALIGNMENT = 16,
};

typedef struct Team Team;

struct Thread {
    Appointment appointment;
    Agenda *queue; // The one that it is in, or was in last.
    Team *team;
    Act *body;
    void *context;
    Continuation self;
    uint32_t spare_ticks;
    uint32_t start_count;
    bool has_ended;
    Waiters joiners;
    Duty *duties;
    void *data;
};

struct Team {
    Thread main;
    Thread *current;
    Thread *previous;
    Agenda ready;
    size_t count;      // Of those alive, besides the main one.
    Waiters finishers; // For that to be zero.
    size_t wait_count;
    bool is_stuck;
};

ThreadScope thread_scope;
void (*threads_on_switch)(Thread *leaving, Thread *arriving);

static Waiters listeners; // For the event loop's next round.

static Team *own_team(void) {
    if (!thread_scope.team) {
        Team *team = thread_scope.team = memory_allocate(sizeof(Team));
        team->main.team = team;
        team->current = &team->main;
        thread_scope.base = thread_scope.base ? thread_scope.base : stack_top();
    }
    return thread_scope.team;
}

Thread *thread_current(void) {
    return own_team()->current;
}

bool thread_is_main(void) {
    return thread_current() == &own_team()->main;
}

bool thread_has_ended(const Thread *thread) {
    return thread->has_ended;
}

bool thread_has_company(void) {
    return thread_scope.team && thread_scope.team->count > 0;
}

void **thread_data(Thread *thread) {
    return &thread->data;
}

// Queues

static void leave_queue(Thread *thread) {
    agenda_remove(thread->queue, &thread->appointment);
}

// The lower ranks go first.
static void move_to(Agenda *queue, Thread *thread, int64_t rank) {
    leave_queue(thread);
    thread->queue = queue;
    agenda_add(queue, &thread->appointment, rank);
}

static void make_ready(Thread *thread) {
    move_to(&thread->team->ready, thread, 0);
}

Thread *threads_wake_first(Waiters *waiters) {
    Thread *first = (Thread *)agenda_first(waiters);
    if (first) {
        make_ready(first);
    }
    return first;
}

void threads_wake_all(Waiters *waiters) {
    while (threads_wake_first(waiters)) {
    }
}

// Switching

static bool run_events(bool may_wait) {
    bool has_run = events_dispatch(may_wait);
    if (has_run) {
        threads_wake_all(&listeners);
    }
    return has_run;
}

// Ahead of all, even of those that were put there before.
static void make_first(Thread *thread) {
    move_to(&thread->team->ready, thread, -1 - (int64_t)thread->team->ready.serial);
}

static Thread *take_next(Team *team) {
    while (team->ready.count == 0 && !interruption_is_pending) {
        if (!run_events(true)) {
            team->is_stuck = true;
            make_ready(&team->main);
        }
    }
    if (interruption_is_pending) {
        team->is_stuck |= team->main.queue != &team->ready;
        make_first(&team->main);
    }
    Thread *next = (Thread *)agenda_first(&team->ready);
    leave_queue(next);
    return next;
}

static Coroutine *before_switch(Team *team, Thread *next) {
    team->previous = team->current;
    team->current = next;
    sanitizer_forget_frames();
    return coroutine_exchange(NULL);
}

static void after_switch(Team *team, Coroutine *coroutine) {
    sanitizer_forget_frames();
    coroutine_exchange(coroutine);
    team->current->self = (Continuation){0};
    if (threads_on_switch) {
        threads_on_switch(team->previous, team->current);
    }
}

// The current thread has joined a queue, or has ended.
static void give_way(Team *team) {
    Thread *thread = team->current;
    thread->spare_ticks = 0;
    Thread *next = take_next(team);
    if (next != thread) {
        Coroutine *coroutine = before_switch(team, next);
        machine_switch(&thread->self, thread->has_ended ? NULL : thread_scope.base, &next->self);
        after_switch(team, coroutine);
    }
}

void thread_tick(void) {
    if (!thread_has_company()) {
        return;
    }
    Team *team = own_team();
    if (team->current->spare_ticks > 0) {
        team->current->spare_ticks--;
        return;
    }
    if (run_events(false)) {
        output_flush(); // Another thread may be waiting for the answer to it.
    }
    make_ready(team->current);
    give_way(team);
}

bool thread_wait_among(Waiters *waiters) {
    Team *team = own_team();
    move_to(waiters, team->current, 0);
    if (team->ready.count > 0 && ++team->wait_count % WAITS_PER_POLL == 0) {
        run_events(false);
    }
    give_way(team);
    bool is_stuck = team->is_stuck;
    team->is_stuck = false;
    return !is_stuck;
}

bool thread_wait_for_events(void) {
    return thread_wait_among(&listeners);
}

// Beginnings and ends

void thread_add_duty(Thread *thread, Duty *duty) {
    duty->next = thread->duties;
    thread->duties = duty;
}

Duty *thread_take_duty(Act *act, void *context) {
    Duty *duty = memory_allocate(sizeof(Duty));
    *duty = (Duty){act, context};
    thread_add_duty(thread_current(), duty);
    return duty;
}

void thread_drop_duty(Thread *thread, const Duty *duty) {
    Duty **link = &thread->duties;
    while (*link && *link != duty) {
        link = &(*link)->next;
    }
    *link = *link ? duty->next : NULL;
}

void thread_kill(Thread *thread) {
    if (thread->has_ended) {
        return;
    }
    Team *team = thread->team;
    thread->has_ended = true;
    thread->self = (Continuation){0};
    leave_queue(thread);
    for (const Duty *duty; (duty = thread->duties);) {
        thread->duties = duty->next;
        duty->act(duty->context);
    }
    threads_wake_all(&thread->joiners);
    if (--team->count == 0) {
        threads_wake_all(&team->finishers);
    }
    if (thread == team->current) {
        give_way(team);
    }
}

static void run_to_end(void) {
    Thread *thread = thread_current();
    after_switch(thread->team, NULL);
    thread->body(thread->context);
    thread_kill(thread);
}

Thread *thread_new(Act *body, void *context) {
    Team *team = own_team();
    if (team->count == THREAD_LIMIT) {
        return NULL;
    }
    Thread *thread = memory_allocate(sizeof(Thread));
    *thread = (Thread){.team = team, .body = body, .context = context, .spare_ticks = TICKS_OF_FIRST_TURN};
    return thread;
}

void thread_launch(Thread *thread) {
    Team *team = thread->team;
    Thread *starter = team->current;
    team->count++;
    make_first(starter);
    Coroutine *coroutine = before_switch(team, thread);
    machine_switch_to_call(&starter->self, thread_scope.base, thread_scope.base, run_to_end);
    after_switch(team, coroutine);
    if (++starter->start_count % STARTS_PER_TICK == 0) {
        thread_tick();
    }
}

bool thread_join(Thread *thread) {
    bool has_ended = thread->has_ended || thread_wait_among(&thread->joiners);
    interruption_check();
    return has_ended;
}

__attribute__((noinline)) Thrown *threads_protect(Act *body, void *context) {
    char *frame = __builtin_frame_address(0);
    thread_scope.base = frame - ((uintptr_t)frame % STACK_ALIGNMENT);
    Thrown *thrown = exception_protect(body, context);
    if (thread_has_company()) {
        thread_wait_among(&thread_scope.team->finishers);
    }
    return thrown;
}
