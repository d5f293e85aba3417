// Collected memory. A pointer anywhere into a block keeps it alive, from the stack, from static data or from
// a scanned block, and no block ever moves. Allocation never throws: exhaustion ends the program.
//
// A block is aligned to 8 bytes, and to 16 if its size is a multiple of that. Only one thread at a time may
// use any of this.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MEMORY_GRANULE = 8, MEMORY_LEAST_SIZE = 16, MEMORY_SMALL_SIZE = 256, MEMORY_BIN_COUNT = 64 };

// Free blocks of one size, side by side. Allocating is moving `next` on, which compiled code does inline.
typedef struct {
    char *next;
    char *end;
} FreeRun;

// For blocks that are scanned, which are zero already, and for those that are not. A small size has its
// run at its number of granules.
extern FreeRun memory_runs[MEMORY_BIN_COUNT];
extern FreeRun memory_byte_runs[MEMORY_BIN_COUNT];

// The size of the block that a small request gets.
inline size_t memory_small_size(size_t size) {
    return size < MEMORY_LEAST_SIZE ? MEMORY_LEAST_SIZE
                                    : (size + MEMORY_GRANULE - 1) & -(size_t)MEMORY_GRANULE;
}

// Allocate when the size is not small, or its run is empty.
void *memory_refill(size_t size);
void *memory_refill_bytes(size_t size);

inline void *memory_take(FreeRun *runs, size_t size, void *(*refill)(size_t size)) {
    if (size <= MEMORY_SMALL_SIZE) {
        FreeRun *run = &runs[memory_small_size(size) / MEMORY_GRANULE];
        char *block = run->next;
        if (__builtin_expect(block != run->end, true)) {
            run->next = block + memory_small_size(size);
            return block;
        }
    }
    return refill(size);
}

// Zeroed, and scanned for pointers.
__attribute__((returns_nonnull)) inline void *memory_allocate(size_t size) {
    return memory_take(memory_runs, size, memory_refill);
}

// Not zeroed, and never scanned.
__attribute__((returns_nonnull)) inline void *memory_allocate_bytes(size_t size) {
    return memory_take(memory_byte_runs, size, memory_refill_bytes);
}

// One more word for a scanned block, given by its start. It is null at first, keeps what it points to alive
// for as long as the block lives, and costs nothing until a block nearby asks for one. Its address holds
// until the next allocation.
void **memory_annex(const void *block);

// How many bytes of its block lie before this address.
size_t memory_offset_in_block(const void *address);

// The bytes handed out since the program began, counted a free run at a time.
size_t memory_allocated(void);

// Collects now, and gives the number of bytes that are still in use.
size_t memory_collect(void);

// Has the collector scan a range that it would not find itself, such as the data of JIT code. The same
// start may be given again, with a larger size.
void memory_add_roots(void *start, size_t size);

// Flushes output, and ends the program with a message and status 1. Also for a size past any limit.
_Noreturn void memory_exhausted(void);

// For what malloc and its like return: gives the block back, or ends the program if it is null.
void *memory_checked(void *block);
