// The folders where Quipu keeps things for its user, by the XDG Base Directory Specification.
#pragma once

#include "frontend/base/arena.h"

// Quipu's folder in the one that the variable names, or else in `usual` under the home folder. Null if the
// environment names neither.
const char *user_folder(Arena *arena, const char *variable, const char *usual);

// Makes it, and those above it that are missing, for the user alone. A failure shows when it is used.
void user_folder_make(Arena *arena, const char *folder);
