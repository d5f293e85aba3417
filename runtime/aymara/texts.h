// AymaraLang's functions on texts, which it measures in bytes.
#pragma once

#include "runtime/text.h"

// ASCII white space, whatever the locale.
static inline bool aymara_is_space(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool aymara_is_digit(int byte) {
    return byte >= '0' && byte <= '9';
}

Text *aymara_trim(Text *text);
List *aymara_split(Text *text, Text *separator);

// Replaces only the occurrences that have no ASCII letter, digit or `_` on either side.
Text *aymara_replace_words(const Text *text, const Text *sought, const Text *replacement);
