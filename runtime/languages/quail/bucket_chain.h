// The positions of a table, linked in the order of their buckets. Adding one moves no other, so a walk along
// the chain may go on meanwhile; but not once another has dropped one.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { CHAIN_START = -1, CHAIN_LEVELS = 6 };

typedef struct {
    uint32_t length; // With those that were dropped.
    uint32_t dropped;
    size_t bucket_count;
    int32_t *next;                  // By position, from CHAIN_START.
    int32_t *last;                  // Of each slot in use. Slot 0 holds the start, and the buckets follow.
    uint64_t *in_use[CHAIN_LEVELS]; // A bit for each slot, then one for each word of the level below.
} BucketChain;

BucketChain *bucket_chain_new(size_t bucket_count, size_t capacity);

// The next position goes last in this bucket.
void bucket_chain_add(BucketChain *chain, size_t bucket);

// Takes out the position that follows `before`, and is in this bucket.
void bucket_chain_drop(BucketChain *chain, int32_t before, size_t bucket);
