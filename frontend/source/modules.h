// Loading the files of a program: searching, reading each file once, cycles, and the limit on their depth.
// A language gives its search rule, and what it makes of a file; what an import then means is its own affair.
#pragma once

#include "frontend/language.h"

typedef VECTOR(const char *) Paths;

// A path is sought under each folder in turn, and there with each ending in turn.
typedef struct {
    const char *const *folders; // Both end with a null.
    const char *const *endings; // May be null, for the path as it is.
} SearchRule;

#define PATHS(...) ((const char *const[]){__VA_ARGS__, NULL})

// The first file that the rule finds, or null.
const char *modules_search(Compilation *compilation, SearchRule rule, const char *path);

typedef struct Loader Loader;

// Start one with all but the last two fields.
struct Loader {
    Compilation *compilation;
    // The language's record of a module, which starts zeroed, and what fills it. That may import in turn.
    size_t module_size;
    void (*open)(Loader *loader, void *module, const Source *source);
    void *context;
    const char *missing_code; // For diagnostics.
    const char *cycle_code;
    const char *depth_code;
    Table modules;
    size_t depth;
};

// The module of a source, which is opened the first time.
void *modules_load(Loader *loader, const Source *source);

// The same for an import of `written` at `position`, which the search found at `path`, or not if that is
// null. Returns null after reporting a missing or unreadable file, a cycle, or too long a chain.
void *modules_import(Loader *loader, const char *path, const char *written, Position position);
