// Standard, padded Base64 (RFC 4648, section 4).
#pragma once

#include "runtime/values/text.h"

Text *base64_encode(Slice bytes);

// The bytes, or null if the digits are malformed or wrongly padded.
Text *base64_decode(Slice digits);

bool base64_is_digit(char character);
