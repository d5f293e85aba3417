// Classes of ASCII characters, which unlike those of <ctype.h> do not depend on the locale.
#pragma once

#include <stdbool.h>
#include <stdint.h>

static inline bool is_ascii_digit(int32_t character) {
    return character >= '0' && character <= '9';
}

static inline bool is_ascii_letter(int32_t character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

static inline bool is_ascii_space(int32_t character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
}
