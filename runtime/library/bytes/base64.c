#include "runtime/library/bytes/base64.h"

#include "runtime/library/bytes/base64_avx2.h"
#include "runtime/values/memory.h"

#include <string.h>

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

enum {
    DIGIT_BITS = 6,
    DIGITS = 1 << DIGIT_BITS,
    GROUP_BYTES = 3,
    GROUP_DIGITS = 4,
    NO_DIGIT = 1 << (GROUP_DIGITS * DIGIT_BITS),
};

typedef struct {
    char pairs[DIGITS * DIGITS][2];               // The two digits for twelve bits.
    uint32_t values[GROUP_DIGITS][UINT8_MAX + 1]; // Of a character at each place in a group, or NO_DIGIT.
} Tables;

static const Tables *get_tables(void) {
    static Tables *tables;
    if (tables) {
        return tables;
    }
    tables = memory_allocate_bytes(sizeof(Tables));
    for (size_t i = 0; i < (size_t)DIGITS * DIGITS; i++) {
        tables->pairs[i][0] = alphabet[i / DIGITS];
        tables->pairs[i][1] = alphabet[i % DIGITS];
    }
    for (int character = 0; character <= UINT8_MAX; character++) {
        const char *found = memchr(alphabet, character, DIGITS);
        for (int place = 0; place < GROUP_DIGITS; place++) {
            tables->values[place][character] =
                found ? (uint32_t)(found - alphabet) << DIGIT_BITS * (GROUP_DIGITS - 1 - place) : NO_DIGIT;
        }
    }
    return tables;
}

bool base64_is_digit(char character) {
    return get_tables()->values[0][(uint8_t)character] != NO_DIGIT;
}

// Reads one byte more than the group has.
static inline void encode_group(const Tables *tables, const char *bytes, char *digits) {
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    uint32_t bits = __builtin_bswap32(word) >> 8;
    memcpy(digits, tables->pairs[bits >> 2 * DIGIT_BITS], 2);
    memcpy(digits + 2, tables->pairs[bits % (DIGITS * DIGITS)], 2);
}

Text *base64_encode(Slice bytes) {
    if (bytes.length == 0) {
        return TEXT("");
    }
    const Tables *tables = get_tables();
    size_t length = (bytes.length + GROUP_BYTES - 1) / GROUP_BYTES * GROUP_DIGITS;
    char *to;
    Text *digits = text_new_blank(length, (uint32_t)length, &to);
    size_t done = base64_encode_bulk(bytes.bytes, (length / GROUP_DIGITS) - 1, to);
    bytes = slice_part(bytes, done * GROUP_BYTES, bytes.length);
    for (to += done * GROUP_DIGITS; bytes.length > GROUP_BYTES; to += GROUP_DIGITS) {
        encode_group(tables, bytes.bytes, to);
        bytes = slice_part(bytes, GROUP_BYTES, bytes.length);
    }
    char last[GROUP_BYTES + 1] = {0};
    encode_group(tables, memcpy(last, bytes.bytes, bytes.length), to);
    memset(to + bytes.length + 1, '=', GROUP_BYTES - bytes.length);
    return digits;
}

// Writes one byte more than the group has. The result has NO_DIGIT if there is such a character.
static inline uint32_t decode_group(const Tables *tables, const char *digits, char *bytes) {
    uint32_t bits = tables->values[0][(uint8_t)digits[0]] | tables->values[1][(uint8_t)digits[1]] |
                    tables->values[2][(uint8_t)digits[2]] | tables->values[3][(uint8_t)digits[3]];
    uint32_t word = __builtin_bswap32(bits << 8);
    memcpy(bytes, &word, sizeof word);
    return bits;
}

// The result is never a text that others have, unless it is empty.
Text *base64_decode(Slice digits) {
    if (digits.length == 0 || digits.length % GROUP_DIGITS != 0) {
        return digits.length == 0 ? TEXT("") : NULL;
    }
    const Tables *tables = get_tables();
    size_t groups = digits.length / GROUP_DIGITS;
    char last[GROUP_DIGITS];
    memcpy(last, digits.bytes + digits.length - GROUP_DIGITS, GROUP_DIGITS);
    size_t padding = 0;
    for (; padding < 2 && last[GROUP_DIGITS - 1 - padding] == '='; padding++) {
        last[GROUP_DIGITS - 1 - padding] = alphabet[0];
    }
    char *to;
    Text *bytes = text_new_blank((groups * GROUP_BYTES) - padding, 0, &to);
    uint32_t all = 0;
    for (size_t i = base64_decode_bulk(digits.bytes, groups - 1, to); i + 1 < groups; i++) {
        all |= decode_group(tables, digits.bytes + (i * GROUP_DIGITS), to + (i * GROUP_BYTES));
    }
    all |= decode_group(tables, last, last);
    memcpy(to + ((groups - 1) * GROUP_BYTES), last, GROUP_BYTES - padding);
    bytes->characters = slice_count_characters(text_slice(bytes));
    return all & NO_DIGIT ? NULL : bytes;
}
