#include "runtime/library/bytes/byte_encodings.h"

#include "runtime/library/bytes/base64.h"
#include "runtime/library/text/texts.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/number.h"

#include <limits.h>

static const char hex_digits[] = "0123456789ABCDEF";
static const char base32[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

enum { BASE32_BITS = 5 };

Text *hex_encode(Slice bytes) {
    Builder digits = {0};
    builder_add_hex(&digits, bytes, false);
    return builder_text(&digits);
}

// By byte, and negative for what is no digit.
static const int8_t *hex_values(void) {
    static int8_t values[UINT8_MAX + 1];
    if (values[0] == 0) {
        for (int byte = 0; byte <= UINT8_MAX; byte++) {
            values[byte] = (int8_t)number_hex_digit(byte);
        }
    }
    return values;
}

Text *hex_decode(Slice digits) {
    if (digits.length == 0 || digits.length % 2 != 0) {
        return digits.length == 0 ? TEXT("") : NULL;
    }
    const int8_t *values = hex_values();
    char *to;
    Text *bytes = text_new_blank(digits.length / 2, 0, &to);
    int all = 0;
    for (size_t i = 0; i < digits.length; i += 2) {
        int byte = (values[(uint8_t)digits.bytes[i]] * 16) | values[(uint8_t)digits.bytes[i + 1]];
        all |= byte;
        *to++ = (char)byte;
    }
    bytes->characters = slice_count_characters(text_slice(bytes));
    return all < 0 ? NULL : bytes;
}

Text *base32_encode(Slice bytes) {
    Builder digits = {0};
    uint32_t mask = (1U << BASE32_BITS) - 1;
    uint32_t bits = 0;
    int pending = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        bits = bits << CHAR_BIT | (uint8_t)bytes.bytes[i];
        for (pending += CHAR_BIT; pending >= BASE32_BITS; pending -= BASE32_BITS) {
            builder_add_byte(&digits, base32[bits >> (pending - BASE32_BITS) & mask]);
        }
    }
    if (pending > 0) {
        builder_add_byte(&digits, base32[bits << (BASE32_BITS - pending) & mask]);
    }
    return builder_text(&digits);
}

// Bits that make no whole byte at the end are dropped.
Text *base32_decode(Slice digits) {
    Builder bytes = {0};
    uint32_t bits = 0;
    int pending = 0;
    for (size_t i = 0; i < digits.length; i++) {
        char digit = digits.bytes[i];
        const char *found = digit ? strchr(base32, digit) : NULL;
        found = !found && is_ascii_letter(digit) ? strchr(base32, digit ^ ('a' - 'A')) : found;
        if (!found) {
            return NULL;
        }
        bits = bits << BASE32_BITS | (uint32_t)(found - base32);
        pending += BASE32_BITS;
        if (pending >= CHAR_BIT) {
            pending -= CHAR_BIT;
            builder_add_byte(&bytes, (char)(bits >> pending));
        }
    }
    return builder_text(&bytes);
}

Text *percent_encode(Slice bytes, const char *marks, char space) {
    char plain[UINT8_MAX + 1] = {[' '] = space}; // What each byte is written as, or zero.
    for (int byte = 0; byte <= 'z' - 'a'; byte++) {
        plain['a' + byte] = (char)('a' + byte);
        plain['A' + byte] = (char)('A' + byte);
    }
    memcpy(&plain['0'], hex_digits, 10);
    for (; *marks; marks++) {
        plain[(uint8_t)*marks] = *marks;
    }
    size_t length = bytes.length;
    for (size_t i = 0; i < bytes.length; i++) {
        length += plain[(uint8_t)bytes.bytes[i]] ? 0 : 2;
    }
    if (length == 0) {
        return TEXT("");
    }
    char *to;
    Text *encoded = text_new_blank(length, (uint32_t)length, &to);
    for (size_t i = 0; i < bytes.length; i++) {
        uint8_t byte = (uint8_t)bytes.bytes[i];
        if (plain[byte]) {
            *to++ = plain[byte];
        } else {
            *to++ = '%';
            *to++ = hex_digits[byte / 16];
            *to++ = hex_digits[byte % 16];
        }
    }
    return encoded;
}

Text *base64url_encode(Slice bytes) {
    Text *digits = text_replace_all(base64_encode(bytes), TEXT("="), TEXT(""));
    return text_replace_all(text_replace_all(digits, TEXT("+"), TEXT("-")), TEXT("/"), TEXT("_"));
}

Text *base64url_decode(Text *digits) {
    Text *plain = text_replace_all(text_replace_all(digits, TEXT("-"), TEXT("+")), TEXT("_"), TEXT("/"));
    Text *bytes = base64_decode(text_slice(text_concat(plain, text_repeat(TEXT("="), -plain->length % 4))));
    return bytes && text_equal(base64url_encode(text_slice(bytes)), digits) ? bytes : NULL;
}
