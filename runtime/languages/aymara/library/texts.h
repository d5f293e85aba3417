// AymaraLang's functions on texts, which it measures in bytes.
#pragma once

#include "runtime/values/text.h"

Text *aymara_trim(Text *text);
List *aymara_split(Text *text, Text *separator);

// Replaces only the occurrences that have no ASCII letter, digit or `_` on either side.
Text *aymara_replace_words(const Text *text, const Text *sought, const Text *replacement);
