// Upper and lower case.
#include "runtime/library/bytes/byte_vector.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"

#include <utf8proc.h>

enum {
    FEMININE_ORDINAL = 0xaa,
    MASCULINE_ORDINAL = 0xba,
    LATIN_CAPITAL = 0xc0,
    LATIN_SMALL = 0xe0,
    LATIN_LETTERS = 31,
    LATIN_SIGN = 23, // Among them stand × and ÷.
    CASE_DISTANCE = LATIN_SMALL - LATIN_CAPITAL,
    SHARP_S = 0xdf,
    DOTTED_CAPITAL_I = 0x130,
    COMBINING_DOT = 0x307,
    CAPITAL_SIGMA = 0x3a3,
    FINAL_SIGMA = 0x3c2,
    LONGEST_FOLDING = 4,
};

// The characters of two bytes, which most alphabets have, are looked up once.
enum { TWO_BYTE_LIMIT = 0x800 };

static inline int32_t remembered(uint16_t known[TWO_BYTE_LIMIT], int32_t (*change)(int32_t),
                                 int32_t character) {
    if ((uint32_t)character >= TWO_BYTE_LIMIT) {
        return change(character);
    }
    return known[character] ? known[character] : (known[character] = (uint16_t)change(character));
}

inline int32_t unicode_upper(int32_t character) {
    static uint16_t known[TWO_BYTE_LIMIT];
    // Unicode gives ß no capital.
    return character == SHARP_S ? character : remembered(known, utf8proc_toupper, character);
}

inline int32_t unicode_lower(int32_t character) {
    static uint16_t known[TWO_BYTE_LIMIT];
    return remembered(known, utf8proc_tolower, character);
}

Text *text_map(const Text *text, int32_t (*change)(int32_t character)) {
    Slice whole = text_slice(text);
    Builder result = {0};
    for (size_t offset = 0; offset < whole.length;) {
        int32_t character = unicode_next(whole, &offset);
        if (character == UNICODE_INVALID) {
            builder_add_byte(&result, whole.bytes[offset - 1]);
        } else {
            builder_add_character(&result, change(character));
        }
    }
    return builder_text(&result);
}

// In UTF-8, the letters of Latin-1 all have one first byte, and their case is a bit of the second.
enum { LATIN_LEAD = 0xc3, LEAD_BITS = 0x40, MICRO_SIGN = 0xb5, Y_DIAERESIS = 0xff };

// Changes those letters in `copy`, until another character may need changing or the end is near. Gives how
// far it came.
static size_t change_latin_case(Slice original, Text *copy, int32_t first) {
    uint8_t *bytes = (uint8_t *)text_bytes(copy);
    uint8_t least = (first == 'a' ? LATIN_SMALL : LATIN_CAPITAL) - LEAD_BITS;
    size_t done = 0;
    for (; done + sizeof(Bytes) < copy->length; done += sizeof(Bytes)) {
        Bytes before = bytes_at(original.bytes + done);
        Bytes own = bytes_at(bytes + done + 1);
        Bytes is_other = (Bytes)(before > LATIN_LEAD);
        if (first == 'a') {
            is_other |= (Bytes)((own == SHARP_S - LEAD_BITS) | (own == Y_DIAERESIS - LEAD_BITS) |
                                (own == MICRO_SIGN));
        }
        if (bytes_any(is_other)) {
            break;
        }
        Bytes rank = own - least;
        own ^=
            (Bytes)((before == LATIN_LEAD) & (rank < LATIN_LETTERS) & (rank != LATIN_SIGN)) & CASE_DISTANCE;
        memcpy(bytes + done + 1, &own, sizeof own);
    }
    return done;
}

// Changes the other characters, in a copy whose ASCII letters are done and that nobody else has yet.
// Most keep their length, and are overwritten. From the first that does not, the result is built anew.
typedef struct {
    Text *copy;
    int32_t character; // The one in hand, which lies from `start` to `end`.
    size_t start;
    size_t end;
    Builder rebuilt;
    size_t rebuilt_to; // How much of the copy that stands for.
} Rewriter;

static Rewriter start_rewriting(const Text *text, int32_t first) {
    Text *copy = text_change_ascii_case(text, first);
    return (Rewriter){copy, .end = change_latin_case(text_slice(text), copy, first)};
}

static bool is_narrow(const Text *text) {
    return text->characters == text->length;
}

// Invalid bytes are passed over.
__attribute__((always_inline)) static inline bool take_wide(Rewriter *rewriter) {
    Slice text = text_slice(rewriter->copy);
    while ((rewriter->start = unicode_skip_ascii(text, rewriter->end)) < text.length) {
        rewriter->end = rewriter->start;
        rewriter->character = unicode_next_wide(text, &rewriter->end);
        if (rewriter->character != UNICODE_INVALID) {
            return true;
        }
    }
    return false;
}

static void replace_with_several(Rewriter *rewriter, const int32_t *characters, size_t count) {
    builder_add(&rewriter->rebuilt,
                slice_part(text_slice(rewriter->copy), rewriter->rebuilt_to, rewriter->start));
    for (size_t i = 0; i < count; i++) {
        builder_add_character(&rewriter->rebuilt, characters[i]);
    }
    rewriter->rebuilt_to = rewriter->end;
}

static inline void replace(Rewriter *rewriter, int32_t character) {
    if (character == rewriter->character) {
        return;
    }
    if (character_size(character) == rewriter->end - rewriter->start) {
        character_write((char *)text_bytes(rewriter->copy) + rewriter->start, character);
    } else {
        replace_with_several(rewriter, &character, 1);
    }
}

static Text *finish(Rewriter *rewriter) {
    if (rewriter->rebuilt_to == 0) {
        return rewriter->copy;
    }
    builder_add(&rewriter->rebuilt,
                slice_part(text_slice(rewriter->copy), rewriter->rebuilt_to, rewriter->copy->length));
    return builder_text(&rewriter->rebuilt);
}

Text *text_change_simple_case(const Text *text, int32_t first) {
    if (is_narrow(text)) {
        return text_change_ascii_case(text, first);
    }
    Rewriter rewriter = start_rewriting(text, first);
    while (take_wide(&rewriter)) {
        replace(&rewriter, (first == 'a' ? unicode_upper : unicode_lower)(rewriter.character));
    }
    return finish(&rewriter);
}

// A small letter with no capital of its own, such as ß or a ligature, becomes those of its case folding.
static void replace_with_folded_capitals(Rewriter *rewriter) {
    int32_t folded[LONGEST_FOLDING];
    utf8proc_ssize_t length =
        utf8proc_decompose_char(rewriter->character, folded, LONGEST_FOLDING, UTF8PROC_CASEFOLD, NULL);
    size_t count = 0;
    for (; (utf8proc_ssize_t)count < length && count < LONGEST_FOLDING; count++) {
        folded[count] = unicode_upper(folded[count]);
    }
    replace_with_several(rewriter, folded, count);
}

// One for one, these Greek letters keep their iota below them. In capitals it is written out.
static bool has_iota_subscript(int32_t character) {
    bool is_plain = (character & 0xf) == 0x3 || (character & 0xf) == 0xc;
    int32_t row = character >> 4;
    return (row >= 0x1f8 && row <= 0x1fa) || (is_plain && (row == 0x1fb || row == 0x1fc || row == 0x1ff));
}

Text *text_upper(const Text *text) {
    if (is_narrow(text)) {
        return text_change_ascii_case(text, 'a');
    }
    Rewriter rewriter = start_rewriting(text, 'a');
    while (take_wide(&rewriter)) {
        int32_t capital = unicode_upper(rewriter.character);
        bool has_none =
            capital == rewriter.character && capital >= SHARP_S && unicode_is_in(capital, CLASS_LOWER);
        if (has_none || has_iota_subscript(rewriter.character)) {
            replace_with_folded_capitals(&rewriter);
        } else {
            replace(&rewriter, capital);
        }
    }
    return finish(&rewriter);
}

// These two properties, and the rule for a final sigma, are those of the Unicode Standard, section 3.13.
static bool is_case_ignorable(int32_t character) {
    static const int32_t within_words[] = {'\'',   '.',    ':',    0xb7,   0x387,  0x55f,
                                           0x5f4,  0x2018, 0x2019, 0x2024, 0x2027, 0xfe13,
                                           0xfe52, 0xfe55, 0xff07, 0xff0e, 0xff1a};
    for (size_t i = 0; i < sizeof within_words / sizeof *within_words; i++) {
        if (character == within_words[i]) {
            return true;
        }
    }
    utf8proc_category_t category = utf8proc_category(character);
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME ||
           category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_LM ||
           category == UTF8PROC_CATEGORY_SK;
}

static bool is_cased(int32_t character) {
    return unicode_is_in(character, CLASS_UPPER | CLASS_LOWER) ||
           unicode_upper(character) != unicode_lower(character) || character == FEMININE_ORDINAL ||
           character == MASCULINE_ORDINAL;
}

static bool is_cased_before(Slice text, size_t offset) {
    while (offset > 0) {
        offset = slice_previous_character(text, offset);
        int32_t character = unicode_next(text, &(size_t){offset});
        if (!is_case_ignorable(character)) {
            return is_cased(character);
        }
    }
    return false;
}

static bool is_cased_after(Slice text, size_t offset) {
    while (offset < text.length) {
        int32_t character = unicode_next(text, &offset);
        if (!is_case_ignorable(character)) {
            return is_cased(character);
        }
    }
    return false;
}

static bool ends_word(const Rewriter *rewriter) {
    Slice text = text_slice(rewriter->copy);
    return is_cased_before(text, rewriter->start) && !is_cased_after(text, rewriter->end);
}

Text *text_lower(const Text *text) {
    if (is_narrow(text)) {
        return text_change_ascii_case(text, 'A');
    }
    Rewriter rewriter = start_rewriting(text, 'A');
    while (take_wide(&rewriter)) {
        if (rewriter.character == DOTTED_CAPITAL_I) {
            replace_with_several(&rewriter, (int32_t[]){'i', COMBINING_DOT}, 2);
        } else {
            bool is_final = rewriter.character == CAPITAL_SIGMA && ends_word(&rewriter);
            replace(&rewriter, is_final ? FINAL_SIGMA : unicode_lower(rewriter.character));
        }
    }
    return finish(&rewriter);
}

Text *text_capitalise(Text *text) {
    size_t split = text_offset(text, 1);
    return text_concat(text_upper(text_bytes_between(text, 0, split)),
                       text_lower(text_bytes_between(text, split, text->length)));
}
