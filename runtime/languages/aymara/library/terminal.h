// The terminal functions. The first use of any puts a terminal on standard input into the mode that games
// want: no line buffering, no echo and no waiting.
#pragma once

#include <stdbool.h>
#include <stdint.h>

void aymara_clear_screen(void);
void aymara_move_cursor(int64_t column, int64_t row);
void aymara_set_colours(int64_t foreground, int64_t background);
void aymara_reset_colours(void);
void aymara_show_cursor(bool is_visible);

// The next byte, a code from 1001 for an arrow key, or -1 if nothing is waiting.
int64_t aymara_key(void);
