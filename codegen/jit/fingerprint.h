// The cache keys of a run's units.
#pragma once

#include "codegen/backend.h"
#include "codegen/jit/cache.h"

// A hash of the sources, the options, the CPU and this build of the compiler. Returns false if the build
// has no identity to go by.
bool fingerprint_program(const Backend *backend, CacheKey *key);

// The key of the unit of that name. Only units that follow from the program alone are cached.
CacheKey fingerprint_unit(const CacheKey *program, const char *name);
