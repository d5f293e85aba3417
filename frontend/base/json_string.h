// Strings for the JSON that the compiler writes straight to a stream.
#pragma once

#include "runtime/values/text.h"

#include <stdio.h>

// In quotes. Each byte that is not UTF-8, as a file's name may have, becomes U+FFFD.
void json_print_string(FILE *stream, Slice text);
