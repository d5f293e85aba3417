// Quail's `Thread` and `async`.
#include "runtime/languages/quail/library/library.h"

#include "runtime/host/mutex.h"
#include "runtime/host/output.h"
#include "runtime/host/threads.h"
#include "runtime/languages/quail/members.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

static Thread *new_thread(Act *body, void *context) {
    Thread *thread = thread_new(body, context);
    if (!thread) {
        quail_raise_message(QUAIL_STACK_OVERFLOW, TEXT("Too many threads"));
    }
    return thread;
}

static void report(void *thrown) {
    Builder line = {0};
    const Site *origin;
    if (trace_sites(thrown, &origin, 1) == 1) {
        builder_format(&line, "%s:%u:%u: ", origin->file, origin->line, origin->column);
    }
    builder_add_string(&line, "uncaught in a thread: ");
    builder_add_text(&line, quail_summarise(thrown).headline);
    builder_add_byte(&line, '\n');
    output_write_error(builder_slice(&line));
}

static void enter_statement(void *statement) {
    function_enter(statement, (Arguments){0});
}

static void run_statement(void *statement) {
    Thrown *thrown = exception_protect(enter_statement, statement);
    if (thrown && exception_protect(report, thrown)) {
        output_write_error(SLICE("uncaught exception in a thread, and another while describing it\n"));
    }
}

void quail_start_async(Function *statement) {
    thread_launch(new_thread(run_statement, statement));
}

static Mutex *lock_of_script(Text *path) {
    static Map *locks;
    locks = locks ? locks : map_new();
    if (!map_contains(locks, value_text(path))) {
        map_set(locks, value_text(path), (Value){TAG_NATIVE, {.pointer = memory_allocate(sizeof(Mutex))}});
    }
    return map_get(locks, value_text(path)).as.pointer;
}

void quail_lock_script(Text *path) {
    if (!mutex_lock(lock_of_script(path))) {
        quail_raise_message(QUAIL_EXCEPTION,
                            TEXT("The file can never be loaded: every thread is waiting for another"));
    }
}

void quail_unlock_script(Text *path) {
    mutex_unlock(lock_of_script(path));
}

void quail_thread_construct(Object *thread, Value function, Value arguments) {
    object_set(thread, QUAIL_HIDDEN("function"), function);
    object_set(thread, QUAIL_HIDDEN("arguments"), arguments);
}

static void call_function(void *thread) {
    Value function = quail_or_null(object_get(thread, QUAIL_HIDDEN("function")));
    Value arguments = object_get(thread, QUAIL_HIDDEN("arguments"));
    Value result = quail_call_with_list(function, arguments.tag == TAG_LIST ? arguments.as.list : list_new());
    object_set(thread, QUAIL_HIDDEN("result"), result);
}

static void run_function(void *thread) {
    const Thrown *thrown = exception_protect(call_function, thread);
    if (thrown) {
        Map *failure =
            map_of(ARGUMENTS(QUAIL_TEXT("error"), value_bool(true), QUAIL_TEXT("message"), thrown->value));
        object_set(thread, QUAIL_HIDDEN("result"), value_map(failure));
    }
}

static QuailRecordKind latest_run = QUAIL_RECORD_KIND("run", NULL);

void quail_thread_start(Object *thread) {
    Thread *run = new_thread(run_function, thread);
    quail_set_record(thread, &latest_run, run);
    object_set(thread, QUAIL_HIDDEN("result"), value_nil());
    thread_launch(run);
}

// The latest, or null.
static Thread *run_of(Object *thread) {
    return quail_record(thread, &latest_run);
}

bool quail_thread_is_alive(Object *thread) {
    return run_of(thread) && !thread_has_ended(run_of(thread));
}

Value quail_thread_result(Object *thread) {
    return quail_or_null(object_get(thread, QUAIL_HIDDEN("result")));
}

Value quail_thread_wait(Object *thread) {
    Thread *run = run_of(thread);
    if (run && run != thread_current() && !thread_join(run)) {
        quail_raise_message(QUAIL_EXCEPTION,
                            TEXT("The thread can never finish: every thread is waiting for another"));
    }
    return quail_thread_result(thread);
}

void quail_thread_stop(Object *thread) {
    (void)thread;
}

static const BuiltinRow rows[] = {
    BUILTIN("_constructor(this: object, f: func, args: list|void)", "A thread that will call f with these.",
            ROUTINE(NO_THROW, void, quail_thread_construct, Object *, Value, Value)),
    BUILTIN("start(this: object)", "Runs the function as a thread, which has the first turn.",
            ROUTINE(MAY_THROW, void, quail_thread_start, Object *)),
    BUILTIN("isAlive(this: object) -> bool", "Whether the function is running.",
            ROUTINE(READS, bool, quail_thread_is_alive, Object *)),
    BUILTIN("getResult(this: object) -> any", "What the function gave, or a dict of its error; else null.",
            ROUTINE(READS, Value, quail_thread_result, Object *)),
    BUILTIN("waitForResult(this: object) -> any", "The same, once the thread has ended.",
            ROUTINE(MAY_THROW, Value, quail_thread_wait, Object *)),
    BUILTIN("stop(this: object)", "Does nothing, as the language defines.",
            ROUTINE(READS, void, quail_thread_stop, Object *)),
    {NULL},
};

const BuiltinTable quail_thread_methods = {"Thread", &quail_builtin_rules, rows};
