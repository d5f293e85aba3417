// Where `apnaq` looks for a file.
#include "frontend/languages/aymara/resolve/modules.h"
#include "frontend/languages/aymara/resolve/project.h"

#include <stdlib.h>
#include <string.h>

// Trimmed, with `/` for `\`, and without repeated slashes.
static const char *tidy_path(Arena *arena, const char *written) {
    while (is_ascii_space(*written)) {
        written++;
    }
    char *path = arena_allocate(arena, strlen(written) + 1);
    size_t length = 0;
    for (; *written; written++) {
        if (*written != '/' && *written != '\\') {
            path[length++] = *written;
        } else if (length == 0 || path[length - 1] != '/') {
            path[length++] = '/';
        }
    }
    while (length > 0 && is_ascii_space(path[length - 1])) {
        path[--length] = '\0';
    }
    return path;
}

static const char *find_file(Compilation *compilation, const char *folder, const char *path) {
    const char *plain = path_join(compilation, folder, path);
    if (path_is_file(plain)) {
        return plain;
    }
    const char *extended = arena_format(compilation->arena, "%s.aym", plain);
    return path_is_file(extended) ? extended : NULL;
}

static const char *find_in_modules(Compilation *compilation, const char *folder, const char *path) {
    return find_file(compilation, path_join(compilation, folder, "modules"), path);
}

static Folders search_folders(Arena *arena, const Source *importer, const Source *main) {
    Folders folders = {0};
    VECTOR_PUSH(arena, &folders, importer->folder);
    VECTOR_PUSH(arena, &folders, ".");
    for (const char *entry = getenv("AYM_PATH"); entry && *entry; entry += strspn(entry, ":")) {
        size_t length = strcspn(entry, ":");
        if (length > 0) {
            VECTOR_PUSH(arena, &folders, arena_string(arena, (Slice){entry, length}));
        }
        entry += length;
    }
    VECTOR_PUSH(arena, &folders, main->folder);
    return folders;
}

const char *aymara_find_module(Compilation *compilation, const Source *main, const Syntax *import) {
    Position position = import->token.position;
    const char *path = tidy_path(compilation->arena, syntax_name(syntax_child(import, 0)));
    const char *found = NULL;
    const char *slash = strchr(path, '/');
    Folders package = {0};
    if (slash && slash > path) {
        const char *name = arena_string(compilation->arena, (Slice){path, (size_t)(slash - path)});
        if (!aymara_package_folders(compilation, name, position, &package)) {
            return NULL;
        }
        for (size_t i = 0; i < package.count && !found; i++) {
            found = find_in_modules(compilation, package.items[i], slash + 1);
            found = found ? found : find_file(compilation, package.items[i], slash + 1);
        }
    }
    Folders folders = search_folders(compilation->arena, position.source, main);
    for (size_t i = 0; i < folders.count && !found; i++) {
        found = find_file(compilation, folders.items[i], path);
        found = found ? found : find_in_modules(compilation, folders.items[i], path);
    }
    if (!found) {
        report_error(compilation, position, CODE_MISSING_MODULE, "there is no module '%s'", path);
        if (package.count > 0) {
            report_hint(compilation, "its package is locked, and was sought first in %s", package.items[0]);
        }
    }
    return found;
}
