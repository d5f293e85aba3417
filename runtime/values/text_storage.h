// The insides of texts, for the few functions that make them or find their characters.
//
// A text's `place` is how far into a Buffer its bytes start, or zero if they are in none. Then the text is
// short, or its bytes are a constant's, or they are not ready.
#pragma once

#include "runtime/values/text.h"

enum {
    STRETCH_LENGTH = 60, // So that a Stretch fills a cache line, and a byte can hold any step of UTF-8.
    TOO_FAR = UINT8_MAX,
    LENT_DIRECTORIES = 256,
    TEXT_ALIGNMENT = _Alignof(Text),
};

// The offsets of so many characters in a row.
typedef struct {
    uint32_t start;
    uint8_t steps[STRETCH_LENGTH]; // From `start`. Only stray continuation bytes can make one TOO_FAR.
} Stretch;

// How text_positions.c finds the characters of a text that has some of several bytes.
typedef struct {
    const Stretch *stretches; // Null until searching without them has cost as much as making them would.
    size_t scanned;           // That cost so far, in characters.
} Directory;

// The whole record of a text that is not ready. One in a Buffer that needs a directory ends with that.
typedef struct {
    Text text;
    union {
        struct {
            Text *halves[2];
            uint32_t glances;
        };
        Directory directory;
    };
} LongText;

// A short text or a constant has no room for a directory. It borrows the one that its address selects, until
// another text wants that. The loan keeps the text alive, so no other can come to have its address.
typedef struct {
    const Text *borrower;
    Directory directory;
} LentDirectory;

extern LentDirectory text_lent_directories[LENT_DIRECTORIES];

static inline LentDirectory *text_loan_for(const Text *text) {
    return &text_lent_directories[(uintptr_t)text / TEXT_ALIGNMENT % LENT_DIRECTORIES];
}

// Of a text that has characters of several bytes; null unless they have been made.
static inline const Stretch *text_stretches(const Text *text) {
    if (text->place) {
        return ((const LongText *)text)->directory.stretches;
    }
    const LentDirectory *loan = text_loan_for(text);
    return loan->borrower == text ? loan->directory.stretches : NULL;
}

// The two halves of a text that is not ready, for a look that need not gather it; otherwise null. A text that
// is looked at again and again had better be gathered, so this soon gives null too.
static inline Text *const *text_glance(const Text *text) {
    enum { MOST_GLANCES = 8 };
    LongText *pair = (LongText *)text;
    return !text->ready_bytes && pair->glances++ < MOST_GLANCES ? pair->halves : NULL;
}

// Finds where a character that exists starts, if the text's directory says so. It makes no call, so a
// function that tries it first needs no frame for the usual case.
static inline bool text_look_up(const Text *text, uint32_t index, size_t *start) {
    const Stretch *stretches = text->characters == text->length ? NULL : text_stretches(text);
    if (!stretches) {
        return false;
    }
    const Stretch *stretch = &stretches[index / STRETCH_LENGTH];
    size_t step = stretch->steps[index % STRETCH_LENGTH];
    *start = stretch->start + step;
    return step != TOO_FAR;
}

// The bytes from `start` to `end`, which hold so many characters, as a text of its own.
Text *text_part(Text *text, size_t start, size_t end, uint32_t characters);

// Whole characters of a text, between two byte offsets, that have been found to be at least so good.
typedef struct {
    size_t start;
    size_t end;
    TextValidity validity;
} CheckedPart;

// Empty and doubtful if there is none.
CheckedPart text_checked_part(const Text *text);
