// Quail's `#:` directives, which rewrite the text before it is scanned.
#pragma once

#include "frontend/language.h"

typedef struct {
    Slice text;
    VECTOR(Position) lines; // Where the user wrote each line of the text.
} Preprocessed;

// Included files are looked for under `folder`. After an error the text is not to be used.
Preprocessed quail_preprocess(Compilation *compilation, const Source *source, const char *folder);
