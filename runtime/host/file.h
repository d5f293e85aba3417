// Whole files. After a failure, errno says why; a path with a NUL in it names no file.
#pragma once

#include "runtime/values/builder.h"

typedef enum { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_OTHER } FileKind;

// The path as the system takes it; for one with a NUL, the empty path, which never exists.
const char *file_path(const Text *path);

// What errno says, in English whatever the locale.
const char *file_failure(void);

// The last part of a path, without any slashes after it.
Text *file_name(Text *path);

// Whether it names one entry of a folder: it is not empty, `.` or `..`, and has no slash, backslash or NUL.
bool file_is_plain_name(const Text *name);

// What follows the last dot of its name. That of `.env` is empty.
Text *file_extension(Text *path);

FileKind file_kind(const Text *path);

typedef enum { FILE_CREATED, FILE_MODIFIED, FILE_ACCESSED, FILE_TIME_COUNT } FileTime;

typedef struct {
    bool is_folder;
    int64_t size;
    // In milliseconds since 1970. Where the time of creation is not kept, that of the last change stands in.
    int64_t times[FILE_TIME_COUNT];
} FileStatus;

bool file_status(const Text *path, FileStatus *status);

// A folder, and no link to one.
bool file_is_real_folder(const Text *path);

// What a link holds; null for anything else.
Text *file_link_target(const Text *path);

// Its bytes, or null.
Text *file_read(const Text *path);

// If these fail, the file holds what it held before, as far as that could be read. The first then leaves no
// new file; the second may, since others could be appending to it.
bool file_write(const Text *path, Slice contents);
bool file_append(const Text *path, Slice contents);

// The same for a file that is open for appending. Closes it.
bool file_extend(int file, Slice contents);

bool file_remove(const Text *path);

// Removes what a failure has left half made. It keeps errno, and gives false.
bool file_discard(const Text *path);

// Takes the right to write from everyone, or gives it to the owner.
bool file_set_read_only(const Text *path, bool is_read_only);

// For an open descriptor. The first adds `limit` bytes to `contents`, or fewer at the end of the file.
bool file_take(int file, size_t limit, Builder *contents);
bool file_put_all(int file, Slice contents);

// Whether the work on it and the closing both went well; errno tells of the first that did not.
bool file_close(int file, bool went_well);
