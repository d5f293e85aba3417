#include "runtime/embed/threads.h"

#include "runtime/memory.h"
#include "runtime/output.h"
#include "runtime/stack.h"

#include <pthread.h>
#include <stdlib.h>

// Declares the functions for threads, and leaves pthread's own alone.
#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>

// A stack with no limit of its own gets this one, so that runaway recursion ends before memory does.
enum { LARGEST_STACK = 256 << 20 };

typedef struct {
    uintptr_t stack_limit; // Zero until the collector knows the thread.
    size_t turns;
} Thread;

static _Thread_local Thread this_thread;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_key_t departure;
static bool is_started;

static void forget_thread(void *thread) {
    ((Thread *)thread)->stack_limit = 0;
    GC_unregister_my_thread();
}

static void start_collector(const struct GC_stack_base *stack) {
    if (GC_is_init_called()) {
        output_abandon("the collector is already in use; if by a library in the executable, link that "
                       "with -rdynamic",
                       EXIT_FAILURE);
    }
    GC_set_stackbottom(NULL, stack); // libgc would assume the main thread's.
    GC_set_markers_count(1);         // The host gets no threads that it did not ask for.
    memory_start();
    GC_allow_register_threads();
    if (pthread_key_create(&departure, forget_thread) != 0) {
        memory_exhausted();
    }
    is_started = true;
}

// A thread stays known until it ends, since its locals may hold values between calls.
static void admit_thread(Thread *thread) {
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
        output_abandon("cannot find the thread's stack", EXIT_FAILURE);
    }
    void *lowest = NULL;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);

    struct GC_stack_base stack = {(char *)lowest + size};
    if (is_started) {
        GC_register_my_thread(&stack);
    } else {
        start_collector(&stack);
    }
    pthread_setspecific(departure, thread);

    size = size < LARGEST_STACK ? size : LARGEST_STACK;
    size_t headroom = size / 2 < STACK_HEADROOM ? size / 2 : STACK_HEADROOM;
    thread->stack_limit = (uintptr_t)stack.mem_base - size + headroom;
}

bool turn_begin(void) {
    Thread *thread = &this_thread;
    if (thread->turns++ == 0) {
        pthread_mutex_lock(&lock);
        if (!thread->stack_limit) {
            admit_thread(thread);
        }
        stack_limit = thread->stack_limit;
    }
    return true;
}

void turn_end(const bool *turn) {
    (void)turn;
    if (--this_thread.turns == 0) {
        pthread_mutex_unlock(&lock);
    }
}
