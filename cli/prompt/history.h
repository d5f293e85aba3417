// The lines that have been typed at a language's prompts. Several prompts may add to them at once.
#pragma once

#include "cli/prompt/libedit.h"
#include "frontend/base/arena.h"

typedef struct {
    History *lines;
    const char *path; // Null if the environment names no place.
} PromptHistory;

// libedit must be loaded. If the file cannot be used, the lines last only as long as the process.
PromptHistory history_open(Arena *arena, const char *language);

// Saves it at once, since its entry may end the process.
void history_remember(PromptHistory history, const char *line);
