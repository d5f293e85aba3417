// As many bytes as one instruction can work on, on any processor.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef uint8_t Bytes __attribute__((vector_size(16)));

static inline bool bytes_any(Bytes bytes) {
    typedef uint64_t Halves __attribute__((vector_size(sizeof bytes)));
    return ((Halves)bytes)[0] | ((Halves)bytes)[1];
}
