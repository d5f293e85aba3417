// Projects and their packages: aym.toml and aym.lock.
#pragma once

#include "frontend/language.h"

typedef VECTOR(const char *) Folders;

// Appends the folders that may hold the package `name`, for the import at `position`: none, unless the
// nearest lock file lists it. Returns false, having reported why, if the project's files are at fault.
bool aymara_package_folders(Compilation *compilation, const char *name, Position position, Folders *folders);
