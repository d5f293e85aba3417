#include "codegen/jit/module.h"

enum { FIRST_CAPACITY = 1024, LARGEST_SECTION = 1 << 30 };

// The sections follow it, without gaps.
typedef struct {
    char magic[4];
    uint32_t sizes[SECTION_COUNT];
} Header;

static const Header blank = {{'Q', 'M', 'O', 'D'}};

void buffer_grow(Buffer *buffer, size_t more) {
    if (buffer->size + more > LARGEST_SECTION) {
        arena_exhausted();
    }
    buffer->capacity = (uint32_t)(FIRST_CAPACITY + (3 * (size_t)buffer->size) + more);
    char *bytes = arena_allocate(buffer->arena, buffer->capacity);
    buffer->bytes = buffer->size > 0 ? memcpy(bytes, buffer->bytes, buffer->size) : bytes;
}

Slice module_pack(Arena *arena, const Buffer sections[SECTION_COUNT]) {
    Header header = blank;
    size_t size = sizeof header;
    for (int i = 0; i < SECTION_COUNT; i++) {
        header.sizes[i] = sections[i].size;
        size += sections[i].size;
    }
    char *bytes = arena_allocate(arena, size);
    char *end = mempcpy(bytes, &header, sizeof header);
    for (int i = 0; i < SECTION_COUNT; i++) {
        end = sections[i].size > 0 ? mempcpy(end, sections[i].bytes, sections[i].size) : end;
    }
    return (Slice){bytes, size};
}

bool module_unpack(Slice module, Slice sections[SECTION_COUNT]) {
    Header header;
    if (module.length < sizeof header || memcmp(module.bytes, blank.magic, sizeof blank.magic) != 0) {
        return false;
    }
    memcpy(&header, module.bytes, sizeof header);
    const char *next = module.bytes + sizeof header;
    for (int i = 0; i < SECTION_COUNT; i++) {
        sections[i] = (Slice){next, header.sizes[i]};
        next += header.sizes[i];
    }
    return true;
}
