// Values as the host holds them.
//
// A QuipuValue names its owner: the library that gave it out, or nobody if the host made it. It goes back
// to its owner as it is. Any other library gets a copy in the forms of its own language, which is possible
// only for plain data and callbacks.
#pragma once

#include "runtime/embed/library.h"

QuipuValue value_lend(const Library *owner, Value value);

// The value behind one that `library` has lent; absent if it is somebody else's.
Value value_reclaim(const Library *library, QuipuValue value);

// Gives the value for a place that takes `tags`. Sets `*refusal` to null, or to why there is no such value.
Value value_adopt(const Library *library, QuipuValue value, Tags tags, const char **refusal);

// In UTF-8 whatever the language, with a NUL after it. `length` may be null.
const char *text_for_host(Text *text, size_t *length);
