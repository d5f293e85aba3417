#include "cli/heap.h"

#include "frontend/base/arena.h"
#include "runtime/host/address_space.h"

#include <malloc.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    RESERVED = 1000 << 20,
    MEMORY_PARTS = 4,
    LARGEST_HEAP_BLOCK = 32 << 20,
    FIRST_BLOCK = 1 << 20,
    RESERVED_PARTS = 32,
    SMALL_PAGE = 4096,
};

// LLVM aborts when it is refused memory, and its C API has no way to hear of that. These two do:
// std::set_new_handler and llvm::install_bad_alloc_error_handler. They are weak, since a shared LLVM keeps
// its C++ library to itself.
__attribute__((weak)) void *set_new_handler(void (*handler)(void)) __asm__("_ZSt15set_new_handlerPFvvE");
__attribute__((weak)) void
set_llvm_handler(void (*handler)(void *context, const char *reason, bool is_crash),
                 void *context) __asm__("_ZN4llvm31install_bad_alloc_error_handlerEPFvPvPKcbES0_");

static void refuse_llvm(void *context, const char *reason, bool is_crash) {
    (void)context;
    (void)reason;
    (void)is_crash;
    arena_exhausted();
}

// LLVM's own constructors allocate, so this comes before them.
__attribute__((constructor(101))) static void report_exhaustion(void) {
    if (set_new_handler) {
        set_new_handler(arena_exhausted);
    }
    if (set_llvm_handler) {
        set_llvm_handler(refuse_llvm, NULL);
    }
}

// Faulting in small pages one by one takes two fifths of the time for a 2,000-line script. So the heap grows
// once, by far more than most runs touch, and asks for huge pages. It is all advice, and may be refused.
void heap_prepare(void) {
    size_t affordable = (size_t)sysconf(_SC_PHYS_PAGES) / MEMORY_PARTS * (size_t)sysconf(_SC_PAGESIZE);
    mallopt(M_TOP_PAD,
            (int)address_space_share(affordable < RESERVED ? affordable : RESERVED, RESERVED_PARTS));
    mallopt(M_ARENA_MAX, 1); // The JIT's worker shares it.
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVED);
    mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK);
    char *start = sbrk(0);
    void *volatile block = malloc(FIRST_BLOCK);
    free(block);
    char *end = sbrk(0);
    if (getpagesize() == SMALL_PAGE) { // Where pages are larger, a huge one has 32 or 512 MB.
        start -= (uintptr_t)start % SMALL_PAGE;
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
    }
}
