// Folders. After a failure, errno says why.
#pragma once

#include "runtime/values/text.h"

// Makes the folder, and those above it that are missing. True too if it is there already.
bool folder_make_all(Text *path);

// The names in a folder, without `.` and `..`, sorted by bytes; null on failure.
List *folder_list(const Text *path);

// Removes a file, or a folder with all that is in it. A link is removed, never followed.
bool folder_remove_all(const Text *path);
