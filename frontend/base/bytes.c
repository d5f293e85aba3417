#include "frontend/base/bytes.h"

#include "runtime/library/text/utf16.h"

#include <utf8proc.h>

void bytes_add(Arena *arena, Bytes *bytes, Slice more) {
    for (size_t i = 0; i < more.length; i++) {
        VECTOR_PUSH(arena, bytes, more.bytes[i]);
    }
}

void bytes_add_character(Arena *arena, Bytes *bytes, int32_t character) {
    uint8_t encoded[4];
    utf8proc_ssize_t size = utf8proc_encode_char(character, encoded);
    bytes_add(arena, bytes, (Slice){(const char *)encoded, (size_t)size});
}

void bytes_add_units(Arena *arena, Bytes *bytes, int32_t character) {
    if (character > UINT16_MAX) {
        bytes_add_character(arena, bytes, utf16_high_surrogate(character));
        character = utf16_low_surrogate(character);
    }
    bytes_add_character(arena, bytes, character);
}

Slice bytes_finish(Arena *arena, Bytes *bytes) {
    VECTOR_PUSH(arena, bytes, '\0');
    bytes->count--;
    return bytes_slice(bytes);
}
