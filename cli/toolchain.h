// The C toolchain: where Quipu's own files are, and linking with `cc`.
// The functions return false after reporting an error.
#pragma once

#include "cli/options.h"

// Append the arguments that `cc` needs to link compiled code, and to find quipu.h.
bool toolchain_add_libraries(Compilation *compilation, Words *words);
bool toolchain_add_compiler_flags(Compilation *compilation, Words *words);

typedef enum { LINK_EXECUTABLE, LINK_STATIC, LINK_SHARED } LinkMode;

// Links object files with the runtime.
bool toolchain_link(Compilation *compilation, Outputs objects, LinkMode mode, const char *path);

// Makes one object file of several.
bool toolchain_combine(Compilation *compilation, Outputs objects, Slice *combined);
