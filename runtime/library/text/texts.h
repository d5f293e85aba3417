// The methods of texts that mean the same in several languages. Positions count characters; search.h has the
// searches by bytes, and unicode.h the cases and the classes of characters.
#pragma once

#include "runtime/library/text/search.h"

int64_t text_byte_count(const Text *text);
int64_t text_character_count(const Text *text);

// Where the first occurrence starts, and the last; -1 if there is none.
int64_t text_find(const Text *text, const Text *sought);
int64_t text_find_last(const Text *text, const Text *sought);

Text *text_replace_all(Text *text, const Text *sought, const Text *replacement);
Text *text_replace_first(Text *text, const Text *sought, Text *replacement);

// Replaces the bytes from `start` to `end`.
Text *text_splice(Text *text, size_t start, size_t end, Text *replacement);

Text *text_repeat(const Text *text, size_t count);
Text *text_trim_ascii(Text *text);

// Changes the case of the 26 letters that begin at `first`, which is 'a' or 'A'.
Text *text_change_ascii_case(const Text *text, int32_t first);
