// Standard output, which is buffered (by line on a terminal), and standard error, which is not.
//
// When standard output cannot be written, the program ends: silently and with the status of SIGPIPE if its
// reader has gone, and otherwise with a message and status 1.
#pragma once

#include "runtime/values/text.h"

void output_write(Slice slice);
void output_flush(void);

// Flushes, with a line break if the last line has none.
void output_end_line(void);

// Flushes standard output first, so that the two appear in order.
void output_write_error(Slice slice);

// Writes a message of Quipu's own to standard error. It does not flush, and needs no memory unless it is
// long.
void output_complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Has a signal that ends the process flush first. Not for a library, whose signals are its host's.
void output_survive_signals(void);

// Waits for room even if the descriptor is non-blocking, which stdio does not. Returns zero, or the error.
int output_write_all(int descriptor, Slice slice);

bool output_is_terminal(void);
bool output_error_is_terminal(void);

// Flushes, prints "quipu: REASON" on standard error, and exits.
_Noreturn void output_abandon(const char *reason, int status);

// How the runtime ends the process: `exit`, or something that may end in `quick_exit`.
extern void (*output_exit)(int status);
