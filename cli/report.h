// Printing diagnostics, in the order of the source. Both functions take them out of the compilation.
#pragma once

#include "frontend/language.h"

// For people, on standard error: in colour if that is a terminal, unless NO_COLOR is set.
void report_print(Compilation *compilation);

// For editors, on standard output: elements of a JSON array that has `*printed` of them so far.
void report_print_json(Compilation *compilation, size_t *printed);

// Prints the diagnostics, and then a remark that is neither an error nor a warning.
void report_note(Compilation *compilation, const char *message);
