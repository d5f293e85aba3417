// The object cache: compiled code, kept on disk under a hash of all that it was made from.
//
// It is disposable. Whatever goes wrong with it, a lookup only misses and a store does nothing.
#pragma once

#include "frontend/base/arena.h"

enum { CACHE_KEY_SIZE = 32 };

typedef struct {
    uint8_t bytes[CACHE_KEY_SIZE];
} CacheKey;

// $XDG_CACHE_HOME/quipu, or ~/.cache/quipu; null if the environment names neither.
const char *cache_folder(Arena *arena);

// Returns whether the cache is now empty.
bool cache_clear(Arena *arena);

bool cache_find(Arena *arena, const CacheKey *key, Slice *object);
void cache_store(Arena *arena, const CacheKey *key, Slice object);
