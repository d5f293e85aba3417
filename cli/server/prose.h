// Telling code from texts and comments, a line at a time. The lexers cannot say: while a text is being typed,
// they take the rest of the file for part of it.
#pragma once

#include "frontend/index/index.h"

typedef struct {
    char quote;    // Of the outermost text that is still open; zero if none is.
    bool is_prose; // In a text, but not in one of its holes; or in a comment.
} LineEnd;

// What is open at the end of a line that begins in code.
LineEnd line_end_of(const IndexRules *rules, Slice line);
