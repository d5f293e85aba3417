#include "codegen/jit/worker.h"

#include "codegen/threads.h"

#include <semaphore.h>
#include <stdatomic.h>

static struct {
    enum { UNTRIED, RUNNING, IMPOSSIBLE } state;
    sem_t wake;
    void (*job)(void *context);
    void *context;
    atomic_bool is_busy;
} worker;

static void *work(void *unused) {
    for (;;) {
        if (sem_wait(&worker.wake) == 0) {
            worker.job(worker.context);
            atomic_store(&worker.is_busy, false);
        }
    }
    return unused;
}

static bool create_thread(void) {
    pthread_t thread;
    return processor_count() > 1 && sem_init(&worker.wake, 0, 0) == 0 && thread_start(&thread, work, NULL);
}

bool worker_start(void (*job)(void *context), void *context) {
    if (worker.state == UNTRIED) {
        worker.state = create_thread() ? RUNNING : IMPOSSIBLE;
    }
    if (worker.state == IMPOSSIBLE) {
        return false;
    }
    worker.job = job;
    worker.context = context;
    atomic_store(&worker.is_busy, true);
    sem_post(&worker.wake);
    return true;
}

bool worker_is_busy(void) {
    return atomic_load(&worker.is_busy);
}
