// The project file, `quetzal.json`.
#include "frontend/languages/quetzal/resolve/resolver.h"
#include "runtime/library/json.h"
#include "runtime/values/map.h"

#include <string.h>

static Value find_entry(Arena *arena, const Map *project) {
    for (MapEntry entry = {0}; map_next(project, &entry);) {
        if (strcmp(quetzal_fold_accents(arena, arena_string(arena, text_slice(entry.key.as.text))),
                   "entrada") == 0) {
            return entry.value;
        }
    }
    return value_text(TEXT("principal.qz"));
}

const char *quetzal_project_entry(Compilation *compilation, const char *folder) {
    const Source *source =
        source_load(compilation, path_join(compilation, folder, "quetzal.json"), (Position){0});
    if (!source) {
        return NULL;
    }
    JsonError error;
    Value project = json_read(source->text, (JsonReading){0}, &error);
    if (project.tag == TAG_ABSENT) {
        report_error(compilation, source_position(source, error.offset), NULL,
                     "this is not valid JSON: expected %s", error.expected);
        return NULL;
    }
    Value entry = project.tag == TAG_MAP ? find_entry(compilation->arena, project.as.map) : value_nil();
    if (entry.tag != TAG_TEXT) {
        report_error(compilation, source_position(source, 0), NULL,
                     "expected an object whose \"entrada\" is the path of a file");
        return NULL;
    }
    return path_join(compilation, folder, arena_string(compilation->arena, text_slice(entry.as.text)));
}
