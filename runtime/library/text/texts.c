#include "runtime/library/text/texts.h"

#include "runtime/library/bytes/byte_vector.h"
#include "runtime/values/memory.h"

enum { LETTERS = 26, CASE_BIT = 'a' ^ 'A' };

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

Text *text_splice(Text *text, size_t start, size_t end, Text *replacement) {
    Text *front = text_concat(text_bytes_between(text, 0, start), replacement);
    return text_concat(front, text_bytes_between(text, end, text->length));
}

Text *text_replace_first(Text *text, const Text *sought, Text *replacement) {
    int64_t found = slice_find(text_slice(text), text_slice(sought), 0);
    return found < 0 ? text : text_splice(text, (size_t)found, (size_t)found + sought->length, replacement);
}

Text *text_repeat(const Text *text, size_t count) {
    size_t length;
    if (__builtin_mul_overflow(text->length, count, &length)) {
        memory_exhausted();
    }
    if (length == 0) {
        return TEXT("");
    }
    char *bytes;
    Text *copies = text_new_blank(length, (uint32_t)(text->characters * count), &bytes);
    memcpy(bytes, text_bytes(text), text->length);
    for (size_t done = text->length; done < length; done *= 2) {
        memcpy(bytes + done, bytes, done < length - done ? done : length - done);
    }
    return copies;
}

Text *text_trim_ascii(Text *text) {
    Slice trimmed = slice_trim_ascii(text_slice(text));
    size_t start = (size_t)(trimmed.bytes - text_bytes(text));
    return text_bytes_between(text, start, start + trimmed.length);
}

static char change_letter(char byte, char first) {
    return (char)((uint8_t)(byte - first) < LETTERS ? byte ^ CASE_BIT : byte);
}

Text *text_change_ascii_case(const Text *text, int32_t first) {
    Slice from = text_slice(text);
    if (from.length == 1) {
        return &text_of_byte[(uint8_t)change_letter(from.bytes[0], (char)first)];
    }
    char *to;
    Text *changed = text_new_blank(from.length, text->characters, &to);
    size_t done = 0;
    for (; done + sizeof(Bytes) <= from.length; done += sizeof(Bytes)) {
        Bytes bytes = bytes_at(from.bytes + done);
        bytes ^= (Bytes)(bytes - (uint8_t)first < LETTERS) & CASE_BIT;
        memcpy(to + done, &bytes, sizeof bytes);
    }
    for (; done < from.length; done++) {
        to[done] = change_letter(from.bytes[done], (char)first);
    }
    return changed;
}
