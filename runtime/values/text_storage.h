// What text_storage.c and text_positions.c share, and nothing else needs.
//
// A text's `place` is how far into a Buffer its bytes start, or zero if they are in none. Then the text is
// short, or its bytes are a constant's, or they are not ready.
#pragma once

#include "runtime/values/text.h"

typedef struct Stretch Stretch;

// How text_positions.c finds the characters of a long text that has some of several bytes.
typedef struct {
    const Stretch *stretches; // Null until searching without them has cost as much as making them would.
    size_t scanned;           // That cost so far, in characters.
} Directory;

// The whole record of a text that is not ready, and of one in a Buffer that needs a directory.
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

// The two halves of a text that is not ready, for a look that need not gather it; otherwise null. A text that
// is looked at again and again had better be gathered, so this soon gives null too.
static inline Text *const *text_glance(const Text *text) {
    enum { MOST_GLANCES = 8 };
    LongText *pair = (LongText *)text;
    return !text->ready_bytes && pair->glances++ < MOST_GLANCES ? pair->halves : NULL;
}

// The bytes from `start` to `end`, which hold so many characters, as a text of its own.
Text *text_part(Text *text, size_t start, size_t end, uint32_t characters);
