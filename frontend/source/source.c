#include "frontend/source/source.h"

#include "frontend/language.h"
#include "frontend/source/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void report_unreadable(Compilation *compilation, const char *path, Position wanted_at) {
    report_error(compilation, wanted_at, NULL, "cannot read '%s': %s", path, strerror(errno));
}

// The file may be a pipe, or endless, so its size is not asked for.
static bool read_all(Compilation *compilation, const char *path, int file, Position wanted_at, Slice *bytes) {
    enum { FIRST_SIZE = 16 * 1024 };
    size_t capacity = FIRST_SIZE;
    char *buffer = arena_allocate(compilation->arena, capacity);
    size_t length = 0;
    while (length <= SOURCE_SIZE_LIMIT) {
        buffer = arena_reserve(compilation->arena, buffer, length, &capacity, 1);
        ssize_t count = read(file, buffer + length, capacity - length);
        if (count == 0) {
            *bytes = (Slice){buffer, length};
            return true;
        }
        if (count < 0 && errno != EINTR) {
            report_unreadable(compilation, path, wanted_at);
            return false;
        }
        length += count > 0 ? (size_t)count : 0;
    }
    report_error(compilation, wanted_at, NULL, "'%s' is larger than the limit of %d MB for a source file",
                 path, SOURCE_SIZE_LIMIT >> 20);
    return false;
}

static const Source *add_source(Compilation *compilation, Source source, Slice bytes, Position wanted_at) {
    if (!encoding_decode(compilation, source.path, bytes, wanted_at, &source.text)) {
        return NULL;
    }
    const Source *added = arena_copy(compilation->arena, &source, sizeof source);
    VECTOR_PUSH(compilation->arena, &compilation->sources, added);
    return added;
}

const char *path_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return ".";
    }
    return slash == path ? "/" : arena_string(arena, (Slice){path, (size_t)(slash - path)});
}

const char *path_canonical(Arena *arena, const char *path) {
    char real[PATH_MAX];
    if (realpath(path, real)) {
        return arena_format(arena, "%s", real);
    }
    bool has_folder = realpath(path_folder(arena, path), real) && strcmp(real, "/") != 0;
    return arena_format(arena, "%s%s%s", has_folder ? real : "", has_folder ? "/" : "",
                        has_folder ? basename(path) : path);
}

static const Slice *open_text(const Compilation *compilation, const char *path) {
    const Table *texts = compilation->options.open_texts;
    return texts ? table_get(texts, path_canonical(compilation->arena, path)) : NULL;
}

bool source_exists(const Compilation *compilation, const char *path) {
    return path_is_file(path) || open_text(compilation, path);
}

static bool read_file(Compilation *compilation, const char *path, Position wanted_at, Slice *bytes) {
    const Slice *text = open_text(compilation, path);
    if (text) {
        *bytes = *text;
        return true;
    }
    if (compilation->options.open_texts && !path_is_file(path) && access(path, F_OK) == 0) {
        report_error(compilation, wanted_at, NULL, "'%s' is not a regular file", path);
        return false;
    }
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        report_unreadable(compilation, path, wanted_at);
        return false;
    }
    bool was_read = read_all(compilation, path, file, wanted_at, bytes);
    close(file);
    return was_read;
}

const Source *source_load(Compilation *compilation, const char *path, Position wanted_at) {
    Arena *arena = compilation->arena;
    const char *real_path = path_canonical(arena, path);
    for (size_t i = 0; i < compilation->sources.count; i++) {
        if (strcmp(compilation->sources.items[i]->real_path, real_path) == 0) {
            return compilation->sources.items[i];
        }
    }
    Slice bytes = {0};
    Source source = {arena_format(arena, "%s", path), real_path, path_folder(arena, path)};
    return read_file(compilation, path, wanted_at, &bytes) ? add_source(compilation, source, bytes, wanted_at)
                                                           : NULL;
}

const Source *source_from_bytes(Compilation *compilation, const char *name, Slice bytes) {
    return add_source(compilation, (Source){name, name, "."}, bytes, (Position){0});
}

const Source *source_from_standard_input(Compilation *compilation) {
    const char *name = "<stdin>";
    Slice bytes = {0};
    bool was_read = read_all(compilation, name, STDIN_FILENO, (Position){0}, &bytes);
    return was_read ? source_from_bytes(compilation, name, bytes) : NULL;
}

Position source_position(const Source *source, size_t offset) {
    Position position = {source, 1, 1};
    for (size_t i = 0; i < offset; i++) {
        char byte = source->text.bytes[i];
        position.line += byte == '\n';
        position.column = byte == '\n' ? 1 : position.column + !byte_continues_character(byte);
    }
    return position;
}

const char *path_join(Compilation *compilation, const char *folder, const char *path) {
    size_t length = strlen(folder);
    if (path[0] == '/' || length == 0 || strcmp(folder, ".") == 0) {
        return path;
    }
    return arena_format(compilation->arena, "%s%s%s", folder, folder[length - 1] == '/' ? "" : "/", path);
}

bool path_is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool path_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}
