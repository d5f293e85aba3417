// What `import` and `use` need as the program runs, for files that are not as they were compiled.
#include "runtime/languages/quail/library/library.h"

#include "runtime/host/file.h"
#include "runtime/host/text_file.h"
#include "runtime/languages/quail/library/settings.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

static Map *watched_scripts; // From a path to its bytes, if it could be read.

Text *quail_import_path(Value operand) {
    return quail_to_utf8(quail_expect(operand, TAG_TEXT, TEXT("String")).text);
}

static _Noreturn void refuse(Text *path, const Text *reason) {
    quail_raise_message(QUAIL_IO, text_format("Cannot import %.*s: %.*s", TEXT_FORMAT(quail_from_bytes(path)),
                                              TEXT_FORMAT(reason)));
}

void quail_raise_not_compiled(Text *path) {
    refuse(path, TEXT("no such file was compiled with the program"));
}

void quail_watch_script(Text *path) {
    Text *bytes = file_read(path);
    watched_scripts = watched_scripts ? watched_scripts : map_new();
    if (bytes) {
        map_set(watched_scripts, value_text(path), value_text(bytes));
    }
}

bool quail_script_is_unchanged(Text *path) {
    Value before = map_get(watched_scripts, value_text(path));
    const Text *bytes = file_read(path);
    return before.tag == TAG_TEXT ? bytes && text_equal(bytes, before.as.text) : !bytes;
}

void quail_check_script(Text *path) {
    if (!quail_script_is_unchanged(path)) {
        quail_raise_message(QUAIL_IO,
                            text_format("Cannot load %.*s: it has changed since the program was compiled",
                                        TEXT_FORMAT(quail_from_bytes(path))));
    }
}

Value quail_import_settings(Text *path, const List *fixed_names) {
    Text *bytes = text_file_read(quail_resolve_path(quail_from_bytes(path)));
    if (!bytes) {
        return value_nil();
    }
    size_t line = 0;
    Map *settings = quail_read_settings(text_slice(quail_from_bytes(bytes)), &line);
    if (!settings) {
        refuse(path,
               text_format("it was not compiled with the program, and line %zu does not assign a constant",
                           line));
    }
    for (size_t i = 0; i < fixed_names->length; i++) {
        Value name = list_get(fixed_names, i);
        if (map_contains(settings, name)) {
            refuse(path, text_format("it was not compiled with the program, and cannot replace %.*s",
                                     TEXT_FORMAT(name.as.text)));
        }
    }
    return value_map(settings);
}
