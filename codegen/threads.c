#include "codegen/threads.h"

#include "runtime/host/address_space.h"

#include <malloc.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

enum { STACK_SIZE = 64 << 20, STACK_PARTS = 8, MOST_THREADS = 64 };

size_t processor_count(void) {
    cpu_set_t processors;
    return sched_getaffinity(0, sizeof processors, &processors) == 0 ? (size_t)CPU_COUNT(&processors)
                                                                     : (size_t)sysconf(_SC_NPROCESSORS_ONLN);
}

bool thread_start(pthread_t *thread, void *(*body)(void *context), void *context) {
    pthread_attr_t attributes;
    if (address_space_share(STACK_SIZE, STACK_PARTS) < STACK_SIZE || pthread_attr_init(&attributes) != 0) {
        return false;
    }
    sigset_t all;
    sigfillset(&all);
    bool is_started = pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0 &&
                      pthread_attr_setsigmask_np(&attributes, &all) == 0 &&
                      pthread_create(thread, &attributes, body, context) == 0;
    pthread_attr_destroy(&attributes);
    return is_started;
}

typedef struct {
    size_t count;
    void (*job)(void *context, size_t number);
    void *context;
    atomic_size_t next;
} Jobs;

static void *take_jobs(void *context) {
    Jobs *jobs = context;
    for (size_t number = jobs->next++; number < jobs->count; number = jobs->next++) {
        jobs->job(jobs->context, number);
    }
    return NULL;
}

static size_t smaller(size_t left, size_t right) {
    return left < right ? left : right;
}

void run_in_parallel(size_t count, void (*job)(void *context, size_t number), void *context) {
    Jobs jobs = {count, job, context};
    size_t wanted = count > 1 ? smaller(smaller(count, processor_count()), MOST_THREADS) : 1;
    if (wanted > 1) {
        // LLVM allocates all the time, so threads that shared a heap would queue for it.
        mallopt(M_ARENA_MAX, (int)processor_count());
    }
    pthread_t helpers[MOST_THREADS];
    size_t started = 0;
    while (started + 1 < wanted && thread_start(&helpers[started], take_jobs, &jobs)) {
        started++;
    }
    take_jobs(&jobs);
    while (started > 0) {
        pthread_join(helpers[--started], NULL);
    }
}
