// The cache keys of a run's units.
#pragma once

#include "codegen/backend.h"
#include "codegen/cache.h"

// A hash of the sources, the options, the CPU and this build of the compiler. Returns false if the build
// has no identity to go by.
bool fingerprint_program(const Backend *backend, CacheKey *key);

CacheKey fingerprint_spot(const CacheKey *program, uint32_t spot);
