#include "runtime/languages/aymara/library/texts.h"

#include "runtime/languages/aymara/errors.h"
#include "runtime/library/search.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"

Text *aymara_trim(Text *text) {
    Slice trimmed = slice_trim_ascii(text_slice(text));
    return trimmed.length == text->length ? text : text_new(trimmed);
}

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
