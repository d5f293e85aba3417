// Standard input and output, and the terminal.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/host/input.h"
#include "runtime/host/output.h"
#include "runtime/host/terminal.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"

#include <string.h>

enum { LONGEST_TOKEN = 255, ESCAPE = 27, NO_KEY = -1, FIRST_ARROW = 1001 };

void aymara_write(const Text *text) {
    output_write(text_slice(text));
}

static void skip_spaces(void) {
    while (is_ascii_space(input_peek())) {
        input_byte();
    }
}

Text *aymara_read_token(void) {
    char token[LONGEST_TOKEN];
    size_t length = 0;
    skip_spaces();
    for (int byte; length < LONGEST_TOKEN && (byte = input_peek()) != INPUT_END && !is_ascii_space(byte);) {
        token[length++] = (char)input_byte();
    }
    return aymara_text_up_to_nul((Slice){token, length});
}

Text *aymara_prompt(const Text *first, Value second) {
    output_write(text_slice(first));
    output_write(second.tag == TAG_TEXT ? text_slice(second.as.text) : SLICE(""));
    return aymara_read_token();
}

int64_t aymara_read_number(void) {
    skip_spaces();
    bool is_negative = input_peek() == '-';
    if (is_negative || input_peek() == '+') {
        input_byte();
    }
    int64_t number = 0;
    while (is_ascii_digit(input_peek())) {
        number = aymara_append_digit(number, input_byte() - '0', is_negative);
    }
    return number;
}

// The first use of the terminal puts it into the mode that games want: no line buffering, no echo, no
// waiting.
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

static void send_with_numbers(int64_t first, int64_t second, char command) {
    Builder sequence = {0};
    builder_add(&sequence, SLICE("\033["));
    builder_add_int(&sequence, first);
    builder_add_byte(&sequence, ';');
    builder_add_int(&sequence, second);
    builder_add_byte(&sequence, command);
    send_sequence(builder_text(&sequence));
}

void aymara_clear_screen(void) {
    send_sequence(TEXT(TERMINAL_CLEAR));
}

void aymara_move_cursor(int64_t column, int64_t row) {
    send_with_numbers(row < 1 ? 1 : row, column < 1 ? 1 : column, 'H');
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
    send_with_numbers(FOREGROUND + colour_offset(foreground, WHITE),
                      BACKGROUND + colour_offset(background, BLACK), 'm');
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

static const BuiltinRow rows[] = {
    BUILTIN("write(text: aru)", "Writes it, and nothing more.",
            ROUTINE(NO_THROW, void, aymara_write, const Text *)),
    BUILTIN("katu(prompt: aru, more?: aru) -> aru", "Writes the prompt, and reads a word.",
            ROUTINE(MAY_THROW, Text *, aymara_prompt, const Text *, Value)),
    BUILTIN("input() -> jakhüwi", "Reads a number, or gives 0; for a text variable, reads a word.",
            ROUTINE(MAY_THROW, int64_t, aymara_read_number, void)),
    BUILTIN("pantalla_limpia()", "Clears the screen.", ROUTINE(NO_THROW, void, aymara_clear_screen, void)),
    BUILTIN("cursor_mover(column: jakhüwi, row: jakhüwi)", "Moves the cursor; both count from 1.",
            ROUTINE(NO_THROW, void, aymara_move_cursor, int64_t, int64_t)),
    BUILTIN("color(foreground: jakhüwi, background: jakhüwi)", "Chooses among sixteen colours.",
            ROUTINE(NO_THROW, void, aymara_set_colours, int64_t, int64_t)),
    BUILTIN("color_restablecer()", "Resets the colours.",
            ROUTINE(NO_THROW, void, aymara_reset_colours, void)),
    BUILTIN("cursor_visible(visible: chiqa)", "Shows or hides the cursor.",
            ROUTINE(NO_THROW, void, aymara_show_cursor, bool)),
    BUILTIN("tecla() -> jakhüwi", "The next byte, a code from 1001 for an arrow key, or -1 if none waits.",
            ROUTINE(MAY_THROW, int64_t, aymara_key, void)),
    {NULL},
};

const BuiltinTable aymara_console = {"", &aymara_builtin_rules, rows};
