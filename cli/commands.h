// The subcommands.
#pragma once

#include "cli/options.h"

// Carries out the command and returns the exit status. Errors may be left in the compilation, unprinted.
int command_perform(Compilation *compilation, Options *options);
