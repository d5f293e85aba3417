#include "runtime/host/file.h"

#include "runtime/host/output.h"
#include "runtime/values/builder.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

const char *file_path(const Text *path) {
    const char *string = text_to_string(path);
    return string ? string : "";
}

const char *file_failure(void) {
    return strerrordesc_np(errno);
}

Text *file_name(Text *path) {
    size_t end = path->length;
    while (end > 0 && text_bytes(path)[end - 1] == '/') {
        end--;
    }
    const char *slash = memrchr(text_bytes(path), '/', end);
    return text_bytes_between(path, slash ? (size_t)(slash - text_bytes(path)) + 1 : 0, end);
}

FileKind file_kind(const Text *path) {
    struct stat status;
    if (stat(file_path(path), &status) != 0) {
        return FILE_MISSING;
    }
    if (S_ISDIR(status.st_mode)) {
        return FILE_FOLDER;
    }
    return S_ISREG(status.st_mode) ? FILE_REGULAR : FILE_OTHER;
}

Text *file_link_target(const Text *path) {
    char target[PATH_MAX];
    ssize_t length = readlink(file_path(path), target, sizeof target);
    return length < 0 ? NULL : text_new((Slice){target, (size_t)length});
}

// Closes the file, and says whether all went well with it.
static bool finish(FILE *file) {
    bool failed = ferror(file);
    int cause = errno;
    bool closed = fclose(file) == 0;
    errno = failed ? cause : errno;
    return closed && !failed;
}

Text *file_read(const Text *path) {
    FILE *file = fopen(file_path(path), "rbe");
    if (!file) {
        return NULL;
    }
    Builder contents = {0};
    while (!feof(file) && !ferror(file)) {
        char piece[BUFSIZ];
        builder_add(&contents, (Slice){piece, fread(piece, 1, sizeof piece, file)});
    }
    return finish(file) ? builder_text(&contents) : NULL;
}

static bool put(const Text *path, Slice contents, const char *mode) {
    output_flush(); // The file may be standard output.
    FILE *file = fopen(file_path(path), mode);
    if (!file) {
        return false;
    }
    fwrite(contents.bytes, 1, contents.length, file);
    return finish(file);
}

bool file_write(const Text *path, Slice contents) {
    return put(path, contents, "wbe");
}

bool file_append(const Text *path, Slice contents) {
    return put(path, contents, "abe");
}

bool file_remove(const Text *path) {
    return unlink(file_path(path)) == 0;
}

bool file_set_read_only(const Text *path, bool is_read_only) {
    const mode_t writable = S_IWUSR | S_IWGRP | S_IWOTH;
    struct stat status;
    return stat(file_path(path), &status) == 0 &&
           chmod(file_path(path), is_read_only ? status.st_mode & ~writable : status.st_mode | S_IWUSR) == 0;
}
