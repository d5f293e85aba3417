#include "runtime/library/search.h"

#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"

#include <string.h>

int64_t slice_find(Slice text, Slice sought, size_t from) {
    if (from > text.length) {
        return -1;
    }
    Slice rest = slice_part(text, from, text.length);
    const char *found = sought.length == 1 ? memchr(rest.bytes, sought.bytes[0], rest.length)
                                           : memmem(rest.bytes, rest.length, sought.bytes, sought.length);
    return found ? found - text.bytes : -1;
}

int64_t slice_find_last(Slice text, Slice sought) {
    for (int64_t start = (int64_t)text.length - (int64_t)sought.length; start >= 0; start--) {
        if (sought.length == 0 || (text.bytes[start] == sought.bytes[0] &&
                                   memcmp(text.bytes + start, sought.bytes, sought.length) == 0)) {
            return start;
        }
    }
    return -1;
}

bool text_contains(const Text *text, const Text *sought) {
    return slice_find(text_slice(text), text_slice(sought), 0) >= 0;
}

// It takes the part of a text that is not ready, which spares gathering the whole.
static bool has_at(const Text *text, size_t offset, const Text *part) {
    size_t end = offset + part->length;
    return text->ready_bytes ? slice_equal(slice_part(text_slice(text), offset, end), text_slice(part))
                             : text_equal(text_bytes_between((Text *)text, offset, end), part);
}

bool text_starts_with(const Text *text, const Text *start) {
    return start->length <= text->length && has_at(text, 0, start);
}

bool text_ends_with(const Text *text, const Text *end) {
    return end->length <= text->length && has_at(text, text->length - end->length, end);
}

int64_t text_count(const Text *text, const Text *sought) {
    int64_t count = 0;
    for (int64_t at = 0;
         sought->length > 0 && (at = slice_find(text_slice(text), text_slice(sought), (size_t)at)) >= 0;
         at += sought->length) {
        count++;
    }
    return count;
}

Text *text_replace(Text *text, const Text *sought, const Text *replacement, size_t limit) {
    Slice whole = text_slice(text);
    enum { USUAL_LENGTH = 256 };
    char room[USUAL_LENGTH];
    Builder result = {room, 0, sizeof room};
    size_t copied = 0;
    size_t from = 0;
    for (int64_t found; limit > 0 && (found = slice_find(whole, text_slice(sought), from)) >= 0; limit--) {
        builder_add(&result, slice_part(whole, copied, (size_t)found));
        builder_add_text(&result, replacement);
        copied = (size_t)found + sought->length;
        from = sought->length > 0 ? copied : slice_next_character(whole, copied);
    }
    if (from == 0) {
        return text;
    }
    builder_add(&result, slice_part(whole, copied, whole.length));
    return builder_text(&result);
}

List *text_split_bytes(const Text *text) {
    Slice whole = text_slice(text);
    List *bytes = list_with_room(TAG_TEXT, whole.length);
    for (size_t i = 0; i < whole.length; i++) {
        bytes->items[i].text = &text_of_byte[(uint8_t)whole.bytes[i]];
    }
    bytes->length = text->length;
    return bytes;
}

static List *split_characters(Text *text) {
    if (text->characters == text->length) {
        return text_split_bytes(text);
    }
    Slice whole = text_slice(text);
    List *characters = list_with_room(TAG_TEXT, text->characters);
    for (size_t start = 0, end; start < whole.length; start = end) {
        end = slice_next_character(whole, start);
        Text *character = end == start + 1 ? &text_of_byte[(uint8_t)whole.bytes[start]]
                                           : text_new(slice_part(whole, start, end));
        list_push(characters, value_text(character));
    }
    return characters;
}

List *text_split(Text *text, const Text *separator) {
    if (separator->length == 0) {
        return split_characters(text);
    }
    List *pieces = list_new();
    size_t start = 0;
    for (int64_t found; (found = slice_find(text_slice(text), text_slice(separator), start)) >= 0;) {
        list_push(pieces, value_text(text_bytes_between(text, start, (size_t)found)));
        start = (size_t)found + separator->length;
    }
    list_push(pieces, value_text(text_bytes_between(text, start, text->length)));
    return pieces;
}

Slice slice_trim_ascii(Slice text) {
    while (text.length > 0 && is_ascii_space(text.bytes[0])) {
        text = slice_part(text, 1, text.length);
    }
    while (text.length > 0 && is_ascii_space(text.bytes[text.length - 1])) {
        text.length--;
    }
    return text;
}
