#include "runtime/host/mutex.h"
#include "runtime/host/interruption.h"

static void pass_on(void *context);

static void give(Mutex *mutex, Thread *thread) {
    mutex->holder = thread;
    mutex->depth = 1;
    if (thread) {
        mutex->release = (Duty){pass_on, mutex};
        thread_add_duty(thread, &mutex->release);
    }
}

// Straight to the next, or a holder that asked again at once would keep it for good.
static void pass_on(void *context) {
    Mutex *mutex = context;
    give(mutex, threads_wake_first(&mutex->waiters));
}

bool mutex_lock(Mutex *mutex) {
    if (!mutex->holder) {
        give(mutex, thread_current());
    } else if (mutex->holder == thread_current()) {
        mutex->depth++;
    } else {
        bool is_given = thread_wait_among(&mutex->waiters);
        interruption_check();
        return is_given;
    }
    return true;
}

void mutex_unlock(Mutex *mutex) {
    if (mutex->holder == thread_current() && --mutex->depth == 0) {
        thread_drop_duty(mutex->holder, &mutex->release);
        pass_on(mutex);
    }
}

void mutex_abandon(Mutex *mutex) {
    if (mutex->holder) {
        thread_drop_duty(mutex->holder, &mutex->release);
        mutex->holder = NULL;
    }
    threads_wake_all(&mutex->waiters);
}
