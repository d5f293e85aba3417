#include "runtime/library/byte_order.h"

#include "runtime/library/utf16.h"
#include "runtime/values/builder.h"

#include <limits.h>

static bool has_mark(const Text *bytes, Slice mark) {
    return bytes->length >= mark.length && slice_equal(slice_part(text_slice(bytes), 0, mark.length), mark);
}

Text *byte_order_drop_mark(Text *bytes) {
    const Slice mark = SLICE("\xef\xbb\xbf");
    return has_mark(bytes, mark) ? text_bytes_between(bytes, mark.length, bytes->length) : bytes;
}

Text *byte_order_decode(Text *bytes) {
    bool is_big_endian = has_mark(bytes, SLICE("\xfe\xff"));
    if (bytes->length % 2 != 0 || !(is_big_endian || has_mark(bytes, SLICE("\xff\xfe")))) {
        return byte_order_drop_mark(bytes);
    }
    const uint8_t *halves = (const uint8_t *)text_bytes(bytes);
    Builder units = {0};
    for (size_t i = 2; i < bytes->length; i += 2) {
        builder_add_character(&units, halves[i + !is_big_endian] << CHAR_BIT | halves[i + is_big_endian]);
    }
    return utf16_join_pairs(builder_text(&units));
}
