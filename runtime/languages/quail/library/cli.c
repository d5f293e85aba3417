// lang/cli.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/printing.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/ascii.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/number.h"

static struct {
    Map *commands;
    List *ticks;
    Value prefix;
    Value unknown_message;
    bool is_running;
} application;

Text *quail_cli_arguments(void) {
    const List *arguments = program_arguments();
    Builder line = {0};
    for (size_t i = 1; i < arguments->length; i++) {
        builder_add_text(&line, list_get(arguments, i).as.text);
        builder_add_byte(&line, ' ');
    }
    return quail_from_bytes(builder_text(&line));
}

typedef struct {
    List *arguments;
    Map *keywords;
    Map *flags;
} CommandLine;

static Slice take_word(Slice *rest) {
    return slice_take_while(rest, is_ascii_word_part);
}

// After the opening quote.
static Value take_string(Slice *rest) {
    Builder text = {0};
    while (!slice_accept_byte(rest, '"')) {
        slice_accept_byte(rest, '\\');
        if (rest->length == 0) {
            return value_absent();
        }
        builder_add(&text, slice_take(rest, 1));
    }
    return value_text(builder_text(&text));
}

static bool starts_number(Slice text) {
    size_t first = text.length > 0 && text.bytes[0] == '-';
    return first < text.length && is_ascii_digit(text.bytes[first]);
}

// Absent if no value comes next.
static Value take_value(Slice *rest) {
    if (slice_accept_byte(rest, '"')) {
        return take_string(rest);
    }
    double number;
    if (starts_number(*rest) && number_parse_float(slice_take(rest, number_float_prefix(*rest)), &number)) {
        return value_float(number);
    }
    Slice word = take_word(rest);
    if (slice_equal(word, SLICE("true")) || slice_equal(word, SLICE("false"))) {
        return value_bool(word.bytes[0] == 't');
    }
    return word.length > 0 ? value_text(text_new(word)) : value_absent();
}

// After the `--`.
static bool take_keyword(Slice *rest, Map *keywords) {
    Slice name = take_word(rest);
    Value value = name.length > 0 && slice_accept_byte(rest, '=') ? take_value(rest) : value_absent();
    if (value.tag != TAG_ABSENT) {
        map_set(keywords, value_text(text_new(name)), value);
    }
    return value.tag != TAG_ABSENT;
}

static bool take_flags(Slice *rest, Map *flags, bool setting) {
    Slice letters = take_word(rest);
    for (size_t i = 0; i < letters.length; i++) {
        map_set(flags, value_text(text_new(slice_part(letters, i, i + 1))), value_bool(setting));
    }
    return letters.length > 0;
}

static bool take_item(Slice *rest, const CommandLine *line) {
    if (slice_accept_byte(rest, '+')) {
        return take_flags(rest, line->flags, true);
    }
    if (!starts_number(*rest) && slice_accept_byte(rest, '-')) {
        return slice_accept_byte(rest, '-') ? take_keyword(rest, line->keywords)
                                            : take_flags(rest, line->flags, false);
    }
    Value value = take_value(rest);
    if (value.tag != TAG_ABSENT) {
        list_push(line->arguments, value);
    }
    return value.tag != TAG_ABSENT;
}

static CommandLine empty_line(void) {
    return (CommandLine){list_new(), map_new(), map_new()};
}

Map *quail_cli_parse(const Text *text) {
    CommandLine line = empty_line();
    for (Slice rest = slice_trim_ascii(text_slice(text)); rest.length > 0; rest = slice_trim_ascii(rest)) {
        if (!take_item(&rest, &line)) {
            line = empty_line();
            break;
        }
    }
    return map_of(ARGUMENTS(QUAIL_TEXT("args"), value_list(line.arguments), QUAIL_TEXT("kwargs"),
                            value_map(line.keywords), QUAIL_TEXT("flags"), value_map(line.flags)));
}

void quail_cli_command(Value action, Value name) {
    map_set(application.commands, name, action);
}

void quail_cli_tick(Value action) {
    list_push(application.ticks, action);
}

static void obey(Slice line) {
    int64_t space = slice_find(line, SLICE(" "), 0);
    Slice name = slice_take(&line, space < 0 ? line.length : (size_t)space);
    Value action = map_get(application.commands, value_text(text_new(name)));
    if (action.tag == TAG_ABSENT) {
        quail_print(ARGUMENTS(application.unknown_message));
    } else {
        quail_call(action, ARGUMENTS(value_map(quail_cli_parse(text_new(line)))));
    }
}

void quail_cli_run(void) {
    for (application.is_running = true; application.is_running;) {
        for (size_t i = 0; i < application.ticks->length; i++) {
            quail_call(list_get(application.ticks, i), (Arguments){0});
        }
        Value line = application.is_running ? quail_input(application.prefix) : value_nil();
        if (line.tag == TAG_NIL) {
            break;
        }
        obey(slice_trim_ascii(text_slice(line.as.text)));
    }
}

void quail_cli_stop(void) {
    application.is_running = false;
}

void quail_cli_set_prefix(Value prefix) {
    application.prefix = prefix;
}

void quail_cli_set_unknown_message(Value message) {
    application.unknown_message = message;
}

static const BuiltinRow rows[] = {
    BUILTIN("getConsoleArgString() -> string", "The script's arguments, with a space after each.",
            ROUTINE(READS, Text *, quail_cli_arguments, void)),
    BUILTIN("parseConsoleArgs(argString: string) -> dict",
            "Sorts a command line into args, kwargs and flags.",
            ROUTINE(READS, Map *, quail_cli_parse, const Text *)),
    BUILTIN("command(f, commandName: string)", "Has runApp call f for lines that begin with that word.",
            ROUTINE(NO_THROW, void, quail_cli_command, Value, Value)),
    BUILTIN("tick(f)", "Has runApp call f before each prompt.",
            ROUTINE(NO_THROW, void, quail_cli_tick, Value)),
    BUILTIN("runApp()", "Obeys lines of input, until they end or stopApp is called.",
            ROUTINE(MAY_THROW, void, quail_cli_run, void)),
    BUILTIN("stopApp()", "Makes runApp return.", ROUTINE(NO_THROW, void, quail_cli_stop, void)),
    BUILTIN("setPrefix(prefix: string)", "Sets the prompt of runApp.",
            ROUTINE(NO_THROW, void, quail_cli_set_prefix, Value)),
    BUILTIN("setUnknownCommandMessage(message: string)", "Sets the answer to a word that is no command.",
            ROUTINE(NO_THROW, void, quail_cli_set_unknown_message, Value)),
    {NULL},
};

const BuiltinTable quail_cli = {"lang/cli", &quail_builtin_rules, rows};

Map *quail_library_cli(void) {
    application.commands = map_new();
    application.ticks = list_new();
    application.prefix = QUAIL_TEXT("> ");
    application.unknown_message = QUAIL_TEXT("Unknown command");
    return quail_add_builtins(map_new(), &quail_cli);
}
