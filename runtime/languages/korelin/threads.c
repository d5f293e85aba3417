#include "runtime/languages/korelin/threads.h"

#include "runtime/host/output.h"
#include "runtime/host/threads.h"
#include "runtime/host/waits.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/handles.h"
#include "runtime/languages/korelin/members.h"
#include "runtime/values/list.h"
#include "runtime/values/native.h"

enum { WAITS_PER_TURN = 64 };

KorelinThread *korelin_current_thread(void) {
    void **data = thread_data(thread_current());
    if (!*data) {
        *data = NATIVE_NEW(KorelinThread, korelin_handle_unused()).as.pointer;
    }
    return *data;
}

static Value call_element(const List *functions, size_t index) {
    return function_enter(list_get(functions, index).as.function, (Arguments){0});
}

static void save_globals(KorelinThread *thread) {
    thread->restorers = list_with_room(TAG_FUNCTION, thread->savers->length);
    for (size_t i = 0; i < thread->savers->length; i++) {
        list_push(thread->restorers, call_element(thread->savers, i));
    }
}

static void restore_globals(const KorelinThread *thread) {
    for (size_t i = 0; i < thread->restorers->length; i++) {
        call_element(thread->restorers, i);
    }
}

// A process with libraries may have threads of other languages too.
static void exchange_globals(Thread *leaving, Thread *arriving) {
    KorelinThread *old = *thread_data(leaving);
    const KorelinThread *new = *thread_data(arriving);
    if (old && old->savers && !thread_has_ended(leaving)) {
        save_globals(old);
    }
    if (new && new->restorers) {
        restore_globals(new);
    }
}

static void call_function(void *context) {
    const List *call = context;
    Value argument = list_get(call, call->length - 1);
    korelin_call(list_get(call, 0), (Arguments){.values = &argument, .count = call->length - 1});
}

static void drop_handle(void *thread) {
    korelin_handle_take(HANDLE_THREAD, ((const KorelinThread *)thread)->id);
}

static void run_thread(void *call) {
    thread_take_duty(drop_handle, korelin_current_thread());
    Thrown *uncaught = exception_protect(call_function, call);
    if (uncaught) {
        program_report_uncaught(uncaught, korelin_summarise);
    }
}

int64_t korelin_create_thread(const List *savers, List *arguments) {
    korelin_check_count(TEXT("thread.create"), arguments->length < 2 ? 1 : 2, arguments->length);
    korelin_conform(list_get(arguments, 0), T_FUNCTION, KORELIN_ILLEGAL_ARGUMENT,
                    TEXT("argument 1 of 'thread.create'"));
    Thread *thread = thread_new(run_thread, arguments);
    if (!thread) {
        korelin_fail(KORELIN_RUNTIME_ERROR, "At most %d threads can be alive at once", THREAD_LIMIT);
    }
    int64_t handle = korelin_handle_new(HANDLE_THREAD, thread);
    // It starts at once, so it has nothing to restore: the globals are still those of its creator.
    *thread_data(thread) = NATIVE_NEW(KorelinThread, handle, .savers = savers).as.pointer;
    korelin_current_thread()->savers = savers;
    threads_on_switch = exchange_globals;
    thread_launch(thread);
    return handle;
}

void korelin_reach_wait(void) {
    static unsigned count;
    if (thread_has_company() && ++count % WAITS_PER_TURN == 0) {
        wait_sleep(0);
    }
}

void korelin_sleep(int64_t milliseconds) {
    output_flush();
    wait_sleep(milliseconds);
}
