// Between the numbers of characters and the offsets of their bytes. Where each byte is a character the two
// are the same. Otherwise a text is scanned from its nearer end, until it has earned a directory.
#include "runtime/values/memory.h"
#include "runtime/values/text_storage.h"

#include <string.h>

enum {
    WORD = sizeof(uint64_t),
    BLOCK = 240, // So that a byte can hold its count of characters.
};

LentDirectory text_lent_directories[LENT_DIRECTORIES];

static const uint64_t each_byte = 0x0101010101010101;

// For each of eight bytes, how many characters have started up to and with it.
static uint64_t running_counts(const char *bytes) {
    uint64_t word;
    memcpy(&word, bytes, WORD);
    return ((~word >> 7 | word >> 6) & each_byte) * each_byte;
}

static size_t characters_in_word(const char *bytes) {
    return running_counts(bytes) >> 56;
}

// As signed bytes, those that continue a character are the lowest, and a comparison that holds gives -1.
static size_t characters_in_block(const char *bytes) {
    typedef int8_t Bytes __attribute__((vector_size(16)));
    Bytes counts = {0};
#pragma GCC unroll 16
    for (size_t i = 0; i < BLOCK; i += sizeof counts) {
        Bytes read;
        memcpy(&read, bytes + i, sizeof read);
        counts -= read > (int8_t)0xbf;
    }
    uint64_t halves[2];
    memcpy(halves, &counts, sizeof halves);
    return (halves[0] + halves[1]) * each_byte >> 56;
}

// Among the last `count` bytes, which are fewer than a word.
static inline size_t characters_in_tail(Slice slice, size_t count) {
    if (slice.length >= WORD) {
        uint64_t counts = running_counts(slice.bytes + slice.length - WORD);
        return (uint8_t)((counts >> 56) - (counts >> 8 * (WORD - 1 - count)));
    }
    size_t characters = 0;
    for (size_t i = slice.length - count; i < slice.length; i++) {
        characters += !byte_continues_character(slice.bytes[i]);
    }
    return characters;
}

uint32_t slice_count_characters(Slice slice) {
    size_t count = 0;
    size_t offset = 0;
    for (; offset + BLOCK <= slice.length; offset += BLOCK) {
        count += characters_in_block(slice.bytes + offset);
    }
    for (; offset + WORD <= slice.length; offset += WORD) {
        count += characters_in_word(slice.bytes + offset);
    }
    return (uint32_t)(count + characters_in_tail(slice, slice.length - offset));
}

// Where the character with `count` others before it starts, in a word that holds more than so many.
static inline size_t start_in_word(const char *bytes, size_t count) {
    // The sum has the top bit of each byte whose running count is above `count`.
    uint64_t above = (running_counts(bytes) + ((0x7f - count) * each_byte)) & (0x80 * each_byte);
    return (size_t)__builtin_ctzll(above) / 8;
}

// The start of the character that has `count` others before it, from `offset` on.
static size_t scan_forward(Slice text, size_t offset, size_t count) {
    for (; count >= BLOCK; offset += BLOCK) {
        count -= characters_in_block(text.bytes + offset);
    }
    for (; offset + WORD <= text.length; offset += WORD) {
        size_t here = characters_in_word(text.bytes + offset);
        if (count < here) {
            return offset + start_in_word(text.bytes + offset, count);
        }
        count -= here;
    }
    for (; count > 0 || byte_continues_character(text.bytes[offset]); offset++) {
        count -= !byte_continues_character(text.bytes[offset]);
    }
    return offset;
}

// The start of the last `count` characters.
static size_t scan_backward(Slice text, size_t count) {
    size_t offset = text.length;
    for (; count > BLOCK; offset -= BLOCK) {
        count -= characters_in_block(text.bytes + offset - BLOCK);
    }
    for (; count > WORD; offset -= WORD) {
        count -= characters_in_word(text.bytes + offset - WORD);
    }
    while (count > 0) {
        count -= !byte_continues_character(text.bytes[--offset]);
    }
    return offset;
}

__attribute__((noinline)) static const Stretch *map_stretches(Slice text, size_t characters) {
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

// Of a text that is ready.
static inline Directory *directory_of(const Text *text) {
    if (text->place) {
        return &((LongText *)text)->directory;
    }
    LentDirectory *loan = text_loan_for(text);
    if (loan->borrower != text) {
        *loan = (LentDirectory){text};
    }
    return &loan->directory;
}

static inline size_t look_up(const Stretch *stretches, Slice text, uint32_t index) {
    const Stretch *stretch = &stretches[index / STRETCH_LENGTH];
    size_t step = stretch->steps[index % STRETCH_LENGTH];
    return step == TOO_FAR ? scan_forward(text, stretch->start, index % STRETCH_LENGTH)
                           : stretch->start + step;
}

// Those of a text, or null if it is cheaper to scan so many characters. Making them takes about as long as
// scanning the whole text eight times, and a dozen searches besides.
static inline const Stretch *stretches_or_scan(const Text *text, size_t count) {
    enum { LEAST_SCANNED = 12 * STRETCH_LENGTH };
    Slice whole = text_slice(text);
    Directory *directory = directory_of(text);
    if (!directory->stretches) {
        directory->scanned += STRETCH_LENGTH + count;
        if (directory->scanned > LEAST_SCANNED + (WORD * (size_t)text->characters)) {
            directory->stretches = map_stretches(whole, text->characters);
        }
    }
    return directory->stretches;
}

__attribute__((noinline)) static size_t search_for_start(const Text *text, size_t index) {
    Slice whole = text_slice(text);
    size_t to_end = text->characters - index;
    const Stretch *stretches = stretches_or_scan(text, index < to_end ? index : to_end);
    if (stretches) {
        return look_up(stretches, whole, (uint32_t)index);
    }
    return index < to_end ? scan_forward(whole, 0, index) : scan_backward(whole, to_end);
}

// Of a character that exists.
__attribute__((always_inline)) static inline size_t start_of(const Text *text, size_t index) {
    if (text->characters == text->length) {
        return index;
    }
    const Stretch *stretches = text_stretches(text);
    if (stretches) {
        return look_up(stretches, text_slice(text), (uint32_t)index);
    }
    // A long text that is being used up is looked at just once, near one of its ends.
    if (text->place && index < characters_in_word(text_bytes(text))) {
        return start_in_word(text_bytes(text), index);
    }
    return text->place && index + 1 == text->characters
               ? slice_previous_character(text_slice(text), text->length)
               : search_for_start(text, index);
}

__attribute__((always_inline)) inline size_t text_offset(const Text *text, size_t index) {
    if (index >= text->characters) {
        return index == 0 ? 0 : text->length;
    }
    if (text->characters == text->length) {
        return index;
    }
    Text *const *halves = text_glance(text);
    if (!halves) {
        return start_of(text, index);
    }
    return index < halves[0]->characters
               ? start_of(halves[0], index)
               : halves[0]->length + start_of(halves[1], index - halves[0]->characters);
}

// Among the first few bytes. It reads whole words, which reach past the offset.
static inline size_t characters_in_head(const char *bytes, size_t offset) {
    size_t count = 0;
    size_t done = 0;
    for (; done + WORD <= offset; done += WORD) {
        count += characters_in_word(bytes + done);
    }
    return count + (uint8_t)(running_counts(bytes + done) << 8 >> 8 * (offset - done));
}

// Before an offset in the first half.
static inline size_t characters_before(Slice whole, size_t offset) {
    return offset >= BLOCK || whole.length < 2 * (size_t)WORD
               ? slice_count_characters(slice_part(whole, 0, offset))
               : characters_in_head(whole.bytes, offset);
}

// Counts them, or else the others if those are fewer.
static inline uint32_t characters_between(const Text *text, size_t start, size_t end) {
    if (text->characters == text->length) {
        return (uint32_t)(end - start);
    }
    Slice whole = text_slice(text);
    if (end - start <= whole.length / 2) {
        return slice_count_characters(slice_part(whole, start, end));
    }
    size_t rest = whole.length - end;
    size_t after = rest < WORD ? characters_in_tail(whole, rest)
                               : slice_count_characters(slice_part(whole, end, whole.length));
    return (uint32_t)(text->characters - characters_before(whole, start) - after);
}

size_t text_index(const Text *text, size_t offset) {
    enum { COUNTED_PER_SCANNED = 4 }; // Counting bytes is so much quicker than scanning for a character.
    size_t to_edge = offset < text->length - offset ? offset : text->length - offset;
    bool is_far = to_edge >= TEXT_LONG && text->characters != text->length;
    const Stretch *stretches = is_far ? stretches_or_scan(text, to_edge / COUNTED_PER_SCANNED) : NULL;
    if (!stretches || text->characters == 0 || offset < stretches[0].start) {
        return characters_between(text, 0, offset);
    }
    size_t low = 0;
    for (size_t high = ((text->characters - 1) / STRETCH_LENGTH) + 1; low + 1 < high;) {
        size_t middle = (low + high) / 2;
        if (stretches[middle].start <= offset) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return (low * STRETCH_LENGTH) + characters_between(text, stretches[low].start, offset);
}

// The bounds may lie outside the text.
static Text *part_within(Text *text, int64_t start, int64_t end) {
    size_t first = start > 0 ? (size_t)start : 0;
    size_t last = end < text->length ? (size_t)end : text->length;
    if (end <= 0 || first >= last) {
        return TEXT("");
    }
    return last - first == text->length ? text
                                        : text_part(text, first, last, characters_between(text, first, last));
}

__attribute__((noinline)) static Text *any_bytes_between(Text *text, size_t start, size_t end) {
    Text *const *halves = text_glance(text);
    if (!halves) {
        return part_within(text, (int64_t)start, (int64_t)end);
    }
    int64_t middle = halves[0]->length;
    return text_concat(part_within(halves[0], (int64_t)start, (int64_t)end),
                       part_within(halves[1], (int64_t)start - middle, (int64_t)end - middle));
}

// What is left after a few bytes is often wanted, and its characters are counted without a call.
Text *text_bytes_between(Text *text, size_t start, size_t end) {
    if (end - start == text->length) {
        return text;
    }
    if (start < end && end < text->length && text->ready_bytes) {
        return text_part(text, start, end, characters_between(text, start, end));
    }
    if (end != text->length || start == 0 || start >= BLOCK || start >= end / 2 || !text->place) {
        return any_bytes_between(text, start, end);
    }
    size_t skipped = characters_in_head(text->ready_bytes, start);
    return text_part(text, start, end, (uint32_t)(text->characters - skipped));
}

__attribute__((noinline)) static Text *search_for_part(Text *text, size_t start, size_t end) {
    size_t first = text_offset(text, start);
    size_t last = text_offset(text, end);
    return text->ready_bytes && last - first < text->length
               ? text_part(text, first, last, (uint32_t)(end - start))
               : text_bytes_between(text, first, last);
}

Text *text_between(Text *text, size_t start, size_t end) {
    if (text->characters == text->length && text->ready_bytes && start < end && end <= text->length) {
        return end - start == text->length ? text : text_part(text, start, end, (uint32_t)(end - start));
    }
    size_t first;
    size_t last = text->length;
    bool is_known = start > 0 && start < end && end <= text->characters &&
                    text_look_up(text, (uint32_t)start, &first) &&
                    (end == text->characters || text_look_up(text, (uint32_t)end, &last));
    return is_known ? text_part(text, first, last, (uint32_t)(end - start))
                    : search_for_part(text, start, end);
}

Slice text_character_slice(const Text *text, size_t index) {
    if (!text->ready_bytes) {
        return text_slice(text_between((Text *)text, index, index + 1));
    }
    Slice whole = {text->ready_bytes, text->length};
    size_t start = start_of(text, index);
    return slice_part(whole, start, slice_next_character(whole, start));
}

__attribute__((noinline)) static Text *search_for_character(const Text *text, size_t index) {
    return text_new(text_character_slice(text, index));
}

Text *text_character(const Text *text, size_t index) {
    size_t start;
    if (!text_look_up(text, (uint32_t)index, &start)) {
        return search_for_character(text, index);
    }
    Slice whole = {text->ready_bytes, text->length};
    Slice character = slice_part(whole, start, slice_next_character(whole, start));
    return character.length == 1 ? &text_of_byte[(uint8_t)character.bytes[0]] : text_new(character);
}
