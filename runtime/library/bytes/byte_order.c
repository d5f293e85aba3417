#include "runtime/library/bytes/byte_order.h"

#include "runtime/library/text/cursor.h"
#include "runtime/library/text/unicode.h"
#include "runtime/library/text/utf16.h"

#include <limits.h>
#include <string.h>

enum { SURROGATE_BITS = 10, HIGH_SURROGATES = 0xd800, LOW_SURROGATES = 0xdc00 };

Slice byte_order_mark(ByteOrder order) {
    static const char *const marks[] = {"", "\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"};
    return slice_of(marks[order]);
}

static bool starts_with(Slice bytes, Slice start) {
    return bytes.length >= start.length && memcmp(bytes.bytes, start.bytes, start.length) == 0;
}

// UTF-32 is not read, and must not be taken for the UTF-16 whose mark begins its own.
#define UTF32_MARK SLICE("\xff\xfe\0\0")

ByteOrder byte_order_of(Slice start) {
    if (starts_with(start, UTF32_MARK)) {
        return ORDER_UNMARKED;
    }
    ByteOrder order = ORDER_BIG_ENDIAN;
    while (!starts_with(start, byte_order_mark(order))) {
        order--;
    }
    return order;
}

static bool falls_short_of(Slice start, Slice mark) {
    return start.length < mark.length && starts_with(mark, start);
}

bool byte_order_is_open(Slice start) {
    return falls_short_of(start, byte_order_mark(ORDER_UTF8)) ||
           falls_short_of(start, byte_order_mark(ORDER_BIG_ENDIAN)) || falls_short_of(start, UTF32_MARK);
}

// -1 if the bytes end first.
static int32_t unit_at(ByteOrder order, Slice bytes, size_t offset) {
    return offset + UTF16_UNIT_SIZE > bytes.length
               ? -1
               : byte_order_unit(order, (uint8_t)bytes.bytes[offset], (uint8_t)bytes.bytes[offset + 1]);
}

static bool is_among(int32_t unit, int32_t surrogates) {
    return unit >= surrogates && unit < surrogates + (1 << SURROGATE_BITS);
}

void byte_order_convert(ByteOrder order, Slice *bytes, bool is_last, Builder *text) {
    for (int32_t character; (character = unit_at(order, *bytes, 0)) >= 0;
         slice_take(bytes, UTF16_UNIT_SIZE)) {
        if (is_among(character, HIGH_SURROGATES)) {
            int32_t low = unit_at(order, *bytes, UTF16_UNIT_SIZE);
            if (low < 0 && !is_last) {
                return;
            }
            if (is_among(low, LOW_SURROGATES)) {
                character =
                    UINT16_MAX + 1 + ((character - HIGH_SURROGATES) << SURROGATE_BITS) + low - LOW_SURROGATES;
                slice_take(bytes, UTF16_UNIT_SIZE);
            }
        }
        builder_add_character(text, character);
    }
    if (is_last && slice_take(bytes, bytes->length).length > 0) {
        builder_add(text, SLICE("\xff")); // For half a unit.
    }
}

Text *byte_order_decode(Text *bytes) {
    Slice rest = text_slice(bytes);
    ByteOrder order = byte_order_of(rest);
    if (!byte_order_is_utf16(order)) {
        return byte_order_drop_mark(bytes);
    }
    slice_take(&rest, UTF16_UNIT_SIZE);
    Builder text = {0};
    byte_order_convert(order, &rest, true, &text);
    return builder_text(&text);
}

static void add_unit(ByteOrder order, Builder *bytes, int32_t unit) {
    bool is_big_endian = order == ORDER_BIG_ENDIAN;
    builder_add_byte(bytes, (char)(is_big_endian ? unit >> CHAR_BIT : unit));
    builder_add_byte(bytes, (char)(is_big_endian ? unit : unit >> CHAR_BIT));
}

Slice byte_order_encode(ByteOrder order, Slice text) {
    if (!byte_order_is_utf16(order)) {
        return text;
    }
    Builder bytes = {0};
    for (size_t offset = 0; offset < text.length;) {
        int32_t character = unicode_next(text, &offset);
        if (character > UINT16_MAX) {
            add_unit(order, &bytes, utf16_high_surrogate(character));
            character = utf16_low_surrogate(character);
        }
        add_unit(order, &bytes, character == UNICODE_INVALID ? UNICODE_REPLACEMENT : character);
    }
    return builder_slice(&bytes);
}

Text *byte_order_drop_mark(Text *text) {
    bool is_marked = byte_order_of(text_slice(text)) == ORDER_UTF8;
    return is_marked ? text_bytes_between(text, byte_order_mark(ORDER_UTF8).length, text->length) : text;
}
