// `-lib FILE>FIELD`: a JSON object that says where some import paths lead.
#include "frontend/languages/korelin/resolve/resolver.h"

#include "runtime/library/json.h"
#include "runtime/values/map.h"

#include <string.h>

static void add_entries(Program *program, const Map *entries, Position position) {
    for (MapEntry entry = {0}; map_next(entries, &entry);) {
        const char *path = arena_string(program->arena, text_slice(entry.key.as.text));
        if (entry.value.tag == TAG_TEXT) {
            table_set(program->arena, &program->import_map, path,
                      arena_string(program->arena, text_slice(entry.value.as.text)));
        } else {
            report_error(program->compilation, position, NULL, "the place of \"%s\" must be a string", path);
        }
    }
}

void korelin_read_import_map(Program *program) {
    Compilation *compilation = program->compilation;
    const char *option = compilation->options.import_map;
    const char *arrow = strrchr(option, '>');
    if (!arrow) {
        report_error(compilation, (Position){0}, NULL,
                     "-lib takes FILE>FIELD, quoted from the shell, not '%s'", option);
        return;
    }
    const char *path = arena_string(program->arena, (Slice){option, (size_t)(arrow - option)});
    const Source *source = source_load(compilation, path, (Position){0});
    if (!source) {
        return;
    }
    JsonError error;
    Value root = json_read(source->text, (JsonReading){0}, &error);
    if (root.tag == TAG_ABSENT) {
        report_error(compilation, source_position(source, error.offset), NULL,
                     "this is not valid JSON: expected %s", error.expected);
        return;
    }
    Value entries =
        root.tag == TAG_MAP ? map_get(root.as.map, value_text(text_from_string(arrow + 1))) : value_nil();
    if (entries.tag == TAG_MAP) {
        add_entries(program, entries.as.map, source_position(source, 0));
    } else {
        report_error(compilation, source_position(source, 0), NULL, "this has no object named \"%s\"",
                     arrow + 1);
    }
}
