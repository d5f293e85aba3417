#include "codegen/jit/worker.h"

#include "runtime/host/address_space.h"

#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>

enum { STACK_SIZE = 64 << 20, STACK_PARTS = 8 };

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

static bool has_spare_processor(void) {
    cpu_set_t processors;
    return sched_getaffinity(0, sizeof processors, &processors) != 0 || CPU_COUNT(&processors) > 1;
}

// Every signal is for the program's own thread.
static bool create_thread(void) {
    pthread_attr_t attributes;
    if (address_space_share(STACK_SIZE, STACK_PARTS) < STACK_SIZE || sem_init(&worker.wake, 0, 0) != 0 ||
        pthread_attr_init(&attributes) != 0) {
        return false;
    }
    sigset_t all;
    sigfillset(&all);
    pthread_t thread;
    bool is_created = pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0 &&
                      pthread_attr_setsigmask_np(&attributes, &all) == 0 &&
                      pthread_create(&thread, &attributes, work, NULL) == 0;
    pthread_attr_destroy(&attributes);
    return is_created;
}

bool worker_start(void (*job)(void *context), void *context) {
    if (worker.state == UNTRIED) {
        worker.state = has_spare_processor() && create_thread() ? RUNNING : IMPOSSIBLE;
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
