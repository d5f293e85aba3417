// Quail's built-in libraries, as the compiler finds them.
#pragma once

#include "runtime/languages/quail/library/library.h"

typedef struct {
    const char *path;
    Routine make;
    bool has_hooks; // Its classes overload operators.
    bool reads_text;
    bool writes_files;
    bool redirects_functions;
    // Those whose rows do so little that the way to them matters. A null ends them.
    const BuiltinTable *quick_tables[5];
} Library;

// tables.c
extern const BuiltinTable *const quail_library[];

// Null if there is no such library.
const Library *quail_find_library(const char *path);
