// Quail's `Thread`. The language promises no interleaving, so `start` runs the function to its end.
#include "runtime/languages/quail/library/library.h"

#include "runtime/exceptions/exception.h"
#include "runtime/languages/quail/members.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

void quail_thread_construct(Object *thread, Value function, Value arguments) {
    object_set(thread, QUAIL_HIDDEN("function"), function);
    object_set(thread, QUAIL_HIDDEN("arguments"), arguments);
}

static void run(void *thread) {
    Value function = quail_or_null(object_get(thread, QUAIL_HIDDEN("function")));
    Value arguments = object_get(thread, QUAIL_HIDDEN("arguments"));
    Value result = quail_call_with_list(function, arguments.tag == TAG_LIST ? arguments.as.list : list_new());
    object_set(thread, QUAIL_HIDDEN("result"), result);
}

void quail_thread_start(Object *thread) {
    object_set(thread, QUAIL_HIDDEN("is alive"), value_bool(true));
    const Thrown *thrown = exception_protect(run, thread);
    if (thrown) {
        Map *failure =
            map_of(ARGUMENTS(QUAIL_TEXT("error"), value_bool(true), QUAIL_TEXT("message"), thrown->value));
        object_set(thread, QUAIL_HIDDEN("result"), value_map(failure));
    }
    object_set(thread, QUAIL_HIDDEN("is alive"), value_absent());
}

bool quail_thread_is_alive(Object *thread) {
    return object_get(thread, QUAIL_HIDDEN("is alive")).tag != TAG_ABSENT;
}

Value quail_thread_result(Object *thread) {
    return quail_or_null(object_get(thread, QUAIL_HIDDEN("result")));
}

void quail_thread_stop(Object *thread) {
    (void)thread;
}

static const BuiltinRow rows[] = {
    BUILTIN("_constructor(this: object, f: func, args: list|void)", "A thread that will call f with these.",
            ROUTINE(NO_THROW, void, quail_thread_construct, Object *, Value, Value)),
    BUILTIN("start(this: object)", "Runs the function to its end.",
            ROUTINE(MAY_THROW, void, quail_thread_start, Object *)),
    BUILTIN("isAlive(this: object) -> bool", "Whether the function is running.",
            ROUTINE(READS, bool, quail_thread_is_alive, Object *)),
    BUILTIN("getResult(this: object) -> any", "What the function gave, or a dict of its error; else null.",
            ROUTINE(READS, Value, quail_thread_result, Object *)),
    BUILTIN("waitForResult(this: object) -> any", "The same as getResult.",
            ROUTINE(READS, Value, quail_thread_result, Object *)),
    BUILTIN("stop(this: object)", "Does nothing, as the language defines.",
            ROUTINE(READS, void, quail_thread_stop, Object *)),
    {NULL},
};

const BuiltinTable quail_thread_methods = {"Thread", &quail_builtin_rules, rows};
