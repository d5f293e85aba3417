// The files that an output was made from, as a rule that make and ninja read.
#pragma once

#include "frontend/language.h"

// Returns false after reporting an error.
bool depfile_write(Compilation *compilation, const char *path, const char *target);
