#include "runtime/library/text/utf16.h"

#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"

#include <string.h>

enum {
    SURROGATE_LEAD_BYTE = 0xed,
    FIRST_LONG_LEAD_BYTE = 0xf0,
    LAST_LEAD_BYTE = 0xf4,
    FIRST_PAIRED = 0x10000,
    KEEP = -1
};

static bool is_high(int32_t unit) {
    return unit >= 0xd800 && unit < 0xdc00;
}

static bool is_low(int32_t unit) {
    return unit >= 0xdc00 && unit < 0xe000;
}

// Only a character of four bytes needs a pair.
static bool may_need_pairs(Slice text) {
    for (int lead = FIRST_LONG_LEAD_BYTE; lead <= LAST_LEAD_BYTE; lead++) {
        if (memchr(text.bytes, lead, text.length)) {
            return true;
        }
    }
    return false;
}

Text *utf16_from_utf8(Text *text) {
    if (text->characters == text->length ||
        (text->length >= TEXT_LONG && !may_need_pairs(text_slice(text)))) {
        return text;
    }
    Slice bytes = text_slice(text);
    Builder units = {0};
    size_t copied = 0;
    for (size_t offset = 0; (offset = unicode_skip_ascii(bytes, offset)) < bytes.length;) {
        size_t start = offset;
        int32_t character = unicode_next(bytes, &offset);
        if (character >= FIRST_PAIRED) {
            builder_add(&units, slice_part(bytes, copied, start));
            builder_add_character(&units, utf16_high_surrogate(character));
            builder_add_character(&units, utf16_low_surrogate(character));
            copied = offset;
        }
    }
    if (copied == 0) {
        return text;
    }
    builder_add(&units, slice_part(bytes, copied, bytes.length));
    return builder_text(&units);
}

Text *utf16_to_utf8(Text *text, int32_t replacement) {
    if (text->characters == text->length || text_known_validity(text) == TEXT_VALID ||
        !memchr(text_bytes(text), SURROGATE_LEAD_BYTE, text->length)) {
        return text;
    }
    Slice units = text_slice(text);
    Builder bytes = {0};
    for (size_t offset = 0; offset < units.length;) {
        size_t start = offset;
        int32_t unit = unicode_next(units, &offset);
        size_t after = offset;
        int32_t next = is_high(unit) && after < units.length ? unicode_next(units, &after) : 0;
        if (is_low(next)) {
            builder_add_character(&bytes, FIRST_PAIRED + ((unit & 0x3ff) << 10) + (next & 0x3ff));
            offset = after;
        } else if (replacement != KEEP && (is_high(unit) || is_low(unit))) {
            builder_add_character(&bytes, replacement);
        } else {
            builder_add(&bytes, slice_part(units, start, offset));
        }
    }
    return builder_text(&bytes);
}

Text *utf16_join_pairs(Text *text) {
    return utf16_to_utf8(text, KEEP);
}
