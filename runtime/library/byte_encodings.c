#include "runtime/library/byte_encodings.h"

#include "runtime/library/base64.h"
#include "runtime/library/texts.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"

#include <limits.h>

typedef struct {
    const char *digits;
    int bits;
} Alphabet;

static const Alphabet hexadecimal = {"0123456789abcdef", 4};
static const Alphabet base32 = {"ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", 5};

static Text *encode(Slice bytes, Alphabet alphabet) {
    Builder digits = {0};
    uint32_t mask = (1U << alphabet.bits) - 1;
    uint32_t bits = 0;
    int pending = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        bits = bits << CHAR_BIT | (uint8_t)bytes.bytes[i];
        for (pending += CHAR_BIT; pending >= alphabet.bits; pending -= alphabet.bits) {
            builder_add_byte(&digits, alphabet.digits[bits >> (pending - alphabet.bits) & mask]);
        }
    }
    if (pending > 0) {
        builder_add_byte(&digits, alphabet.digits[bits << (alphabet.bits - pending) & mask]);
    }
    return builder_text(&digits);
}

// Bits that make no whole byte at the end are dropped.
static Text *decode(Slice digits, Alphabet alphabet) {
    Builder bytes = {0};
    uint32_t bits = 0;
    int pending = 0;
    for (size_t i = 0; i < digits.length; i++) {
        char digit = digits.bytes[i];
        const char *found = digit ? strchr(alphabet.digits, digit) : NULL;
        found = !found && is_ascii_letter(digit) ? strchr(alphabet.digits, digit ^ ('a' - 'A')) : found;
        if (!found) {
            return NULL;
        }
        bits = bits << alphabet.bits | (uint32_t)(found - alphabet.digits);
        pending += alphabet.bits;
        if (pending >= CHAR_BIT) {
            pending -= CHAR_BIT;
            builder_add_byte(&bytes, (char)(bits >> pending));
        }
    }
    return builder_text(&bytes);
}

Text *hex_encode(Slice bytes) {
    return encode(bytes, hexadecimal);
}

Text *hex_decode(Slice digits) {
    return digits.length % 2 == 0 ? decode(digits, hexadecimal) : NULL;
}

Text *base32_encode(Slice bytes) {
    return encode(bytes, base32);
}

Text *base32_decode(Slice digits) {
    return decode(digits, base32);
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
