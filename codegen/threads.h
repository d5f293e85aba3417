// Threads for the compiler.
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

// How many this process may run on.
size_t processor_count(void);

// Starts a thread that has room for the compiler, and takes no signals. Returns false if there is none to be
// had.
bool thread_start(pthread_t *thread, void *(*body)(void *context), void *context);

// Does the jobs from zero up to `count` on all processors, starting them in order, and waits for them.
void run_in_parallel(size_t count, void (*job)(void *context, size_t number), void *context);
