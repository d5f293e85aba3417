// A module: the assembler's kind of object file. It has no address in it, so the cache can keep it.
#pragma once

#include "frontend/base/arena.h"

#include <string.h>

typedef enum {
    // These are loaded.
    SECTION_CODE,
    SECTION_CONSTANTS,
    SECTION_VARIABLES,
    SECTION_FRAMES, // As in .eh_frame.
    SECTION_MARKS,  // See runtime/exceptions/trace.h.
    LOADED_SECTIONS,
    // These say how.
    SECTION_SYMBOLS = LOADED_SECTIONS,
    SECTION_FIXUPS,
    SECTION_NAMES,
    SECTION_COUNT,
    SECTION_ELSEWHERE, // Of a symbol that the module only uses.
} Section;

// No section needs more.
enum { SECTION_ALIGNMENT = 16 };

// The first symbols are the starts of the loaded sections, so a Section serves as a symbol's number.
typedef struct {
    Section section;
    uint32_t offset;
    uint32_t size; // Of a function.
    uint32_t name; // An offset in SECTION_NAMES.
    uint32_t is_exported;
} Symbol;

// A number to which the loader adds a symbol's address: a word, or 32 bits less their own address.
typedef struct {
    uint16_t section;
    uint16_t is_relative;
    uint32_t offset;
    uint32_t symbol;
} Fixup;

// A section in the making.
typedef struct {
    Arena *arena;
    char *bytes;
    uint32_t size;
    uint32_t capacity;
} Buffer;

void buffer_grow(Buffer *buffer, size_t more);

// Adds so many zeros, and gives their offset.
static inline uint32_t buffer_skip(Buffer *buffer, size_t size) {
    if (size >= buffer->capacity - buffer->size) {
        buffer_grow(buffer, size);
    }
    buffer->size += (uint32_t)size;
    return buffer->size - (uint32_t)size;
}

static inline uint32_t buffer_add(Buffer *buffer, const void *bytes, size_t size) {
    uint32_t offset = buffer_skip(buffer, size);
    memcpy(buffer->bytes + offset, bytes, size);
    return offset;
}

#define BUFFER_ADD(buffer, Type, ...) buffer_add(buffer, &(Type){__VA_ARGS__}, sizeof(Type))

static inline void buffer_align(Buffer *buffer, uint32_t alignment) {
    buffer_skip(buffer, -buffer->size % alignment);
}

static inline void buffer_patch(Buffer *buffer, uint32_t offset, uint32_t value) {
    memcpy(buffer->bytes + offset, &value, sizeof value);
}

Slice module_pack(Arena *arena, const Buffer sections[SECTION_COUNT]);

// Returns false if the bytes are another kind of object file.
bool module_unpack(Slice module, Slice sections[SECTION_COUNT]);
