// lang/cli.
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/search.h"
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

static Value get_argument_string(const Value *given) {
    (void)given;
    const List *arguments = program_arguments();
    Builder line = {0};
    for (size_t i = 1; i < arguments->length; i++) {
        builder_add_text(&line, list_get(arguments, i).as.text);
        builder_add_byte(&line, ' ');
    }
    return value_text(quail_from_bytes(builder_text(&line)));
}

typedef struct {
    List *arguments;
    Map *keywords;
    Map *flags;
} CommandLine;

static bool is_word_part(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_' ||
           is_ascii_digit(byte);
}

static Slice take_bytes(Slice *rest, size_t count) {
    Slice taken = slice_part(*rest, 0, count);
    *rest = slice_part(*rest, count, rest->length);
    return taken;
}

static bool take_sign(Slice *rest, char sign) {
    bool is_next = rest->length > 0 && rest->bytes[0] == sign;
    take_bytes(rest, is_next);
    return is_next;
}

static Slice take_word(Slice *rest) {
    size_t length = 0;
    while (length < rest->length && is_word_part(rest->bytes[length])) {
        length++;
    }
    return take_bytes(rest, length);
}

// After the opening quote.
static Value take_string(Slice *rest) {
    Builder text = {0};
    while (!take_sign(rest, '"')) {
        take_sign(rest, '\\');
        if (rest->length == 0) {
            return value_absent();
        }
        builder_add(&text, take_bytes(rest, 1));
    }
    return value_text(builder_text(&text));
}

static bool starts_number(Slice text) {
    size_t first = text.length > 0 && text.bytes[0] == '-';
    return first < text.length && is_ascii_digit(text.bytes[first]);
}

// Absent if no value comes next.
static Value take_value(Slice *rest) {
    if (take_sign(rest, '"')) {
        return take_string(rest);
    }
    double number;
    if (starts_number(*rest) && number_parse_float(take_bytes(rest, number_float_prefix(*rest)), &number)) {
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
    Value value = name.length > 0 && take_sign(rest, '=') ? take_value(rest) : value_absent();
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
    if (take_sign(rest, '+')) {
        return take_flags(rest, line->flags, true);
    }
    if (!starts_number(*rest) && take_sign(rest, '-')) {
        return take_sign(rest, '-') ? take_keyword(rest, line->keywords)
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

static Value parse(Slice text) {
    CommandLine line = empty_line();
    for (Slice rest = slice_trim_ascii(text); rest.length > 0; rest = slice_trim_ascii(rest)) {
        if (!take_item(&rest, &line)) {
            line = empty_line();
            break;
        }
    }
    return value_map(map_of(ARGUMENTS(QUAIL_TEXT("args"), value_list(line.arguments), QUAIL_TEXT("kwargs"),
                                      value_map(line.keywords), QUAIL_TEXT("flags"), value_map(line.flags))));
}

static Value parse_arguments(const Value *given) {
    return parse(text_slice(given[0].as.text));
}

static Value command(const Value *given) {
    map_set(application.commands, given[1], given[0]);
    return value_nil();
}

static Value tick(const Value *given) {
    list_push(application.ticks, given[0]);
    return value_nil();
}

static void obey(Slice line) {
    int64_t space = slice_find(line, SLICE(" "), 0);
    Slice name = take_bytes(&line, space < 0 ? line.length : (size_t)space);
    Value action = map_get(application.commands, value_text(text_new(name)));
    if (action.tag == TAG_ABSENT) {
        quail_print(ARGUMENTS(application.unknown_message));
    } else {
        quail_call(action, ARGUMENTS(parse(line)));
    }
}

static Value run_application(const Value *given) {
    (void)given;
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
    return value_nil();
}

static Value stop_application(const Value *given) {
    (void)given;
    application.is_running = false;
    return value_nil();
}

static Value set_prefix(const Value *given) {
    application.prefix = given[0];
    return value_nil();
}

static Value set_unknown_message(const Value *given) {
    application.unknown_message = given[0];
    return value_nil();
}

static const QuailBuiltin functions[] = {
    {"getConsoleArgString", get_argument_string, T_TEXT},
    {"parseConsoleArgs", parse_arguments, T_MAP, {{"argString", T_TEXT}}},
    {"command", command, T_NIL, {{"f"}, {"commandName", T_TEXT}}},
    {"tick", tick, T_NIL, {{"f"}}},
    {"runApp", run_application, T_NIL},
    {"stopApp", stop_application, T_NIL},
    {"setPrefix", set_prefix, T_NIL, {{"prefix", T_TEXT}}},
    {"setUnknownCommandMessage", set_unknown_message, T_NIL, {{"message", T_TEXT}}},
    {0},
};

Map *quail_library_cli(void) {
    application.commands = map_new();
    application.ticks = list_new();
    application.prefix = QUAIL_TEXT("> ");
    application.unknown_message = QUAIL_TEXT("Unknown command");
    return quail_add_builtins(map_new(), functions);
}
