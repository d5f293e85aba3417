// Reading a text from its front. Each function moves `*rest` past what it takes.
#pragma once

#include "runtime/values/text.h"

// There must be so many bytes.
Slice slice_take(Slice *rest, size_t count);

Slice slice_take_while(Slice *rest, bool (*belongs)(int32_t byte));

// What comes before the separator, or everything. The separator is taken too, but not given.
Slice slice_take_until(Slice *rest, char separator);

// The first byte, which must exist, and those like it that follow.
Slice slice_take_run(Slice *rest);

// From one to `most` decimal digits, which an int must hold; -1 if there is none.
int slice_take_number(Slice *rest, size_t most);

// Both take it only if it comes next. The second ignores the case of letters.
bool slice_accept_byte(Slice *rest, char byte);
bool slice_accept_word(Slice *rest, Slice word);
