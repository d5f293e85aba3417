#include "runtime/library/text/unicode.h"
#include "runtime/library/text/search.h"
#include "runtime/values/text_storage.h"

#include <utf8proc.h>

enum { NEXT_LINE = 0x85 };

int32_t unicode_next_long(Slice text, size_t *offset) {
    const uint8_t *bytes = (const uint8_t *)text.bytes + *offset;
    size_t available = text.length - *offset;
    if (bytes[0] == 0xed && available >= 3 && (bytes[1] & 0xc0) == 0x80 && (bytes[2] & 0xc0) == 0x80) {
        *offset += 3; // The surrogates are here, which utf8proc refuses.
        return 0xd000 | (bytes[1] & 0x3f) << 6 | (bytes[2] & 0x3f);
    }
    int32_t character;
    utf8proc_ssize_t length = utf8proc_iterate(bytes, (utf8proc_ssize_t)available, &character);
    *offset += length > 0 ? (size_t)length : 1;
    return length > 0 ? character : UNICODE_INVALID;
}

__attribute__((noinline)) static int32_t search_for_code(const Text *text, size_t index) {
    Slice character = text_character_slice(text, index);
    uint8_t first = (uint8_t)character.bytes[0];
    return first < ASCII_COUNT ? first : unicode_next_wide(character, &(size_t){0});
}

int32_t text_code_at(const Text *text, size_t index) {
    size_t start;
    if (text_look_up(text, (uint32_t)index, &start)) {
        Slice whole = {text->ready_bytes, text->length};
        uint8_t lead = (uint8_t)whole.bytes[start];
        if (lead < ASCII_COUNT) {
            return lead;
        }
        if (lead >= 0xc2 && lead < 0xe0 && start + 1 < whole.length &&
            byte_continues_character(whole.bytes[start + 1])) {
            return unicode_next_wide(whole, &start);
        }
    }
    return search_for_code(text, index);
}

inline TextValidity unicode_validity(Slice text) {
    TextValidity validity = TEXT_VALID;
    for (size_t offset = 0; (offset = unicode_skip_ascii(text, offset)) < text.length;) {
        int32_t character = unicode_next_wide(text, &offset);
        if (character == UNICODE_INVALID) {
            return TEXT_DOUBTFUL;
        }
        if (unicode_is_surrogate(character)) {
            validity = TEXT_VALID_BUT_FOR_SURROGATES;
        }
    }
    return validity;
}

bool unicode_is_valid(Slice text) {
    return unicode_validity(text) == TEXT_VALID;
}

static TextValidity worse(TextValidity left, TextValidity right) {
    return left < right ? left : right;
}

static TextValidity validity_around(Slice text, CheckedPart checked) {
    return worse(checked.validity, worse(unicode_validity(slice_part(text, 0, checked.start)),
                                         unicode_validity(slice_part(text, checked.end, text.length))));
}

// Of a text that has grown since it was last checked, only what is new is read.
bool text_is_valid(const Text *text, TextValidity least) {
    Slice whole = text_slice(text);
    if (whole.length < TEXT_LONG) {
        return unicode_validity(whole) >= least;
    }
    CheckedPart checked = text_checked_part(text);
    bool is_of_use = checked.validity >= least;
    if (is_of_use && checked.end - checked.start == whole.length) {
        return true;
    }
    TextValidity validity = is_of_use ? validity_around(whole, checked) : unicode_validity(whole);
    text_note_validity(text, validity);
    return validity >= least;
}

static bool is_in_wide(int32_t character, int32_t classes) {
    switch (utf8proc_category(character)) {
    case UTF8PROC_CATEGORY_LU:
        return classes & CLASS_UPPER;
    case UTF8PROC_CATEGORY_LL:
        return classes & CLASS_LOWER;
    case UTF8PROC_CATEGORY_LT:
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
        return classes & CLASS_OTHER_LETTER;
    case UTF8PROC_CATEGORY_ND:
        return classes & CLASS_DIGIT;
    case UTF8PROC_CATEGORY_ZS:
    case UTF8PROC_CATEGORY_ZL:
    case UTF8PROC_CATEGORY_ZP:
        return classes & CLASS_OTHER_SPACE;
    default:
        return character == NEXT_LINE && (classes & CLASS_OTHER_SPACE);
    }
}

bool unicode_is_in(int32_t character, int32_t classes) {
    return (uint32_t)character < ASCII_COUNT ? ascii_classes[character] & classes
                                             : is_in_wide(character, classes);
}

bool text_is_all_in(const Text *text, int32_t classes) {
    Slice whole = text_slice(text);
    for (size_t offset = 0; offset < whole.length;) {
        uint8_t byte = (uint8_t)whole.bytes[offset];
        if (byte < ASCII_COUNT && (ascii_classes[byte] & classes)) {
            offset++;
        } else if (!unicode_is_in(unicode_next(whole, &offset), classes)) {
            return false;
        }
    }
    return true;
}

static inline size_t first_visible(Slice text) {
    size_t start = 0;
    for (size_t next = 0; start < text.length && unicode_is_space(unicode_next(text, &next));) {
        start = next;
    }
    return start;
}

static inline size_t past_last_visible(Slice text, size_t start) {
    size_t end = text.length;
    while (end > start && is_ascii_space(text.bytes[end - 1])) {
        end--;
    }
    if (end > start && (uint8_t)text.bytes[end - 1] < ASCII_COUNT) {
        return end;
    }
    while (end > start) {
        size_t last = slice_previous_character(text, end);
        size_t next = last;
        if (!unicode_is_space(unicode_next(text, &next)) || next != end) {
            break;
        }
        end = last;
    }
    return end;
}

__attribute__((noinline)) static Text *trim_any(Text *text) {
    size_t start = first_visible(text_slice(text));
    return text_bytes_between(text, start, past_last_visible(text_slice(text), start));
}

// Usually what is left has ASCII at both ends. Then no wider space is there, and each byte that went was a
// character.
Text *text_trim(Text *text) {
    Slice whole = text_slice(text);
    Slice rest = slice_trim_ascii(whole);
    if (rest.length == 0 || (uint8_t)(rest.bytes[0] | rest.bytes[rest.length - 1]) >= ASCII_COUNT) {
        return trim_any(text);
    }
    size_t start = (size_t)(rest.bytes - whole.bytes);
    uint32_t spaces = (uint32_t)(whole.length - rest.length);
    return spaces == 0 ? text : text_part(text, start, start + rest.length, text->characters - spaces);
}

Text *text_trim_start(Text *text) {
    return text_bytes_between(text, first_visible(text_slice(text)), text->length);
}

Text *text_trim_end(Text *text) {
    return text_bytes_between(text, 0, past_last_visible(text_slice(text), 0));
}

Text *text_reverse(const Text *text) {
    Slice whole = text_slice(text);
    char *to;
    Text *reversed = text_new_blank(whole.length, text->characters, &to);
    for (size_t end = whole.length, start; end > 0; end = start) {
        start = slice_previous_character(whole, end);
        for (size_t i = start; i < end; i++) {
            *to++ = whole.bytes[i];
        }
    }
    return reversed;
}
