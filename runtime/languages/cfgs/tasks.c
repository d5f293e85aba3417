#include "runtime/languages/cfgs/tasks.h"

#include "runtime/exceptions/coroutine.h"
#include "runtime/host/clock.h"
#include "runtime/host/interruption.h"
#include "runtime/host/waits.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/library/agenda.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"
#include "runtime/values/nesting.h"

// While jobs are ready, the event loop is asked once in so many, since that takes a system call.
enum { JOBS_PER_POLL = 64 };

typedef struct Job Job;
typedef struct Scheduler Scheduler;

typedef struct {
    CfgsNative native;
    bool is_finished;
    bool has_timed_out;
    Value result;
    Thrown *failure;
    List *waiters; // Of jobs, in the order in which they began to wait; or null.
    Function *body;
    Scheduler *home;  // If the event loop is to finish it.
    int64_t deadline; // On the steady clock, or zero.
} Task;

// A place in the ready queue. It finishes a task, resumes a coroutine, or (with neither) lets the top level
// go on.
struct Job {
    Task *task;
    Coroutine *coroutine;
    size_t unfinished; // The tasks that it still waits for.
    bool is_served;
    Job *next;
};

// Timers are ordered on a clock that only they advance, so that their order does not depend on how fast the
// machine is. Each also waits for its real time.
typedef struct {
    Appointment appointment;
    int64_t real_due;
    Task *task;
} Timer;

struct Scheduler {
    Job *first;
    Job *last;
    Agenda timers;
    size_t outside_count; // Of tasks that the event loop has yet to finish.
    size_t served_count;
    int64_t now;
    Scheduler *outer; // Set aside by cfgs_begin_tasks.
};

static Scheduler outermost;
static Scheduler *scheduler = &outermost;

CfgsType cfgs_task_type = {{"Task<Object>"}};

static Task *new_task(void) {
    return cfgs_native_new(&cfgs_task_type, sizeof(Task));
}

// Null for anything else.
static Task *as_task(Value value) {
    return cfgs_is_native(value, &cfgs_task_type) ? value.as.pointer : NULL;
}

static Job *new_job(Task *task, Coroutine *coroutine) {
    Job *job = memory_allocate(sizeof(Job));
    *job = (Job){task, coroutine};
    return job;
}

static void enqueue_in(Scheduler *home, Job *job) {
    *(home->first ? &home->last->next : &home->first) = job;
    home->last = job;
}

static void enqueue(Job *job) {
    enqueue_in(scheduler, job);
}

static void finish(Task *task) {
    task->is_finished = true;
    for (size_t i = 0; task->waiters && i < task->waiters->length; i++) {
        Job *waiter = task->waiters->items[i].pointer;
        if (--waiter->unfinished == 0) {
            enqueue(waiter);
        }
    }
    task->waiters = NULL;
}

static bool has_job(void *context) {
    (void)context;
    return scheduler->first != NULL;
}

// A wait that the outside world cuts short advances the timers' clock too, or a program that kept waiting for
// the network would put off its long timers for good.
static void wait_for_timer(Timer *timer, bool (*has_happened)(void *context), void *context) {
    int64_t start = clock_steady();
    if (timer->real_due > start && wait_until(has_happened, context, timer->real_due - start)) {
        int64_t now = scheduler->now + (clock_steady() - start);
        scheduler->now = now < timer->appointment.due ? now : timer->appointment.due;
        return;
    }
    agenda_remove(&scheduler->timers, &timer->appointment);
    scheduler->now = timer->appointment.due;
    finish(timer->task);
}

static void wait_for_job(void) {
    Timer *timer = (Timer *)agenda_first(&scheduler->timers);
    if (timer) {
        wait_for_timer(timer, has_job, NULL);
    } else if (scheduler->outside_count == 0 || !wait_until(has_job, NULL, FOREVER)) {
        cfgs_system_fault("The awaited task can never finish: every task is waiting for another.");
    }
}

static void serve_next(void) {
    if (++scheduler->served_count % JOBS_PER_POLL == 0) {
        events_dispatch(false);
    }
    Job *job = scheduler->first;
    if (!job) {
        wait_for_job();
        return;
    }
    scheduler->first = job->next;
    job->next = NULL;
    job->is_served = true;
    if (job->task) {
        finish(job->task);
    } else if (job->coroutine) {
        coroutine_resume(job->coroutine);
    }
    interruption_check(); // A task keeps what it throws.
}

typedef struct {
    bool (*has_happened)(void *context);
    void *context;
} Awaited;

static bool needs_attention(void *context) {
    const Awaited *awaited = context;
    return scheduler->first || awaited->has_happened(awaited->context);
}

void cfgs_serve_until(bool (*has_happened)(void *context), void *context) {
    Awaited awaited = {has_happened, context};
    while (!has_happened(context)) {
        Timer *timer = (Timer *)agenda_first(&scheduler->timers);
        if (scheduler->first) {
            serve_next();
        } else if (timer) {
            wait_for_timer(timer, needs_attention, &awaited);
        } else {
            wait_until(needs_attention, &awaited, FOREVER);
        }
    }
}

void cfgs_begin_tasks(void) {
    Scheduler *inner = memory_allocate(sizeof(Scheduler));
    inner->outer = scheduler;
    scheduler = inner;
}

void cfgs_finish_tasks(void) {
    while (scheduler->first || scheduler->timers.count > 0 || scheduler->outside_count > 0) {
        serve_next();
    }
    scheduler = scheduler->outer;
}

static void wait_for_turn(const Job *job) {
    if (job->coroutine) {
        coroutine_suspend();
    }
    while (!job->is_served) {
        serve_next();
    }
}

void cfgs_yield(void) {
    Job *job = new_job(NULL, coroutine_current());
    enqueue(job);
    wait_for_turn(job);
}

static void wait_for_all(const List *tasks) {
    Job *job = new_job(NULL, coroutine_current());
    for (size_t i = 0; i < tasks->length; i++) {
        Task *task = tasks->items[i].pointer;
        if (!task->is_finished) {
            task->waiters = task->waiters ? task->waiters : list_new();
            list_push(task->waiters, cfgs_native_value(job));
            job->unfinished++;
        }
    }
    if (job->unfinished > 0) {
        wait_for_turn(job);
    }
}

static void wait_for(Task *task) {
    if (!task->is_finished) {
        wait_for_all(list_of(ARGUMENTS(cfgs_native_value(task))));
    }
}

static void run_body(void *context) {
    Task *task = context;
    task->result = function_enter(task->body, (Arguments){0});
}

static void run_task(void *context) {
    Task *task = context;
    task->failure = exception_protect(run_body, task);
    task->body = NULL;
    Task *returned = as_task(task->result);
    if (returned) {
        wait_for(returned);
        task->result = returned->result;
        task->failure = returned->failure;
    }
    finish(task);
}

Value cfgs_task_start(Function *body) {
    Task *task = new_task();
    task->body = body;
    coroutine_start(run_task, task);
    interruption_check();
    return cfgs_native_value(task);
}

typedef struct {
    Code *code;
    Function *self;
    Arguments arguments;
    Task *task;
} Performance;

static void perform(void *context) {
    const Performance *performance = context;
    performance->task->result = performance->code(performance->self, performance->arguments);
}

Value cfgs_task_perform(Code *code, Function *self, Arguments arguments) {
    Task *task = new_task();
    task->failure = exception_protect(perform, &(Performance){code, self, arguments, task});
    finish(task);
    return cfgs_native_value(task);
}

Value cfgs_task_begin(void) {
    Task *task = new_task();
    task->home = scheduler;
    scheduler->outside_count++;
    return cfgs_native_value(task);
}

void cfgs_task_end(Value task, Value result, Thrown *failure) {
    Task *ended = as_task(task);
    ended->result = result;
    ended->failure = failure;
    ended->home->outside_count--;
    enqueue_in(ended->home, new_job(ended, NULL));
}

void cfgs_task_fail(Value task, const Text *message) {
    cfgs_task_end(task, value_nil(), cfgs_runtime_error(cfgs_decode(text_slice(message))));
}

void cfgs_task_limit(Value task, int64_t milliseconds) {
    as_task(task)->deadline =
        milliseconds >= 0 && milliseconds <= INT32_MAX ? clock_steady() + milliseconds : 0;
}

void cfgs_task_time_out(Value task) {
    as_task(task)->has_timed_out = true;
}

static Value outcome_of(const Task *task) {
    if (task->failure) {
        cfgs_raise_await_error(task->failure);
    }
    return task->result;
}

// The copy of an awaited collection, in which results will take the places of tasks.
typedef struct {
    Map *copies; // Of each collection within it, by identity, so that one which contains itself is no trap.
    List *tasks; // In order.
} Gathering;

static Value gather(Gathering *gathering, Value value, size_t depth) {
    if (as_task(value)) {
        list_push(gathering->tasks, value);
    }
    if (!value_is(value, T_LIST | T_MAP)) {
        return value;
    }
    if (map_contains(gathering->copies, value)) {
        return map_get(gathering->copies, value);
    }
    if (!nesting_allows(depth)) {
        cfgs_raise_overflow();
    }
    Value copy = value.tag == TAG_LIST ? value_list(list_new()) : value_map(map_new());
    map_set(gathering->copies, value, copy);
    for (size_t i = 0; value.tag == TAG_LIST && i < value.as.list->length; i++) {
        list_push(copy.as.list, gather(gathering, list_get(value.as.list, i), depth + 1));
    }
    for (MapEntry entry = {0}; value.tag == TAG_MAP && map_next(value.as.map, &entry);) {
        map_set(copy.as.map, entry.key, gather(gathering, entry.value, depth + 1));
    }
    return copy;
}

static Value settled(Value value) {
    return as_task(value) ? as_task(value)->result : value;
}

static void put_results(Value copy) {
    for (size_t i = 0; copy.tag == TAG_LIST && i < copy.as.list->length; i++) {
        list_set(copy.as.list, (int64_t)i, settled(list_get(copy.as.list, i)));
    }
    for (MapEntry entry = {0}; copy.tag == TAG_MAP && map_next(copy.as.map, &entry);) {
        map_set(copy.as.map, entry.key, settled(entry.value));
    }
}

static Value await_collection(Value collection) {
    Gathering gathering = {map_new(), list_new()};
    Value copy = gather(&gathering, collection, 0);
    if (gathering.tasks->length == 0) {
        return collection;
    }
    wait_for_all(gathering.tasks);
    for (size_t i = 0; i < gathering.tasks->length; i++) {
        outcome_of(gathering.tasks->items[i].pointer);
    }
    for (MapEntry entry = {0}; map_next(gathering.copies, &entry);) {
        put_results(entry.value);
    }
    return copy;
}

Value cfgs_await(Value value) {
    Task *task = as_task(value);
    if (task) {
        bool is_late = task->is_finished || (task->deadline != 0 && clock_steady() >= task->deadline);
        wait_for(task);
        if (is_late && task->has_timed_out) {
            cfgs_raise_as("AwaitCanceled", TEXT("await canceled"));
        }
        return outcome_of(task);
    }
    return value_is(value, T_LIST | T_MAP) ? await_collection(value) : value;
}

static Task *task_with(Value result) {
    Task *task = new_task();
    task->result = cfgs_is_missing(result) ? value_nil() : result;
    return task;
}

static Value delay(int32_t duration, Value result) {
    Task *task = task_with(result);
    if (duration > 0) {
        Timer *timer = memory_allocate(sizeof(Timer));
        *timer = (Timer){.real_due = clock_steady() + duration, .task = task};
        agenda_add(&scheduler->timers, &timer->appointment, scheduler->now + duration);
    } else {
        finish(task);
    }
    return cfgs_native_value(task);
}

Value cfgs_sleep(int32_t milliseconds) {
    return delay(milliseconds, value_nil());
}

Value cfgs_next_tick(void) {
    Task *task = task_with(value_nil());
    enqueue(new_job(task, NULL));
    return cfgs_native_value(task);
}

Value cfgs_task(Value result) {
    static CfgsNative tasks = {&cfgs_task_namespace_type};
    return result.tag == TAG_ABSENT ? cfgs_native_value(&tasks) : delay(0, result);
}

Value cfgs_tasks_delay(Value self, int32_t milliseconds, Value result) {
    (void)self;
    return delay(milliseconds, result);
}

Value cfgs_tasks_get(Value self, Value result) {
    return cfgs_tasks_delay(self, 0, result);
}

Value cfgs_tasks_completed(Value self) {
    return cfgs_tasks_delay(self, 0, value_nil());
}

static const BuiltinRow methods[] = {
    BUILTIN("get(this, result) -> Task", "A finished task.",
            ROUTINE(NO_THROW, Value, cfgs_tasks_get, Value, Value)),
    BUILTIN("completed(this) -> Task", "A finished task that gives null.",
            ROUTINE(NO_THROW, Value, cfgs_tasks_completed, Value)),
    BUILTIN("delay(this, milliseconds: Int, result?) -> Task", "A task that finishes later.",
            ROUTINE(NO_THROW, Value, cfgs_tasks_delay, Value, int32_t, Value)),
    {NULL},
};

CfgsType cfgs_task_namespace_type = {{"TaskNamespace", &cfgs_builtin_rules, methods}};

static const BuiltinRow rows[] = {
    BUILTIN("task(result?) -> Task|TaskNamespace", "A finished task; with no argument, the maker of tasks.",
            ROUTINE(MAY_THROW, Value, cfgs_task, Value)),
    BUILTIN("sleep(milliseconds: Int) -> Task", "A task that finishes later.",
            ROUTINE(MAY_THROW, Value, cfgs_sleep, int32_t)),
    BUILTIN("nextTick() -> Task", "A task that finishes after those that are ready.",
            ROUTINE(MAY_THROW, Value, cfgs_next_tick, void)),
    {NULL},
};

const BuiltinTable cfgs_tasks = {"", &cfgs_builtin_rules, rows};
