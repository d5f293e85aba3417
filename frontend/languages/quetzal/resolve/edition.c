// Choosing a program's edition: by the option, by the project file, or by what it imports.
#include "frontend/languages/quetzal/library/library.h"

#include <stdlib.h>
#include <string.h>

// Takes the next of the numbers between the dots; zero if there is none.
static unsigned long long take_part(const char **version) {
    char *end = (char *)*version;
    unsigned long long part = is_ascii_digit(*end) ? strtoull(end, &end, 10) : 0;
    *version = end + (*end == '.');
    return part;
}

static bool is_later(const char *version, const char *other) {
    while (is_ascii_digit(*version)) {
        unsigned long long part = take_part(&version);
        unsigned long long other_part = take_part(&other);
        if (part != other_part) {
            return part > other_part;
        }
    }
    return false;
}

static bool project_is_later(Compilation *compilation, const Source *entry) {
    Arena *arena = compilation->arena;
    const Source *project = quetzal_project_file(compilation, entry);
    Value version = project ? quetzal_project_setting(arena, project, "quetzal") : value_absent();
    return version.tag == TAG_TEXT && is_later(arena_string(arena, text_slice(version.as.text)),
                                               compilation->language->editions[QUETZAL_0_0_2]);
}

// Even the lexer depends on the edition, so the imports are followed beforehand, through the tokens alone.
typedef struct {
    const Source *entry;
    bool needs_later;
} Survey;

static void follow_import(Loader *loader, const Token *path) {
    Survey *survey = loader->context;
    const char *written = path->text.bytes;
    if (quetzal_is_native_module(written)) {
        survey->needs_later |= quetzal_selects_later_edition(loader->compilation->arena, written);
    } else {
        modules_import(
            loader, quetzal_find_module(loader->compilation, survey->entry, path->position.source, written),
            written, path->position);
    }
}

static void survey_file(Loader *loader, void *record, const Source *source) {
    (void)record;
    Tokens paths = quetzal_scan_imports(loader->compilation, source);
    for (size_t i = 0; i < paths.count; i++) {
        follow_import(loader, &paths.items[i]);
    }
}

static bool imports_are_later(const Compilation *compilation, const Source *entry) {
    // Whatever is wrong with the files is reported when they are loaded in earnest.
    Compilation silent = {arena_new(), compilation->language, compilation->options};
    Survey survey = {entry};
    modules_load(&(Loader){&silent, sizeof(char), survey_file, &survey}, entry);
    arena_free(silent.arena);
    return survey.needs_later;
}

const QuetzalEdition *quetzal_choose_edition(Compilation *compilation, const Source *entry) {
    const char *wanted = compilation->options.edition;
    bool takes_later = wanted ? strcmp(wanted, compilation->language->editions[QUETZAL_0_0_5]) == 0
                              : project_is_later(compilation, entry) || imports_are_later(compilation, entry);
    return &quetzal_editions[takes_later ? QUETZAL_0_0_5 : QUETZAL_0_0_2];
}
