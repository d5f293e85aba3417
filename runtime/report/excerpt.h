// Showing source on a terminal, for compile errors and for uncaught exceptions alike.
#pragma once

#include "runtime/values/text.h"

#include <stdio.h>

// Whether what goes to standard error is coloured: on a terminal, unless NO_COLOR is set.
bool excerpt_has_colour(void);

// Writes text that may quote the source, so that it cannot upset a terminal.
void excerpt_print_text(FILE *stream, Slice text);

// Without its end. Lines count from 1, and those past the last are empty.
Slice excerpt_line(Slice source, uint32_t line);

// Writes a line of `source` with its number, and under it a caret at the column. Both count from 1.
void excerpt_print(FILE *stream, Slice source, uint32_t line, uint32_t column);
