// Percent-encoding, and those of RFC 4648 other than plain Base64. A decoder gives null for malformed digits.
#pragma once

#include "runtime/values/text.h"

// Written in lower case, and read in either.
Text *hex_encode(Slice bytes);
Text *hex_decode(Slice digits);

// Written in upper case, and read in either. Neither has padding.
Text *base32_encode(Slice bytes);
Text *base32_decode(Slice digits);

// With `-` and `_`, and no padding. Only the one spelling that it writes is read.
Text *base64url_encode(Slice bytes);
Text *base64url_decode(Text *digits);

// Keeps ASCII letters, digits and `marks`, writes a space as `space` unless that is zero, and any other byte
// as %XX.
Text *percent_encode(Slice bytes, const char *marks, char space);
