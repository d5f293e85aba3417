// Absolute paths, and where they really lead. None may have a NUL.
#pragma once

#include "runtime/values/text.h"

// `path` under the absolute `base`, unless it is absolute itself, with `.`, `..` and spare slashes taken out.
// This looks at no file.
Text *path_resolve(Text *base, Text *path);

// The rest take such paths. The parent of `/` is itself.
Text *path_parent(Text *path);
Text *path_child(Text *folder, const Text *name);

// Whether it is the folder itself, or anything below it.
bool path_is_within(const Text *path, const Text *folder);

// With every link followed, even one whose target is missing. Null if there is no telling, as in a circle of
// links; errno then says why.
Text *path_real(Text *path);

// The same, but that the last part stays, though it be a link.
Text *path_real_place(Text *path);

// True only if the path has no link in it, and so is real already. It asks the system just once.
bool path_is_surely_real(const Text *path);

// Null on failure.
Text *path_working_folder(void);
