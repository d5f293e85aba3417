// The project file, `quetzal.json`.
#include "frontend/languages/quetzal/resolve/resolver.h"
#include "runtime/library/json.h"
#include "runtime/values/map.h"

#include <string.h>

static const char file_name[] = "quetzal.json";

Value quetzal_find_setting(Arena *arena, const Map *object, const char *key) {
    for (MapEntry entry = {0}; map_next(object, &entry);) {
        if (strcmp(quetzal_fold_accents(arena, arena_string(arena, text_slice(entry.key.as.text))), key) ==
            0) {
            return entry.value;
        }
    }
    return value_absent();
}

Value quetzal_project_setting(Arena *arena, const Source *project, const char *key) {
    Value settings = json_read(project->text, (JsonReading){0}, &(JsonError){0});
    return settings.tag == TAG_MAP ? quetzal_find_setting(arena, settings.as.map, key) : value_absent();
}

const Source *quetzal_project_file(Compilation *compilation, const Source *entry) {
    // When a folder is run, its project file is loaded before the entry file.
    if (compilation->sources.count > 1 && compilation->sources.items[1] == entry) {
        return compilation->sources.items[0];
    }
    // One that cannot be read must not stop a program that has no need of it.
    Compilation silent = {compilation->arena, compilation->language};
    const char *path = path_join(compilation, entry->folder, file_name);
    return path_is_file(path) ? source_load(&silent, path, (Position){0}) : NULL;
}

Value quetzal_read_project(Compilation *compilation, const Source *project) {
    JsonError error;
    Value settings = json_read(project->text, (JsonReading){0}, &error);
    if (settings.tag == TAG_ABSENT) {
        report_error(compilation, source_position(project, error.offset), "E0601",
                     "this is not valid JSON: expected %s", error.expected);
    }
    return settings;
}

const char *quetzal_project_entry(Compilation *compilation, const char *folder) {
    const Source *source = source_load(compilation, path_join(compilation, folder, file_name), (Position){0});
    if (!source) {
        return NULL;
    }
    Value project = quetzal_read_project(compilation, source);
    if (project.tag == TAG_ABSENT) {
        return NULL;
    }
    Value entry = project.tag == TAG_MAP ? quetzal_find_setting(compilation->arena, project.as.map, "entrada")
                                         : value_nil();
    if (entry.tag == TAG_ABSENT) {
        return path_join(compilation, folder, "principal.qz");
    }
    if (entry.tag != TAG_TEXT) {
        report_error(compilation, source_position(source, 0), NULL,
                     "expected an object whose \"entrada\" is the path of a file");
        return NULL;
    }
    return path_join(compilation, folder, arena_string(compilation->arena, text_slice(entry.as.text)));
}
