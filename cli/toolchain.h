// The C toolchain: where Quipu's own files are, and linking with `cc`, or what CC names.
// The functions return false after reporting an error.
#pragma once

#include "cli/options.h"

// Append the arguments that `cc` needs to link compiled code, and to find quipu.h.
bool toolchain_add_libraries(Compilation *compilation, const Options *options, Words *words);
bool toolchain_add_compiler_flags(Compilation *compilation, Words *words);

// The path of the printers for gdb. Null, and no error, if they are missing.
const char *toolchain_gdb_script(Compilation *compilation);

// Links object files with the runtime, into the kind of executable or library that the options ask for.
bool toolchain_link(Compilation *compilation, const Options *options, Outputs objects, const char *path);

// Makes one object file of several.
bool toolchain_combine(Compilation *compilation, const Options *options, Outputs objects, Slice *combined);

// Whether the target is the other processor, and nothing is there to link for it. Reports nothing.
bool toolchain_lacks_cross_linker(Arena *arena, const Options *options);
