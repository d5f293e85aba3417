// Compiled code knows the layout of values and the workings of the heap, so it fits only the runtime that it
// was compiled for. The *stamp* is a symbol whose name has that runtime's version, and a hash of its
// sources. Every built program and library refers to it, so a linker refuses any other runtime. The build
// writes the definition.
#pragma once

// The symbol's address, where its own name is. Each shared library has this pointer to itself.
extern __attribute__((visibility("hidden"))) const char *const runtime_stamp;

// For where no linker has noticed.
#define OTHER_RELEASE_MESSAGE                                                                                \
    "parts of this program come from different releases of Quipu; build them all with one"
