// `quipu repl`.
#pragma once

#include "cli/options.h"

// Returns the exit status.
int prompt_converse(Compilation *compilation, const Options *options);
