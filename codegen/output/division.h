// Compiling a program that is divided into shares.
#pragma once

#include "codegen/output/shares.h"
#include "codegen/page/views.h"

// Adds an object file for each share, using every processor. The open unit `root` gets the data that they
// use, and the sizes of their frames.
void compile_shares(Backend *backend, Shares shares, Unit *root, Outputs *objects);

// The same, but each share fills in its view, and makes no object file.
void inspect_shares(Backend *backend, Shares shares, Unit *root, UnitView *views);
