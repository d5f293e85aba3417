// The cache keys of a run's units.
#pragma once

#include "codegen/backend.h"
#include "codegen/jit/cache.h"

// A hash of the sources, the options, the CPU and this build of the compiler. Returns false if the build
// has no identity to go by.
bool fingerprint_program(const Backend *backend, CacheKey *key);

// A hot unit may call into the units before it, so its key follows from the key and the object of the last.
CacheKey fingerprint_after(const CacheKey *key, Slice object);
CacheKey fingerprint_spot(const CacheKey *history, uint32_t spot);
