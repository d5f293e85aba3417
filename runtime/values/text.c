// Texts as values: constants, comparison and hashing. text_storage.c makes them, and text_positions.c finds
// their characters.
#include "runtime/values/text.h"

#include "runtime/values/ascii.h"
#include "runtime/values/memory.h"

#include <string.h>

#define FOUR(each, n) each(n), each((n) + 1), each((n) + 2), each((n) + 3)
#define SIXTEEN(each, n) FOUR(each, n), FOUR(each, (n) + 4), FOUR(each, (n) + 8), FOUR(each, (n) + 12)
#define SIXTY_FOUR(each, n)                                                                                  \
    SIXTEEN(each, n), SIXTEEN(each, (n) + 16), SIXTEEN(each, (n) + 32), SIXTEEN(each, (n) + 48)
#define EVERY_BYTE(each)                                                                                     \
    SIXTY_FOUR(each, 0), SIXTY_FOUR(each, 64), SIXTY_FOUR(each, 128), SIXTY_FOUR(each, 192)
#define BYTE(n) (char)(n)
#define TEXT_OF_BYTE(n) {&every_byte[n], 1, ((n) & 0xc0) != 0x80, 0, 0}
#define IF_WITHIN(n, first, last, class) ((n) >= (first) && (n) <= (last) ? (class) : 0)
#define CLASS_OF(n)                                                                                          \
    (IF_WITHIN(n, '0', '9', CLASS_DIGIT) | IF_WITHIN(n, 'A', 'Z', CLASS_UPPER) |                             \
     IF_WITHIN(n, 'a', 'z', CLASS_LOWER) | IF_WITHIN(n, ' ', ' ', CLASS_BLANK) |                             \
     IF_WITHIN(n, '\t', '\r', CLASS_OTHER_SPACE))

const uint8_t ascii_classes[ASCII_COUNT] = {SIXTY_FOUR(CLASS_OF, 0), SIXTY_FOUR(CLASS_OF, 64)};

static const char every_byte[256] = {EVERY_BYTE(BYTE)};
Text text_of_byte[256] = {EVERY_BYTE(TEXT_OF_BYTE)};

bool text_equal(const Text *left, const Text *right) {
    return left == right ||
           (left->length == right->length && slice_equal(text_slice(left), text_slice(right)));
}

int32_t text_compare(const Text *left, const Text *right) {
    size_t common = left->length < right->length ? left->length : right->length;
    if (common > 0) {
        const char *ours = text_bytes(left);
        const char *theirs = text_bytes(right);
        int order = *ours != *theirs ? (uint8_t)*ours - (uint8_t)*theirs : memcmp(ours, theirs, common);
        if (order != 0) {
            return order;
        }
    }
    return (left->length > right->length) - (left->length < right->length);
}

Text *text_from_string(const char *string) {
    return text_new(slice_of(string));
}

const char *text_to_string(const Text *text) {
    if (memchr(text_bytes(text), 0, text->length)) {
        return NULL;
    }
    char *string = memory_allocate_bytes((size_t)text->length + 1);
    memcpy(string, text_bytes(text), text->length);
    string[text->length] = 0;
    return string;
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    __extension__ unsigned __int128 product = (unsigned __int128)(hash ^ word) * 0x9e3779b97f4a7c15;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

uint32_t text_compute_hash(Text *text) {
    Slice whole = text_slice(text);
    uint64_t hash = text->length * 0xff51afd7ed558ccd;
    size_t done = 0;
    for (uint64_t word; text->length - done > sizeof word; done += sizeof word) {
        memcpy(&word, whole.bytes + done, sizeof word);
        hash = mix(hash, word);
    }
    hash = mix(hash, slice_word(slice_part(whole, done, text->length)));
    uint32_t folded = (uint32_t)(hash ^ hash >> 32);
    return text->hash = folded ? folded : 1;
}
