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
        Text *halves[2];
        Directory directory;
    };
} LongText;

// The bytes from `start` to `end`, which hold so many characters.
Text *text_part(Text *text, size_t start, size_t end, uint32_t characters);
