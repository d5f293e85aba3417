// Immutable texts. A text is bytes, normally UTF-8, with no terminator. Languages whose strings are
// UTF-16 keep each unit as one encoded character (CESU-8), so that the same functions count, index
// and order their units; they convert at the edges: literals, input and output.
#pragma once

#include "runtime/value.h"

// Bytes that belong to someone else.
typedef struct {
    const char *bytes;
    size_t length;
} Slice;

#define SLICE(literal) ((Slice){"" literal, sizeof(literal) - 1})

struct Text {
    const char *bytes;
    uint32_t length;     // In bytes.
    uint32_t characters; // Always known. When it equals `length`, each byte is one character.
    uint32_t hash;       // Zero until it is needed.
    uint32_t flags;      // Private to text.c; zero in a constant.
};

// The text of each single byte. Ready once memory_start has run.
extern Text text_of_byte[256];

static inline Slice text_slice(const Text *text) {
    return (Slice){text->bytes, text->length};
}

// The bytes that do not continue a UTF-8 sequence.
uint32_t slice_count_characters(Slice slice);

Text *text_new(Slice slice);

// Appending to the result again and again takes linear time in all.
Text *text_concat(Text *left, Text *right);

Text *text_from_int(int64_t integer);

// `left` followed by the decimal digits of `right`, in one step.
Text *text_concat_int(Text *left, int64_t right);

bool text_equal(const Text *left, const Text *right);

// By unsigned bytes: negative, zero or positive.
int32_t text_compare(const Text *left, const Text *right);
