// Hearing of the changes to a file, a folder or a tree. This uses inotify itself, since libuv neither watches
// trees on Linux nor pairs the two names of a renaming. Links inside a tree are not followed.
#pragma once

#include "runtime/values/text.h"

typedef enum { CHANGE_CREATED, CHANGE_MODIFIED, CHANGE_REMOVED, CHANGE_RENAMED } ChangeKind;

typedef struct {
    ChangeKind kind;
    Text *path;
    Text *old_path; // Null unless it was renamed.
} Change;

typedef struct Changes Changes;

// `path` is absolute. Null on failure, and errno says why.
Changes *changes_open(Text *path, bool is_recursive);
void changes_close(Changes *changes);

// It is readable when there may be more to count.
int changes_descriptor(const Changes *changes);

// Takes in what has happened, without waiting, and counts all that is queued. If the system has had to drop
// some, the watched path itself counts as modified.
size_t changes_count(Changes *changes);

// The oldest, which must have been counted.
const Change *changes_take(Changes *changes);
