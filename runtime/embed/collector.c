// libgc scans from a stopped thread's stack pointer to the top of its stack, which is fatal if the thread
// is on another stack just then: a fibre's, or one for signals. Nor does it know where AddressSanitizer
// moves locals. So libgc only stops the threads, and the scanning is done here.
#include "runtime/embed/collector.h"

#include "runtime/exceptions/stack.h"
#include "runtime/host/output.h"
#include "runtime/host/signals.h"
#include "runtime/values/memory.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

// Declares the functions for threads, and leaves pthread's own alone.
#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_mark.h>

// Null unless the host is built with AddressSanitizer.
__attribute__((weak)) void *fake_stack_of_thread(void) __asm__("__asan_get_current_fake_stack");
__attribute__((weak)) void *fake_stack_find(void *fake_stack, void *address, void **start,
                                            void **end) __asm__("__asan_addr_is_in_fake_stack");

static HostThread *threads; // Under libgc's lock.
static bool is_started;

// Each known thread's record. Unlike a thread-local variable of a shared library, a signal handler can read
// it.
static pthread_key_t record;

static struct sigaction host_actions[COLLECTOR_SIGNAL_COUNT];

// A live frame in the fake stack always has a pointer to it in the real one, or in a register.
__attribute__((no_sanitize_address)) static void scan(const HostThread *thread, void *start, void *end) {
    GC_push_all_eager(start, end);
    for (void **word = (void **)start; thread->fake_stack && word < (void **)end; word++) {
        void *frame_start = NULL;
        void *frame_end = NULL;
        if (fake_stack_find(thread->fake_stack, *word, &frame_start, &frame_end)) {
            GC_push_all_eager(frame_start, frame_end);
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
    if (frame && registers) {
        scan(thread, &registers->uc_mcontext, &registers->uc_mcontext + 1);
    }
    thread->stopped_at = NULL;
}

// libgc has saved the registers of the collecting thread in one of the frames above.
static void scan_threads(void) {
    HostThread *collecting = pthread_getspecific(record);
    char *frame = __builtin_frame_address(0);
    char *spare_top = stack_spare_top(frame);
    if (spare_top) {
        scan(collecting, frame, spare_top);
    } else if (!host_thread_holds(collecting, frame)) {
        output_complain("quipu: a library was called on a stack that is not its thread's own\n");
        _Exit(EXIT_FAILURE); // Other threads are stopped, with whatever locks they hold.
    }
    collecting->stopped_at = frame;
    collecting->registers = NULL;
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

// The collector signals single threads of its own process. Any other signal, such as the kernel's when CPU
// time is up, is the host's.
static void dispatch(int number, siginfo_t *signal, void *registers) {
    CollectorRequest request =
        number == memory_signals[COLLECTOR_STOP].number ? COLLECTOR_STOP : COLLECTOR_RESTART;
    if (signal->si_code != SI_TKILL || signal->si_pid != getpid()) {
        perform(&host_actions[request], number, signal, registers);
        return;
    }
    HostThread *thread = request == COLLECTOR_STOP ? pthread_getspecific(record) : NULL;
    if (thread) {
        thread->registers = registers;
        thread->stopped_at = __builtin_frame_address(0);
    }
    perform(&memory_signals[request].action, number, signal, registers);
    __asm__ volatile("" ::: "memory"); // The frame must last, so that is no tail call.
}

static void share_signals(void) {
    for (size_t i = 0; i < COLLECTOR_SIGNAL_COUNT; i++) {
        struct sigaction action = memory_signals[i].action;
        action.sa_sigaction = dispatch;
        action.sa_flags |= SA_SIGINFO;
        sigaction(memory_signals[i].number, &action, &host_actions[i]);
    }
}

static void dismiss_at_exit(void *thread) {
    collector_dismiss(thread);
}

static void start(const struct GC_stack_base *stack) {
    if (GC_is_init_called()) {
        output_abandon("the collector is already in use; if by a library in the executable, link that "
                       "with -rdynamic",
                       EXIT_FAILURE);
    }
    if (pthread_key_create(&record, dismiss_at_exit) != 0) {
        memory_exhausted();
    }
    GC_set_stackbottom(NULL, stack); // libgc would assume the main thread's.
    GC_set_markers_count(1);         // The host gets no threads that it did not ask for.
    GC_set_handle_fork(0);           // Its lock must be taken after the turn, so it is told of each fork.
    memory_start();
    share_signals();
    GC_set_push_other_roots(scan_threads);
    GC_allow_register_threads();
    is_started = true;
}

static void *add_to_list(void *context) {
    HostThread *thread = context;
    thread->next = threads;
    threads = thread;
    return NULL;
}

static void *remove_from_list(void *thread) {
    HostThread **link = &threads;
    while (*link != thread) {
        link = &(*link)->next;
    }
    *link = (*link)->next;
    return NULL;
}

void collector_admit(HostThread *thread) {
    struct GC_stack_base stack = {thread->top};
    if (is_started) {
        GC_register_my_thread(&stack);
    } else {
        start(&stack);
    }
    thread->fake_stack = fake_stack_of_thread ? fake_stack_of_thread() : NULL;
    thread->is_known = true;
    if (pthread_setspecific(record, thread) != 0) {
        memory_exhausted();
    }
    GC_call_with_alloc_lock(add_to_list, thread);
}

void collector_dismiss(HostThread *thread) {
    GC_call_with_alloc_lock(remove_from_list, thread);
    GC_unregister_my_thread();
    pthread_setspecific(record, NULL);
    thread->is_known = false;
}

void collector_before_fork(void) {
    if (is_started) {
        GC_atfork_prepare();
    }
}

void collector_after_fork_in_parent(void) {
    if (is_started) {
        GC_atfork_parent();
    }
}

void collector_after_fork_in_child(HostThread *survivor) {
    if (is_started) {
        GC_atfork_child();
        survivor->next = NULL;
        threads = survivor->is_known ? survivor : NULL;
    }
}

void collector_abandon(HostThread *survivor) {
    if (survivor->is_known) {
        pthread_setspecific(record, NULL);
        survivor->is_known = false;
    }
}
