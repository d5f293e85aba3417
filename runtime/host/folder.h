// Folders. After a failure, errno says why.
#pragma once

#include "runtime/values/text.h"

// Both give true too if the folder is there already. The second also makes those above it that are missing.
bool folder_make(const Text *path);
bool folder_make_all(Text *path);

// The names in a folder, without `.` and `..`, sorted by bytes; null on failure.
List *folder_list(const Text *path);

// The same, and from each name to its FileKind in `kinds`. A link has that of its target.
List *folder_list_kinds(const Text *path, Map *kinds);

// Makes it the working folder.
bool folder_enter(const Text *path);

// Makes that of the running executable the working folder, or ends the process with a message.
void folder_enter_executables(void);

// Removes an empty folder.
bool folder_remove(const Text *path);

// Removes a file, or a folder with all that is in it. A link is removed, never followed.
bool folder_remove_all(const Text *path);
