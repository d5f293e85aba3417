// Texts, which are measured in bytes.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/languages/aymara/containers.h"
#include "runtime/languages/aymara/errors.h"
#include "runtime/languages/aymara/printing.h"
#include "runtime/library/text/texts.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"

List *aymara_split(Text *text, Text *separator) {
    if (separator->length == 0) {
        aymara_raise(TEXT("ARG"), TEXT("separador vacio"));
    }
    return text_split(text, separator);
}

static bool is_word_byte(char byte) {
    return is_ascii_digit(byte) || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           byte == '_';
}

Text *aymara_replace_words(const Text *text, const Text *sought, const Text *replacement) {
    if (sought->length == 0) {
        aymara_raise(TEXT("ARG"), TEXT("busqueda vacia"));
    }
    Slice input = text_slice(text);
    Builder result = {0};
    size_t copied = 0;
    size_t from = 0;
    for (int64_t found; (found = slice_find(input, text_slice(sought), from)) >= 0;) {
        size_t start = (size_t)found;
        size_t end = start + sought->length;
        if ((start > 0 && is_word_byte(input.bytes[start - 1])) ||
            (end < input.length && is_word_byte(input.bytes[end]))) {
            from = start + 1;
        } else {
            builder_add(&result, slice_part(input, copied, start));
            builder_add_text(&result, replacement);
            from = copied = end;
        }
    }
    builder_add(&result, slice_part(input, copied, input.length));
    return builder_text(&result);
}

Text *aymara_text_reversed(const Text *text) {
    Slice input = text_slice(text);
    Builder result = {0};
    for (size_t end = input.length; end > 0;) {
        size_t start = slice_previous_character(input, end);
        builder_add(&result, slice_part(input, start, end));
        end = start;
    }
    return builder_text(&result);
}

Text *aymara_text_repeated(const Text *text, int64_t count) {
    enum { MOST_BYTES = 1 << 30 };
    if (count <= 0 || text->length == 0) {
        return TEXT("");
    }
    if (count > MOST_BYTES / text->length) {
        aymara_raise(TEXT("ARG"), TEXT("repeticion demasiado grande"));
    }
    return text_repeat(text, (size_t)count);
}

int64_t aymara_text_find(const Text *text, const Text *part) {
    return slice_find(text_slice(text), text_slice(part), 0);
}

Text *aymara_text_part(Text *text, int64_t from, int64_t count) {
    int64_t start = aymara_clamp(from, 0, text->length);
    return text_bytes_between(text, (size_t)start,
                              (size_t)(start + aymara_clamp(count, 0, text->length - start)));
}

int64_t aymara_first_byte(const Text *text) {
    return text->length > 0 ? (uint8_t)text_bytes(text)[0] : -1;
}

Text *aymara_text_of_byte(int64_t byte) {
    if (byte < 0 || byte > UINT8_MAX) {
        aymara_raise(TEXT("ARG"), TEXT("codigo de caracter fuera de rango"));
    }
    return byte == 0 ? TEXT("") : &text_of_byte[byte];
}

static const BuiltinRow rows[] = {
    BUILTIN("suyu|length(text: aru) -> jakhüwi", "The number of bytes.",
            .cases = CASES({{T_TEXT}, PRIM_TEXT_BYTES})),
    BUILTIN("chusa(text: aru) -> aru", "Without white space at either end.",
            ROUTINE(READS, Text *, text_trim_ascii, Text *)),
    BUILTIN("jaljta(text: aru, separator: aru) -> t'aqa of aru", "The pieces between the separators.",
            ROUTINE(MAY_THROW, List *, aymara_split, Text *, Text *)),
    BUILTIN("mayachta(items: array, separator: aru) -> aru", "The elements as one text.",
            ROUTINE(MAY_THROW, Text *, aymara_join_printed, const List *, const Text *)),
    BUILTIN("utji(text: aru, part: aru) -> chiqa", "Whether the text has the part.",
            ROUTINE(READS, bool, text_contains, const Text *, const Text *)),
    BUILTIN("sikta(text: aru, old: aru, new: aru) -> aru", "With `new` wherever `old` is a whole word.",
            ROUTINE(MAY_THROW, Text *, aymara_replace_words, const Text *, const Text *, const Text *)),
    BUILTIN("jachanchaya(text: aru) -> aru", "With its ASCII letters in upper case.",
            ROUTINE(READS, Text *, text_change_ascii_case, const Text *, int32_t), .traits = AYMARA_ADDED,
            .variant = 'a'),
    BUILTIN("jiskanchaya(text: aru) -> aru", "With its ASCII letters in lower case.",
            ROUTINE(READS, Text *, text_change_ascii_case, const Text *, int32_t), .traits = AYMARA_ADDED,
            .variant = 'A'),
    BUILTIN("kutikipa(text: aru) -> aru", "Its characters, from last to first.",
            ROUTINE(READS, Text *, aymara_text_reversed, const Text *), .traits = AYMARA_ADDED),
    BUILTIN("kuti_aru(text: aru, count: jakhüwi) -> aru", "So many copies of it.",
            ROUTINE(MAY_THROW, Text *, aymara_text_repeated, const Text *, int64_t), .traits = AYMARA_ADDED),
    BUILTIN("qalltati(text: aru, start: aru) -> chiqa", "Whether it starts so.",
            ROUTINE(READS, bool, text_starts_with, const Text *, const Text *), .traits = AYMARA_ADDED),
    BUILTIN("tukuyati(text: aru, end: aru) -> chiqa", "Whether it ends so.",
            ROUTINE(READS, bool, text_ends_with, const Text *, const Text *), .traits = AYMARA_ADDED),
    BUILTIN("jikxata(text: aru, part: aru) -> jakhüwi", "The byte at which the part first stands, or -1.",
            ROUTINE(READS, int64_t, aymara_text_find, const Text *, const Text *), .traits = AYMARA_ADDED),
    BUILTIN("aru_chimpu(text: aru, index: jakhüwi) -> aru", "One byte, or raises INDICE.",
            ROUTINE(MAY_THROW, Text *, aymara_text_read, const Text *, int64_t), .traits = AYMARA_ADDED),
    BUILTIN("jalja_aru(text: aru, start: jakhüwi, count: jakhüwi) -> aru",
            "Up to so many bytes, from `start` on.",
            ROUTINE(READS, Text *, aymara_text_part, Text *, int64_t, int64_t), .traits = AYMARA_ADDED),
    BUILTIN("chimpu_jakhuwi(text: aru) -> jakhüwi", "Its first byte, or -1.",
            ROUTINE(READS, int64_t, aymara_first_byte, const Text *), .traits = AYMARA_ADDED),
    BUILTIN("jakhuwi_chimpu(byte: jakhüwi) -> aru", "The text of that byte; empty for 0.",
            ROUTINE(MAY_THROW, Text *, aymara_text_of_byte, int64_t), .traits = AYMARA_ADDED),
    {NULL},
};

const BuiltinTable aymara_texts = {"", &aymara_builtin_rules, rows};
