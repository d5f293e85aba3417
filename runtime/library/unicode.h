// Texts as Unicode characters: classes, case and order. A byte that is not part of valid UTF-8 counts as a
// character of no class, and is kept as it is.
#pragma once

#include "runtime/values/text.h"

enum { UNICODE_INVALID = -1 };

// Decodes the character at `*offset` (a lone surrogate too), and moves past it.
int32_t unicode_next(Slice text, size_t *offset);

bool unicode_is_valid(Slice text);

bool unicode_is_space(int32_t character);
bool unicode_is_letter(int32_t character);
bool unicode_is_digit(int32_t character);
bool unicode_is_upper(int32_t character);
bool unicode_is_lower(int32_t character);

// One character for one.
int32_t unicode_upper(int32_t character);
int32_t unicode_lower(int32_t character);

bool text_all(const Text *text, bool (*belongs)(int32_t character));
Text *text_map(const Text *text, int32_t (*change)(int32_t character));

// With the mappings that depend on more than one character: ß to SS, and a final Σ to ς.
Text *text_upper(const Text *text);
Text *text_lower(const Text *text);

// The first character in upper case, and the rest in lower.
Text *text_capitalise(Text *text);

Text *text_trim(Text *text);
Text *text_trim_start(Text *text);
Text *text_trim_end(Text *text);

Text *text_reverse(const Text *text);
