#include "runtime/embed/threads.h"

#include "include/quipu.h"
#include "runtime/embed/collector.h"
#include "runtime/exceptions/stack.h"
#include "runtime/host/output.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum {
    // A stack with no limit of its own gets this one, so that runaway recursion ends before memory does.
    LARGEST_STACK = 256 << 20,
    // What a collection or a throw may take, with a signal on top.
    LEAST_HEADROOM = 32 << 10,
    // A call may never end, or may be waiting for the very thread that forks.
    FORK_PATIENCE_SECONDS = 5,
};

typedef struct {
    HostThread host;
    uintptr_t stack_limit; // Zero until the stack has been measured.
    size_t turns;
} Thread;

static _Thread_local Thread this_thread;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_size_t turn_number;

// A thread that forks holds the gate, and new turns wait there. The lock alone is not fair: a thread that
// makes call after call would keep it.
static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool is_forking;
static bool fork_has_turn;
static bool is_torn; // This process was forked in the middle of another thread's call.

static bool await_turn_for_fork(void) {
    static size_t endless_turn; // One that has been waited for in vain is not waited for again.
    struct timespec deadline;
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    deadline.tv_sec += turn_number == endless_turn && endless_turn > 0 ? 0 : FORK_PATIENCE_SECONDS;
    if (pthread_mutex_clocklock(&lock, CLOCK_MONOTONIC, &deadline) == 0) {
        return true;
    }
    endless_turn = turn_number;
    return false;
}

static void before_fork(void) {
    pthread_mutex_lock(&gate);
    is_forking = true;
    fork_has_turn = !is_torn && (this_thread.turns > 0 || await_turn_for_fork());
    if (fork_has_turn) {
        collector_before_fork();
    }
}

static void end_fork(void) {
    if (fork_has_turn && this_thread.turns == 0) {
        pthread_mutex_unlock(&lock);
    }
    is_forking = false;
    pthread_mutex_unlock(&gate);
}

static void after_fork_in_parent(void) {
    if (fork_has_turn) {
        collector_after_fork_in_parent();
    }
    end_fork();
}

static void after_fork_in_child(void) {
    if (fork_has_turn) {
        collector_after_fork_in_child(&this_thread.host);
    } else {
        collector_abandon(&this_thread.host);
    }
    is_torn = !fork_has_turn;
    end_fork();
}

static void watch_forks(void) {
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

// The C library reads the main thread's from /proc, which a chroot may lack, and needs a free descriptor. But
// that stack ends on the page where the kernel has put the executable's name.
static void find_main_stack(HostThread *host) {
    char *name = (char *)getauxval(AT_EXECFN); // NOLINT(performance-no-int-to-ptr)
    struct rlimit limit;
    if (gettid() != getpid() || !name || getrlimit(RLIMIT_STACK, &limit) != 0) {
        output_abandon("cannot find the thread's stack", EXIT_FAILURE);
    }
    size_t page_size = (size_t)getpagesize();
    char *end = name + strlen(name);
    host->top = end + (page_size - ((uintptr_t)end % page_size));
    host->lowest = host->top - (limit.rlim_cur < LARGEST_STACK ? limit.rlim_cur : LARGEST_STACK);
}

static void find_stack(HostThread *host) {
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
        find_main_stack(host);
        return;
    }
    void *lowest = NULL;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    host->lowest = lowest;
    host->top = (char *)lowest + size;
}

static void measure_stack(Thread *thread) {
    find_stack(&thread->host);
    size_t size = (size_t)(thread->host.top - thread->host.lowest);
    size = size < LARGEST_STACK ? size : LARGEST_STACK;
    size_t headroom = size / 2 < STACK_HEADROOM ? size / 2 : STACK_HEADROOM;
    headroom = headroom > LEAST_HEADROOM ? headroom : LEAST_HEADROOM;
    thread->stack_limit = (uintptr_t)thread->host.top - size + headroom;
}

static Thread *current_thread(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    Thread *thread = &this_thread;
    if (!thread->stack_limit) {
        pthread_once(&once, watch_forks);
        measure_stack(thread);
    }
    return thread;
}

bool thread_has_on_stack(const void *address) {
    return host_thread_holds(&current_thread()->host, address);
}

bool thread_lacks_room(void) {
    const Thread *thread = current_thread();
    uintptr_t room = (uintptr_t)__builtin_frame_address(0) - (uintptr_t)thread->host.lowest;
    return thread->turns == 0 && room < LEAST_HEADROOM;
}

static void await_turn(void) {
    if (is_torn) {
        output_complain(
            "quipu: this process was forked during another thread's call, and cannot use Quipu\n");
        _Exit(EXIT_FAILURE); // What is buffered is the parent's to write.
    }
    if (is_forking) {
        pthread_mutex_lock(&gate);
        pthread_mutex_unlock(&gate);
    }
    pthread_mutex_lock(&lock);
    atomic_store_explicit(&turn_number, turn_number + 1, memory_order_relaxed);
}

bool turn_begin(void) {
    Thread *thread = current_thread();
    if (thread->turns++ == 0) {
        await_turn();
        if (!thread->host.is_known) {
            collector_admit(&thread->host);
        }
        stack_limit = thread->stack_limit;
        stack_floor = (uintptr_t)thread->host.lowest;
    }
    return true;
}

void turn_keep_room(size_t size) {
    uintptr_t least = stack_floor + LEAST_HEADROOM + size;
    stack_limit = stack_limit > least ? stack_limit : least;
}

void turn_end(const bool *turn) {
    (void)turn;
    if (--this_thread.turns == 0) {
        pthread_mutex_unlock(&lock);
    }
}

bool quipu_thread_leave(void) {
    Thread *thread = &this_thread;
    if (thread->turns == 0 && thread->host.is_known) {
        collector_dismiss(&thread->host);
    }
    return thread->turns == 0;
}
