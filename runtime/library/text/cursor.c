#include "runtime/library/text/cursor.h"

#include "runtime/values/ascii.h"

#include <strings.h>

Slice slice_take_until(Slice *rest, char separator) {
    const char *found = memchr(rest->bytes, separator, rest->length);
    Slice taken = slice_take(rest, found ? (size_t)(found - rest->bytes) : rest->length);
    slice_take(rest, found != NULL);
    return taken;
}

Slice slice_take_run(Slice *rest) {
    size_t count = 1;
    while (count < rest->length && rest->bytes[count] == rest->bytes[0]) {
        count++;
    }
    return slice_take(rest, count);
}

int slice_take_number(Slice *rest, size_t most) {
    int number = 0;
    size_t count = 0;
    for (; count < most && count < rest->length && is_ascii_digit(rest->bytes[count]); count++) {
        number = (number * 10) + (rest->bytes[count] - '0');
    }
    return slice_take(rest, count).length > 0 ? number : -1;
}

bool slice_accept_word(Slice *rest, Slice word) {
    bool is_next = word.length <= rest->length && strncasecmp(rest->bytes, word.bytes, word.length) == 0;
    slice_take(rest, is_next ? word.length : 0);
    return is_next;
}
