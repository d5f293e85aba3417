// The collector is conservative, so a stale word may keep a few blocks. Bounds here leave room for that.
#include "runtime/values/memory.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MEGABYTE = 1 << 20, MANY = 100000, LARGEST_TRIED = 40000, FILLING = 0xa5 };

static void *volatile kept;

static bool is_all(const unsigned char *bytes, size_t size, unsigned char byte) {
    return size == 0 || (bytes[0] == byte && memcmp(bytes, bytes + 1, size - 1) == 0);
}

static size_t next_size(size_t size) {
    return size + 1 + (size / 64);
}

static unsigned char *filled(size_t size) {
    return memset(memory_allocate(size), FILLING, size);
}

// Overwrites whatever a collection has wrongly freed.
static void collect_and_reuse(void) {
    memory_collect();
    for (size_t size = 0; size < LARGEST_TRIED; size = next_size(size)) {
        for (size_t total = 0; total < 20000; total += size + 16) {
            memset(memory_allocate(size), 1, size);
        }
    }
}

Test(memory, blocks_of_every_size_are_aligned_and_zero_even_when_reused) {
    for (int round = 0; round < 3; round++) {
        for (size_t size = 0; size < LARGEST_TRIED; size = next_size(size)) {
            unsigned char *block = memory_allocate(size);
            cr_assert_eq((uintptr_t)block % (size % 16 == 0 ? 16 : 8), 0, "%zu", size);
            cr_assert(is_all(block, size, 0), "%zu", size);
            memset(block, FILLING, size);
        }
        memory_collect();
    }
}

Test(memory, a_pointer_to_its_last_byte_keeps_a_block) {
    unsigned char **ends = kept = memory_allocate(LARGEST_TRIED * sizeof(char *));
    for (size_t size = 1; size < LARGEST_TRIED; size = next_size(size)) {
        ends[size] = filled(size) + size - 1;
        filled(size);
    }
    collect_and_reuse();
    for (size_t size = 1; size < LARGEST_TRIED; size = next_size(size)) {
        cr_assert(is_all(ends[size] - size + 1, size, FILLING), "%zu", size);
    }
}

Test(memory, only_scanned_blocks_keep_others) {
    void **bytes = kept = memory_allocate_bytes(MANY * sizeof(void *));
    for (size_t i = 0; i < MANY; i++) {
        bytes[i] = memory_allocate(200);
    }
    cr_expect_lt(memory_collect(), 2 * MEGABYTE);
}

// Each link leaves a leaf waiting on the marker's stack, whichever end it starts from.
Test(memory, marking_follows_a_chain_of_any_length) {
    enum { LINKS = 10 * MANY };
    for (size_t i = 0; i < LINKS; i++) {
        void **link = (void **)memory_allocate(3 * sizeof(void *));
        link[0] = memory_allocate(16);
        link[1] = kept;
        link[2] = memory_allocate(16);
        kept = (void *)link;
    }
    cr_expect_geq(memory_collect(), (size_t)LINKS * (24 + 16 + 16));
}

Test(memory, the_gaps_between_survivors_are_used_again) {
    char **survivors = kept = memory_allocate(MANY * sizeof(char *));
    char *highest = NULL;
    for (size_t i = 0; i < MANY; i++) {
        survivors[i] = memory_allocate(16);
        char *dead = memory_allocate(16);
        highest = dead > highest ? dead : highest;
    }
    memory_collect();
    for (size_t i = 0; i < MANY / 2; i++) {
        cr_assert_lt((char *)memory_allocate(16), highest);
    }
}

Test(memory, added_roots_are_scanned_to_their_latest_size) {
    unsigned char **roots = (unsigned char **)calloc(MANY, sizeof *roots);
    memory_add_roots((void *)roots, sizeof(char *));
    memory_add_roots((void *)roots, MANY * sizeof(char *));
    for (size_t i = 0; i < MANY; i++) {
        roots[i] = filled(24);
    }
    collect_and_reuse();
    for (size_t i = 0; i < MANY; i++) {
        cr_assert(is_all(roots[i], 24, FILLING));
    }
}

Test(memory, an_annex_lives_as_long_as_its_block) {
    enum { COUNT = 2000, SIZE = 4000 };
    void **blocks = kept = memory_allocate(COUNT * sizeof(void *));
    for (size_t i = 0; i < COUNT; i++) {
        blocks[i] = memory_allocate(i % 100 == 1 ? LARGEST_TRIED : 16);
        void *extra = filled(SIZE);
        cr_assert_null(*memory_annex(blocks[i]));
        *memory_annex(blocks[i]) = extra;
    }
    for (size_t i = 0; i < COUNT; i += 2) {
        blocks[i] = NULL;
    }
    cr_expect_lt(memory_collect(), (size_t)COUNT * SIZE * 3 / 4);
    for (size_t i = 0; i < COUNT; i++) {
        cr_assert_null(*memory_annex(memory_allocate(16)));
    }
    collect_and_reuse();
    for (size_t i = 1; i < COUNT; i += 2) {
        cr_assert(is_all(*memory_annex(blocks[i]), SIZE, FILLING));
    }
}

static bool is_resident(uintptr_t address) {
    unsigned char state = 0;
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    cr_assert_eq(mincore((void *)(address - (address % (size_t)getpagesize())), 1, &state), 0);
    return state & 1;
}

Test(memory, what_stays_free_goes_back_to_the_system) {
    enum { COUNT = 64 };
    void **blocks = kept = memory_allocate(COUNT * sizeof(void *));
    uintptr_t *addresses = memory_allocate_bytes(COUNT * sizeof(uintptr_t));
    for (size_t i = 0; i < COUNT; i++) {
        blocks[i] = filled(MEGABYTE);
        addresses[i] = (uintptr_t)blocks[i];
    }
    memset((void *)blocks, 0, COUNT * sizeof(void *));
    for (int i = 0; i < 10; i++) {
        memory_collect();
    }
    size_t resident = 0;
    for (size_t i = 0; i < COUNT; i++) {
        resident += is_resident(addresses[i]);
    }
    cr_expect_lt(resident, COUNT / 2);
    cr_expect(is_all(memory_allocate((size_t)COUNT * MEGABYTE), (size_t)COUNT * MEGABYTE, 0));
}

Test(memory, a_size_past_any_limit_ends_the_program, .exit_code = EXIT_FAILURE) {
    close(STDERR_FILENO);
    kept = memory_allocate_bytes(SIZE_MAX - 1);
}
