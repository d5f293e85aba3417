#include "frontend/base/arena.h"

#include "runtime/host/output.h"
#include "runtime/interface/program.h"
#include "runtime/values/memory.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_SIZE = 256 * 1024, LARGEST_SHARED_BLOCK = CHUNK_SIZE / 8, FIRST_CAPACITY = 4 };

typedef struct Chunk {
    struct Chunk *previous;
    size_t size;
    void *saved; // A copy of its first `saved_size` bytes, or null.
    size_t saved_size;
    max_align_t space[];
} Chunk;

struct Arena {
    Chunk *chunks;
    char *unused;
    size_t room;
};

void arena_exhausted(void) {
    if (program_has_begun()) {
        memory_exhausted();
    }
    output_complain("quipu: error: out of memory while compiling\n");
    _Exit(2);
}

static void *allocate_zeros(size_t size) {
    void *block = calloc(1, size);
    if (!block) {
        arena_exhausted();
    }
    return block;
}

Arena *arena_new(void) {
    return allocate_zeros(sizeof(Arena));
}

static void free_chunk(Chunk **link) {
    Chunk *chunk = *link;
    *link = chunk->previous;
    free(chunk->saved);
    free(chunk);
}

void arena_free(Arena *arena) {
    while (arena->chunks) {
        free_chunk(&arena->chunks);
    }
    free(arena);
}

static void *add_chunk(Arena *arena, size_t size) {
    Chunk *chunk = allocate_zeros(sizeof(Chunk) + size);
    chunk->previous = arena->chunks;
    chunk->size = size;
    arena->chunks = chunk;
    return chunk->space;
}

void *arena_allocate(Arena *arena, size_t size) {
    if (size > LARGEST_SHARED_BLOCK) {
        return add_chunk(arena, size);
    }
    // Even an empty block has an address of its own. Only a type whose size is a multiple of the strictest
    // alignment can need that.
    size_t unit = sizeof(void *);
    size = size == 0 ? unit : (size + unit - 1) / unit * unit;
    if (size % alignof(max_align_t) == 0) {
        size_t gap = arena->room % alignof(max_align_t);
        arena->unused += gap;
        arena->room -= gap;
    }
    if (size > arena->room) {
        arena->unused = add_chunk(arena, CHUNK_SIZE);
        arena->room = CHUNK_SIZE;
    }
    void *block = arena->unused;
    arena->unused += size;
    arena->room -= size;
    return block;
}

void arena_save(Arena *arena) {
    for (Chunk *chunk = arena->chunks; chunk; chunk = chunk->previous) {
        bool is_in_use = (char *)chunk->space + chunk->size == arena->unused + arena->room;
        size_t size = chunk->size - (is_in_use ? arena->room : 0);
        if (size > chunk->saved_size) {
            free(chunk->saved);
            chunk->saved = allocate_zeros(size);
        }
        chunk->saved_size = size;
        memcpy(chunk->saved, chunk->space, size);
    }
}

void arena_restore(Arena *arena) {
    for (Chunk *chunk = arena->chunks; chunk; chunk = chunk->previous) {
        if (chunk->saved) {
            memcpy(chunk->space, chunk->saved, chunk->saved_size);
        }
    }
}

// A block of `size` bytes that begins with `used` bytes of `data`, which may be null if that is none.
static void *copy_into(Arena *arena, size_t size, const void *data, size_t used) {
    void *block = arena_allocate(arena, size);
    return used > 0 ? memcpy(block, data, used) : block;
}

void *arena_copy(Arena *arena, const void *data, size_t size) {
    return copy_into(arena, size, data, size);
}

char *arena_string(Arena *arena, Slice slice) {
    return copy_into(arena, slice.length + 1, slice.bytes, slice.length);
}

char *arena_format_list(Arena *arena, const char *format, va_list arguments) {
    enum { USUAL_SIZE = 128 };
    char usual[USUAL_SIZE];
    va_list again;
    va_copy(again, arguments);
    int written = vsnprintf(usual, sizeof usual, format, again);
    va_end(again);
    size_t length = written > 0 ? (size_t)written : 0;
    if (length < sizeof usual) {
        return arena_string(arena, (Slice){usual, length});
    }
    char *text = arena_allocate(arena, length + 1);
    (void)vsnprintf(text, length + 1, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_format_list(arena, format, arguments);
    va_end(arguments);
    return text;
}

static Chunk **link_to(Arena *arena, const void *space) {
    Chunk **link = &arena->chunks;
    while ((void *)(*link)->space != space) {
        link = &(*link)->previous;
    }
    return link;
}

// The C library can often move a large one without copying or touching it.
static void *enlarge_chunk(Arena *arena, void *space, size_t size) {
    Chunk **link = link_to(arena, space);
    Chunk *chunk = realloc(*link, sizeof(Chunk) + size);
    if (!chunk) {
        arena_exhausted();
    }
    *link = chunk;
    chunk->size = size;
    return chunk->space;
}

void *arena_reserve(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size) {
    if (count < *capacity) {
        return items;
    }
    *capacity = count < FIRST_CAPACITY ? FIRST_CAPACITY : count * 2;
    return copy_into(arena, *capacity * item_size, items, count * item_size);
}

// Even a small array has a chunk to itself, so that AddressSanitizer finds a stale pointer in any program.
void *arena_reserve_in_place(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size) {
    if (count < *capacity) {
        return items;
    }
    *capacity = count == 0 ? FIRST_CAPACITY : count * 2;
    size_t size = *capacity * item_size;
    return count == 0 ? add_chunk(arena, size) : enlarge_chunk(arena, items, size);
}

void arena_release(Arena *arena, void *items) {
    free_chunk(link_to(arena, items));
}
