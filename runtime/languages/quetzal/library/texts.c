#include "runtime/languages/quetzal/library/texts.h"

#include "runtime/languages/quetzal/containers.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/library/base64.h"
#include "runtime/library/search.h"
#include "runtime/library/unicode.h"
#include "runtime/values/number.h"

#include <string.h>

int64_t quetzal_text_length(const Text *text) {
    return text->characters;
}

Text *quetzal_text_title(Text *text) {
    List *words = text_split(text, TEXT(" "));
    for (uint32_t i = 0; i < words->length; i++) {
        list_set(words, i, value_text(text_capitalise(list_get(words, i).as.text)));
    }
    return quetzal_list_join(words, TEXT(" "));
}

static int64_t position_of(const Text *text, int64_t offset) {
    return offset < 0 ? -1 : (int64_t)text_index(text, (size_t)offset);
}

int64_t quetzal_text_find(const Text *text, const Text *sought) {
    return position_of(text, slice_find(text_slice(text), text_slice(sought), 0));
}

int64_t quetzal_text_find_last(const Text *text, const Text *sought) {
    return position_of(text, slice_find_last(text_slice(text), text_slice(sought)));
}

bool quetzal_text_equal_ignoring_case(const Text *left, const Text *right) {
    return text_equal(text_lower(left), text_lower(right));
}

Text *quetzal_text_replace(Text *text, const Text *sought, const Text *replacement) {
    return text_replace(text, sought, replacement, SIZE_MAX);
}

Text *quetzal_text_replace_first(Text *text, const Text *sought, const Text *replacement) {
    return text_replace(text, sought, replacement, 1);
}

List *quetzal_text_split(Text *text, const Text *separator) {
    List *pieces = text_split(text, separator);
    if (separator->length == 0) { // It is found at both ends too.
        list_insert(pieces, 0, value_text(TEXT("")));
        list_push(pieces, value_text(TEXT("")));
    }
    return pieces;
}

List *quetzal_text_lines(Text *text) {
    List *lines = text_split(quetzal_text_replace(text, TEXT("\r\n"), TEXT("\n")), TEXT("\n"));
    if (list_get(lines, lines->length - 1).as.text->length == 0) {
        list_remove(lines, lines->length - 1);
    }
    return lines;
}

Text *quetzal_text_between(Text *text, int64_t start, int64_t end) {
    uint32_t last = quetzal_clamp(end, text->characters);
    return text_between(text, quetzal_clamp(start, last), last);
}

Text *quetzal_text_left(Text *text, int64_t count) {
    return quetzal_text_between(text, 0, count);
}

Text *quetzal_text_right(Text *text, int64_t count) {
    return text_between(text, text->characters - quetzal_clamp(count, text->characters), text->characters);
}

Text *quetzal_text_at(Text *text, int64_t index) {
    uint32_t position;
    if (!quetzal_position(index, text->characters, &position)) {
        quetzal_refuse_position(index);
    }
    return text_character(text, position);
}

Text *quetzal_text_repeat(const Text *text, int64_t count) {
    if (count < 0) {
        quetzal_raise("'repetir' necesita una cantidad >= 0");
    }
    if (text->length > 0 && count > TEXT_LIMIT / text->length) {
        quetzal_raise("'repetir' daría un texto demasiado largo");
    }
    Builder copies = {0};
    builder_add_repeated(&copies, text_slice(text), (size_t)count);
    return builder_text(&copies);
}

static bool is_letter_or_digit(int32_t character) {
    return unicode_is_letter(character) || unicode_is_digit(character);
}

bool quetzal_text_is_alphanumeric(const Text *text) {
    return text->length > 0 && text_all(text, is_letter_or_digit);
}

Text *quetzal_text_to_base64(const Text *text) {
    return base64_encode(text_slice(text));
}

Text *quetzal_text_from_base64(Text *text) {
    Text *bytes = base64_decode(text_slice(quetzal_text_replace(text_trim(text), TEXT(" "), TEXT(""))));
    if (!bytes) {
        quetzal_raise("el texto no es base64 válido");
    }
    if (!unicode_is_valid(text_slice(bytes))) {
        quetzal_raise("el contenido base64 no es texto UTF-8 válido");
    }
    return bytes;
}

Text *quetzal_text_to_url(const Text *text) {
    Builder url = {0};
    for (size_t i = 0; i < text->length; i++) {
        uint8_t byte = (uint8_t)text->bytes[i];
        if (byte > 0 && byte < 0x80 && (is_letter_or_digit(byte) || strchr("-_.!~*'()", byte))) {
            builder_add_byte(&url, (char)byte);
        } else {
            builder_format(&url, "%%%02X", byte);
        }
    }
    return builder_text(&url);
}

Text *quetzal_text_from_url(const Text *text) {
    Builder bytes = {0};
    for (size_t i = 0; i < text->length; i++) {
        const char *next = text->bytes + i;
        if (*next == '%' && i + 2 < text->length && number_hex_digit(next[1]) >= 0 &&
            number_hex_digit(next[2]) >= 0) {
            builder_add_byte(&bytes, (char)((number_hex_digit(next[1]) * 16) + number_hex_digit(next[2])));
            i += 2;
        } else {
            builder_add_byte(&bytes, *next);
        }
    }
    if (!unicode_is_valid(builder_slice(&bytes))) {
        quetzal_raise("el enlace no contiene texto UTF-8 válido");
    }
    return builder_text(&bytes);
}
