// A language's own records, as values.
#pragma once

#include "runtime/values/memory.h"
#include "runtime/values/value.h"

#include <string.h>

// A T_NATIVE value that points to a copy of the record, in collected memory.
static inline Value native_new(const void *record, size_t size) {
    return (Value){TAG_NATIVE, {.pointer = memcpy(memory_allocate(size), record, size)}};
}

#define NATIVE_NEW(Type, ...) native_new(&(Type){__VA_ARGS__}, sizeof(Type))
