// Upper and lower case. A text in which each byte is a character has only ASCII letters, and is quickly done.
#include "runtime/library/texts.h"
#include "runtime/library/unicode.h"
#include "runtime/values/builder.h"

#include <utf8proc.h>

enum {
    SHARP_S = 0xdf,
    DOTTED_CAPITAL_I = 0x130,
    COMBINING_DOT = 0x307,
    CAPITAL_SIGMA = 0x3a3,
    FINAL_SIGMA = 0x3c2,
    LONGEST_FOLDING = 4,
};

int32_t unicode_upper(int32_t character) {
    return character == SHARP_S ? character : utf8proc_toupper(character); // Unicode gives it no capital.
}

int32_t unicode_lower(int32_t character) {
    return utf8proc_tolower(character);
}

// Rewrites the characters of a text that lie beyond ASCII.
typedef struct {
    Slice text;
    Builder result;
    size_t start; // Of the character in hand.
    size_t end;
    int32_t character;
} Rewriter;

// Takes the next such character; ASCII and invalid bytes on the way are copied.
static bool take_wide(Rewriter *rewriter) {
    Slice text = rewriter->text;
    size_t copied = rewriter->end;
    do {
        rewriter->start = rewriter->end = unicode_skip_ascii(text, rewriter->end);
    } while (rewriter->end < text.length &&
             (rewriter->character = unicode_next_wide(text, &rewriter->end)) == UNICODE_INVALID);
    builder_add(&rewriter->result, slice_part(text, copied, rewriter->start));
    return rewriter->start < text.length;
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

Text *text_change_simple_case(const Text *text, int32_t first) {
    Text *changed = text_change_ascii_case(text, first);
    if (text->characters == text->length) {
        return changed;
    }
    Rewriter rewriter = {text_slice(changed)};
    while (take_wide(&rewriter)) {
        builder_add_character(&rewriter.result,
                              (first == 'a' ? unicode_upper : unicode_lower)(rewriter.character));
    }
    return builder_text(&rewriter.result);
}

// A small letter with no capital of its own, such as ß or a ligature, becomes those of its case folding.
static void add_upper(Builder *result, int32_t character) {
    int32_t capital = unicode_upper(character);
    if (capital != character || character < SHARP_S || !unicode_is_in(character, CLASS_LOWER)) {
        builder_add_character(result, capital);
        return;
    }
    int32_t folded[LONGEST_FOLDING];
    utf8proc_ssize_t count =
        utf8proc_decompose_char(character, folded, LONGEST_FOLDING, UTF8PROC_CASEFOLD, NULL);
    for (utf8proc_ssize_t i = 0; i < count && i < LONGEST_FOLDING; i++) {
        builder_add_character(result, unicode_upper(folded[i]));
    }
}

Text *text_upper(const Text *text) {
    Text *changed = text_change_ascii_case(text, 'a');
    if (text->characters == text->length) {
        return changed;
    }
    Rewriter rewriter = {text_slice(changed)};
    while (take_wide(&rewriter)) {
        add_upper(&rewriter.result, rewriter.character);
    }
    return builder_text(&rewriter.result);
}

static bool letter_is_at(Slice text, size_t offset) {
    return offset < text.length && unicode_is_letter(unicode_next(text, &offset));
}

static bool ends_word(const Rewriter *rewriter) {
    Slice text = rewriter->text;
    return rewriter->start > 0 && letter_is_at(text, slice_previous_character(text, rewriter->start)) &&
           !letter_is_at(text, rewriter->end);
}

Text *text_lower(const Text *text) {
    Text *changed = text_change_ascii_case(text, 'A');
    if (text->characters == text->length) {
        return changed;
    }
    Rewriter rewriter = {text_slice(changed)};
    while (take_wide(&rewriter)) {
        bool is_final = rewriter.character == CAPITAL_SIGMA && ends_word(&rewriter);
        builder_add_character(&rewriter.result, is_final ? FINAL_SIGMA : unicode_lower(rewriter.character));
        if (rewriter.character == DOTTED_CAPITAL_I) {
            builder_add_character(&rewriter.result, COMBINING_DOT);
        }
    }
    return builder_text(&rewriter.result);
}

Text *text_capitalise(Text *text) {
    size_t split = text_offset(text, 1);
    return text_concat(text_upper(text_bytes_between(text, 0, split)),
                       text_lower(text_bytes_between(text, split, text->length)));
}
