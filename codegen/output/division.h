// Compiling a program that is divided into shares.
#pragma once

#include "codegen/output/shares.h"

// Adds an object file for each share, using every processor. The open unit `root` gets the data that they
// use, and the sizes of their frames.
void compile_shares(Backend *backend, Shares shares, Unit *root, Outputs *objects);
