// Stack traces: from return addresses to source functions and lines, only when someone asks.
#pragma once

#include "runtime/value.h"

typedef struct Site Site;

// A call in the source.
struct Site {
    const char *function; // Null in top-level code.
    const char *file;
    const Site *caller; // The call that was inlined here, if any.
    uint32_t line;
    uint32_t column;
};

// Compiled code has one of these, in the section `quipu_sites`, shortly before each call that may throw.
// A return address belongs to the last mark before it in the same machine function.
typedef struct __attribute__((packed)) {
    int32_t code;     // The marked address, relative to this field.
    const Site *site; // Null for a call that traces leave out.
} SiteMark;

// Makes a run of marks known. They are in no particular order, and stay valid for good.
void trace_add_marks(const SiteMark *begin, const SiteMark *end);

// Writes up to `capacity` calls of the trace, the origin first, and returns their number.
size_t trace_sites(const Thrown *thrown, const Site **sites, size_t capacity);
