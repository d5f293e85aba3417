#include "runtime/values/memory.h"

#include "runtime/host/address_space.h"
#include "runtime/host/output.h"

// Declares the functions for threads, and leaves pthread's own alone.
#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    // Between two collections, a program may allocate as much as the first left alive, and a bonus of
    // half as much again; but at least the first amount, so that a short script sees no collection,
    // and
    // with a bonus of at most the second, so that a large heap stays near twice its contents.
    LEAST_ALLOWANCE = 6 << 20,
    GREATEST_BONUS = 32 << 20,
    // Page faults cost more than allocating does, so a heap that outgrows this asks for huge pages.
    LARGEST_SMALL_HEAP = 1 << 20,
    // Under QUIPU_GC_STRESS, a collection comes after this many allocations, and one more for each
    // so many live bytes, so that a program with much data still ends.
    STRESS_PERIOD = 64,
    STRESS_BYTES = 2048,
    // With less than this, libgc cannot start, and ends the process in words of its own.
    STARTING_ROOM = 1 << 20,
    LARGEST_SMALL_SIZE = MEMORY_SMALL_GRANULES * MEMORY_GRANULE,
};

void *memory_free_lists[MEMORY_SMALL_GRANULES + 1];

// The same for blocks without pointers. The collector cannot follow these links, and takes the blocks back.
static void *byte_free_lists[MEMORY_SMALL_GRANULES + 1];

CollectorSignal memory_signals[COLLECTOR_SIGNAL_COUNT];

static bool is_started;
static bool is_stressed;
static size_t recent_growth; // Of a heap that is no longer small, in bytes.

// libgc's usual kind skips the last word of a block, which it expects to be padding.
static int scanned_kind;

void memory_exhausted(void) {
    output_abandon("out of memory", EXIT_FAILURE);
}

void *memory_checked(void *block) {
    if (!block) {
        memory_exhausted();
    }
    return block;
}

static void *refuse_allocation(size_t size) {
    (void)size;
    memory_exhausted();
}

static void drop_byte_free_lists(void) {
    memset((void *)byte_free_lists, 0, sizeof byte_free_lists);
}

// Roughly, just after a collection.
static size_t live_bytes(void) {
    return GC_get_heap_size() - GC_get_free_bytes();
}

static void set_allowance(GC_EventType event) {
    if (event == GC_EVENT_END) {
        size_t live = live_bytes();
        size_t allowance = live + (live / 2 < GREATEST_BONUS ? live / 2 : GREATEST_BONUS);
        GC_set_min_bytes_allocd(allowance > LEAST_ALLOWANCE ? allowance : LEAST_ALLOWANCE);
    }
}

static void note_heap_size(GC_word size) {
    static size_t previous_size;
    recent_growth = size > LARGEST_SMALL_HEAP ? size - previous_size : 0;
    previous_size = size;
}

// Only advice: if it is refused, or falls on other memory, nothing is the worse.
static void ask_for_huge_pages(void *start, size_t size) {
    size_t into_page = (uintptr_t)start % (size_t)getpagesize();
    madvise((char *)start - into_page, size, MADV_HUGEPAGE);
}

// libgc does not say where it grew the heap, but the block that needed the room lies at its start. It
// also grows a small heap in small steps, which a block of the first allowance, freed at once, skips.
static void *after_allocating(void *block) {
    static bool is_large;
    if (recent_growth == 0) {
        return block;
    }
    ask_for_huge_pages(block, recent_growth);
    if (!is_large) {
        is_large = true;
        void *room = GC_malloc_atomic_ignore_off_page(LEAST_ALLOWANCE);
        ask_for_huge_pages(room, LEAST_ALLOWANCE);
        GC_free(room);
    }
    recent_growth = 0;
    return block;
}

static void start_without_signals(void) {
    memory_signals[COLLECTOR_STOP].number = GC_get_suspend_signal();
    memory_signals[COLLECTOR_RESTART].number = GC_get_thr_restart_signal();
    struct sigaction before[COLLECTOR_SIGNAL_COUNT];
    for (size_t i = 0; i < COLLECTOR_SIGNAL_COUNT; i++) {
        sigaction(memory_signals[i].number, NULL, &before[i]);
    }
    GC_INIT();
    for (size_t i = 0; i < COLLECTOR_SIGNAL_COUNT; i++) {
        sigaction(memory_signals[i].number, &before[i], &memory_signals[i].action);
    }
}

void memory_start(void) {
    if (is_started) {
        return;
    }
    is_started = true;
    const char *stress = getenv("QUIPU_GC_STRESS");
    is_stressed = stress && strcmp(stress, "1") == 0;
    if (address_space_share(STARTING_ROOM, 1) < STARTING_ROOM) {
        memory_exhausted();
    }
    GC_set_all_interior_pointers(1);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_dont_precollect(1);
    start_without_signals();
    GC_set_oom_fn(refuse_allocation);
    GC_set_start_callback(drop_byte_free_lists);
    GC_set_on_collection_event(set_allowance);
    GC_set_on_heap_resize(note_heap_size);
    GC_set_min_bytes_allocd(LEAST_ALLOWANCE);
    GC_set_max_retries(1);
    scanned_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, true, true);
}

// One block, with the rest of a batch left in `*list`.
static void *refill(void **list, size_t granules, int kind) {
    static size_t countdown = STRESS_PERIOD;
    if (is_stressed) {
        if (--countdown == 0) {
            GC_gcollect();
            countdown = STRESS_PERIOD + (live_bytes() / STRESS_BYTES);
        }
        return GC_generic_malloc(granules * MEMORY_GRANULE, kind);
    }
    void *block = NULL;
    GC_generic_malloc_many(granules * MEMORY_GRANULE, kind, &block);
    if (!block) {
        memory_exhausted();
    }
    *list = GC_NEXT(block);
    GC_NEXT(block) = NULL;
    return after_allocating(block);
}

void *memory_refill(size_t granules) {
    memory_start();
    return refill(&memory_free_lists[granules], granules, scanned_kind);
}

static size_t granules_for(size_t size) {
    return size == 0 ? 1 : (size + MEMORY_GRANULE - 1) / MEMORY_GRANULE;
}

void *memory_allocate(size_t size) {
    if (size > LARGEST_SMALL_SIZE) {
        memory_start();
        return after_allocating(GC_malloc(size));
    }
    size_t granules = granules_for(size);
    void *block = memory_free_lists[granules];
    if (!block) {
        return memory_refill(granules);
    }
    memory_free_lists[granules] = GC_NEXT(block);
    GC_NEXT(block) = NULL;
    return block;
}

void *memory_allocate_bytes(size_t size) {
    if (size > LARGEST_SMALL_SIZE) {
        memory_start();
        return after_allocating(GC_malloc_atomic(size));
    }
    size_t granules = granules_for(size);
    void *block = byte_free_lists[granules];
    if (!block) {
        memory_start();
        return refill(&byte_free_lists[granules], granules, GC_I_PTRFREE);
    }
    byte_free_lists[granules] = GC_NEXT(block);
    return block;
}

void memory_add_roots(void *start, size_t size) {
    GC_add_roots(start, (char *)start + size);
}
