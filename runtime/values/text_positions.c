// Between the numbers of characters and the offsets of their bytes. Where each byte is a character the two
// are the same. Otherwise a text is scanned from its nearer end, until a long one has earned a directory.
#include "runtime/values/memory.h"
#include "runtime/values/text_storage.h"

#include <string.h>

enum {
    WORD = sizeof(uint64_t),
    STRETCH_LENGTH = 60, // So that a Stretch fills a cache line, and a byte can hold any step of UTF-8.
    TOO_FAR = UINT8_MAX,
    CONSTANT_DIRECTORIES = 61,
};

// The offsets of so many characters in a row.
struct Stretch {
    uint32_t start;
    uint8_t steps[STRETCH_LENGTH]; // From `start`. Only stray continuation bytes can make one TOO_FAR.
};

static size_t characters_in_word(const char *bytes) {
    static const uint64_t each_byte = 0x0101010101010101;
    uint64_t word;
    memcpy(&word, bytes, WORD);
    uint64_t starts = (~word >> 7 | word >> 6) & each_byte;
    return starts * each_byte >> 56; // The product has the sum of the bytes in its highest.
}

uint32_t slice_count_characters(Slice slice) {
    size_t count = 0;
    size_t offset = 0;
    for (; offset + WORD <= slice.length; offset += WORD) {
        count += characters_in_word(slice.bytes + offset);
    }
    for (; offset < slice.length; offset++) {
        count += !byte_continues_character(slice.bytes[offset]);
    }
    return (uint32_t)count;
}

// The start of the character that has `count` others before it, from `offset` on.
static size_t scan_forward(Slice text, size_t offset, size_t count) {
    for (; count >= WORD; offset += WORD) {
        count -= characters_in_word(text.bytes + offset);
    }
    for (; count > 0 || byte_continues_character(text.bytes[offset]); offset++) {
        count -= !byte_continues_character(text.bytes[offset]);
    }
    return offset;
}

// The start of the last `count` characters.
static size_t scan_backward(Slice text, size_t count) {
    size_t offset = text.length;
    for (; count > WORD; offset -= WORD) {
        count -= characters_in_word(text.bytes + offset - WORD);
    }
    while (count > 0) {
        count -= !byte_continues_character(text.bytes[--offset]);
    }
    return offset;
}

static const Stretch *map_stretches(Slice text, size_t characters) {
    Stretch *stretches = memory_allocate_bytes(((characters / STRETCH_LENGTH) + 1) * sizeof(Stretch));
    size_t offset = 0;
    for (size_t index = 0; index < characters; index++, offset++) {
        while (byte_continues_character(text.bytes[offset])) {
            offset++;
        }
        Stretch *stretch = &stretches[index / STRETCH_LENGTH];
        if (index % STRETCH_LENGTH == 0) {
            stretch->start = (uint32_t)offset;
        }
        size_t step = offset - stretch->start;
        stretch->steps[index % STRETCH_LENGTH] = step < TOO_FAR ? (uint8_t)step : TOO_FAR;
    }
    return stretches;
}

// A constant has no room for one, but its bytes last for ever, and so can be the key to a table.
static Directory *directory_of_constant(Slice constant) {
    static struct {
        Slice constant;
        Directory directory;
    } known[CONSTANT_DIRECTORIES];
    size_t slot = (uintptr_t)constant.bytes % CONSTANT_DIRECTORIES;
    if (known[slot].constant.bytes != constant.bytes || known[slot].constant.length != constant.length) {
        known[slot].constant = constant;
        known[slot].directory = (Directory){0};
    }
    return &known[slot].directory;
}

// Null if this search had better scan the `distance`, which a directory takes some eight times as long to
// map.
static const Stretch *stretches_of(const Text *text, size_t distance) {
    Directory *directory =
        text->place ? &((LongText *)text)->directory : directory_of_constant(text_slice(text));
    if (!directory->stretches) {
        directory->scanned += distance + STRETCH_LENGTH;
        if (directory->scanned / WORD > text->characters) {
            directory->stretches = map_stretches(text_slice(text), text->characters);
        }
    }
    return directory->stretches;
}

size_t text_offset(const Text *text, size_t index) {
    if (index >= text->characters) {
        return index == 0 ? 0 : text->length;
    }
    if (text->characters == text->length) {
        return index;
    }
    Slice whole = text_slice(text);
    size_t to_end = text->characters - index;
    const Stretch *stretches =
        whole.length < TEXT_LONG ? NULL : stretches_of(text, index < to_end ? index : to_end);
    if (!stretches) {
        return index < to_end ? scan_forward(whole, 0, index) : scan_backward(whole, to_end);
    }
    const Stretch *stretch = &stretches[index / STRETCH_LENGTH];
    size_t step = stretch->steps[index % STRETCH_LENGTH];
    return step == TOO_FAR ? scan_forward(whole, stretch->start, index % STRETCH_LENGTH)
                           : stretch->start + step;
}

// Counts them, or else the others if those are fewer.
static uint32_t characters_between(const Text *text, size_t start, size_t end) {
    if (text->characters == text->length) {
        return (uint32_t)(end - start);
    }
    Slice whole = text_slice(text);
    if (end - start <= whole.length / 2) {
        return slice_count_characters(slice_part(whole, start, end));
    }
    return text->characters - slice_count_characters(slice_part(whole, 0, start)) -
           slice_count_characters(slice_part(whole, end, whole.length));
}

size_t text_index(const Text *text, size_t offset) {
    return characters_between(text, 0, offset);
}

Text *text_bytes_between(Text *text, size_t start, size_t end) {
    return text_part(text, start, end, characters_between(text, start, end));
}

Text *text_between(Text *text, size_t start, size_t end) {
    return text_part(text, text_offset(text, start), text_offset(text, end), (uint32_t)(end - start));
}

Text *text_character(const Text *text, size_t index) {
    Slice whole = text_slice(text);
    size_t start = text_offset(text, index);
    size_t end = slice_next_character(whole, start);
    return end == start + 1 ? &text_of_byte[(uint8_t)whole.bytes[start]]
                            : text_part((Text *)text, start, end, 1);
}
