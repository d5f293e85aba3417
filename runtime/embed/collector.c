// A collection stops the host's other threads with a signal, whose handler shows their registers, and waits.
// A thread may be on another stack just then: a fibre's, or one for signals.
#include "runtime/embed/collector.h"

#include "runtime/exceptions/stack.h"
#include "runtime/heap/marking.h"
#include "runtime/heap/roots.h"
#include "runtime/host/output.h"
#include "runtime/host/signals.h"
#include "runtime/values/memory.h"

#include <errno.h>
#include <limits.h>
#include <linux/futex.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { STOP_SIGNAL = SIGPWR, STOP_PATIENCE_SECONDS = 30 };

// Null unless the host is built with AddressSanitizer.
__attribute__((weak)) void *fake_stack_of_thread(void) __asm__("__asan_get_current_fake_stack");
__attribute__((weak)) void *fake_stack_find(void *fake_stack, void *address, void **start,
                                            void **end) __asm__("__asan_addr_is_in_fake_stack");

static HostThread *threads;
static pthread_mutex_t threads_lock = PTHREAD_MUTEX_INITIALIZER; // Held while they are stopped.
static bool is_started;

// Each known thread's record, so that it is dismissed when the thread ends.
static pthread_key_t record;

static struct sigaction host_action;

// Futexes, which a signal handler can wait on. The phase is odd while threads are to stay stopped.
static atomic_uint phase;
static atomic_uint stopped_count;

// False if the time is up.
static bool await_change(atomic_uint *word, unsigned value, const struct timespec *patience) {
    return syscall(SYS_futex, word, FUTEX_WAIT_PRIVATE, value, patience) == 0 || errno != ETIMEDOUT;
}

static void count_and_wake(atomic_uint *word) {
    ++*word;
    syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, INT_MAX);
}

// Other threads may be stopped, with whatever locks they hold.
static _Noreturn void give_up(const char *reason) {
    output_complain("quipu: %s\n", reason);
    _Exit(EXIT_FAILURE);
}

// A live frame in the fake stack always has a pointer to it in the real one, or in a register.
__attribute__((no_sanitize_address)) static void scan(const HostThread *thread, void *start, void *end) {
    marking_scan(start, end);
    for (void **word = (void **)start; thread->fake_stack && word < (void **)end; word++) {
        void *frame_start = NULL;
        void *frame_end = NULL;
        if (fake_stack_find(thread->fake_stack, *word, &frame_start, &frame_end)) {
            marking_scan(frame_start, frame_end);
        }
    }
}

// The main thread's stack is mapped only as far as it has grown, and msync fails on a range with a hole.
static char *lowest_mapped(const HostThread *thread) {
    size_t page_size = (size_t)getpagesize();
    char *top = thread->top - ((uintptr_t)thread->top % page_size);
    size_t mapped = 0;
    size_t most = (size_t)(top - thread->lowest) / page_size;
    while (mapped < most) {
        size_t pages = (mapped + most + 1) / 2;
        if (msync(top - (pages * page_size), pages * page_size, MS_ASYNC) == 0) {
            mapped = pages;
        } else {
            most = pages - 1;
        }
    }
    return top - (mapped * page_size);
}

// Of a thread that is on another stack, nothing says how much of its own is in use.
static void scan_thread(HostThread *thread) {
    char *frame = thread->stopped_at;
    ucontext_t *registers = thread->registers;
    scan(thread, host_thread_holds(thread, frame) ? frame : lowest_mapped(thread), thread->top);
    if (registers) {
        scan(thread, &registers->uc_mcontext, &registers->uc_mcontext + 1);
    }
    thread->stopped_at = NULL;
}

static void stop_others(const HostThread *collecting) {
    pthread_mutex_lock(&threads_lock);
    stopped_count = 0;
    phase++;
    unsigned asked = 0;
    for (const HostThread *thread = threads; thread; thread = thread->next) {
        asked += thread != collecting && pthread_kill(thread->id, STOP_SIGNAL) == 0;
    }
    // Second by second, so that time for which the whole process is suspended does not count.
    for (unsigned stopped, seconds = 0; (stopped = stopped_count) < asked;) {
        seconds += !await_change(&stopped_count, stopped, &(struct timespec){.tv_sec = 1});
        if (seconds == STOP_PATIENCE_SECONDS) {
            give_up("a thread does not stop for the collector; it must neither block nor handle SIGPWR");
        }
    }
}

static void restart_others(void) {
    if (stopped_count > 0) {
        count_and_wake(&phase);
    } else {
        phase++;
    }
    pthread_mutex_unlock(&threads_lock);
}

static void stop_and_scan(char *frame) {
    HostThread *collecting = pthread_getspecific(record);
    char *spare_top = stack_spare_top(frame);
    if (!spare_top && !host_thread_holds(collecting, frame)) {
        give_up("a library was called on a stack that is not its thread's own");
    }
    collecting->stopped_at = frame;
    collecting->registers = NULL;
    stop_others(collecting);
    if (spare_top) {
        scan(collecting, frame, spare_top);
    }
    for (HostThread *thread = threads; thread; thread = thread->next) {
        scan_thread(thread);
    }
}

static void perform(const struct sigaction *action, int number, siginfo_t *signal, void *registers) {
    if (action->sa_handler == SIG_DFL) {
        signals_die(number);
    } else if (action->sa_handler == SIG_IGN) {
        return;
    } else if (action->sa_flags & SA_SIGINFO) {
        action->sa_sigaction(number, signal, registers);
    } else {
        action->sa_handler(number);
    }
}

// The calling thread's record if a collection is waiting for it. One that is ending has lost its key.
static HostThread *thread_to_stop(void) {
    HostThread *thread = phase % 2 == 1 ? threads : NULL;
    while (thread && !pthread_equal(thread->id, pthread_self())) {
        thread = thread->next;
    }
    return thread && !thread->stopped_at ? thread : NULL;
}

// The collector signals single threads of its own process. Any other signal is the host's.
static void dispatch(int number, siginfo_t *signal, void *registers) {
    HostThread *thread = signal->si_code == SI_TKILL && signal->si_pid == getpid() ? thread_to_stop() : NULL;
    if (!thread) {
        perform(&host_action, number, signal, registers);
        return;
    }
    int saved_error = errno;
    unsigned stopping = phase;
    thread->registers = registers;
    thread->stopped_at = __builtin_frame_address(0);
    count_and_wake(&stopped_count);
    while (phase == stopping) {
        await_change(&phase, stopping, NULL);
    }
    errno = saved_error;
}

// No handler of the host's may run on a stopped thread. Two signals that mean nothing here are left out:
// copies of the runtime share no variable, and by this mask one knows the handler of another.
static sigset_t handler_mask(void) {
    sigset_t mask;
    sigfillset(&mask);
    sigdelset(&mask, SIGSTKFLT);
    sigdelset(&mask, SIGTRAP);
    return mask;
}

static bool is_collectors(const struct sigaction *action) {
    const sigset_t *mask = &action->sa_mask;
    return sigismember(mask, SIGSYS) && !sigismember(mask, SIGSTKFLT) && !sigismember(mask, SIGTRAP);
}

static void dismiss_at_exit(void *thread) {
    collector_dismiss(thread);
}

static void start(void) {
    sigaction(STOP_SIGNAL, NULL, &host_action);
    if (is_collectors(&host_action)) {
        output_abandon("the collector is already in use; if by a library in the executable, link that "
                       "with -rdynamic",
                       EXIT_FAILURE);
    }
    if (pthread_key_create(&record, dismiss_at_exit) != 0) {
        memory_exhausted();
    }
    struct sigaction action = {
        .sa_sigaction = dispatch, .sa_mask = handler_mask(), .sa_flags = SA_SIGINFO | SA_RESTART};
    sigaction(STOP_SIGNAL, &action, NULL);
    thread_roots = (ThreadRoots){stop_and_scan, restart_others};
    is_started = true;
}

static void unblock_stop_signal(void) {
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, STOP_SIGNAL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
}

void collector_admit(HostThread *thread) {
    if (!is_started) {
        start();
    }
    unblock_stop_signal();
    thread->id = pthread_self();
    thread->fake_stack = fake_stack_of_thread ? fake_stack_of_thread() : NULL;
    thread->is_known = true;
    if (pthread_setspecific(record, thread) != 0) {
        memory_exhausted();
    }
    pthread_mutex_lock(&threads_lock);
    thread->next = threads;
    threads = thread;
    pthread_mutex_unlock(&threads_lock);
}

void collector_dismiss(HostThread *thread) {
    pthread_mutex_lock(&threads_lock);
    HostThread **link = &threads;
    while (*link != thread) {
        link = &(*link)->next;
    }
    *link = thread->next;
    pthread_mutex_unlock(&threads_lock);
    pthread_setspecific(record, NULL);
    thread->is_known = false;
}

void collector_before_fork(void) {
    pthread_mutex_lock(&threads_lock);
}

void collector_after_fork_in_parent(void) {
    pthread_mutex_unlock(&threads_lock);
}

void collector_after_fork_in_child(HostThread *survivor) {
    survivor->next = NULL;
    threads = survivor->is_known ? survivor : NULL;
    pthread_mutex_unlock(&threads_lock);
}

void collector_abandon(HostThread *survivor) {
    if (survivor->is_known) {
        pthread_setspecific(record, NULL);
        survivor->is_known = false;
    }
}
