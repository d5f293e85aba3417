// `consola`, and `imprimir`. Each way of printing has its colour, which appears only on a terminal.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/host/input.h"
#include "runtime/host/output.h"
#include "runtime/host/terminal.h"
#include "runtime/languages/quetzal/edition.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/printing.h"

// The codes of ECMA-48's SGR.
typedef enum { PLAIN = 0, RED = 31, GREEN, YELLOW, BLUE, MAGENTA } Colour;

// The line is made whole first, so that a fault in one value prints nothing.
static void write_line(void (*write)(Slice line), Arguments values, Colour colour) {
    enum { USUAL_LINE = 256 };
    char room[USUAL_LINE];
    Builder line = {room, 0, sizeof room};
    if (colour != PLAIN) {
        builder_format(&line, "\033[%dm", colour);
    }
    for (size_t i = 0; i < values.count; i++) {
        builder_add(&line, i > 0 ? SLICE(" ") : SLICE(""));
        builder_add_text(&line, quetzal_text_form(values.values[i]));
    }
    builder_add(&line, colour != PLAIN ? SLICE("\033[0m\n") : SLICE("\n"));
    write(builder_slice(&line));
}

static void show(Arguments values, Colour colour) {
    colour = output_is_terminal() ? colour : PLAIN;
    if (colour == PLAIN && values.count == 1 && values.values[0].tag == TAG_TEXT) {
        output_write(text_slice(values.values[0].as.text));
        output_write(SLICE("\n"));
    } else {
        write_line(output_write, values, colour);
    }
}

void quetzal_show(Arguments values) {
    show(values, PLAIN);
}

void quetzal_show_error(Arguments values) {
    write_line(output_write_error, values, output_error_is_terminal() ? RED : PLAIN);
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

Text *quetzal_ask(Value prompt, int32_t is_secret) {
    if (prompt.tag != TAG_ABSENT) {
        output_write(text_slice(quetzal_text_form(prompt)));
        output_write(quetzal_edition->spaces_prompts ? SLICE(" ") : SLICE(""));
    }
    if (is_secret) {
        terminal_set_mode(TERMINAL_SILENT);
    }
    Text *line = input_line_or_empty();
    if (is_secret) {
        terminal_set_mode(TERMINAL_NORMAL);
    }
    return line;
}

#define PRINTER(names, manner, function)                                                                     \
    BUILTIN(names "(...valores)", "Prints the values on a line" manner ".",                                  \
            ROUTINE(MAY_THROW, void, function, Arguments))

#define PRINTERS(verb)                                                                                       \
    PRINTER(verb, "", quetzal_show),                                                                         \
        PRINTER(verb "_error", " of standard error, in red", quetzal_show_error),                            \
        PRINTER(verb "_exito|" verb "_confirmacion", ", in green", quetzal_show_success),                    \
        PRINTER(verb "_informacion", ", in blue", quetzal_show_information),                                 \
        PRINTER(verb "_advertencia", ", in yellow", quetzal_show_warning),                                   \
        PRINTER(verb "_alerta", ", in red", quetzal_show_alert),                                             \
        PRINTER(verb "_depurar", ", in magenta", quetzal_show_debugging)

static const BuiltinRow rows[] = {
    PRINTERS("mostrar"),
    BUILTIN("pedir(mensaje?) -> texto", "Reads a line; empty at the end of the input.",
            ROUTINE(MAY_THROW, Text *, quetzal_ask, Value, int32_t)),
    BUILTIN("pedir_secreto(mensaje?) -> texto", "Reads a line without showing it.",
            ROUTINE(MAY_THROW, Text *, quetzal_ask, Value, int32_t), .variant = true),
    {NULL},
};

const BuiltinTable quetzal_console = {"consola", &quetzal_builtin_rules, rows};

const BuiltinTable quetzal_printers = {"", &quetzal_builtin_rules, BUILTIN_ROWS(PRINTERS("imprimir"))};
