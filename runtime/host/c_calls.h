// A script's own shared libraries, and calls of their functions. Whatever C writes to its `stdout` meanwhile
// appears in order with the program's output.
#pragma once

#include "runtime/values/text.h"

enum { C_ARGUMENT_LIMIT = 16 };

// Loads libffi, and must have succeeded before anything else here is used. Null, or why it failed.
Text *c_calls_open(void);

// These two give null if they fail, and only then set `*failure`.
void *c_library_open(const Text *path, Text **failure);
void *c_library_find(void *library, const Text *name, Text **failure);

void c_library_close(void *library);

// Passes 64-bit integers, also to a variadic function, and gives the whole result register.
int64_t c_call(int64_t address, int64_t *arguments, size_t count);
