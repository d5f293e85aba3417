// The names under which C sees a library.
#pragma once

#include "frontend/tree/tree.h"

#define INIT_NAME "init"

// `name` in ASCII letters, digits and underscores: accents are dropped, other letters are spelt as u4e2d,
// and anything else is an underscore.
const char *c_spelling(Arena *arena, const char *name);

// One for each export: the prefix, an underscore, and its spelling, numbered if that is taken already.
// Null for those that only the runtime calls.
const char **c_export_names(const Tree *tree, const char *prefix);
