// Whole files. After a failure, errno says why; a path with a NUL in it names no file.
#pragma once

#include "runtime/values/text.h"

typedef enum { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_OTHER } FileKind;

// The path as the system takes it; for one with a NUL, the empty path, which never exists.
const char *file_path(const Text *path);

// What errno says, in English whatever the locale.
const char *file_failure(void);

// The last part of a path, without any slashes after it.
Text *file_name(Text *path);

FileKind file_kind(const Text *path);

// What a link holds; null for anything else.
Text *file_link_target(const Text *path);

// Its bytes, or null.
Text *file_read(const Text *path);

bool file_write(const Text *path, Slice contents);
bool file_append(const Text *path, Slice contents);
bool file_remove(const Text *path);

// Takes the right to write from everyone, or gives it to the owner.
bool file_set_read_only(const Text *path, bool is_read_only);
