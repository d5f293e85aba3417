#include "runtime/memory.h"

#include "runtime/output.h"

#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <stdlib.h>
#include <string.h>

enum {
    // No collection comes sooner than this after the last, so a short script sees none.
    LEAST_BYTES_BETWEEN_COLLECTIONS = 8 << 20,
    // Nor before about (twice the live pointers + a quarter of the other live data) / this.
    FREE_SPACE_DIVISOR = 2,
    // Under QUIPU_GC_STRESS, one comes after this many allocations.
    STRESS_PERIOD = 64,
    LARGEST_SMALL_SIZE = MEMORY_SMALL_GRANULES * MEMORY_GRANULE,
};

void *memory_free_lists[MEMORY_SMALL_GRANULES + 1];

// The same for blocks without pointers. The collector cannot follow these links, and takes the blocks back.
static void *byte_free_lists[MEMORY_SMALL_GRANULES + 1];

static bool is_started;
static bool is_stressed;

// libgc's usual kind skips the last word of a block, which it expects to be padding.
static int scanned_kind;

void memory_exhausted(void) {
    output_abandon("out of memory", EXIT_FAILURE);
}

static void *refuse_allocation(size_t size) {
    (void)size;
    memory_exhausted();
}

static void drop_byte_free_lists(void) {
    memset((void *)byte_free_lists, 0, sizeof byte_free_lists);
}

void memory_start(void) {
    if (is_started) {
        return;
    }
    is_started = true;
    const char *stress = getenv("QUIPU_GC_STRESS");
    is_stressed = stress && strcmp(stress, "1") == 0;
    GC_set_all_interior_pointers(1);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_dont_precollect(1);
    GC_INIT();
    GC_set_oom_fn(refuse_allocation);
    GC_set_start_callback(drop_byte_free_lists);
    GC_set_min_bytes_allocd(LEAST_BYTES_BETWEEN_COLLECTIONS);
    GC_set_free_space_divisor(FREE_SPACE_DIVISOR);
    GC_set_max_retries(1);
    scanned_kind = (int)GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, true, true);
}

// One block, with the rest of a batch left in `*list`.
static void *refill(void **list, size_t granules, int kind) {
    static unsigned allocations;
    if (is_stressed) {
        if (++allocations % STRESS_PERIOD == 0) {
            GC_gcollect();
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
    return block;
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
        return GC_malloc(size);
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
        return GC_malloc_atomic(size);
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
