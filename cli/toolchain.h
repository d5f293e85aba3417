// The C toolchain: where Quipu's own files are, and linking with `cc`.
// The functions return false after reporting an error.
#pragma once

#include "cli/options.h"

// Append the arguments that `cc` needs to link compiled code, and to find quipu.h.
bool toolchain_add_libraries(Compilation *compilation, Words *words);
bool toolchain_add_compiler_flags(Compilation *compilation, Words *words);

// Links an object file's bytes with the runtime. `mode` is one more argument for `cc`, or null.
bool toolchain_link(Compilation *compilation, Slice object, const char *mode, const char *path);
