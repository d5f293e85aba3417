// Paths on the host, which are UTF-8, and the faults of operations on them.
#pragma once

#include "runtime/values/text.h"

// Skipped at the start of a text file.
#define CFGS_BYTE_ORDER_MARK "\xef\xbb\xbf"

// The argument of a library function, as a host path.
Text *cfgs_host_path(Value path);

// A host path as a String.
Text *cfgs_path_string(const Text *path);

// Absolute, and without `.`, `..` or needless slashes; links are not followed. Faults if `path` is empty.
Text *cfgs_full_path(const Text *path);

// Without its last part; null for the root and the empty path.
Text *cfgs_parent_path(Text *path);

Text *cfgs_join_path(const Text *folder, const Text *name);

// "ACTION 'PATH': what errno says", as a SystemError and as a RuntimeError.
_Noreturn void cfgs_host_failure(const char *action, const Text *path);
_Noreturn void cfgs_host_fault(const char *action, const Text *path);
