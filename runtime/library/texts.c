#include "runtime/library/texts.h"

#include "runtime/values/builder.h"

int64_t text_byte_count(const Text *text) {
    return text->length;
}

int64_t text_character_count(const Text *text) {
    return text->characters;
}

static int64_t position_of(const Text *text, int64_t offset) {
    return offset < 0 ? -1 : (int64_t)text_index(text, (size_t)offset);
}

int64_t text_find(const Text *text, const Text *sought) {
    return position_of(text, slice_find(text_slice(text), text_slice(sought), 0));
}

int64_t text_find_last(const Text *text, const Text *sought) {
    return position_of(text, slice_find_last(text_slice(text), text_slice(sought)));
}

Text *text_replace_all(Text *text, const Text *sought, const Text *replacement) {
    return text_replace(text, sought, replacement, SIZE_MAX);
}

Text *text_replace_first(Text *text, const Text *sought, const Text *replacement) {
    return text_replace(text, sought, replacement, 1);
}

Text *text_repeat(const Text *text, size_t count) {
    Builder copies = {0};
    builder_add_repeated(&copies, text_slice(text), count);
    return builder_text(&copies);
}

Text *text_trim_ascii(Text *text) {
    Slice trimmed = slice_trim_ascii(text_slice(text));
    return trimmed.length == text->length ? text : text_new(trimmed);
}
