#include "runtime/values/builder.h"

#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <stdio.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

__attribute__((noinline)) static void make_room(Builder *builder, size_t length) {
    size_t doubled = builder->capacity == 0 ? FIRST_CAPACITY : 2 * builder->capacity;
    builder->capacity = doubled > length ? doubled : length + 1;
    builder->bytes =
        memcpy(memory_allocate_bytes(builder->capacity), builder_slice(builder).bytes, builder->length);
}

// Lengthens the text by `count` bytes, and returns where they go. There is room for one more.
static inline char *extend(Builder *builder, size_t count) {
    if (count > TEXT_LIMIT - builder->length) {
        memory_exhausted();
    }
    size_t length = builder->length + count;
    if (length >= builder->capacity) {
        make_room(builder, length);
    }
    builder->length = length;
    return builder->bytes + length - count;
}

void builder_add(Builder *builder, Slice slice) {
    if (slice.length == 1) {
        *extend(builder, 1) = slice.bytes[0];
    } else if (slice.length > 0) {
        memcpy(extend(builder, slice.length), slice.bytes, slice.length);
    }
}

void builder_add_string(Builder *builder, const char *string) {
    builder_add(builder, slice_of(string));
}

void builder_add_text(Builder *builder, const Text *text) {
    builder_add(builder, text_slice(text));
}

void builder_add_int(Builder *builder, int64_t integer) {
    char room[NUMBER_INTEGER_ROOM];
    builder_add(builder, number_write_integer(room, integer));
}

void builder_add_padded(Builder *builder, int64_t integer, size_t width) {
    char room[NUMBER_INTEGER_ROOM];
    Slice digits = number_write_integer(room, integer);
    size_t sign = integer < 0;
    builder_add(builder, slice_part(digits, 0, sign));
    for (size_t length = digits.length; length < width; length++) {
        builder_add_byte(builder, '0');
    }
    builder_add(builder, slice_part(digits, sign, digits.length));
}

void builder_add_hex(Builder *builder, Slice bytes, bool is_upper) {
    const char *alphabet = is_upper ? "0123456789ABCDEF" : "0123456789abcdef";
    char *to = extend(builder, 2 * bytes.length);
    for (size_t i = 0; i < bytes.length; i++) {
        uint8_t byte = (uint8_t)bytes.bytes[i];
        *to++ = alphabet[byte / 16];
        *to++ = alphabet[byte % 16];
    }
}

void builder_add_repeated(Builder *builder, Slice slice, size_t count) {
    size_t total;
    if (__builtin_mul_overflow(slice.length, count, &total)) {
        memory_exhausted();
    }
    if (total == 0) {
        return;
    }
    char *start = memcpy(extend(builder, total), slice.bytes, slice.length);
    for (size_t done = slice.length; done < total; done *= 2) {
        memcpy(start + done, start, done < total - done ? done : total - done);
    }
}

void builder_add_character(Builder *builder, int32_t character) {
    if (character < 0x80) {
        builder_add_byte(builder, (char)character);
    } else {
        character_write(extend(builder, character_size(character)), character);
    }
}

__attribute__((format(printf, 2, 0))) static void add_formatted(Builder *builder, const char *format,
                                                                va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    vsnprintf(extend(builder, length), length + 1, format, again);
    va_end(again);
}

void builder_format(Builder *builder, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(builder, format, arguments);
    va_end(arguments);
}

Text *text_format_list(const char *format, va_list arguments) {
    Builder builder = {0};
    if (strchr(format, '%')) {
        add_formatted(&builder, format, arguments);
        return builder_text(&builder);
    }
    return text_from_string(format);
}

Text *text_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Text *text = text_format_list(format, arguments);
    va_end(arguments);
    return text;
}
