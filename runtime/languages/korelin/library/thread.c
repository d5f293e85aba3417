// The `thread` module.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/host/mutex.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/handles.h"
#include "runtime/languages/korelin/threads.h"
#include "runtime/values/memory.h"

#include <inttypes.h>

static void check_progress(bool can_go_on) {
    if (!can_go_on) {
        korelin_raise(KORELIN_RUNTIME_ERROR, TEXT("Deadlock: every thread is waiting for another"));
    }
}

void korelin_thread_join(int64_t handle) {
    korelin_reach_wait();
    if (korelin_handle_find(HANDLE_THREAD, handle) == thread_current()) {
        korelin_raise(KORELIN_RUNTIME_ERROR, TEXT("A thread cannot join itself"));
    }
    Thread *thread = korelin_handle_take(HANDLE_THREAD, handle);
    check_progress(!thread || thread_join(thread));
}

void korelin_thread_detach(int64_t handle) {
    korelin_handle_take(HANDLE_THREAD, handle);
}

void korelin_thread_kill(int64_t handle) {
    Thread *thread = korelin_handle_take(HANDLE_THREAD, handle);
    if (thread) {
        thread_kill(thread);
    }
}

int64_t korelin_thread_id(void) {
    return korelin_current_thread()->id;
}

// Mutexes

static Mutex built_in_mutex;

void korelin_thread_lock(void) {
    korelin_reach_wait();
    check_progress(mutex_lock(&built_in_mutex));
}

void korelin_thread_unlock(void) {
    mutex_unlock(&built_in_mutex);
}

int64_t korelin_mutex_new(void) {
    return korelin_handle_new(HANDLE_MUTEX, memory_allocate(sizeof(Mutex)));
}

static Mutex *require_mutex(int64_t handle) {
    Mutex *mutex = korelin_handle_find(HANDLE_MUTEX, handle);
    if (!mutex) {
        korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "%" PRId64 " is not a mutex, or has been destroyed", handle);
    }
    return mutex;
}

void korelin_mutex_lock(int64_t handle) {
    korelin_reach_wait();
    check_progress(mutex_lock(require_mutex(handle)));
    require_mutex(handle); // Destroying it ends the wait too.
}

void korelin_mutex_unlock(int64_t handle) {
    mutex_unlock(require_mutex(handle));
}

void korelin_mutex_destroy(int64_t handle) {
    mutex_abandon(require_mutex(handle));
    korelin_handle_take(HANDLE_MUTEX, handle);
}

static const BuiltinRow rows[] = {
    BUILTIN("create(...function_and_argument) -> int",
            "Calls it in a new thread, with a copy of the globals.", .traits = KORELIN_CREATES_THREAD),
    BUILTIN("join(thread: int)", "Waits for it to end.",
            ROUTINE(MAY_THROW, void, korelin_thread_join, int64_t)),
    BUILTIN("detach(thread: int)", "Gives up the handle, and lets it run on.",
            ROUTINE(NO_THROW, void, korelin_thread_detach, int64_t)),
    BUILTIN("kill(thread: int)", "Ends it at once; not even a handler of its runs.",
            ROUTINE(MAY_THROW, void, korelin_thread_kill, int64_t)),
    BUILTIN("sleep(milliseconds: int)", "Lets the other threads run for so long.",
            ROUTINE(MAY_THROW, void, korelin_sleep, int64_t)),
    BUILTIN("id() -> int", "The number of the calling thread.",
            ROUTINE(NO_THROW, int64_t, korelin_thread_id, void)),
    BUILTIN("lock()", "Takes the built-in mutex.", ROUTINE(MAY_THROW, void, korelin_thread_lock, void)),
    BUILTIN("unlock()", "Releases the built-in mutex.", ROUTINE(NO_THROW, void, korelin_thread_unlock, void)),
    BUILTIN("mutex() -> int", "A new mutex, which its holder may take again.",
            ROUTINE(NO_THROW, int64_t, korelin_mutex_new, void)),
    BUILTIN("mutexLock(mutex: int)", "Waits for it, and takes it.",
            ROUTINE(MAY_THROW, void, korelin_mutex_lock, int64_t)),
    BUILTIN("mutexUnlock(mutex: int)", "Releases it, if the caller holds it.",
            ROUTINE(MAY_THROW, void, korelin_mutex_unlock, int64_t)),
    BUILTIN("mutexDestroy(mutex: int)", "Frees it for good.",
            ROUTINE(MAY_THROW, void, korelin_mutex_destroy, int64_t)),
    {NULL},
};

const BuiltinTable korelin_thread = {"thread", &korelin_builtin_rules, rows};
