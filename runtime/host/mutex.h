// Locks for threads. A holder may take one again, and must release it as often. A thread that ends, in any
// way, releases all that it holds.
#pragma once

#include "runtime/host/threads.h"

// All zero is free. It lies in the collected heap, or is static.
typedef struct {
    Thread *holder;
    size_t depth;
    Waiters waiters;
    Duty release;
} Mutex;

// Threads get it in the order in which they asked. False, without it, as for thread_wait_among.
bool mutex_lock(Mutex *mutex);

// Does nothing unless the caller holds it.
void mutex_unlock(Mutex *mutex);

// For one that will not be used again: frees it, and lets those that wait go on without it.
void mutex_abandon(Mutex *mutex);
