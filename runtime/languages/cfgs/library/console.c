// Standard output, standard input and the command line.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/host/input.h"
#include "runtime/host/output.h"
#include "runtime/host/terminal.h"
#include "runtime/interface/program.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/list.h"

// The second half of a surrogate pair whose first half getc() has given, or null.
static Text *unread;

int32_t cfgs_put(Value value) {
    output_write(text_slice(cfgs_to_host(cfgs_print_form(value))));
    return 1;
}

int32_t cfgs_print(Value value) {
    cfgs_put(value);
    output_write(SLICE("\n"));
    return 1;
}

int32_t cfgs_clear(void) {
    if (output_is_terminal()) {
        output_write(SLICE(TERMINAL_CLEAR));
        output_flush();
    }
    return 1;
}

// Null at the end.
static Text *next_line(void) {
    const Text *bytes = input_line();
    Text *line = bytes ? cfgs_decode(text_slice(bytes)) : NULL;
    if (unread) {
        line = line ? text_concat(unread, line) : unread;
        unread = NULL;
    }
    return line;
}

Text *cfgs_read_line(void) {
    Text *line = next_line();
    return line ? line : TEXT("");
}

Value cfgs_read_line_async(void) {
    Text *line = next_line();
    return cfgs_task(line ? value_text(line) : value_nil());
}

// The units of the next character; none at the end.
static Text *next_character(void) {
    enum { LONGEST = 4, FIRST_LEAD_BYTE = 0xc0 };
    int first = input_byte();
    if (first < ASCII_COUNT) {
        return first == INPUT_END ? TEXT("") : &text_of_byte[first];
    }
    char bytes[LONGEST] = {(char)first};
    size_t length = 1;
    // A lead byte has a one for each byte of its character.
    while (length < LONGEST && first >= FIRST_LEAD_BYTE && (first & (0x80 >> length)) &&
           byte_continues_character((char)input_peek())) {
        bytes[length++] = (char)input_byte();
    }
    return cfgs_decode((Slice){bytes, length});
}

int32_t cfgs_read_unit(void) {
    Text *units = unread ? unread : next_character();
    unread = units->characters > 1 ? text_between(units, 1, units->characters) : NULL;
    return units->length > 0 ? text_code_at(units, 0) : -1;
}

Value cfgs_read_unit_async(void) {
    return cfgs_task(value_int32(cfgs_read_unit()));
}

// The original takes a script's arguments after -p or -params, so either is skipped.
List *cfgs_command_arguments(void) {
    const List *given = program_arguments();
    List *arguments = list_new();
    for (size_t i = 1; i < given->length; i++) {
        const Text *argument = list_get(given, i).as.text;
        if (i > 1 || !(text_equal(argument, TEXT("-p")) || text_equal(argument, TEXT("-params")))) {
            list_push(arguments, value_text(cfgs_decode(text_slice(argument))));
        }
    }
    return arguments;
}

static const BuiltinRow rows[] = {
    BUILTIN("print(value)", "Writes the value and a line break; gives 1.",
            ROUTINE(MAY_THROW, int32_t, cfgs_print, Value)),
    BUILTIN("put(value)", "Writes the value; gives 1.", ROUTINE(MAY_THROW, int32_t, cfgs_put, Value)),
    BUILTIN("clear()", "Clears the terminal; gives 1.", ROUTINE(MAY_THROW, int32_t, cfgs_clear, void)),
    BUILTIN("getl()", "The next line of input; empty at the end.",
            ROUTINE(MAY_THROW, Text *, cfgs_read_line, void)),
    BUILTIN("getc()", "The next unit of input; -1 at the end.",
            ROUTINE(MAY_THROW, int32_t, cfgs_read_unit, void)),
    BUILTIN("getlAsync() -> Task", "The next line of input; null at the end.",
            ROUTINE(MAY_THROW, Value, cfgs_read_line_async, void)),
    BUILTIN("getcAsync() -> Task", "The next unit of input; -1 at the end.",
            ROUTINE(MAY_THROW, Value, cfgs_read_unit_async, void)),
    BUILTIN("cmdArgs()", "The script's arguments.", ROUTINE(MAY_THROW, List *, cfgs_command_arguments, void)),
    {NULL},
};

const BuiltinTable cfgs_console = {"", &cfgs_builtin_rules, rows};
