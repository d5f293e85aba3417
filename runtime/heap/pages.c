#include "runtime/heap/pages.h"

#include "runtime/host/address_space.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>

enum {
    HUGE_PAGE_SIZE = 2 << 20,
    PAGES_PER_HUGE_PAGE = HUGE_PAGE_SIZE / HEAP_PAGE_SIZE,
    // Page faults cost more than allocating does, so a heap that outgrows this many pages asks for huge ones.
    SMALL_HEAP_PAGES = 128,
    // The heap grows by at least this part of itself, to keep system calls few.
    GROWTH_PARTS = 8,
    LEAST_GROWTH = (64 << 10) / HEAP_PAGE_SIZE, // Whole pages of the system's, however large those are.
    // Under a limit, this part of the heap's size stays unclaimed until a collection has not helped.
    SLACK_PARTS = 32,
    // The heap may span this many times the machine's memory, since it has holes and untouched parts.
    SPAN_PER_MEMORY = 4,
    // Memory that has stayed free for so many collections goes back to the system.
    LONG_IDLE = 6,
    ORDER_COUNT = 33,
    PRIVATE_MEMORY = MAP_PRIVATE | MAP_ANONYMOUS,
};

Heap heap;

static size_t page_limit;
static bool is_reserved;
static size_t table_size;

// Where the search for up to 2^order pages goes on. Between two collections each only moves up, so all
// searches together take linear time, and the lowest pages are used first.
static PageNumber searched[ORDER_COUNT];

static size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) / unit * unit;
}

static size_t greatest_span(void) {
    struct sysinfo machine;
    size_t numbered = (size_t)UINT32_MAX * HEAP_PAGE_SIZE;
    size_t span = sysinfo(&machine) == 0
                      ? (machine.totalram + machine.totalswap) * machine.mem_unit * SPAN_PER_MEMORY
                      : numbered;
    return span < numbered ? span : numbered;
}

// Under `ulimit -v` a reservation would take from everything else. The heap then lies halfway to the stack,
// far from where the system puts anything, and claims its addresses as it grows.
static void place_heap(void) {
    struct rlimit limit;
    size_t span = greatest_span();
    bool is_limited = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    void *reserved = is_limited ? MAP_FAILED : mmap(NULL, span, PROT_NONE, PRIVATE_MEMORY, -1, 0);
    is_reserved = reserved != MAP_FAILED;
    if (is_reserved) {
        madvise(reserved, span, MADV_DONTDUMP); // Or gdb's gcore would write out all of it.
    }
    uintptr_t lowest = is_reserved ? (uintptr_t)reserved : (uintptr_t)__builtin_frame_address(0) / 2;
    size_t small_size = (size_t)SMALL_HEAP_PAGES * HEAP_PAGE_SIZE;
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    heap.start = (char *)(round_up(lowest + small_size, HUGE_PAGE_SIZE) - small_size);
    page_limit = (span - HUGE_PAGE_SIZE) / HEAP_PAGE_SIZE;
}

static bool grow_table(size_t page_count) {
    size_t size = page_count * sizeof(Page);
    void *table = heap.pages ? mremap(heap.pages, table_size, size, MREMAP_MAYMOVE)
                             : mmap(NULL, size, PROT_READ | PROT_WRITE, PRIVATE_MEMORY, -1, 0);
    if (table == MAP_FAILED) {
        return false;
    }
    heap.pages = table;
    table_size = size;
    return true;
}

static bool claim(char *start, size_t size) {
    if (is_reserved) {
        madvise(start, size, MADV_DODUMP);
        return mprotect(start, size, PROT_READ | PROT_WRITE) == 0;
    }
    return mmap(start, size, PROT_READ | PROT_WRITE, PRIVATE_MEMORY | MAP_FIXED_NOREPLACE, -1, 0) == start;
}

static bool grow_to(size_t page_count) {
    if (page_count > page_limit || !grow_table(page_count) ||
        !claim(page_address((PageNumber)heap.page_count), (page_count - heap.page_count) * HEAP_PAGE_SIZE)) {
        return false;
    }
    heap.page_count = page_count;
    if (page_count > SMALL_HEAP_PAGES) {
        madvise(page_address(SMALL_HEAP_PAGES), (page_count - SMALL_HEAP_PAGES) * HEAP_PAGE_SIZE,
                MADV_HUGEPAGE); // Only advice: if it is refused, nothing is the worse.
    }
    return true;
}

// How many pages a limit on address space lets the heap take. Some is left for marking, and for malloc.
static size_t affordable_pages(Need need) {
    size_t left = address_space_share(SIZE_MAX, 1) / HEAP_PAGE_SIZE;
    size_t kept = need == NEED_DIRE ? left / 2 : SMALL_HEAP_PAGES + (heap.page_count / SLACK_PARTS);
    return left > kept ? left - kept : 0;
}

// Generously, to the end of a huge page, if that can be had.
static bool grow_past(size_t needed, Need need) {
    if (!heap.start) {
        place_heap();
    }
    size_t wanted = needed + (heap.page_count / GROWTH_PARTS);
    size_t beyond_small = wanted > SMALL_HEAP_PAGES ? wanted - SMALL_HEAP_PAGES : 0;
    size_t ample = SMALL_HEAP_PAGES + round_up(beyond_small, PAGES_PER_HUGE_PAGE);
    size_t most = heap.page_count + (affordable_pages(need) / LEAST_GROWTH * LEAST_GROWTH);
    return (needed <= most && grow_to(ample < most ? ample : most)) ||
           (need == NEED_DIRE && grow_to(round_up(needed, LEAST_GROWTH)));
}

PageNumber pages_find(size_t count, Need need) {
    if (count > UINT32_MAX) {
        return 0;
    }
    PageNumber *resumed = &searched[count == 1 ? 0 : 64 - __builtin_clzll(count - 1)];
    size_t first = *resumed ? *resumed : 1;
    size_t end = first;
    while (end < first + count && end < heap.page_count) {
        const Page *page = &heap.pages[end];
        end += page->use == PAGE_LARGE ? page->length : 1;
        first = page->use == PAGE_FREE ? first : end;
    }
    if (first + count > heap.page_count && !grow_past(first + count, need)) {
        return 0;
    }
    *resumed = (PageNumber)(first + count);
    return (PageNumber)first;
}

void pages_free(PageNumber first, size_t count) {
    for (Page *page = &heap.pages[first]; count > 0; page++, count--) {
        page->use = PAGE_FREE;
        page->block_count = 0;
        page->is_dirty = true;
        page->idleness = 0;
    }
}

// The pages of one huge page go back together, so that it is never split.
static void age_huge_page(PageNumber first) {
    Page *pages = &heap.pages[first];
    bool is_dirty = false;
    bool is_idle = true;
    for (Page *page = pages; page < pages + PAGES_PER_HUGE_PAGE; page++) {
        page->idleness += page->use == PAGE_FREE && page->idleness < LONG_IDLE;
        is_idle &= page->use == PAGE_FREE && page->idleness == LONG_IDLE;
        is_dirty |= page->is_dirty;
    }
    if (is_idle && is_dirty && madvise(page_address(first), HUGE_PAGE_SIZE, MADV_DONTNEED) == 0) {
        for (Page *page = pages; page < pages + PAGES_PER_HUGE_PAGE; page++) {
            page->is_dirty = false;
        }
    }
}

void pages_settle(void) {
    for (size_t order = 0; order < ORDER_COUNT; order++) {
        searched[order] = 0;
    }
    for (size_t first = SMALL_HEAP_PAGES; first + PAGES_PER_HUGE_PAGE <= heap.page_count;
         first += PAGES_PER_HUGE_PAGE) {
        age_huge_page((PageNumber)first);
    }
}
