// Building a library: its prefix, and its C header.
#pragma once

#include "cli/options.h"

// Checks the prefix that was given, or makes one of the main file's name. False after reporting an error.
bool library_choose_prefix(Compilation *compilation, Options *options);

Slice library_header(const Compilation *compilation, const Tree *tree, const char *prefix);
