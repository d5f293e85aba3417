// Gathering the lines of standard input into entries.
#pragma once

#include "frontend/prompt.h"

typedef struct {
    const Prompt *prompt;
    bool is_terminal;
    char *early_line; // One that was typed to see whether it carries on an entry, and begins the next.
} Reader;

// Such as `:ir name`.
typedef struct {
    const char *name;
    const char *argument;
} PromptCommand;

// A text of whole lines, or a command. With neither, the input has ended.
typedef struct {
    Slice text;
    PromptCommand command;
} Entry;

void reader_open(Reader *reader, const Prompt *prompt);

// The program's tasks run while this waits, and it throws what they throw.
Entry reader_next(Reader *reader, Arena *arena);
