// The names that could complete what is being typed.
#pragma once

#include "frontend/prompt.h"

typedef struct {
    VECTOR(const char *) choices; // In order.
    const char *addition;         // What they all go on with.
} Completion;

// `line` is what stands before the cursor.
Completion completion_find(Arena *arena, const Prompt *prompt, Slice line);
