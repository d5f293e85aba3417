// The collector in a host's process: which threads it stops, and what it scans of each.
#pragma once

#include <pthread.h>
#include <stdbool.h>

typedef struct HostThread {
    struct HostThread *next;
    pthread_t id;
    char *lowest; // The bounds of its own stack.
    char *top;
    void *fake_stack;          // Where AddressSanitizer keeps its locals, or null.
    char *volatile stopped_at; // During a collection: the innermost frame.
    void *volatile registers;  // And the ucontext_t of the signal that stopped it.
    bool is_known;
} HostThread;

static inline bool host_thread_holds(const HostThread *thread, const void *address) {
    return (const char *)address >= thread->lowest && (const char *)address < thread->top;
}

// Starts the collector if need be, and shows it the calling thread, whose bounds are filled in. The thread
// stays known until it ends, since its locals may hold values between calls. The caller has the turn.
void collector_admit(HostThread *thread);

// Has the collector neither stop nor scan the calling thread.
void collector_dismiss(HostThread *thread);

// As for pthread_atfork, with the turn held. `survivor` is the calling thread.
void collector_before_fork(void);
void collector_after_fork_in_parent(void);
void collector_after_fork_in_child(HostThread *survivor);

// For the child of a fork that did not get the turn, where the collector's lock may be held for good.
void collector_abandon(HostThread *survivor);
