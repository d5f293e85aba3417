// Classes of ASCII characters, which unlike those of <ctype.h> do not depend on the locale.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { ASCII_COUNT = 128 };

// No character is in two of the first six.
typedef enum {
    CLASS_DIGIT = 1 << 0,
    CLASS_UPPER = 1 << 1,
    CLASS_LOWER = 1 << 2,
    CLASS_OTHER_LETTER = 1 << 3,
    CLASS_BLANK = 1 << 4, // Only ' '.
    CLASS_OTHER_SPACE = 1 << 5,
    CLASS_LETTER = CLASS_UPPER | CLASS_LOWER | CLASS_OTHER_LETTER,
    CLASS_SPACE = CLASS_BLANK | CLASS_OTHER_SPACE,
} CharacterClass;

extern const uint8_t ascii_classes[ASCII_COUNT];

static inline bool is_ascii_digit(int32_t character) {
    return character >= '0' && character <= '9';
}

static inline bool is_ascii_letter(int32_t character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

static inline bool is_ascii_space(int32_t character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}

static inline bool is_ascii_word_start(int32_t character) {
    return is_ascii_letter(character) || character == '_';
}

static inline bool is_ascii_word_part(int32_t character) {
    return is_ascii_word_start(character) || is_ascii_digit(character);
}
