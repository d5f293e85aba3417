// Standard input. Standard output is flushed before any wait, so that a prompt shows. Other threads and the
// event loop run during one. A byte-order mark is dropped, and UTF-16 that has one is given as UTF-8.
#pragma once

#include "runtime/values/text.h"

enum { INPUT_END = -1 };

// The next byte, or INPUT_END. Only the second takes it.
int input_peek(void);
int input_byte(void);

// Whether reading a byte would not wait.
bool input_is_ready(void);

// The next line, without its LF or CRLF; null at the end.
Text *input_line(void);

// The same, but empty at the end.
Text *input_line_or_empty(void);

// Has these bytes read next.
void input_put_back(Slice bytes);
