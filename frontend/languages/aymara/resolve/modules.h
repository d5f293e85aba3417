// Imports: finding modules, and splicing them into one program.
#pragma once

#include "frontend/languages/aymara/syntax/syntax.h"

// A SYNTAX_LIST of the top-level items of the whole program, with no imports left among them.
Syntax *aymara_load_program(Compilation *compilation, const Source *main);

// The file that a SYNTAX_IMPORT names. Returns null, having reported why, if there is none.
const char *aymara_find_module(Compilation *compilation, const Source *main, const Syntax *import);
