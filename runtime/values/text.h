// Immutable texts. A text is bytes, normally UTF-8, with no terminator. Languages whose strings are
// UTF-16 keep each unit as one encoded character (CESU-8), so that the same functions count, index
// and order their units; they convert at the edges: literals, input and output.
#pragma once

#include "runtime/values/value.h"

#include <string.h>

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

// The most bytes in a text. A longer one counts as exhausted memory.
enum { TEXT_LIMIT = INT32_MAX };

// A constant text, from an ASCII literal.
#define TEXT(literal)                                                                                        \
    (__extension__({                                                                                         \
        static Text constant_ = {"" literal, sizeof(literal) - 1, sizeof(literal) - 1, 0, 0};                \
        &constant_;                                                                                          \
    }))

// The arguments of a "%.*s".
#define TEXT_FORMAT(text) (int)(text)->length, (text)->bytes

// The text of each single byte.
extern Text text_of_byte[256];

static inline Slice slice_of(const char *string) {
    return (Slice){string, strlen(string)};
}

static inline Slice text_slice(const Text *text) {
    return (Slice){text->bytes, text->length};
}

static inline Slice slice_part(Slice slice, size_t start, size_t end) {
    return (Slice){slice.bytes + start, end - start};
}

static inline bool byte_continues_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

// Up to eight bytes as one word, which differs for any other bytes of the same length. Seven or fewer leave
// its highest byte zero.
static inline uint64_t slice_word(Slice slice) {
    if (slice.length >= sizeof(uint32_t)) {
        uint32_t low;
        uint32_t high;
        memcpy(&low, slice.bytes, sizeof low);
        memcpy(&high, slice.bytes + slice.length - sizeof high, sizeof high);
        return (uint64_t)high << 8 * (slice.length - sizeof high) | low;
    }
    const uint8_t *few = (const uint8_t *)slice.bytes;
    return slice.length == 0
               ? 0
               : (uint64_t)few[0] << 16 | (uint64_t)few[slice.length / 2] << 8 | few[slice.length - 1];
}

static inline bool slice_equal(Slice left, Slice right) {
    if (left.length != right.length) {
        return false;
    }
    return left.length <= sizeof(uint64_t) ? slice_word(left) == slice_word(right)
                                           : memcmp(left.bytes, right.bytes, left.length) == 0;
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

Text *text_from_string(const char *string);

// A copy that ends in a NUL, or null if the text has one of its own.
const char *text_to_string(const Text *text);

uint32_t text_compute_hash(Text *text);

// Never zero.
static inline uint32_t text_hash(Text *text) {
    return text->hash ? text->hash : text_compute_hash(text);
}

// Where character number `index` starts; the length if it is past the last. Constant time for ASCII, and
// amortised so for an index near a recent one.
size_t text_offset(const Text *text, size_t index);

// The number of the character that starts at a byte offset.
size_t text_index(const Text *text, size_t offset);

// Both need start <= end <= the length: in bytes for the first, in characters for the second.
Text *text_bytes_between(Text *text, size_t start, size_t end);
Text *text_between(Text *text, size_t start, size_t end);

// One character, which must exist.
Text *text_character(const Text *text, size_t index);
