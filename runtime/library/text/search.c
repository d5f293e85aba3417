#include "runtime/library/text/search.h"

#include "runtime/library/bytes/byte_vector.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"

#include <string.h>

// A *candidate* is a place where the first and the last byte of what is sought both fit. They are looked for
// in a vector of places at a time, and now and then by the first byte alone, which is quicker if that is
// rare.
enum { VECTORS_IN_A_ROW = 32, NO_PLACE = -1 };

static inline Bytes candidates_from(const char *place, Slice sought) {
    size_t last = sought.length - 1;
    return (Bytes)((bytes_at(place) == (uint8_t)sought.bytes[0]) &
                   (bytes_at(place + last) == (uint8_t)sought.bytes[last]));
}

// No candidate lies from `start` up to the place that this gives, which is before `end`.
static inline int64_t skip_forward(const char *text, size_t start, size_t end, Slice sought) {
    for (size_t i = 0; i < VECTORS_IN_A_ROW && start + sizeof(Bytes) <= end; i++, start += sizeof(Bytes)) {
        Bytes candidates = candidates_from(text + start, sought);
        if (bytes_any(candidates)) {
            return (int64_t)(start + bytes_first(candidates));
        }
    }
    const char *found = memchr(text + start, sought.bytes[0], end - start);
    return found ? found - text : NO_PLACE;
}

// No candidate lies after the place that this gives, and before `end`.
static inline int64_t skip_backward(const char *text, size_t end, Slice sought) {
    for (size_t i = 0; i < VECTORS_IN_A_ROW && end >= sizeof(Bytes); i++) {
        end -= sizeof(Bytes);
        Bytes candidates = candidates_from(text + end, sought);
        if (bytes_any(candidates)) {
            return (int64_t)(end + bytes_last(candidates));
        }
    }
    const char *found = memrchr(text, sought.bytes[0], end);
    return found ? found - text : NO_PLACE;
}

static inline bool stands_at(Slice text, size_t place, Slice sought) {
    return slice_equal(slice_part(text, place, place + sought.length), sought);
}

// A text that is full of false candidates is left to the C library, whose search is slower but linear.
__attribute__((noinline)) static int64_t find_several(Slice text, Slice sought, size_t from) {
    enum { FALSE_CANDIDATES_FOR_FREE = 16, COST_OF_A_CANDIDATE = 8 };
    size_t end = text.length - sought.length + 1;
    size_t cost_of_each = COST_OF_A_CANDIDATE + sought.length;
    size_t start = from;
    for (size_t cost = 0; cost <= (FALSE_CANDIDATES_FOR_FREE * cost_of_each) + (start - from);
         cost += cost_of_each) {
        int64_t place = skip_forward(text.bytes, start, end, sought);
        if (place == NO_PLACE || stands_at(text, (size_t)place, sought)) {
            return place;
        }
        start = (size_t)place + 1;
    }
    const char *found = memmem(text.bytes + start, text.length - start, sought.bytes, sought.length);
    return found ? found - text.bytes : NO_PLACE;
}

int64_t slice_find(Slice text, Slice sought, size_t from) {
    if (from > text.length || sought.length > text.length - from) {
        return NO_PLACE;
    }
    if (sought.length != 1) {
        return sought.length == 0 ? (int64_t)from : find_several(text, sought, from);
    }
    const char *found = memchr(text.bytes + from, sought.bytes[0], text.length - from);
    return found ? found - text.bytes : NO_PLACE;
}

int64_t slice_find_last(Slice text, Slice sought) {
    if (sought.length == 0 || sought.length > text.length) {
        return sought.length == 0 ? (int64_t)text.length : NO_PLACE;
    }
    int64_t place = (int64_t)(text.length - sought.length) + 1;
    do {
        place = skip_backward(text.bytes, (size_t)place, sought);
    } while (place != NO_PLACE && !stands_at(text, (size_t)place, sought));
    return place;
}

bool text_contains(const Text *text, const Text *sought) {
    return slice_find(text_slice(text), text_slice(sought), 0) >= 0;
}

// It takes the part of a text that is not ready, which spares gathering the whole.
static bool has_at(const Text *text, size_t offset, const Text *part) {
    return text->ready_bytes
               ? stands_at(text_slice(text), offset, text_slice(part))
               : text_equal(text_bytes_between((Text *)text, offset, offset + part->length), part);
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
