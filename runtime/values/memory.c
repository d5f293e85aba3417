// Allocating, and deciding when to collect. The heap's parts are in runtime/heap/.
//
// Blocks of one size share pages, and those pages form a bin. A collection marks what is alive, frees the
// pages that have no mark, and gives each bin those with room left. No block is touched until its bin needs
// it: the next stretch of unmarked blocks is then cleared at one go, and becomes the bin's free run.
//
//     marks   1 1 0 0 0 1 0 0 1
//                 ^next ^end
#include "runtime/values/memory.h"

#include "runtime/heap/marking.h"
#include "runtime/heap/pages.h"
#include "runtime/heap/roots.h"
#include "runtime/host/output.h"

#include <stdlib.h>
#include <string.h>

enum {
    // Between two collections a program may allocate twice what the first left alive. It
    // gets at least the first amount, so that a short script sees no collection, and at most the second plus
    // a third of what is alive, so that a large heap stays near its contents.
    LEAST_ALLOWANCE = 8 << 20,
    LARGE_HEAP_BONUS = 32 << 20,
    // A page is not worth searching for room unless this part of it is free.
    ROOMY_PARTS = 8,
    // A larger block has pages to itself.
    LARGEST_SHARED = HEAP_PAGE_SIZE / 2,
    WIDEST_ALIGNMENT = 16,
    // Under QUIPU_GC_STRESS, a collection comes after this many allocations, and one more for each
    // so many live bytes, so that a program with much data still ends.
    STRESS_PERIOD = 64,
    STRESS_BYTES = 2048,
};

_Static_assert((int)MEMORY_LEAST_SIZE >= (int)SMALLEST_BLOCK, "a page has a mark for each of its blocks");
_Static_assert((MEMORY_SMALL_SIZE / MEMORY_GRANULE) + (HEAP_PAGE_SIZE / MEMORY_SMALL_SIZE) <=
                   MEMORY_BIN_COUNT,
               "each size has a bin");

// Where the search for the next free run goes on.
typedef struct {
    PageNumber page;
    uint32_t block;
} Bin;

FreeRun memory_runs[MEMORY_BIN_COUNT];
FreeRun memory_byte_runs[MEMORY_BIN_COUNT];

static Bin bins[2][MEMORY_BIN_COUNT]; // By whether the blocks are scanned.
static size_t allowance = LEAST_ALLOWANCE;
static size_t allocated;         // Since the last collection,
static size_t allocated_earlier; // and before it.
static size_t stress_countdown = STRESS_PERIOD;

extern size_t memory_small_size(size_t size);
extern void *memory_take(FreeRun *runs, size_t size, void *(*refill)(size_t size));
extern void *memory_allocate(size_t size);
extern void *memory_allocate_bytes(size_t size);

void memory_exhausted(void) {
    output_abandon("out of memory", EXIT_FAILURE);
}

void *memory_checked(void *block) {
    if (!block) {
        memory_exhausted();
    }
    return block;
}

// Above the small sizes, there is one for each number of blocks that a page can hold.
static size_t block_size_for(size_t size) {
    if (size <= MEMORY_SMALL_SIZE) {
        return memory_small_size(size);
    }
    size_t aligned = (size + WIDEST_ALIGNMENT - 1) / WIDEST_ALIGNMENT * WIDEST_ALIGNMENT;
    return HEAP_PAGE_SIZE / (HEAP_PAGE_SIZE / aligned) / WIDEST_ALIGNMENT * WIDEST_ALIGNMENT;
}

static size_t bin_number(size_t block_size) {
    return block_size <= MEMORY_SMALL_SIZE
               ? block_size / MEMORY_GRANULE
               : (MEMORY_SMALL_SIZE / MEMORY_GRANULE) + (HEAP_PAGE_SIZE / block_size);
}

// Annexes

static size_t annex_count(const Page *page) {
    return page->use == PAGE_LARGE ? 1 : page->block_count;
}

void **memory_annex(const void *block) {
    size_t offset = (size_t)((const char *)block - heap.start);
    Page *page = &heap.pages[offset / HEAP_PAGE_SIZE];
    if (!page->annexes) {
        page->annexes = (void **)memory_checked(calloc(annex_count(page), sizeof(void *)));
    }
    return &page->annexes[page_block_at(page, offset)];
}

size_t memory_offset_in_block(const void *address) {
    size_t offset = (size_t)((const char *)address - heap.start);
    size_t number = offset / HEAP_PAGE_SIZE;
    const Page *page = &heap.pages[number];
    if (page->use == PAGE_OF_BLOCKS) {
        return (offset % HEAP_PAGE_SIZE) - (page_block_at(page, offset) * page->block_size);
    }
    return offset - ((page->use == PAGE_CONTINUED ? page->first : number) * HEAP_PAGE_SIZE);
}

static void sweep_annexes(Page *page) {
    bool is_needed = false;
    for (size_t block = 0; block < annex_count(page); block++) {
        page->annexes[block] = page_has_mark(page, block) ? page->annexes[block] : NULL;
        is_needed |= page->annexes[block] != NULL;
    }
    if (!is_needed) {
        free((void *)page->annexes);
        page->annexes = NULL;
    }
}

// Collecting

static size_t count_marks(const Page *page) {
    size_t count = 0;
    for (size_t i = 0; i < MARK_WORDS; i++) {
        count += page->marks[i] ? (size_t)__builtin_popcountll(page->marks[i]) : 0;
    }
    return count;
}

// These two give the bytes that stay in use.
static size_t sweep_blocks(PageNumber number) {
    Page *page = &heap.pages[number];
    size_t live = count_marks(page);
    if (live == 0) {
        pages_free(number, 1);
    } else if ((page->block_count - live) * ROOMY_PARTS >= page->block_count) {
        Bin *bin = &bins[page->is_scanned][bin_number(page->block_size)];
        page->next = bin->page;
        bin->page = number;
    }
    return live * page->block_size;
}

static size_t sweep_large(PageNumber number) {
    const Page *page = &heap.pages[number];
    if (page->marks[0]) {
        return (size_t)page->length * HEAP_PAGE_SIZE;
    }
    pages_free(number, page->length);
    return 0;
}

// Downwards, so that each bin starts with its lowest page.
static size_t sweep(void) {
    memset(bins, 0, sizeof bins);
    size_t live = 0;
    for (PageNumber number = (PageNumber)heap.page_count; number-- > 0;) {
        if (heap.pages[number].annexes) {
            sweep_annexes(&heap.pages[number]);
        }
        if (heap.pages[number].use == PAGE_OF_BLOCKS) {
            live += sweep_blocks(number);
        } else if (heap.pages[number].use == PAGE_LARGE) {
            live += sweep_large(number);
        }
    }
    pages_settle();
    return live;
}

static size_t allowance_after(size_t live) {
    size_t ample = 2 * live;
    size_t frugal = LARGE_HEAP_BONUS + (live / 3);
    size_t chosen = ample < frugal ? ample : frugal;
    return chosen > LEAST_ALLOWANCE ? chosen : LEAST_ALLOWANCE;
}

size_t memory_collect(void) {
    memset(memory_runs, 0, sizeof memory_runs);
    memset(memory_byte_runs, 0, sizeof memory_byte_runs);
    marking_begin();
    roots_scan();
    size_t root_bytes;
    if (!marking_end(&root_bytes)) {
        memory_exhausted();
    }
    size_t live = sweep();
    allocated_earlier += allocated;
    allocated = 0;
    allowance = allowance_after(live + root_bytes);
    stress_countdown = STRESS_PERIOD + (live / STRESS_BYTES);
    return live;
}

size_t memory_allocated(void) {
    return allocated_earlier + allocated;
}

static bool is_stressed(void) {
    static enum { UNKNOWN, CALM, STRESSED } state;
    if (state == UNKNOWN) {
        const char *stress = getenv("QUIPU_GC_STRESS");
        state = stress && strcmp(stress, "1") == 0 ? STRESSED : CALM;
    }
    return state == STRESSED;
}

static void collect_if_due(void) {
    if (allocated >= allowance || (is_stressed() && --stress_countdown == 0)) {
        memory_collect();
    }
}

// Allocating

// The first block from `from` on whose mark is as wanted, or else the number of blocks.
static size_t find_block(const Page *page, size_t from, bool is_marked) {
    for (size_t block = from; block < page->block_count; block += MARKS_PER_WORD - (block % MARKS_PER_WORD)) {
        uint64_t marks = page->marks[block / MARKS_PER_WORD];
        uint64_t wanted = (is_marked ? marks : ~marks) >> block % MARKS_PER_WORD;
        if (wanted) {
            return block + (size_t)__builtin_ctzll(wanted);
        }
    }
    return page->block_count;
}

static bool add_page(Bin *bin, size_t block_size, bool is_scanned, Need need) {
    PageNumber number = pages_find(1, need);
    if (number) {
        Page *page = &heap.pages[number];
        *page = (Page){.reciprocal = (uint32_t)((UINT32_MAX / block_size) + 1),
                       .block_size = (uint16_t)block_size,
                       .block_count = (uint16_t)(HEAP_PAGE_SIZE / block_size),
                       .use = PAGE_OF_BLOCKS,
                       .is_scanned = is_scanned,
                       .is_dirty = page->is_dirty};
        *bin = (Bin){number};
    }
    return number;
}

// Empty if the heap cannot grow. Under stress a run is one block, so that each allocation is counted.
static FreeRun next_run(Bin *bin, size_t block_size, bool is_scanned, Need need) {
    while (bin->page || add_page(bin, block_size, is_scanned, need)) {
        Page *page = &heap.pages[bin->page];
        size_t first = find_block(page, bin->block, false);
        if (first < page->block_count) {
            bin->block = (uint32_t)(is_stressed() ? first + 1 : find_block(page, first, true));
            char *start = page_address(bin->page) + (first * block_size);
            size_t size = (bin->block - first) * block_size;
            if (is_scanned && page->is_dirty) {
                memset(start, 0, size);
            }
            page->is_dirty = true;
            allocated += size;
            return (FreeRun){start, start + size};
        }
        *bin = (Bin){page->next};
    }
    return (FreeRun){0};
}

// These two give null if the heap cannot grow.
static void *allocate_shared(size_t size, bool is_scanned, Need need) {
    size_t block_size = block_size_for(size);
    size_t number = bin_number(block_size);
    FreeRun *run = &(is_scanned ? memory_runs : memory_byte_runs)[number];
    if (run->next == run->end) {
        *run = next_run(&bins[is_scanned][number], block_size, is_scanned, need);
    }
    char *block = run->next;
    if (block) {
        run->next += block_size;
    }
    return block;
}

static void *allocate_large(size_t size, bool is_scanned, Need need) {
    size_t length = ((size - 1) / HEAP_PAGE_SIZE) + 1;
    PageNumber first = pages_find(length, need);
    if (!first) {
        return NULL;
    }
    for (PageNumber number = first; number < first + length; number++) {
        if (is_scanned && heap.pages[number].is_dirty) {
            memset(page_address(number), 0, HEAP_PAGE_SIZE);
        }
        heap.pages[number] = (Page){.first = first, .use = PAGE_CONTINUED};
    }
    heap.pages[first] = (Page){.length = (uint32_t)length, .use = PAGE_LARGE, .is_scanned = is_scanned};
    allocated += length * HEAP_PAGE_SIZE;
    return page_address(first);
}

static void *try_allocating(size_t size, bool is_scanned, Need need) {
    return size <= LARGEST_SHARED ? allocate_shared(size, is_scanned, need)
                                  : allocate_large(size, is_scanned, need);
}

static void *allocate(size_t size, bool is_scanned) {
    collect_if_due();
    void *block = try_allocating(size, is_scanned, NEED_USUAL);
    if (block) {
        return block;
    }
    memory_collect();
    return memory_checked(try_allocating(size, is_scanned, NEED_DIRE));
}

void *memory_refill(size_t size) {
    return allocate(size, true);
}

void *memory_refill_bytes(size_t size) {
    return allocate(size, false);
}
