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
    const char *ready_bytes; // Read them through text_bytes or text_slice: null while a copy is put off.
    uint32_t length;         // In bytes.
    uint32_t characters;     // Always known. When it equals `length`, each byte is one character.
    uint32_t hash;           // Zero until it is needed.
    uint32_t place;          // See text_storage.h; zero in a constant.
};

enum {
    TEXT_LIMIT = INT32_MAX, // The most bytes in a text. A longer one counts as exhausted memory.
    TEXT_LONG = 96,         // A text of fewer bytes has a copy of its own, which is always ready.
};

// A constant text, from an ASCII literal: its initialiser, and its address.
#define TEXT_CONSTANT(literal) {"" literal, sizeof(literal) - 1, sizeof(literal) - 1, 0, 0}
#define TEXT(literal)                                                                                        \
    (__extension__({                                                                                         \
        static Text constant_ = TEXT_CONSTANT(literal);                                                      \
        &constant_;                                                                                          \
    }))

// The arguments of a "%.*s".
#define TEXT_FORMAT(text) (int)(text)->length, text_bytes(text)

// The text of each single byte.
extern Text text_of_byte[256];

static inline Slice slice_of(const char *string) {
    return (Slice){string, strlen(string)};
}

// Makes the copy that a concatenation put off.
__attribute__((cold, returns_nonnull)) const char *text_gather(const Text *text);

// Once given, the bytes never move or change.
static inline const char *text_bytes(const Text *text) {
    return text->ready_bytes ? text->ready_bytes : text_gather(text);
}

static inline Slice text_slice(const Text *text) {
    return (Slice){text_bytes(text), text->length};
}

static inline Slice slice_part(Slice slice, size_t start, size_t end) {
    return (Slice){slice.bytes + start, end - start};
}

static inline bool byte_continues_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

// How many bytes encode a code point, or a UTF-16 unit.
static inline size_t character_size(int32_t character) {
    return (size_t)1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
}

static inline void character_write(char *bytes, int32_t character) {
    static const uint8_t lead_bits[] = {0x00, 0xc0, 0xe0, 0xf0};
    size_t continuations = character_size(character) - 1;
    for (size_t i = continuations; i > 0; i--, character >>= 6) {
        bytes[i] = (char)(0x80 | (character & 0x3f));
    }
    bytes[0] = (char)(lead_bits[continuations] | character);
}

// Past the character at `offset`; from the end, one further.
static inline size_t slice_next_character(Slice slice, size_t offset) {
    do {
        offset++;
    } while (offset < slice.length && byte_continues_character(slice.bytes[offset]));
    return offset;
}

// The start of the character that ends at `end`, which is not zero.
static inline size_t slice_previous_character(Slice slice, size_t end) {
    do {
        end--;
    } while (end > 0 && byte_continues_character(slice.bytes[end]));
    return end;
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

// A text whose maker is yet to write its bytes, at `*bytes`.
Text *text_new_blank(size_t length, uint32_t characters, char **bytes);

// On average this takes the time to copy the shorter of the two, however often and at whichever end a text
// is added to.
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

// Where character number `index` starts; the length if it is past the last. Constant time on average.
size_t text_offset(const Text *text, size_t index);

// The number of the character that starts at a byte offset.
size_t text_index(const Text *text, size_t offset);

// Both need start <= end <= the length: in bytes for the first, in characters for the second. A large
// part shares the bytes of the whole.
Text *text_bytes_between(Text *text, size_t start, size_t end);
Text *text_between(Text *text, size_t start, size_t end);

// One character, which must exist.
Slice text_character_slice(const Text *text, size_t index);
Text *text_character(const Text *text, size_t index);

// How good its UTF-8 is, from worst to best.
typedef enum { TEXT_DOUBTFUL, TEXT_VALID_BUT_FOR_SURROGATES, TEXT_VALID } TextValidity;

// A long text can remember that it is at least so good, and so do the parts that share its bytes.
void text_note_validity(const Text *text, TextValidity validity);
TextValidity text_known_validity(const Text *text);
