// Quail's `Thread`. The language promises no interleaving, so `start` runs the function to its end.
#include "runtime/exceptions/exception.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/builtins.h"
#include "runtime/languages/quail/members.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

static Value construct(const Value *given) {
    object_set(given[0].as.object, QUAIL_HIDDEN("function"), given[1]);
    object_set(given[0].as.object, QUAIL_HIDDEN("arguments"), given[2]);
    return value_nil();
}

static void run(void *thread) {
    Value function = quail_or_null(object_get(thread, QUAIL_HIDDEN("function")));
    Value arguments = object_get(thread, QUAIL_HIDDEN("arguments"));
    Value result =
        quail_call_with_list(function, arguments.tag == TAG_LIST ? arguments.as.list : list_new(), NULL);
    object_set(thread, QUAIL_HIDDEN("result"), result);
}

static Value start(const Value *given) {
    Object *thread = given[0].as.object;
    object_set(thread, QUAIL_HIDDEN("is alive"), value_bool(true));
    const Thrown *thrown = exception_protect(run, thread);
    if (thrown) {
        Map *failure =
            map_of(ARGUMENTS(QUAIL_TEXT("error"), value_bool(true), QUAIL_TEXT("message"), thrown->value));
        object_set(thread, QUAIL_HIDDEN("result"), value_map(failure));
    }
    object_set(thread, QUAIL_HIDDEN("is alive"), value_absent());
    return value_nil();
}

static Value is_alive(const Value *given) {
    return value_bool(object_get(given[0].as.object, QUAIL_HIDDEN("is alive")).tag != TAG_ABSENT);
}

static Value get_result(const Value *given) {
    return quail_or_null(object_get(given[0].as.object, QUAIL_HIDDEN("result")));
}

// The language gives it no effect.
static Value stop(const Value *given) {
    (void)given;
    return value_nil();
}

const QuailBuiltin quail_thread_methods[] = {
    {"_constructor", construct, T_NIL, {{"this", T_OBJECT}, {"f", T_FUNCTION}, {"args", T_LIST | T_NIL}}},
    {"start", start, T_NIL, {{"this", T_OBJECT}}},
    {"isAlive", is_alive, T_BOOL, {{"this", T_OBJECT}}},
    {"getResult", get_result, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {"waitForResult", get_result, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {"stop", stop, T_NIL, {{"this", T_OBJECT}}},
    {0},
};
