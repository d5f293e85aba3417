#include "runtime/library/base64.h"

#include "runtime/values/builder.h"

#include <string.h>

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

enum { DIGIT_BITS = 6, BYTE_BITS = 8, GROUP_DIGITS = 4 };

int base64_digit(char character) {
    const char *found = character ? strchr(alphabet, character) : NULL;
    return found ? (int)(found - alphabet) : -1;
}

Text *base64_encode(Slice bytes) {
    Builder digits = {0};
    uint32_t bits = 0;
    int pending = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        bits = bits << BYTE_BITS | (uint8_t)bytes.bytes[i];
        for (pending += BYTE_BITS; pending >= DIGIT_BITS; pending -= DIGIT_BITS) {
            builder_add_byte(&digits, alphabet[bits >> (pending - DIGIT_BITS) & 0x3f]);
        }
    }
    if (pending > 0) {
        builder_add_byte(&digits, alphabet[bits << (DIGIT_BITS - pending) & 0x3f]);
    }
    while (digits.length % GROUP_DIGITS != 0) {
        builder_add_byte(&digits, '=');
    }
    return builder_text(&digits);
}

Text *base64_decode(Slice digits) {
    if (digits.length % GROUP_DIGITS != 0) {
        return NULL;
    }
    for (int padding = 0; padding < 2 && digits.length > 0 && digits.bytes[digits.length - 1] == '=';
         padding++) {
        digits.length--;
    }
    Builder bytes = {0};
    uint32_t bits = 0;
    int pending = 0;
    for (size_t i = 0; i < digits.length; i++) {
        int digit = base64_digit(digits.bytes[i]);
        if (digit < 0) {
            return NULL;
        }
        bits = bits << DIGIT_BITS | (uint32_t)digit;
        pending += DIGIT_BITS;
        if (pending >= BYTE_BITS) {
            pending -= BYTE_BITS;
            builder_add_byte(&bytes, (char)(bits >> pending));
        }
    }
    return builder_text(&bytes);
}
