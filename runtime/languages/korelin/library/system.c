// The `os` module: the console, files, conversions and the system.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/host/file.h"
#include "runtime/host/folder.h"
#include "runtime/host/input.h"
#include "runtime/host/output.h"
#include "runtime/host/text_file.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/printing.h"
#include "runtime/languages/korelin/threads.h"
#include "runtime/library/text/search.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

void korelin_os_print(Arguments arguments) {
    if (arguments.count == 1) {
        output_write(text_slice(korelin_text(arguments.values[0])));
        return;
    }
    Builder line = {0};
    for (size_t i = 0; i < arguments.count; i++) {
        korelin_add_text(&line, arguments.values[i]);
    }
    output_write(builder_slice(&line));
}

void korelin_os_println(Arguments arguments) {
    korelin_os_print(arguments);
    output_write(SLICE("\n"));
}

static Text *string_argument(Arguments arguments, size_t index, Text *place) {
    Value value = index < arguments.count ? arguments.values[index] : value_nil();
    return korelin_conform(value, T_TEXT, KORELIN_ILLEGAL_ARGUMENT, place).as.text;
}

void korelin_os_printf(Arguments arguments) {
    Slice rest = text_slice(string_argument(arguments, 0, TEXT("the format of 'os.printf'")));
    Builder output = {0};
    for (size_t i = 1; i < arguments.count; i++) {
        int64_t opening = slice_find(rest, SLICE("{"), 0);
        int64_t closing = opening < 0 ? -1 : slice_find(rest, SLICE("}"), (size_t)opening);
        if (closing < 0) {
            break;
        }
        builder_add(&output, slice_part(rest, 0, (size_t)opening));
        korelin_add_text(&output, arguments.values[i]);
        rest = slice_part(rest, (size_t)closing + 1, rest.length);
    }
    builder_add(&output, rest);
    output_write(builder_slice(&output));
}

Text *korelin_os_input(void) {
    korelin_reach_wait();
    return input_line_or_empty();
}

// Files

static void check_file(bool succeeded, const char *action, const Text *path) {
    if (!succeeded) {
        korelin_fail(KORELIN_FILE_NOT_FOUND, "Cannot %s '%.*s': %s", action, TEXT_FORMAT(path),
                     file_failure());
    }
}

Text *korelin_os_open(Arguments arguments) {
    const Text *path = string_argument(arguments, 0, TEXT("the path of 'os.open'"));
    if (arguments.count > 1) {
        korelin_check_count(TEXT("os.open"), 2, arguments.count);
        string_argument(arguments, 1, TEXT("the mode of 'os.open'"));
    }
    Text *contents = text_file_read_unless_binary(path);
    check_file(contents != NULL, "read", path);
    return contents;
}

void korelin_os_write(const Text *path, const Text *contents) {
    check_file(file_write(path, text_slice(contents)), "write", path);
}

void korelin_os_write_bytes(const Text *path, const List *bytes) {
    korelin_require_elements(bytes, T_INT);
    Builder contents = {0};
    for (size_t i = 0; i < bytes->length; i++) {
        builder_add_byte(&contents, (char)bytes->items[i].integer);
    }
    check_file(file_write(path, builder_slice(&contents)), "write", path);
}

void korelin_os_make_file(const Text *path) {
    korelin_os_write(path, TEXT(""));
}

void korelin_os_make_folder(const Text *path) {
    check_file(folder_make(path), "create", path);
}

void korelin_os_remove_file(const Text *path) {
    check_file(file_remove(path), "remove", path);
}

void korelin_os_remove_folder(const Text *path) {
    check_file(folder_remove(path), "remove", path);
}

// Conversions

// As C would see the text: up to its first NUL.
static const char *c_string(const Text *text) {
    return text_to_string(text_new((Slice){text_bytes(text), strnlen(text_bytes(text), text->length)}));
}

int64_t korelin_os_int(Value value) {
    enum { DECIMAL = 10 };
    switch (value.tag) {
    case TAG_BOOL:
    case TAG_INT:
        return value.as.integer;
    case TAG_FLOAT:
        return korelin_truncate(value.as.real);
    case TAG_TEXT:
        return strtoll(c_string(value.as.text), NULL, DECIMAL);
    default:
        return 0;
    }
}

double korelin_os_float(Value value) {
    if (value.tag != TAG_TEXT) {
        return value.tag == TAG_FLOAT ? value.as.real : (double)korelin_os_int(value);
    }
    double real;
    bool is_plain = number_parse_float(text_slice(value.as.text), &real);
    return is_plain ? real : number_read_c_prefix(c_string(value.as.text));
}

// The system

List *korelin_main_arguments(void) {
    List *arguments = program_arguments();
    return list_slice(arguments, 1, arguments->length);
}

void korelin_os_system(const Text *command) {
    const char *line = text_to_string(command);
    if (!line) {
        korelin_raise(KORELIN_ILLEGAL_ARGUMENT, TEXT("A command cannot contain a NUL"));
    }
    output_flush();
    // ECHILD says that the shell ran, and that its status is gone: SIGCHLD is ignored, or a host took it.
    if (system(line) == -1 && errno != ECHILD) { // NOLINT(cert-env33-c): the script asks for a shell.
        korelin_fail(KORELIN_RUNTIME_ERROR, "Cannot start a shell: %s", file_failure());
    }
}

Text *korelin_os_name(void) {
    return TEXT("POSIX");
}

Text *korelin_os_version(void) {
    return TEXT("1.0");
}

Text *korelin_os_architecture(void) {
    struct utsname host = {0};
    uname(&host);
    return strcmp(host.machine, "x86_64") == 0 ? TEXT("x64") : text_from_string(host.machine);
}

static const BuiltinRow rows[] = {
    BUILTIN("print(...values)", "Writes them, with nothing between.",
            ROUTINE(MAY_THROW, void, korelin_os_print, Arguments)),
    BUILTIN("println(...values)", "Writes them, and ends the line.",
            ROUTINE(MAY_THROW, void, korelin_os_println, Arguments)),
    BUILTIN("printf(...format_and_values)", "Writes the format, with a value for each {}.",
            ROUTINE(MAY_THROW, void, korelin_os_printf, Arguments)),
    BUILTIN("input() -> string", "Reads a line; empty at the end of the input.",
            ROUTINE(MAY_THROW, Text *, korelin_os_input, void)),
    BUILTIN("open(...path_and_mode) -> string", "All that a file holds.",
            ROUTINE(MAY_THROW, Text *, korelin_os_open, Arguments)),
    BUILTIN("write(path: string, contents: string)", "Makes the file hold this.",
            ROUTINE(MAY_THROW, void, korelin_os_write, const Text *, const Text *)),
    BUILTIN("writeBytes(path: string, bytes: array)", "Makes the file hold a byte for each int.",
            ROUTINE(MAY_THROW, void, korelin_os_write_bytes, const Text *, const List *)),
    BUILTIN("mkFile(path: string)", "Leaves an empty file.",
            ROUTINE(MAY_THROW, void, korelin_os_make_file, const Text *)),
    BUILTIN("mkDir(path: string)", "Makes one folder, unless it is there.",
            ROUTINE(MAY_THROW, void, korelin_os_make_folder, const Text *)),
    BUILTIN("rmFile(path: string)", "Deletes a file.",
            ROUTINE(MAY_THROW, void, korelin_os_remove_file, const Text *)),
    BUILTIN("rmDir(path: string)", "Deletes an empty folder.",
            ROUTINE(MAY_THROW, void, korelin_os_remove_folder, const Text *)),
    BUILTIN("int(value) -> int", "Truncates a number, or reads the digits that start a string.",
            ROUTINE(MAY_THROW, int64_t, korelin_os_int, Value),
            CASES({{T_INT}, PRIM_FIRST}, {{T_FLOAT}, PRIM_TO_INT})),
    BUILTIN("float(value) -> float", "Converts a number, or reads the one that starts a string.",
            ROUTINE(READS, double, korelin_os_float, Value),
            CASES({{T_FLOAT}, PRIM_FIRST}, {{T_INT}, PRIM_TO_FLOAT})),
    BUILTIN("str|string(value) -> string", "The value as it is printed.",
            ROUTINE(MAY_THROW, Text *, korelin_text, Value)),
    BUILTIN("bool(value) -> bool", "Whether it counts as true.", ROUTINE(READS, bool, korelin_truth, Value)),
    BUILTIN("system(command: string)", "Has the shell run it, and waits.",
            ROUTINE(MAY_THROW, void, korelin_os_system, const Text *)),
    BUILTIN("getMainFilePath() -> string", "The path by which the program was named.",
            .traits = KORELIN_GIVES_MAIN_PATH),
    BUILTIN("getOSName() -> string", "The family of the system.",
            ROUTINE(READS, Text *, korelin_os_name, void)),
    BUILTIN("getOSVersion() -> string", "Always 1.0.", ROUTINE(READS, Text *, korelin_os_version, void)),
    BUILTIN("getOSArch() -> string", "The kind of processor.",
            ROUTINE(READS, Text *, korelin_os_architecture, void)),
    {NULL},
};

const BuiltinTable korelin_os = {"os", &korelin_builtin_rules, rows};
