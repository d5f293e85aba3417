// Between UTF-8 and the texts of UTF-16 languages, which keep a surrogate pair as two characters (CESU-8).
// A text that needs no change is given back as it is.
#pragma once

#include "runtime/values/text.h"

Text *utf16_from_utf8(Text *text);

// A lone surrogate stays as it is, so that the conversion can be undone.
Text *utf16_join_pairs(Text *text);

// For output: a lone surrogate becomes `replacement`.
Text *utf16_to_utf8(Text *text, int32_t replacement);

// The two surrogates of a character above U+FFFF.
static inline int32_t utf16_high_surrogate(int32_t character) {
    return 0xd800 + ((character - 0x10000) >> 10);
}

static inline int32_t utf16_low_surrogate(int32_t character) {
    return 0xdc00 + (character & 0x3ff);
}
