// The keys of maps, in the form in which they are stored and compared.
#pragma once

#include "runtime/values/text.h"

// The brief is a key in one word: its kind in the lowest byte, and above that the bytes of a short text, the
// value of a numeral, the length and hash of a long text, or the payload of anything else. It tells nearly
// all keys apart, so a search seldom follows a pointer.
//
// A numeral is a text that is the usual spelling of an integer, such as "-12" but not "012". A program that
// indexes with the integer never has the text made, unless it asks for the key back.
typedef struct {
    Payload payload; // Null in a numeral whose text has not been made.
    uint64_t brief;
} MapKey;

enum {
    KEY_KIND_BITS = 8,
    KEY_LONGEST_SHORT_TEXT = 7, // The kind of a short text is its length.
    KEY_NUMERAL,
    KEY_LONG_TEXT,
    KEY_OTHER,          // Plus the tag.
    KEY_REMOVED = 0x80, // Added to any kind.

    KEY_NUMERAL_DIGITS = 16,
    KEY_GREATEST_LENGTH = 0xffffff, // Stands for all greater ones too.
};

#define KEY_GREATEST_NUMERAL INT64_C(9999999999999999)

static inline uint8_t key_kind(MapKey key) {
    return (uint8_t)key.brief;
}

static inline bool key_is_removed(MapKey key) {
    return key.brief & KEY_REMOVED;
}

static inline int64_t key_numeral_value(MapKey key) {
    return (int64_t)key.brief >> KEY_KIND_BITS;
}

static inline bool read_numeral(Slice text, int64_t *number) {
    size_t first = text.length > 1 && text.bytes[0] == '-';
    if (text.length == 0 || (uint8_t)(text.bytes[first] - '0') > 9 ||
        text.length - first > KEY_NUMERAL_DIGITS || (text.bytes[first] == '0' && text.length > 1)) {
        return false;
    }
    int64_t size = 0;
    for (size_t i = first; i < text.length; i++) {
        uint8_t digit = (uint8_t)(text.bytes[i] - '0');
        if (digit > 9) {
            return false;
        }
        size = (10 * size) + digit;
    }
    *number = first ? -size : size;
    return true;
}

static inline MapKey key_of_short_text(Text *text, const char *bytes) {
    uint64_t length = text->length & KEY_LONGEST_SHORT_TEXT;
    return (MapKey){{.text = text}, slice_word((Slice){bytes, length}) << KEY_KIND_BITS | length};
}

// The commonest kind of key, told quickly: it is short, and does not start as a numeral would.
static inline bool is_short_word(const Text *text) {
    return text->length - 1 < KEY_LONGEST_SHORT_TEXT && (uint8_t)text->ready_bytes[0] > '9';
}

__attribute__((always_inline)) static inline MapKey key_of_text(Text *text) {
    int64_t number;
    Slice spelling = text_slice(text);
    if (read_numeral(spelling, &number)) {
        return (MapKey){{.text = text}, (uint64_t)number << KEY_KIND_BITS | KEY_NUMERAL};
    }
    if (text->length <= KEY_LONGEST_SHORT_TEXT) {
        return key_of_short_text(text, spelling.bytes);
    }
    uint64_t length = text->length < KEY_GREATEST_LENGTH ? text->length : KEY_GREATEST_LENGTH;
    return (MapKey){{.text = text},
                    (uint64_t)text_hash(text) << 32 | length << KEY_KIND_BITS | KEY_LONG_TEXT};
}

static inline bool is_numeral(int64_t number) {
    return number >= -KEY_GREATEST_NUMERAL && number <= KEY_GREATEST_NUMERAL;
}

// The same key as the text of the number.
static inline MapKey key_of_numeral(int64_t number) {
    return is_numeral(number) ? (MapKey){{0}, (uint64_t)number << KEY_KIND_BITS | KEY_NUMERAL}
                              : key_of_text(text_from_int(number));
}

// Knowing the range of its kind, the C compiler leaves texts out of a search for it.
static inline MapKey key_of_other(Value value) {
    MapKey key = {value.as, (uint64_t)value.as.integer << KEY_KIND_BITS | (KEY_OTHER + value.tag)};
    if (key_kind(key) < KEY_OTHER) {
        __builtin_unreachable();
    }
    return key;
}

__attribute__((always_inline)) static inline MapKey key_of_value(Value value) {
    return value.tag == TAG_TEXT ? key_of_text(value.as.text) : key_of_other(value);
}

// Both have one brief. Two words that overlap cover most such keys, and need no call.
static inline bool long_keys_equal(const Text *left, const Text *right) {
    if (left->length > 2 * sizeof(uint64_t)) {
        return text_equal(left, right);
    }
    size_t last = left->length - sizeof(uint64_t);
    return memcmp(left->ready_bytes, right->ready_bytes, sizeof(uint64_t)) == 0 &&
           memcmp(left->ready_bytes + last, right->ready_bytes + last, sizeof(uint64_t)) == 0;
}

__attribute__((always_inline)) static inline bool key_equal(const MapKey *stored, MapKey sought) {
    if (stored->brief != sought.brief) {
        return false;
    }
    return key_kind(sought) <= KEY_NUMERAL || stored->payload.integer == sought.payload.integer ||
           (key_kind(sought) == KEY_LONG_TEXT && long_keys_equal(stored->payload.text, sought.payload.text));
}

// Makes a numeral's text, the first time.
static inline Value key_value(MapKey *key) {
    uint8_t kind = key_kind(*key) & ~KEY_REMOVED;
    if (kind == KEY_NUMERAL && !key->payload.text) {
        key->payload.text = text_from_int(key_numeral_value(*key));
    }
    return (Value){kind < KEY_OTHER ? TAG_TEXT : (Tag)(kind - KEY_OTHER), key->payload};
}
