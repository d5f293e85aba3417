// Terminal modes. Whatever is changed here is put back when the program exits or a signal ends it.
#pragma once

// Wipes the screen, and moves the cursor to its corner.
#define TERMINAL_CLEAR "\033[2J\033[H"

typedef enum {
    TERMINAL_NORMAL,
    TERMINAL_SILENT, // Lines are not echoed.
    TERMINAL_KEYS,   // Nor that, and each key can be read as it is pressed.
} TerminalMode;

// Does nothing unless standard input is a terminal.
void terminal_set_mode(TerminalMode mode);

// Has `sequence`, which must last, written to standard output at the end if that is a terminal: to show
// the cursor again, say. It replaces any earlier one.
void terminal_write_at_exit(const char *sequence);
