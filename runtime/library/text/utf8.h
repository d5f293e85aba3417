// Bytes that ought to be UTF-8.
#pragma once

#include "runtime/values/text.h"

// With U+FFFD for whatever is malformed. The second lets surrogates stand, for languages with UTF-16 texts.
Text *utf8_repair(Text *bytes);
Text *utf8_repair_but_for_surrogates(Text *bytes);
