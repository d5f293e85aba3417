// Finding, replacing and splitting in texts. Positions are in bytes.
#pragma once

#include "runtime/values/text.h"

// The first occurrence at or after `from`, and the last of all; -1 if there is none.
int64_t slice_find(Slice text, Slice sought, size_t from);
int64_t slice_find_last(Slice text, Slice sought);

bool text_contains(const Text *text, const Text *sought);
bool text_starts_with(const Text *text, const Text *start);
bool text_ends_with(const Text *text, const Text *end);

// Occurrences that do not overlap; none of an empty text.
int64_t text_count(const Text *text, const Text *sought);

// Replaces up to `limit` occurrences, from the left. An empty text occurs before each character, and at
// the end.
Text *text_replace(Text *text, const Text *sought, const Text *replacement, size_t limit);

// The pieces between separators, empty ones included. An empty separator gives each character.
List *text_split(Text *text, const Text *separator);

// A text for each byte.
List *text_split_bytes(const Text *text);

// Without the ASCII white space at its ends.
Slice slice_trim_ascii(Slice text);
