#include "cli/heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { RESERVED = 256 << 20, LARGEST_HEAP_BLOCK = 32 << 20, FIRST_BLOCK = 1 << 20 };

// Faulting in small pages one by one takes two fifths of the time for a 2,000-line script. So the heap grows
// once, by far more than most runs touch, and asks for huge pages. It is all advice, and may be refused.
void heap_prepare(void) {
    mallopt(M_TOP_PAD, RESERVED);
    mallopt(M_TRIM_THRESHOLD, 2 * RESERVED);
    mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK);
    char *start = sbrk(0);
    void *volatile block = malloc(FIRST_BLOCK);
    free(block);
    char *end = sbrk(0);
    start -= (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
    madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}
