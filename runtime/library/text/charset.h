// Between UTF-8 and the other encodings that the C library knows, by their usual names.
#pragma once

#include "runtime/values/text.h"

bool charset_is_known(const char *name);

// Both need a known one. What is malformed is read as U+FFFD, and what cannot be written becomes '?'.
// UTF-16 and UTF-32 are big-endian unless a byte-order mark says otherwise; the first is written with one.
Text *charset_decode(const char *name, Slice bytes);
Text *charset_encode(const char *name, Slice text);
