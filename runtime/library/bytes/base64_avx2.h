// The bulk of a long Base64 text, eight groups at a time, on processors that have AVX2.
#pragma once

#include <stddef.h>

#ifdef __x86_64__

// Each converts the first so many of `groups` whole groups, and gives that number, which may be zero. It may
// write to the place of any of them.
size_t base64_encode_bulk(const char *bytes, size_t groups, char *digits);
size_t base64_decode_bulk(const char *digits, size_t groups, char *bytes); // Zero if it meets a bad digit.

#else

#define base64_encode_bulk(bytes, groups, digits) 0
#define base64_decode_bulk(digits, groups, bytes) 0

#endif
