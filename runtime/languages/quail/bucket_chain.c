#include "runtime/languages/quail/bucket_chain.h"

#include "runtime/values/memory.h"

#include <string.h>

enum { WORD_BITS = 64 };

static void mark_in_use(BucketChain *chain, size_t slot) {
    for (size_t level = 0; level < CHAIN_LEVELS; level++, slot /= WORD_BITS) {
        chain->in_use[level][slot / WORD_BITS] |= UINT64_C(1) << (slot % WORD_BITS);
    }
}

static void mark_unused(BucketChain *chain, size_t slot) {
    for (size_t level = 0; level < CHAIN_LEVELS; level++, slot /= WORD_BITS) {
        uint64_t *word = &chain->in_use[level][slot / WORD_BITS];
        *word &= ~(UINT64_C(1) << (slot % WORD_BITS));
        if (*word != 0) {
            return;
        }
    }
}

// The greatest set bit of a level that is not above `bit`. The first is always set.
static size_t nearest_in_use(const BucketChain *chain, size_t level, size_t bit) {
    size_t index = bit / WORD_BITS;
    uint64_t word = chain->in_use[level][index] & (UINT64_MAX >> (WORD_BITS - 1 - (bit % WORD_BITS)));
    if (word == 0) {
        index = nearest_in_use(chain, level + 1, index - 1);
        word = chain->in_use[level][index];
    }
    return (index * WORD_BITS) + WORD_BITS - 1 - (size_t)__builtin_clzll(word);
}

BucketChain *bucket_chain_new(size_t bucket_count, size_t capacity) {
    BucketChain *chain = memory_allocate(sizeof(BucketChain));
    chain->bucket_count = bucket_count;
    chain->next = (int32_t *)memory_allocate_bytes((capacity + 1) * sizeof(int32_t)) + 1;
    chain->last = memory_allocate_bytes((bucket_count + 1) * sizeof(int32_t));
    for (size_t level = 0, greatest = bucket_count; level < CHAIN_LEVELS; level++) {
        greatest /= WORD_BITS;
        size_t size = (greatest + 1) * sizeof(uint64_t);
        chain->in_use[level] = memset(memory_allocate_bytes(size), 0, size);
    }
    chain->next[CHAIN_START] = chain->last[0] = CHAIN_START;
    mark_in_use(chain, 0);
    return chain;
}

void bucket_chain_add(BucketChain *chain, size_t bucket) {
    int32_t position = (int32_t)chain->length++;
    int32_t before = chain->last[nearest_in_use(chain, 0, bucket + 1)];
    chain->next[position] = chain->next[before];
    chain->next[before] = chain->last[bucket + 1] = position;
    mark_in_use(chain, bucket + 1);
}

void bucket_chain_drop(BucketChain *chain, int32_t before, size_t bucket) {
    int32_t position = chain->next[before];
    chain->next[before] = chain->next[position];
    chain->dropped++;
    if (chain->last[bucket + 1] != position) {
        return;
    }
    chain->last[bucket + 1] = before;
    if (chain->last[nearest_in_use(chain, 0, bucket)] == before) {
        mark_unused(chain, bucket + 1);
    }
}
