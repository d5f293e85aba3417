// A short text is one pointer-free block, with its bytes after the header. A long result of text_concat
// lies at the start of a buffer with room to spare, and the next concatenation continues in that room.
#include "runtime/values/text.h"

#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <string.h>

enum { IN_BUFFER = 1, SHORTEST_BUFFERED = 96 };

typedef struct {
    size_t used; // Only the text of this length may be continued.
    size_t capacity;
    char bytes[];
} Buffer;

#define FOUR(each, n) each(n), each((n) + 1), each((n) + 2), each((n) + 3)
#define SIXTEEN(each, n) FOUR(each, n), FOUR(each, (n) + 4), FOUR(each, (n) + 8), FOUR(each, (n) + 12)
#define SIXTY_FOUR(each, n)                                                                                  \
    SIXTEEN(each, n), SIXTEEN(each, (n) + 16), SIXTEEN(each, (n) + 32), SIXTEEN(each, (n) + 48)
#define EVERY_BYTE(each)                                                                                     \
    SIXTY_FOUR(each, 0), SIXTY_FOUR(each, 64), SIXTY_FOUR(each, 128), SIXTY_FOUR(each, 192)
#define BYTE(n) (char)(n)
#define TEXT_OF_BYTE(n) {&every_byte[n], 1, ((n) & 0xc0) != 0x80, 0, 0}

static const char every_byte[256] = {EVERY_BYTE(BYTE)};
Text text_of_byte[256] = {EVERY_BYTE(TEXT_OF_BYTE)};

uint32_t slice_count_characters(Slice slice) {
    uint32_t count = 0;
    for (size_t i = 0; i < slice.length; i++) {
        count += !byte_continues_character(slice.bytes[i]);
    }
    return count;
}

static uint32_t checked_length(size_t length) {
    if (length > TEXT_LIMIT) {
        memory_exhausted();
    }
    return (uint32_t)length;
}

// Most pieces are a few bytes long, for which a call of memcpy costs more than the copying.
static inline void copy_bytes(char *to, Slice from) {
    size_t length = from.length;
    if (length > 16) {
        memcpy(to, from.bytes, length);
    } else if (length >= 8) {
        memcpy(to, from.bytes, 8);
        memcpy(to + length - 8, from.bytes + length - 8, 8);
    } else if (length >= 4) {
        memcpy(to, from.bytes, 4);
        memcpy(to + length - 4, from.bytes + length - 4, 4);
    } else if (length > 0) {
        to[0] = from.bytes[0];
        to[length / 2] = from.bytes[length / 2];
        to[length - 1] = from.bytes[length - 1];
    }
}

static Text *new_flat(Slice first, Slice second, uint32_t characters) {
    uint32_t length = checked_length(first.length + second.length);
    Text *text = memory_allocate_bytes(sizeof(Text) + length);
    char *bytes = (char *)(text + 1);
    *text = (Text){bytes, length, characters, 0, 0};
    copy_bytes(bytes, first);
    copy_bytes(bytes + first.length, second);
    return text;
}

Text *text_new(Slice slice) {
    if (slice.length <= 1) {
        return slice.length == 0 ? TEXT("") : &text_of_byte[(uint8_t)slice.bytes[0]];
    }
    return new_flat(slice, SLICE(""), slice_count_characters(slice));
}

static Buffer *buffer_of(const Text *text) {
    return (Buffer *)(text->bytes - offsetof(Buffer, bytes));
}

// A buffer that ends with `text`, and has room for `length` bytes in all.
static Buffer *buffer_after(const Text *text, size_t length) {
    bool is_growing = (text->flags & IN_BUFFER) && buffer_of(text)->used == text->length;
    if (is_growing && buffer_of(text)->capacity >= length) {
        return buffer_of(text);
    }
    size_t capacity = length + (is_growing ? length : length / 8);
    Buffer *buffer = memory_allocate_bytes(sizeof(Buffer) + capacity);
    buffer->capacity = capacity;
    memcpy(buffer->bytes, text->bytes, text->length);
    return buffer;
}

static Text *append(const Text *left, Slice right, uint32_t right_characters) {
    uint32_t length = checked_length(left->length + right.length);
    uint32_t characters = left->characters + right_characters;
    if (length < SHORTEST_BUFFERED) {
        return new_flat(text_slice(left), right, characters);
    }
    Buffer *buffer = buffer_after(left, length);
    copy_bytes(buffer->bytes + left->length, right);
    buffer->used = length;
    Text *text = memory_allocate(sizeof(Text));
    *text = (Text){buffer->bytes, length, characters, 0, IN_BUFFER};
    return text;
}

Text *text_concat(Text *left, Text *right) {
    if (left->length == 0 || right->length == 0) {
        return left->length == 0 ? right : left;
    }
    return append(left, text_slice(right), right->characters);
}

Text *text_from_int(int64_t integer) {
    char room[NUMBER_INTEGER_ROOM];
    Slice digits = number_write_integer(room, integer);
    return digits.length == 1 ? text_new(digits) : new_flat(digits, SLICE(""), (uint32_t)digits.length);
}

Text *text_concat_int(Text *left, int64_t right) {
    char room[NUMBER_INTEGER_ROOM];
    Slice digits = number_write_integer(room, right);
    return append(left, digits, (uint32_t)digits.length);
}

bool text_equal(const Text *left, const Text *right) {
    return left == right || slice_equal(text_slice(left), text_slice(right));
}

int32_t text_compare(const Text *left, const Text *right) {
    if (left->length > 0 && right->length > 0 && left->bytes[0] != right->bytes[0]) {
        return (uint8_t)left->bytes[0] - (uint8_t)right->bytes[0];
    }
    int order =
        memcmp(left->bytes, right->bytes, left->length < right->length ? left->length : right->length);
    return order != 0 ? order : (left->length > right->length) - (left->length < right->length);
}

Text *text_from_string(const char *string) {
    return text_new(slice_of(string));
}

const char *text_to_string(const Text *text) {
    if (memchr(text->bytes, 0, text->length)) {
        return NULL;
    }
    char *string = memory_allocate_bytes((size_t)text->length + 1);
    memcpy(string, text->bytes, text->length);
    string[text->length] = 0;
    return string;
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    __extension__ unsigned __int128 product = (unsigned __int128)(hash ^ word) * 0x9e3779b97f4a7c15;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

uint32_t text_compute_hash(Text *text) {
    uint64_t hash = text->length * 0xff51afd7ed558ccd;
    size_t done = 0;
    for (uint64_t word; text->length - done > sizeof word; done += sizeof word) {
        memcpy(&word, text->bytes + done, sizeof word);
        hash = mix(hash, word);
    }
    hash = mix(hash, slice_word(slice_part(text_slice(text), done, text->length)));
    uint32_t folded = (uint32_t)(hash ^ hash >> 32);
    return text->hash = folded ? folded : 1;
}

// A character whose offset was lately found. Holding the text keeps its address from being reused.
typedef struct {
    const Text *text;
    size_t index;
    size_t offset;
} Bookmark;

enum { BOOKMARKS = 4, SHORTEST_BOOKMARKED = 32 };

static size_t distance(size_t from, size_t to) {
    return from < to ? to - from : from - to;
}

static Bookmark bookmarks[BOOKMARKS];
static Bookmark *latest_bookmark = bookmarks;

// The bookmark of this text that is near `index`, or else the oldest, moved to the nearest known place.
static Bookmark *bookmark_near(const Text *text, size_t index) {
    static size_t oldest;
    Bookmark best = index <= text->characters / 2 ? (Bookmark){text, 0, 0}
                                                  : (Bookmark){text, text->characters, text->length};
    for (size_t i = 0; i < BOOKMARKS; i++) {
        if (bookmarks[i].text != text) {
            continue;
        }
        if (distance(bookmarks[i].index, index) < SHORTEST_BOOKMARKED) {
            return &bookmarks[i];
        }
        best = distance(bookmarks[i].index, index) < distance(best.index, index) ? bookmarks[i] : best;
    }
    oldest = (oldest + 1) % BOOKMARKS;
    bookmarks[oldest] = best;
    return &bookmarks[oldest];
}

size_t text_offset(const Text *text, size_t index) {
    if (index >= text->characters) {
        return index == 0 ? 0 : text->length;
    }
    if (text->characters == text->length) {
        return index;
    }
    Bookmark *mark = &(Bookmark){text, 0, 0};
    if (text->length >= SHORTEST_BOOKMARKED) {
        bool is_near =
            latest_bookmark->text == text && distance(latest_bookmark->index, index) < SHORTEST_BOOKMARKED;
        mark = latest_bookmark = is_near ? latest_bookmark : bookmark_near(text, index);
    }
    Bookmark place = *mark;
    // `index` counts the characters that start before `offset`.
    while (place.index > index) {
        place.index -= !byte_continues_character(text->bytes[--place.offset]);
    }
    while (place.index < index || byte_continues_character(text->bytes[place.offset])) {
        place.index += !byte_continues_character(text->bytes[place.offset++]);
    }
    *mark = place;
    return place.offset;
}

size_t text_index(const Text *text, size_t offset) {
    return text->characters == text->length ? offset : slice_count_characters((Slice){text->bytes, offset});
}

Text *text_bytes_between(Text *text, size_t start, size_t end) {
    return end - start == text->length ? text : text_new(slice_part(text_slice(text), start, end));
}

Text *text_between(Text *text, size_t start, size_t end) {
    size_t first = text_offset(text, start);
    return text_bytes_between(text, first, text_offset(text, end));
}

Text *text_character(const Text *text, size_t index) {
    size_t start = text_offset(text, index);
    size_t end = start + 1;
    while (end < text->length && byte_continues_character(text->bytes[end])) {
        end++;
    }
    return text_new(slice_part(text_slice(text), start, end));
}
