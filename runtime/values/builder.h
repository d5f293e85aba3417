// Making a text piece by piece, in collected memory, so that a throw midway leaks nothing.
#pragma once

#include "runtime/values/text.h"

#include <stdarg.h>

// All zero is empty. It may also start in room of its user's, such as an array on the stack.
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} Builder;

void builder_add(Builder *builder, Slice slice);
void builder_add_string(Builder *builder, const char *string);
void builder_add_text(Builder *builder, const Text *text);
void builder_add_int(Builder *builder, int64_t integer);
void builder_add_padded(Builder *builder, int64_t integer, size_t width); // Like "%0*d".
void builder_add_hex(Builder *builder, Slice bytes, bool is_upper);       // Two digits for each.
void builder_add_repeated(Builder *builder, Slice slice, size_t count);

static inline void builder_add_byte(Builder *builder, char byte) {
    if (builder->length + 1 < builder->capacity) {
        builder->bytes[builder->length++] = byte;
    } else {
        builder_add(builder, (Slice){&byte, 1});
    }
}

// Encodes a code point, or a UTF-16 unit.
void builder_add_character(Builder *builder, int32_t character);

// Not for doubles, whose form would follow the locale: see runtime/values/number.h.
void builder_format(Builder *builder, const char *format, ...) __attribute__((format(printf, 2, 3)));
Text *text_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
Text *text_format_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

static inline Slice builder_slice(const Builder *builder) {
    return (Slice){builder->bytes ? builder->bytes : "", builder->length};
}

static inline Text *builder_text(const Builder *builder) {
    return text_new(builder_slice(builder));
}
