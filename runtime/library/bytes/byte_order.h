// The byte-order marks that some editors put at the start of a text, and the UTF-16 that two of them
// announce.
#pragma once

#include "runtime/values/builder.h"

// Without a mark, a text is taken for UTF-8.
typedef enum { ORDER_UNMARKED, ORDER_UTF8, ORDER_LITTLE_ENDIAN, ORDER_BIG_ENDIAN } ByteOrder;

enum { LONGEST_BYTE_ORDER_MARK = 4, UTF16_UNIT_SIZE = 2 };

static inline bool byte_order_is_utf16(ByteOrder order) {
    return order >= ORDER_LITTLE_ENDIAN;
}

Slice byte_order_mark(ByteOrder order);

// By the mark that the bytes begin with.
ByteOrder byte_order_of(Slice start);

// Whether they are the beginning of a mark, so that more are needed to tell.
bool byte_order_is_open(Slice start);

// The unit of UTF-16 in these two bytes.
static inline int32_t byte_order_unit(ByteOrder order, uint8_t first, uint8_t second) {
    return order == ORDER_BIG_ENDIAN ? first << 8 | second : second << 8 | first;
}

// Takes the whole characters of UTF-16 from `*bytes`, and adds them to `text` as UTF-8. If no more bytes will
// follow, it takes all. Whatever is malformed is added as something that is not valid UTF-8.
void byte_order_convert(ByteOrder order, Slice *bytes, bool is_last, Builder *text);

// A whole text as UTF-8 without a mark. One that has no mark is given back as it is.
Text *byte_order_decode(Text *bytes);

// The bytes for more UTF-8 in a text of this order.
Slice byte_order_encode(ByteOrder order, Slice text);

// Only drops the mark of UTF-8, for a text that has been decoded already.
Text *byte_order_drop_mark(Text *text);
