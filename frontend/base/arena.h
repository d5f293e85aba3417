// Memory for one compilation, released all at once, and growable arrays in it.
#pragma once

#include "runtime/values/text.h"

#include <stdarg.h>
#include <stddef.h>

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);

// Zeroed. Never fails: exhaustion ends the process with a message.
void *arena_allocate(Arena *arena, size_t size);

// Ends the process in that way, for memory that the compiler is refused anywhere else.
_Noreturn void arena_exhausted(void);

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, sizeof(Type) * (count)))

void *arena_copy(Arena *arena, const void *data, size_t size);

// All three results end in a NUL.
char *arena_string(Arena *arena, Slice slice);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *arena_format_list(Arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

// Restoring puts back the contents that the arena's blocks had when it was last saved. Later blocks stay.
void arena_save(Arena *arena);
void arena_restore(Arena *arena);

// A growable array; all zero is empty.
#define VECTOR(Type)                                                                                         \
    struct {                                                                                                 \
        Type *items;                                                                                         \
        size_t count;                                                                                        \
        size_t capacity;                                                                                     \
    }

// Returns `items`, or a larger copy, with room for one more.
void *arena_reserve(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size);

// The same for an array that may get huge, and that nothing else points into: the old one does not last.
void *arena_reserve_in_place(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size);

// Gives up such an array, so that its memory can serve again.
void arena_release(Arena *arena, void *items);

// `vector` is evaluated more than once; `item` once, and first.
#define VECTOR_PUSH(arena, vector, item)                                                                     \
    do {                                                                                                     \
        __typeof__(*(vector)->items) pushed_ = (item);                                                       \
        (vector)->items = (__typeof__((vector)->items))arena_reserve(                                        \
            arena, (void *)(vector)->items, (vector)->count, &(vector)->capacity, sizeof pushed_);           \
        (vector)->items[(vector)->count++] = pushed_;                                                        \
    } while (0)
