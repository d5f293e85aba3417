// Collected memory, on libgc. A pointer anywhere into a block keeps it alive, from the stack, from
// static data or from a scanned block. Allocation never throws: exhaustion ends the program.
#pragma once

#include <signal.h>
#include <stddef.h>

enum { MEMORY_GRANULE = 16, MEMORY_SMALL_GRANULES = 24 };

// Free scanned blocks by size in granules, linked through their first word and otherwise zero.
// Compiled code pops these inline, and calls memory_refill when one is empty.
extern void *memory_free_lists[MEMORY_SMALL_GRANULES + 1];

// Refills an empty free list, and returns one zeroed block of that size.
void *memory_refill(size_t granules);

// Starts the collector. Later calls do nothing.
void memory_start(void);

// Zeroed, and scanned for pointers.
void *memory_allocate(size_t size);

// Not zeroed, and never scanned.
void *memory_allocate_bytes(size_t size);

// Has the collector scan a range that it would not find itself, such as the data of JIT code. The same
// start may be given again, with a larger size.
void memory_add_roots(void *start, size_t size);

// Flushes output, and ends the program with a message and status 1. Also for a size past any limit.
_Noreturn void memory_exhausted(void);

// For what malloc and its like return: gives the block back, or ends the program if it is null.
void *memory_checked(void *block);

// libgc takes two signals, to stop threads and to restart them. A program has one thread, and the signals
// have meanings of their own, so memory_start gives them back. This is what libgc wanted done with them.
typedef struct {
    int number;
    struct sigaction action;
} CollectorSignal;

typedef enum { COLLECTOR_STOP, COLLECTOR_RESTART, COLLECTOR_SIGNAL_COUNT } CollectorRequest;

extern CollectorSignal memory_signals[COLLECTOR_SIGNAL_COUNT];
