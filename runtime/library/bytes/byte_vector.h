// As many bytes as one instruction can work on, on any processor.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint8_t Bytes __attribute__((vector_size(16)));
typedef uint64_t BytesHalves __attribute__((vector_size(sizeof(Bytes))));

static inline Bytes bytes_at(const void *address) {
    Bytes bytes;
    memcpy(&bytes, address, sizeof bytes);
    return bytes;
}

static inline bool bytes_any(Bytes bytes) {
    return ((BytesHalves)bytes)[0] | ((BytesHalves)bytes)[1];
}

// Where the first and the last byte that are not zero lie. There must be one.
static inline size_t bytes_first(Bytes bytes) {
    uint64_t low = ((BytesHalves)bytes)[0];
    return (size_t)(low ? __builtin_ctzll(low) : 64 + __builtin_ctzll(((BytesHalves)bytes)[1])) / 8;
}

static inline size_t bytes_last(Bytes bytes) {
    uint64_t high = ((BytesHalves)bytes)[1];
    return (size_t)(high ? 127 - __builtin_clzll(high) : 63 - __builtin_clzll(((BytesHalves)bytes)[0])) / 8;
}
