// The collected heap: one stretch of address space that grows upwards, cut into pages. A page holds blocks
// of one size, or part of one large block. All that is known about it, marks included, is in a table apart,
// so a block has no header, and one without pointers is never read.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    HEAP_PAGE_SIZE = 8 << 10,
    SMALLEST_BLOCK = 16,
    MARKS_PER_WORD = 64,
    MARK_WORDS = HEAP_PAGE_SIZE / SMALLEST_BLOCK / MARKS_PER_WORD,
};

// Page zero is never used: its number means none, and the heap's own address keeps nothing alive.
typedef uint32_t PageNumber;

typedef enum { PAGE_FREE, PAGE_OF_BLOCKS, PAGE_LARGE, PAGE_CONTINUED } PageUse;

typedef struct {
    uint32_t reciprocal; // 2^32 / block_size, rounded up, to divide by.
    uint16_t block_size;
    uint16_t block_count; // Zero unless PAGE_OF_BLOCKS.
    union {
        PageNumber next;  // PAGE_OF_BLOCKS: another with room for blocks of this kind.
        uint32_t length;  // PAGE_LARGE: in pages.
        PageNumber first; // PAGE_CONTINUED: where its block starts.
    };
    uint8_t use;
    bool is_scanned;
    bool is_dirty;              // It may hold bytes other than zero.
    uint8_t idleness;           // PAGE_FREE: for how many collections it has been so.
    void **annexes;             // A word for each block, from malloc; null until memory_annex needs one.
    uint64_t marks[MARK_WORDS]; // A bit for each block that the last collection reached.
} Page;

typedef struct {
    char *start;
    size_t page_count;
    Page *pages; // This moves when the heap grows.
} Heap;

// By this symbol a debugger finds it, whether or not the runtime's names have their prefix.
extern Heap heap __asm__("quipu_heap");

static inline char *page_address(PageNumber number) {
    return heap.start + ((size_t)number * HEAP_PAGE_SIZE);
}

// The number of the block that lies at this offset in the heap. Zero in a large block.
static inline size_t page_block_at(const Page *page, size_t offset) {
    return (offset % HEAP_PAGE_SIZE * page->reciprocal) >> 32;
}

static inline bool page_has_mark(const Page *page, size_t block) {
    return page->marks[block / MARKS_PER_WORD] >> block % MARKS_PER_WORD & 1;
}

// A need is dire just after a collection that was made for its sake.
typedef enum { NEED_USUAL, NEED_DIRE } Need;

// The first of `count` free pages in a row, which the caller must give a use. The heap grows if it has
// none. Zero if it cannot.
PageNumber pages_find(size_t count, Need need);

// Frees pages that have no marks.
void pages_free(PageNumber first, size_t count);

// For the end of a collection: makes the freed pages available, and gives long idle ones back to the system.
void pages_settle(void);
