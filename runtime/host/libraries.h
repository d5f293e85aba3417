// Shared libraries that are loaded when a program first needs them, so that no other program pays for them.
//
//     #define ZLIB_SYMBOLS(X) X(inflate) X(inflateEnd)
//     DECLARE_SHARED_LIBRARY(zlib, ZLIB_SYMBOLS);                         // After the library's own header.
//     DEFINE_SHARED_LIBRARY(zlib, ZLIB_SYMBOLS, "libz.so.1", "zlib1g");   // In one source file.
//
//     Text *failure = shared_library_load(&zlib_library);
//     if (!failure) zlib.inflateEnd(&stream);
//
// The table has the types of the real prototypes. A variable may be listed too, and gives its address.
// `quipu build --static` refuses a program whose code can reach a `NAME_library`, so keep that out of the
// paths that every program links.
#pragma once

#include "runtime/values/text.h"

// What the command line looks for in a static executable. No script's text has its first byte.
#define SHARED_LIBRARY_MARK "\377loads "

typedef struct {
    char marked_soname[48];
    const char *package;
    const char *symbols; // Each ends in a NUL, and an empty one ends them all.
    void *table;
    bool is_loaded;
} SharedLibrary;

// Null once the table is filled. Otherwise a message, which names the Debian package to install.
Text *shared_library_load(SharedLibrary *library);

#define SHARED_LIBRARY_QUOTE(symbol) #symbol
#define SHARED_LIBRARY_NAME(symbol) SHARED_LIBRARY_QUOTE(symbol) "\0"
// NOLINTBEGIN(bugprone-macro-parentheses): these arguments are declared, not evaluated.
#define SHARED_LIBRARY_FIELD(symbol) __typeof__(symbol) *symbol;

#define DECLARE_SHARED_LIBRARY(name, SYMBOLS)                                                                \
    extern struct name##_table {                                                                             \
        SYMBOLS(SHARED_LIBRARY_FIELD)                                                                        \
    } name;                                                                                                  \
    extern SharedLibrary name##_library

#define DEFINE_SHARED_LIBRARY(name, SYMBOLS, soname, package)                                                \
    struct name##_table name;                                                                                \
    SharedLibrary name##_library = {SHARED_LIBRARY_MARK soname, package, SYMBOLS(SHARED_LIBRARY_NAME), &name}
// NOLINTEND(bugprone-macro-parentheses)
