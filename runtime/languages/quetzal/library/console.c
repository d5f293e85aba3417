#include "runtime/languages/quetzal/library/console.h"

#include "runtime/host/input.h"
#include "runtime/host/output.h"
#include "runtime/host/terminal.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/printing.h"

// The codes of ECMA-48's SGR.
typedef enum { PLAIN = 0, RED = 31, GREEN, YELLOW, BLUE, MAGENTA } Colour;

// The line is made whole first, so that a fault in one value prints nothing.
static Slice line_of(Arguments values, Colour colour) {
    Builder line = {0};
    if (colour != PLAIN) {
        builder_format(&line, "\033[%dm", colour);
    }
    for (size_t i = 0; i < values.count; i++) {
        builder_add(&line, i > 0 ? SLICE(" ") : SLICE(""));
        builder_add_text(&line, quetzal_text_form(values.values[i]));
    }
    builder_add(&line, colour != PLAIN ? SLICE("\033[0m\n") : SLICE("\n"));
    return builder_slice(&line);
}

static void show(Arguments values, Colour colour) {
    output_write(line_of(values, output_is_terminal() ? colour : PLAIN));
}

void quetzal_show(Arguments values) {
    show(values, PLAIN);
}

void quetzal_show_error(Arguments values) {
    output_write_error(line_of(values, output_error_is_terminal() ? RED : PLAIN));
}

void quetzal_show_success(Arguments values) {
    show(values, GREEN);
}

void quetzal_show_information(Arguments values) {
    show(values, BLUE);
}

void quetzal_show_warning(Arguments values) {
    show(values, YELLOW);
}

void quetzal_show_alert(Arguments values) {
    show(values, RED);
}

void quetzal_show_debugging(Arguments values) {
    show(values, MAGENTA);
}

static void write_prompt(Arguments prompt, Text *name) {
    if (prompt.count > 1) {
        quetzal_refuse_argument_count(name, (int64_t)prompt.count);
    }
    if (prompt.count == 1) {
        output_write(text_slice(quetzal_text_form(prompt.values[0])));
    }
}

static Text *read_answer(void) {
    output_flush();
    Text *line = input_line();
    return line ? line : TEXT("");
}

Text *quetzal_ask(Arguments prompt) {
    write_prompt(prompt, TEXT("pedir"));
    return read_answer();
}

Text *quetzal_ask_secretly(Arguments prompt) {
    write_prompt(prompt, TEXT("pedir_secreto"));
    terminal_set_mode(TERMINAL_SILENT);
    Text *answer = read_answer();
    terminal_set_mode(TERMINAL_NORMAL);
    return answer;
}
