// Where the bytes of texts lie, and so what making one costs.
//
// A short text is one pointer-free block, with its bytes after the header. A long one is a header that points
// into a Buffer, which other texts may share:
//
//     buffer  [ room | h e l l o ,   w o r l d | room ]
//     s                |---------|
//     t = s + " world" |-----------------------|          continues in place, since s ended at the edge
//     t[1~]              |---------------------|          shares, since it is a large part
//
// Now `s + "!"` finds its room taken, and copying s each time would make a loop quadratic. So the result only
// notes its two halves, and is gathered into a buffer when its bytes are first wanted.
#include "runtime/values/text_storage.h"

#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <string.h>

enum {
    LEAST_ROOM = 48,         // For the rest of a line that is being put together.
    GREATEST_ROOM = 1 << 29, // At either end of a buffer, so that a place fits 32 bits.
    // A part keeps its whole buffer alive, so only one that fills a quarter of it shares. But a program that
    // takes every suffix of a text would then copy too much. So once a buffer has been copied out four times
    // over, parts down to the least share do so too.
    SHARES = 256,
    LARGE_SHARE = SHARES / 4,
    MOST_COPIED_SHARES = 4 * SHARES,
};

typedef enum { FRONT, BACK } Side;

// Places count from the start of this header, which the bytes follow.
typedef struct {
    uint32_t size;
    uint32_t edges[2]; // A text that reaches one may continue there. Zero when that has moved elsewhere.
    uint32_t valid[2]; // The bytes between these have been found to have this validity.
    uint8_t validity;
    bool has_grown : 1; // It took over from another that was full.
    bool has_excerpt : 1;
    uint16_t copied_shares;
} Buffer;

static Buffer *buffer_of(const Text *text) {
    return (Buffer *)(text->ready_bytes - text->place);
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
    if (length == 1) {
        to[0] = from.bytes[0];
    } else if (length > 16) {
        memcpy(to, from.bytes, length);
    } else if (length >= 8) {
        memcpy(to, from.bytes, 8);
        memcpy(to + length - 8, from.bytes + length - 8, 8);
    } else if (length >= 4) {
        memcpy(to, from.bytes, 4);
        memcpy(to + length - 4, from.bytes + length - 4, 4);
    } else if (length > 0) {
        memcpy(to, from.bytes, 2);
        to[length - 1] = from.bytes[length - 1];
    }
}

// Making texts

static inline Text *new_short(uint32_t length, uint32_t characters) {
    Text *text = memory_allocate_bytes(sizeof(Text) + length);
    *text = (Text){(char *)(text + 1), length, characters, 0, 0};
    return text;
}

static inline Text *new_long(const char *bytes, uint32_t length, uint32_t characters, uint32_t place) {
    enum { WITH_DIRECTORY = offsetof(LongText, directory) + sizeof(Directory) };
    Text *text = characters == length ? memory_allocate(sizeof(Text)) : memory_allocate(WITH_DIRECTORY);
    *text = (Text){bytes, length, characters, 0, place};
    return text;
}

static uint32_t within_limit(size_t room) {
    return room < GREATEST_ROOM ? (uint32_t)room : GREATEST_ROOM;
}

// For a text of `length` bytes, which is to lie between the edges.
static Buffer *new_buffer(size_t front_room, uint32_t length, size_t back_room) {
    uint32_t front = (uint32_t)sizeof(Buffer) + within_limit(front_room);
    uint32_t size = front + length + within_limit(back_room);
    Buffer *buffer = memory_allocate_bytes(size);
    *buffer = (Buffer){size, {front, front + length}};
    return buffer;
}

static char *contents_of(Buffer *buffer) {
    return (char *)buffer + buffer->edges[FRONT];
}

Text *text_new_blank(size_t length, uint32_t characters, char **bytes) {
    if (length < TEXT_LONG) {
        Text *text = new_short((uint32_t)length, characters);
        *bytes = (char *)(text + 1);
        return text;
    }
    Buffer *buffer = new_buffer(0, checked_length(length), 0);
    *bytes = contents_of(buffer);
    return new_long(*bytes, (uint32_t)length, characters, buffer->edges[FRONT]);
}

__attribute__((noinline)) static Text *new_long_copy(Slice slice, uint32_t characters) {
    char *bytes;
    Text *text = text_new_blank(slice.length, characters, &bytes);
    memcpy(bytes, slice.bytes, slice.length);
    return text;
}

static inline Text *new_copy(Slice slice, uint32_t characters) {
    if (slice.length <= 1) {
        return slice.length == 0 ? TEXT("") : &text_of_byte[(uint8_t)slice.bytes[0]];
    }
    if (slice.length >= TEXT_LONG) {
        return new_long_copy(slice, characters);
    }
    Text *text = new_short((uint32_t)slice.length, characters);
    copy_bytes((char *)(text + 1), slice);
    return text;
}

__attribute__((noinline)) static Text *new_counted(Slice slice) {
    return new_copy(slice, slice_count_characters(slice));
}

// The characters of two bytes, which most alphabets have, are made once.
static Text **of_two_bytes;

static size_t two_byte_code(Slice character) {
    return (size_t)(character.bytes[0] & 0x1f) << 6 | (character.bytes[1] & 0x3f);
}

__attribute__((noinline)) static Text *new_of_two_bytes(Slice character) {
    enum { CODES = 0x800 };
    if (!of_two_bytes) {
        of_two_bytes = (Text **)memory_allocate(CODES * sizeof(Text *));
    }
    return of_two_bytes[two_byte_code(character)] = new_counted(character);
}

Text *text_new(Slice slice) {
    if (slice.length == 1) {
        return &text_of_byte[(uint8_t)slice.bytes[0]];
    }
    if (slice.length != 2 || (slice.bytes[0] & 0xe0) != 0xc0 || !byte_continues_character(slice.bytes[1])) {
        return new_counted(slice);
    }
    Text *known = of_two_bytes ? of_two_bytes[two_byte_code(slice)] : NULL;
    return known ? known : new_of_two_bytes(slice);
}

Text *text_from_int(int64_t integer) {
    char room[NUMBER_INTEGER_ROOM];
    Slice digits = number_write_integer(room, integer);
    return new_copy(digits, (uint32_t)digits.length);
}

// Parts

static bool is_large_share(const Buffer *buffer, size_t length) {
    return length * SHARES >= (size_t)LARGE_SHARE * buffer->size;
}

static bool takes_share(Buffer *buffer, size_t length) {
    if (is_large_share(buffer, length)) {
        return true;
    }
    size_t share = length * SHARES / buffer->size;
    if (share > 0 && buffer->copied_shares >= MOST_COPIED_SHARES) {
        return true;
    }
    buffer->copied_shares += (uint16_t)share;
    return false;
}

// A window under the least share would be copied at each step along a text. So after a few steps three times
// its length is copied, as an *excerpt*, which the next windows share.
//
//     text     . . . a b c d e f g h i . . .
//     excerpt        a b c d e f g h i
//     windows              |---|
//                            |---|
//
// The text's addresses are negated, so that they do not keep it alive. A buffer that comes to lie there after
// it has no `has_excerpt`, and is not mistaken for it.
static struct {
    uintptr_t latest_start; // Of the latest part that was copied.
    size_t steps;           // How many in a row have started near the one before.
    uintptr_t excerpt_start;
    Buffer *excerpt;
} window;

static bool is_sliding(Slice part) {
    enum { STEPS_IN_A_WINDOW = 8, STEPS_BEFORE_EXCERPT = 4 };
    size_t longest_step = part.length / STEPS_IN_A_WINDOW;
    bool is_near = (uintptr_t)part.bytes + window.latest_start + longest_step <= 2 * longest_step;
    window.latest_start = -(uintptr_t)part.bytes;
    window.steps = is_near ? window.steps + 1 : 0;
    return window.steps >= STEPS_BEFORE_EXCERPT;
}

static void take_excerpt(const Text *text, size_t start, size_t end) {
    size_t margin = end - start;
    Slice excerpt = slice_part(text_slice(text), start > margin ? start - margin : 0,
                               end + margin < text->length ? end + margin : text->length);
    window.excerpt = new_buffer(0, (uint32_t)excerpt.length, 0);
    memcpy(contents_of(window.excerpt), excerpt.bytes, excerpt.length);
    window.excerpt_start = -(uintptr_t)excerpt.bytes;
    window.steps = 0;
    buffer_of(text)->has_excerpt = true;
}

// Null unless this part of the buffer is a large part of the excerpt too.
static Text *part_of_excerpt(const Buffer *buffer, Slice part, uint32_t characters) {
    if (!buffer->has_excerpt || !is_large_share(window.excerpt, part.length)) {
        return NULL;
    }
    size_t offset = (uintptr_t)part.bytes + window.excerpt_start;
    size_t length = window.excerpt->size - sizeof(Buffer);
    if (offset > length || part.length > length - offset) {
        return NULL;
    }
    uint32_t place = (uint32_t)(sizeof(Buffer) + offset);
    return new_long((char *)window.excerpt + place, (uint32_t)part.length, characters, place);
}

__attribute__((noinline)) static Text *long_part(Text *text, size_t start, size_t end, uint32_t characters) {
    Slice part = slice_part(text_slice(text), start, end);
    if (!text->place || takes_share(buffer_of(text), part.length)) {
        return new_long(part.bytes, (uint32_t)part.length, characters,
                        text->place ? text->place + (uint32_t)start : 0);
    }
    Text *shared = part_of_excerpt(buffer_of(text), part, characters);
    if (!shared && part.length * SHARES < buffer_of(text)->size && is_sliding(part)) {
        take_excerpt(text, start, end);
    }
    return shared ? shared : new_long_copy(part, characters);
}

__attribute__((noinline)) static Text *short_part(const Text *text, size_t start, size_t end,
                                                  uint32_t characters) {
    return new_copy(slice_part(text_slice(text), start, end), characters);
}

// A large part of a buffer is only a header, which this makes without a call.
Text *text_part(Text *text, size_t start, size_t end, uint32_t characters) {
    size_t length = end - start;
    if (length < TEXT_LONG) {
        return short_part(text, start, end, characters);
    }
    if (!text->place || !is_large_share(buffer_of(text), length)) {
        return long_part(text, start, end, characters);
    }
    return new_long(text->ready_bytes + start, (uint32_t)length, characters, text->place + (uint32_t)start);
}

void text_note_validity(const Text *text, TextValidity validity) {
    if (text->place && validity != TEXT_DOUBTFUL) {
        Buffer *buffer = buffer_of(text);
        buffer->valid[FRONT] = text->place;
        buffer->valid[BACK] = text->place + text->length;
        buffer->validity = (uint8_t)validity;
    }
}

CheckedPart text_checked_part(const Text *text) {
    if (!text->place) {
        return (CheckedPart){0};
    }
    const Buffer *buffer = buffer_of(text);
    const char *bytes = (const char *)buffer;
    uint32_t start = buffer->valid[FRONT] > text->place ? buffer->valid[FRONT] : text->place;
    uint32_t end = text->place + text->length;
    end = buffer->valid[BACK] < end ? buffer->valid[BACK] : end;
    bool is_whole = start < end && !byte_continues_character(bytes[start]) &&
                    (end == buffer->valid[BACK] || !byte_continues_character(bytes[end]));
    return is_whole ? (CheckedPart){start - text->place, end - text->place, buffer->validity}
                    : (CheckedPart){0};
}

TextValidity text_known_validity(const Text *text) {
    CheckedPart checked = text_checked_part(text);
    return checked.end - checked.start == text->length ? checked.validity : TEXT_DOUBTFUL;
}

// Growing at either end

static inline Text *concat_short(Slice left, Slice right, uint32_t characters) {
    Text *text = new_short((uint32_t)(left.length + right.length), characters);
    copy_bytes((char *)(text + 1), left);
    copy_bytes((char *)(text + 1) + left.length, right);
    return text;
}

static bool is_at_edge(const Text *text, Side side) {
    return text->place && buffer_of(text)->edges[side] == text->place + (side == BACK ? text->length : 0);
}

static size_t room_beside(const Text *text, Side side) {
    if (!is_at_edge(text, side)) {
        return 0;
    }
    const Buffer *buffer = buffer_of(text);
    return side == BACK ? buffer->size - buffer->edges[BACK] : buffer->edges[FRONT] - sizeof(Buffer);
}

// A new buffer with a copy of the text, and room for `count` bytes and more on one side. A text that keeps
// growing gets as much again; one that is added to once wastes little.
static Buffer *move_for_growth(const Text *text, Side side, uint32_t count) {
    size_t length = (size_t)text->length + count;
    bool was_full = is_at_edge(text, side);
    size_t room = was_full && buffer_of(text)->has_grown ? length : LEAST_ROOM + (length / 8);
    size_t other_room = room_beside(text, side == BACK ? FRONT : BACK);
    other_room = other_room < length ? other_room : length;
    Buffer *buffer = side == BACK ? new_buffer(other_room, (uint32_t)length, room)
                                  : new_buffer(room, (uint32_t)length, other_room);
    buffer->edges[side] += side == BACK ? -count : count;
    buffer->has_grown = was_full;
    memcpy(contents_of(buffer), text->ready_bytes, text->length);
    if (was_full) {
        buffer_of(text)->edges[side] = 0;
    }
    return buffer;
}

// Whether adding to it is cheap, at least on average.
static bool can_grow(const Text *text, Side side) {
    return text->length < TEXT_LONG || is_at_edge(text, side);
}

// The piece is not empty, and the result is long.
static inline Text *grow(const Text *text, Side side, Slice piece, uint32_t piece_characters) {
    uint32_t length = checked_length(text->length + piece.length);
    uint32_t count = (uint32_t)piece.length;
    Buffer *buffer = room_beside(text, side) >= count ? buffer_of(text) : move_for_growth(text, side, count);
    uint32_t edge = buffer->edges[side] += side == BACK ? count : -count;
    copy_bytes((char *)buffer + (side == BACK ? edge - count : edge), piece);
    uint32_t place = side == BACK ? edge - length : edge;
    return new_long((char *)buffer + place, length, text->characters + piece_characters, place);
}

// Putting the copy off

static Text *const *halves_of(const Text *text) {
    return ((const LongText *)text)->halves;
}

static Text *new_pair(Text *left, Text *right) {
    uint32_t length = checked_length((size_t)left->length + right->length);
    LongText *pair = memory_allocate(sizeof(LongText));
    *pair = (LongText){{NULL, length, left->characters + right->characters, 0, 0}, .halves = {left, right}};
    return &pair->text;
}

// It recurses only into the shorter half, and so at most 31 deep.
static void copy_halves(char *to, const Text *text) {
    while (!text->ready_bytes) {
        const Text *left = halves_of(text)[FRONT];
        const Text *right = halves_of(text)[BACK];
        if (left->length < right->length) {
            copy_halves(to, left);
            to += left->length;
            text = right;
        } else {
            copy_halves(to + left->length, right);
            text = left;
        }
    }
    memcpy(to, text->ready_bytes, text->length);
}

const char *text_gather(const Text *text) {
    Buffer *buffer = new_buffer(0, text->length, text->length / 8);
    copy_halves(contents_of(buffer), text);
    LongText *gathered = (LongText *)text;
    gathered->text.ready_bytes = contents_of(buffer);
    gathered->text.place = buffer->edges[FRONT];
    gathered->directory = (Directory){0};
    return contents_of(buffer);
}

// Concatenation

// The shorter of the two is added to the longer.
__attribute__((noinline)) static Text *concat_long(Text *left, Text *right) {
    if (left->length >= right->length ? can_grow(left, BACK) : can_grow(right, FRONT)) {
        return left->length >= right->length ? grow(left, BACK, text_slice(right), right->characters)
                                             : grow(right, FRONT, text_slice(left), left->characters);
    }
    // A small piece joins the nearer half of a pair, so that a loop does not leave a pair for each round.
    if (!left->ready_bytes && right->length < TEXT_LONG && can_grow(halves_of(left)[BACK], BACK)) {
        return new_pair(halves_of(left)[FRONT], text_concat(halves_of(left)[BACK], right));
    }
    if (!right->ready_bytes && left->length < TEXT_LONG && can_grow(halves_of(right)[FRONT], FRONT)) {
        return new_pair(text_concat(left, halves_of(right)[FRONT]), halves_of(right)[BACK]);
    }
    return new_pair(left, right);
}

Text *text_concat(Text *left, Text *right) {
    if (left->length == 0 || right->length == 0) {
        return left->length == 0 ? right : left;
    }
    if (left->length + right->length >= TEXT_LONG) {
        return concat_long(left, right);
    }
    return concat_short((Slice){left->ready_bytes, left->length}, (Slice){right->ready_bytes, right->length},
                        left->characters + right->characters);
}

Text *text_concat_int(Text *left, int64_t right) {
    char room[NUMBER_INTEGER_ROOM];
    Slice digits = number_write_integer(room, right);
    uint32_t count = (uint32_t)digits.length;
    if (left->length + count < TEXT_LONG) {
        return concat_short(text_slice(left), digits, left->characters + count);
    }
    return can_grow(left, BACK) ? grow(left, BACK, digits, count)
                                : concat_long(left, new_copy(digits, count));
}
