// Reading a text from its front. Each function moves `*rest` past what it takes.
#pragma once

#include "runtime/values/text.h"

// There must be so many bytes.
static inline Slice slice_take(Slice *rest, size_t count) {
    Slice taken = slice_part(*rest, 0, count);
    *rest = slice_part(*rest, count, rest->length);
    return taken;
}

static inline Slice slice_take_while(Slice *rest, bool (*belongs)(int32_t byte)) {
    size_t count = 0;
    while (count < rest->length && belongs(rest->bytes[count])) {
        count++;
    }
    return slice_take(rest, count);
}

// What comes before the separator, or everything. The separator is taken too, but not given.
Slice slice_take_until(Slice *rest, char separator);

// The first byte, which must exist, and those like it that follow.
Slice slice_take_run(Slice *rest);

// From one to `most` decimal digits, which an int must hold; -1 if there is none.
int slice_take_number(Slice *rest, size_t most);

// Both take it only if it comes next. The second ignores the case of letters.
static inline bool slice_accept_byte(Slice *rest, char byte) {
    return slice_take(rest, rest->length > 0 && rest->bytes[0] == byte).length > 0;
}

bool slice_accept_word(Slice *rest, Slice word);
