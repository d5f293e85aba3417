// Texts as Unicode characters: classes, case and order. A byte that is not part of valid UTF-8 counts as a
// character of no class, and is kept as it is.
#pragma once

#include "runtime/values/ascii.h"
#include "runtime/values/text.h"

enum { UNICODE_INVALID = -1, UNICODE_REPLACEMENT = 0xfffd };

// The same character, in UTF-8.
#define UNICODE_REPLACEMENT_BYTES "\xef\xbf\xbd"

static inline bool unicode_is_surrogate(int32_t character) {
    return character >= 0xd800 && character <= 0xdfff;
}

// All three decode the character at `*offset` (a lone surrogate too), and move past it. The second needs one
// that is not ASCII, and the first one that is not of two valid bytes either.
int32_t unicode_next_long(Slice text, size_t *offset);

static inline int32_t unicode_next_wide(Slice text, size_t *offset) {
    const uint8_t *bytes = (const uint8_t *)text.bytes + *offset;
    if (bytes[0] >= 0xc2 && bytes[0] < 0xe0 && text.length - *offset >= 2 && (bytes[1] & 0xc0) == 0x80) {
        *offset += 2;
        return (bytes[0] & 0x1f) << 6 | (bytes[1] & 0x3f);
    }
    size_t next = *offset; // So that the caller's can stay in a register.
    int32_t character = unicode_next_long(text, &next);
    *offset = next;
    return character;
}

static inline int32_t unicode_next(Slice text, size_t *offset) {
    return (uint8_t)text.bytes[*offset] < ASCII_COUNT ? text.bytes[(*offset)++]
                                                      : unicode_next_wide(text, offset);
}

// Decodes character number `index`, which must exist.
int32_t text_code_at(const Text *text, size_t index);

// Where the next byte beyond ASCII is, or else the length.
static inline size_t unicode_skip_ascii(Slice text, size_t offset) {
    if (offset < text.length && (uint8_t)text.bytes[offset] >= ASCII_COUNT) {
        return offset; // In most alphabets this is usual, and a branch spares waiting for the word.
    }
    for (uint64_t word; offset + sizeof word <= text.length; offset += sizeof word) {
        memcpy(&word, text.bytes + offset, sizeof word);
        uint64_t high_bits = word & 0x8080808080808080;
        if (high_bits) {
            return offset + ((size_t)__builtin_ctzll(high_bits) / 8);
        }
    }
    while (offset < text.length && (uint8_t)text.bytes[offset] < 0x80) {
        offset++;
    }
    return offset;
}

// The last remembers its answer for a long text.
TextValidity unicode_validity(Slice text);
bool unicode_is_valid(Slice text);
bool text_is_valid(const Text *text, TextValidity least);

// Whether the character, or each one, is in any of a set of CharacterClasses.
bool unicode_is_in(int32_t character, int32_t classes);
bool text_is_all_in(const Text *text, int32_t classes);

static inline bool unicode_is_space(int32_t character) {
    return (uint32_t)character < ASCII_COUNT ? is_ascii_space(character)
                                             : unicode_is_in(character, CLASS_SPACE);
}

static inline bool unicode_is_letter(int32_t character) {
    return unicode_is_in(character, CLASS_LETTER);
}

static inline bool unicode_is_digit(int32_t character) {
    return unicode_is_in(character, CLASS_DIGIT);
}

// One character for one.
int32_t unicode_upper(int32_t character);
int32_t unicode_lower(int32_t character);

Text *text_map(const Text *text, int32_t (*change)(int32_t character));

// One character for one, to the case that `first` is not in; see text_change_ascii_case.
Text *text_change_simple_case(const Text *text, int32_t first);

// With the mappings that depend on more than one character: ß to SS, and a final Σ to ς.
Text *text_upper(const Text *text);
Text *text_lower(const Text *text);

// The first character in upper case, and the rest in lower.
Text *text_capitalise(Text *text);

Text *text_trim(Text *text);
Text *text_trim_start(Text *text);
Text *text_trim_end(Text *text);

Text *text_reverse(const Text *text);
