// A block is marked when a pointer to it is found, which reads only the page table, and its words are put
// on a stack to be scanned. From there they pass through a short queue while the processor fetches them,
// since waiting for memory is most of what marking costs.
#include "runtime/heap/marking.h"

#include "runtime/heap/pages.h"

#include <string.h>
#include <sys/mman.h>

enum {
    QUEUE_LENGTH = 32,
    // A longer range is scanned in parts, so that one step adds a bounded number of others to the stack.
    LONGEST_STEP = 128,
    FIRST_STACK_SIZE = 64 << 10,
};

typedef uintptr_t __attribute__((may_alias)) Word;

typedef struct {
    const Word *start;
    const Word *end;
} Range;

// Copying a Range whole, just after its halves were written, would stall the processor.
typedef struct {
    const Word *starts[QUEUE_LENGTH];
    const Word *ends[QUEUE_LENGTH];
} Queue;

static Range *stack;
static size_t stack_size; // In bytes.
static bool has_overflowed;
static size_t scanned_roots;

static bool grow_stack(void) {
    size_t size = stack ? 2 * stack_size : FIRST_STACK_SIZE;
    void *grown = stack ? mremap(stack, stack_size, size, MREMAP_MAYMOVE)
                        : mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (grown == MAP_FAILED) {
        has_overflowed = true;
        return false;
    }
    stack = grown;
    stack_size = size;
    return true;
}

// Below this there is room for one more step.
static const Range *stack_brim(void) {
    return stack + (stack_size / sizeof(Range)) - (2 * (size_t)LONGEST_STEP) - 1;
}

static inline Range range_of(const char *start, size_t size) {
    return (Range){(const Word *)start, (const Word *)(start + size)};
}

// These three give the new top of the stack.
static inline Range *push_block(const Page *page, size_t block, Range words, Range *top) {
    if (page->is_scanned) {
        *top++ = words;
        if (__builtin_expect(page->annexes != NULL, false)) {
            *top++ = range_of((const char *)&page->annexes[block], sizeof(void *));
        }
    }
    return top;
}

static Range *mark_large(PageNumber number, Range *top) {
    number = heap.pages[number].use == PAGE_CONTINUED ? heap.pages[number].first : number;
    Page *page = &heap.pages[number];
    if (page->use != PAGE_LARGE || page->marks[0]) {
        return top;
    }
    page->marks[0] = 1;
    return push_block(page, 0, range_of(page_address(number), (size_t)page->length * HEAP_PAGE_SIZE), top);
}

static inline Range *mark(const Heap *local, size_t offset, Range *top) {
    size_t number = offset / HEAP_PAGE_SIZE;
    Page *page = &local->pages[number];
    size_t block = page_block_at(page, offset);
    if (__builtin_expect(block >= page->block_count, false)) {
        return mark_large((PageNumber)number, top);
    }
    uint64_t *marks = &page->marks[block / MARKS_PER_WORD];
    uint64_t bit = UINT64_C(1) << block % MARKS_PER_WORD;
    if (*marks & bit) {
        return top;
    }
    *marks |= bit;
    const char *start = local->start + (number * HEAP_PAGE_SIZE) + (block * page->block_size);
    return push_block(page, block, range_of(start, page->block_size), top);
}

// Stacks and static data have parts that AddressSanitizer regards as out of bounds.
__attribute__((no_sanitize_address)) static void mark_from(Range root) {
    const Heap local = heap; // A copy can stay in registers.
    size_t heap_size = local.page_count * HEAP_PAGE_SIZE;
    const Range *brim = stack_brim();
    Range *top = stack;
    Queue queue = {{root.start}, {root.end}};
    for (size_t taken = 0, added = 1; taken < added; taken++) {
        if (top >= brim) {
            ptrdiff_t depth = top - stack;
            if (!grow_stack()) {
                return;
            }
            top = stack + depth;
            brim = stack_brim();
        }
        Range range = {queue.starts[taken % QUEUE_LENGTH], queue.ends[taken % QUEUE_LENGTH]};
        if (range.end - range.start > LONGEST_STEP) {
            *top++ = (Range){range.start + LONGEST_STEP, range.end};
            range.end = range.start + LONGEST_STEP;
        }
        // Backwards, so that the first comes off the stack first: that is the usual order in memory.
        for (const Word *word = range.end; word-- > range.start;) {
            size_t offset = *word - (uintptr_t)local.start;
            if (offset < heap_size) {
                top = mark(&local, offset, top);
            }
        }
        for (; top > stack && added - taken < QUEUE_LENGTH; added++) {
            top--;
            __builtin_prefetch(top->start);
            __builtin_prefetch(top->end - 1);
            queue.starts[added % QUEUE_LENGTH] = top->start;
            queue.ends[added % QUEUE_LENGTH] = top->end;
        }
    }
}

void marking_begin(void) {
    for (size_t i = 0; i < heap.page_count; i++) {
        if (heap.pages[i].use != PAGE_FREE) {
            memset(heap.pages[i].marks, 0, sizeof heap.pages[i].marks);
        }
    }
    scanned_roots = 0;
}

void marking_scan(const void *start, const void *end) {
    const char *first = (const char *)start + (-(uintptr_t)start % sizeof(Word));
    const char *last = (const char *)end - ((uintptr_t)end % sizeof(Word));
    if (first < last && (stack || grow_stack())) {
        scanned_roots += (size_t)(last - first);
        mark_from(range_of(first, (size_t)(last - first)));
    }
}

bool marking_end(size_t *root_bytes) {
    if (stack_size > FIRST_STACK_SIZE && mremap(stack, stack_size, FIRST_STACK_SIZE, 0) != MAP_FAILED) {
        stack_size = FIRST_STACK_SIZE;
    }
    *root_bytes = scanned_roots;
    return !has_overflowed;
}
