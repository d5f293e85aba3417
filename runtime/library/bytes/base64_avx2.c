#include "runtime/library/bytes/base64_avx2.h"

#include <stdint.h>
#include <string.h>
#include <sys/platform/x86.h>

#define WITH_AVX2 __attribute__((target("avx2")))

// A comparison gives all ones in the lanes where it holds, and so makes a mask.
typedef int8_t Bytes __attribute__((vector_size(32)));
typedef uint32_t Words __attribute__((vector_size(32))); // One for each group.

enum {
    GROUPS = 8,
    REACH = 11, // The bytes of so many groups hold a whole vector.
    // What turns a value into its digit, for each stretch of the alphabet.
    TO_UPPER = 'A',
    TO_LOWER = 'a' - 26,
    TO_FIGURE = '0' - 52,
    TO_PLUS = '+' - 62,
    TO_SLASH = '/' - 63,
};

WITH_AVX2 static size_t encode(const char *bytes, size_t groups, char *digits) {
    size_t done = 0;
    for (; done + REACH <= groups; done += GROUPS) {
        Bytes read;
        memcpy(&read, bytes + (3 * done), sizeof read);
        Words bits =
            (Words)__builtin_shufflevector(read, read, 2, 1, 0, 0, 5, 4, 3, 3, 8, 7, 6, 6, 11, 10, 9, 9, 14,
                                           13, 12, 12, 17, 16, 15, 15, 20, 19, 18, 18, 23, 22, 21, 21);
        Bytes values = (Bytes)((bits >> 18 & 0x3f) | (bits >> 4 & 0x3f00) | (bits << 10 & 0x3f0000) |
                               (bits << 24 & 0x3f000000));
        Bytes written =
            values +
            (TO_UPPER + ((values > 25) & (TO_LOWER - TO_UPPER)) + ((values > 51) & (TO_FIGURE - TO_LOWER)) +
             ((values > 61) & (TO_PLUS - TO_FIGURE)) + ((values > 62) & (TO_SLASH - TO_PLUS)));
        memcpy(digits + (4 * done), &written, sizeof written);
    }
    return done;
}

WITH_AVX2 static inline Bytes are_between(Bytes bytes, int8_t before, int8_t after) {
    return (bytes > before) & (bytes < after);
}

WITH_AVX2 static size_t decode(const char *digits, size_t groups, char *bytes) {
    Bytes are_bad = {0};
    size_t done = 0;
    for (; done + REACH <= groups; done += GROUPS) {
        Bytes read;
        memcpy(&read, digits + (4 * done), sizeof read);
        Bytes shifts = (are_between(read, 'A' - 1, 'Z' + 1) & TO_UPPER) |
                       (are_between(read, 'a' - 1, 'z' + 1) & TO_LOWER) |
                       (are_between(read, '0' - 1, '9' + 1) & TO_FIGURE) | ((read == '+') & TO_PLUS) |
                       ((read == '/') & TO_SLASH);
        are_bad |= shifts == 0;
        Words values = (Words)(read - shifts);
        Words pairs = (values & 0x3f003f) << 6 | (values >> 8 & 0x3f003f);
        Bytes bits = (Bytes)(pairs << 12 | pairs >> 16);
        Bytes written =
            __builtin_shufflevector(bits, bits, 2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 18, 17, 16, 22, 21,
                                    20, 26, 25, 24, 30, 29, 28, -1, -1, -1, -1, -1, -1, -1, -1);
        memcpy(bytes + (3 * done), &written, sizeof written);
    }
    uint32_t any_bad = 0;
    for (int i = 0; i < GROUPS; i++) {
        any_bad |= ((Words)are_bad)[i];
    }
    return any_bad ? 0 : done;
}

size_t base64_encode_bulk(const char *bytes, size_t groups, char *digits) {
    return groups >= REACH && CPU_FEATURE_ACTIVE(AVX2) ? encode(bytes, groups, digits) : 0;
}

size_t base64_decode_bulk(const char *digits, size_t groups, char *bytes) {
    return groups >= REACH && CPU_FEATURE_ACTIVE(AVX2) ? decode(digits, groups, bytes) : 0;
}
