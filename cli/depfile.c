#include "cli/depfile.h"

#include "cli/output_file.h"
#include "frontend/syntax/scanner.h"

#include <string.h>

// `separator` is written as it is.
static void add_name(Arena *arena, Bytes *rule, const char *name, const char *separator) {
    for (; *name; name++) {
        if (strchr(" \t#$", *name)) {
            VECTOR_PUSH(arena, rule, *name == '$' ? '$' : '\\');
        }
        VECTOR_PUSH(arena, rule, *name);
    }
    for (; *separator; separator++) {
        VECTOR_PUSH(arena, rule, *separator);
    }
}

static void add_sources(const Compilation *compilation, Bytes *rule, const char *separator) {
    for (size_t i = 0; i < compilation->sources.count; i++) {
        const char *path = compilation->sources.items[i]->real_path;
        if (path_is_file(path)) {
            add_name(compilation->arena, rule, path, separator);
        }
    }
}

bool depfile_write(Compilation *compilation, const char *path, const char *target) {
    Bytes rule = {0};
    add_name(compilation->arena, &rule, target, ": ");
    add_sources(compilation, &rule, " ");
    VECTOR_PUSH(compilation->arena, &rule, '\n');
    // With a rule of its own, a module that has been deleted makes the target stale, and is no error.
    add_sources(compilation, &rule, ":\n");
    return output_file_write(compilation, path, bytes_finish(compilation->arena, &rule));
}
