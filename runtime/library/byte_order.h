// The byte-order marks that some editors put at the start of a text file.
#pragma once

#include "runtime/values/text.h"

// Without the mark of UTF-8, if it has that.
Text *byte_order_drop_mark(Text *bytes);

// The same, but what has a mark of UTF-16 is converted to UTF-8. Whatever is malformed stays invalid.
Text *byte_order_decode(Text *bytes);
