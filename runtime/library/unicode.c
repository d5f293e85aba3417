#include "runtime/library/unicode.h"

#include "runtime/values/builder.h"

#include <utf8proc.h>

enum {
    NEXT_LINE = 0x85,
    SHARP_S = 0xdf,
    DOTTED_CAPITAL_I = 0x130,
    COMBINING_DOT = 0x307,
    CAPITAL_SIGMA = 0x3a3,
    FINAL_SIGMA = 0x3c2,
    LONGEST_FOLDING = 4,
};

int32_t unicode_next(Slice text, size_t *offset) {
    const uint8_t *bytes = (const uint8_t *)text.bytes + *offset;
    size_t available = text.length - *offset;
    if (bytes[0] < 0x80) {
        ++*offset;
        return bytes[0];
    }
    if (bytes[0] == 0xed && available >= 3 && (bytes[1] & 0xc0) == 0x80 && (bytes[2] & 0xc0) == 0x80) {
        *offset += 3; // The surrogates are here, which utf8proc refuses.
        return 0xd000 | (bytes[1] & 0x3f) << 6 | (bytes[2] & 0x3f);
    }
    int32_t character;
    utf8proc_ssize_t length = utf8proc_iterate(bytes, (utf8proc_ssize_t)available, &character);
    *offset += length > 0 ? (size_t)length : 1;
    return length > 0 ? character : UNICODE_INVALID;
}

bool unicode_is_valid(Slice text) {
    for (size_t offset = 0; offset < text.length;) {
        if (!utf8proc_codepoint_valid(unicode_next(text, &offset))) {
            return false;
        }
    }
    return true;
}

static bool has_category(int32_t character, utf8proc_category_t first, utf8proc_category_t last) {
    utf8proc_category_t category = utf8proc_category(character);
    return category >= first && category <= last;
}

bool unicode_is_space(int32_t character) {
    if (character <= NEXT_LINE) {
        return character == ' ' || (character >= '\t' && character <= '\r') || character == NEXT_LINE;
    }
    return has_category(character, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

// Scanning is mostly of ASCII, for which a look in utf8proc's tables is a third of the time.
static bool is_ascii(int32_t character) {
    return character < 0x80;
}

static bool is_between(int32_t character, char first, char last) {
    return character >= first && character <= last;
}

bool unicode_is_letter(int32_t character) {
    if (is_ascii(character)) {
        return is_between(character | ' ', 'a', 'z');
    }
    return has_category(character, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
}

bool unicode_is_digit(int32_t character) {
    return is_ascii(character) ? is_between(character, '0', '9')
                               : utf8proc_category(character) == UTF8PROC_CATEGORY_ND;
}

bool unicode_is_upper(int32_t character) {
    return utf8proc_category(character) == UTF8PROC_CATEGORY_LU;
}

bool unicode_is_lower(int32_t character) {
    return utf8proc_category(character) == UTF8PROC_CATEGORY_LL;
}

int32_t unicode_upper(int32_t character) {
    return character == SHARP_S ? character : utf8proc_toupper(character); // Unicode gives it no capital.
}

int32_t unicode_lower(int32_t character) {
    return utf8proc_tolower(character);
}

bool text_all(const Text *text, bool (*belongs)(int32_t character)) {
    for (size_t offset = 0; offset < text->length;) {
        if (!belongs(unicode_next(text_slice(text), &offset))) {
            return false;
        }
    }
    return true;
}

// Takes the next character for a text that is being rewritten; an invalid byte is copied at once.
static bool take(Builder *result, const Text *text, size_t *offset, int32_t *character) {
    while (*offset < text->length) {
        *character = unicode_next(text_slice(text), offset);
        if (*character != UNICODE_INVALID) {
            return true;
        }
        builder_add_byte(result, text->bytes[*offset - 1]);
    }
    return false;
}

Text *text_map(const Text *text, int32_t (*change)(int32_t character)) {
    Builder result = {0};
    size_t offset = 0;
    for (int32_t character; take(&result, text, &offset, &character);) {
        builder_add_character(&result, change(character));
    }
    return builder_text(&result);
}

// A small letter with no capital of its own, such as ß or a ligature, becomes those of its case folding.
static void add_upper(Builder *result, int32_t character) {
    int32_t folded[LONGEST_FOLDING] = {character};
    utf8proc_ssize_t count = 1;
    if (character >= SHARP_S && unicode_is_lower(character) && unicode_upper(character) == character) {
        count = utf8proc_decompose_char(character, folded, LONGEST_FOLDING, UTF8PROC_CASEFOLD, NULL);
    }
    for (utf8proc_ssize_t i = 0; i < count && i < LONGEST_FOLDING; i++) {
        builder_add_character(result, unicode_upper(folded[i]));
    }
}

Text *text_upper(const Text *text) {
    Builder result = {0};
    size_t offset = 0;
    for (int32_t character; take(&result, text, &offset, &character);) {
        add_upper(&result, character);
    }
    return builder_text(&result);
}

static bool letter_is_at(const Text *text, size_t offset) {
    return offset < text->length && unicode_is_letter(unicode_next(text_slice(text), &offset));
}

Text *text_lower(const Text *text) {
    Builder result = {0};
    size_t offset = 0;
    for (int32_t character, previous = ' '; take(&result, text, &offset, &character); previous = character) {
        bool is_final =
            character == CAPITAL_SIGMA && unicode_is_letter(previous) && !letter_is_at(text, offset);
        builder_add_character(&result, is_final ? FINAL_SIGMA : unicode_lower(character));
        if (character == DOTTED_CAPITAL_I) {
            builder_add_character(&result, COMBINING_DOT);
        }
    }
    return builder_text(&result);
}

Text *text_capitalise(Text *text) {
    size_t split = text_offset(text, 1);
    return text_concat(text_upper(text_bytes_between(text, 0, split)),
                       text_lower(text_bytes_between(text, split, text->length)));
}

static size_t first_visible(Slice text) {
    size_t start = 0;
    for (size_t next = 0; start < text.length && unicode_is_space(unicode_next(text, &next));) {
        start = next;
    }
    return start;
}

// The start of the character that ends at `end`.
static size_t previous_boundary(Slice text, size_t end) {
    do {
        end--;
    } while (end > 0 && byte_continues_character(text.bytes[end]));
    return end;
}

static size_t past_last_visible(Slice text, size_t start) {
    size_t end = text.length;
    while (end > start) {
        size_t last = previous_boundary(text, end);
        size_t next = last;
        if (!unicode_is_space(unicode_next(text, &next)) || next != end) {
            break;
        }
        end = last;
    }
    return end;
}

Text *text_trim(Text *text) {
    size_t start = first_visible(text_slice(text));
    return text_bytes_between(text, start, past_last_visible(text_slice(text), start));
}

Text *text_trim_start(Text *text) {
    return text_bytes_between(text, first_visible(text_slice(text)), text->length);
}

Text *text_trim_end(Text *text) {
    return text_bytes_between(text, 0, past_last_visible(text_slice(text), 0));
}

Text *text_reverse(const Text *text) {
    Builder result = {0};
    for (size_t end = text->length, start; end > 0; end = start) {
        start = previous_boundary(text_slice(text), end);
        builder_add(&result, slice_part(text_slice(text), start, end));
    }
    return builder_text(&result);
}
