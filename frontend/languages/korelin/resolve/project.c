// Projects, and `-lib FILE>FIELD`: a JSON object that says where some import paths lead.
#include "frontend/languages/korelin/resolve/resolver.h"

#include "runtime/library/json.h"
#include "runtime/values/map.h"

#include <string.h>

static const char rungo_file[] = "project.json";

// Absent, after a report, if the file cannot be read as JSON.
static Value read_json(Compilation *compilation, const char *path, Position *start) {
    const Source *source = source_load(compilation, path, (Position){0});
    if (!source) {
        return value_absent();
    }
    *start = source_position(source, 0);
    JsonError error;
    Value root = json_read(source->text, (JsonReading){0}, &error);
    if (root.tag == TAG_ABSENT) {
        report_error(compilation, source_position(source, error.offset), NULL,
                     "this is not valid JSON: expected %s", error.expected);
    }
    return root;
}

static Value field_of(Value object, const char *name) {
    return object.tag == TAG_MAP ? map_get(object.as.map, value_text(text_from_string(name)))
                                 : value_absent();
}

// The later package tool runs a project from its folder, with its requirements as the import map.
static const char *open_rungo_project(Compilation *compilation, const char *folder, const char *path) {
    Position start;
    Value project = read_json(compilation, path, &start);
    if (project.tag == TAG_ABSENT) {
        return NULL;
    }
    Value main = field_of(field_of(project, "compiler"), "main");
    if (main.tag != TAG_TEXT) {
        report_error(compilation, start, NULL,
                     "expected an object whose \"compiler\" has the path of a file as \"main\"");
        return NULL;
    }
    compilation->run_folder = folder;
    return path_join(compilation, folder, arena_string(compilation->arena, text_slice(main.as.text)));
}

// The earlier tool writes `src/main.k`, and a korelin.toml that names no entry.
const char *korelin_project_entry(Compilation *compilation, const char *folder) {
    const char *settings = path_join(compilation, folder, rungo_file);
    if (path_is_file(settings)) {
        return open_rungo_project(compilation, folder, settings);
    }
    const char *longer = path_join(compilation, folder, "src/main.kri");
    return path_is_file(longer) ? longer : path_join(compilation, folder, "src/main.k");
}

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

static void read_entries(Program *program, const char *path, const char *field, bool is_optional) {
    Position start = {0};
    Value root = read_json(program->compilation, path, &start);
    Value entries = field_of(root, field);
    if (entries.tag == TAG_MAP) {
        add_entries(program, entries.as.map, start);
    } else if (root.tag != TAG_ABSENT && !(is_optional && value_is(entries, T_ABSENT | T_NIL))) {
        report_error(program->compilation, start, NULL, "this has no object named \"%s\"", field);
    }
}

void korelin_read_import_map(Program *program) {
    Compilation *compilation = program->compilation;
    if (compilation->run_folder) {
        read_entries(program, path_join(compilation, compilation->run_folder, rungo_file), "requirement",
                     true);
    }
    const char *option = compilation->options.import_map;
    const char *arrow = option ? strrchr(option, '>') : NULL;
    if (arrow) {
        read_entries(program, arena_string(program->arena, (Slice){option, (size_t)(arrow - option)}),
                     arrow + 1, false);
    } else if (option) {
        report_error(compilation, (Position){0}, NULL,
                     "-lib takes FILE>FIELD, quoted from the shell, not '%s'", option);
    }
}
