#include "runtime/languages/aymara/library/terminal.h"

#include "runtime/host/input.h"
#include "runtime/host/output.h"
#include "runtime/host/terminal.h"
#include "runtime/values/builder.h"

#include <inttypes.h>
#include <string.h>

enum { ESCAPE = 27, NO_KEY = -1, FIRST_ARROW = 1001 };

static void take_terminal(void) {
    static bool is_taken;
    if (!is_taken) {
        is_taken = true;
        terminal_set_mode(TERMINAL_KEYS);
    }
}

static void send_sequence(const Text *sequence) {
    take_terminal();
    output_write(text_slice(sequence));
    output_flush();
}

void aymara_clear_screen(void) {
    send_sequence(TEXT("\033[2J\033[H"));
}

void aymara_move_cursor(int64_t column, int64_t row) {
    send_sequence(text_format("\033[%" PRId64 ";%" PRId64 "H", row < 1 ? 1 : row, column < 1 ? 1 : column));
}

// The offset from the code of black: the eight bright colours lie 60 above the plain ones.
static int colour_offset(int64_t colour, int usual) {
    enum { BRIGHT = 8, LAST = 15, BRIGHT_OFFSET = 60 };
    if (colour < 0) {
        return usual;
    }
    return colour < BRIGHT ? (int)colour : BRIGHT_OFFSET + (int)(colour < LAST ? colour : LAST) - BRIGHT;
}

void aymara_set_colours(int64_t foreground, int64_t background) {
    enum { BLACK = 0, WHITE = 7, FOREGROUND = 30, BACKGROUND = 40 };
    send_sequence(text_format("\033[%d;%dm", FOREGROUND + colour_offset(foreground, WHITE),
                              BACKGROUND + colour_offset(background, BLACK)));
}

void aymara_reset_colours(void) {
    send_sequence(TEXT("\033[0m"));
}

void aymara_show_cursor(bool is_visible) {
    terminal_write_at_exit(is_visible ? "" : "\033[?25h");
    send_sequence(is_visible ? TEXT("\033[?25h") : TEXT("\033[?25l"));
}

static int waiting_byte(void) {
    return input_is_ready() ? input_byte() : NO_KEY;
}

int64_t aymara_key(void) {
    static const char arrows[] = "ABDC"; // Up, down, left, right.
    take_terminal();
    int key = waiting_byte();
    if (key != ESCAPE) {
        return key;
    }
    int bracket = waiting_byte();
    int letter = waiting_byte();
    const char *arrow = bracket == '[' && letter > 0 ? strchr(arrows, letter) : NULL;
    return arrow ? FIRST_ARROW + (arrow - arrows) : ESCAPE;
}
