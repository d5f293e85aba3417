// Finding the name that a misspelt word was meant to be.
#pragma once

#include <stddef.h>

// Start from `{.word = word}`.
typedef struct {
    const char *word;
    const char *best; // Null while no candidate is close enough.
    size_t distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *candidate);

// What various languages call the method that one of them calls `word`, and then null.
const char *const *suggestion_synonyms(const char *word);
