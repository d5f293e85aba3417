// Texts, which are measured in bytes.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/languages/aymara/errors.h"
#include "runtime/languages/aymara/printing.h"
#include "runtime/library/texts.h"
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
    {NULL},
};

const BuiltinTable aymara_texts = {"", &aymara_builtin_rules, rows};
