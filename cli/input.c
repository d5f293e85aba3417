#include "cli/input.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

const Language *input_language_of(const char *path) {
    const char *dot = strrchr(path, '.');
    for (const Language *const *language = languages; dot && *language; language++) {
        for (const char *const *extension = (*language)->extensions; *extension; extension++) {
            if (strcasecmp(dot, *extension) == 0) {
                return *language;
            }
        }
    }
    return NULL;
}

static const char *listed(Arena *arena, const char *list, const char *item) {
    return arena_format(arena, "%s%s%s", list, *list ? ", " : "", item);
}

static void report_unknown_language(Compilation *compilation, const char *path) {
    if (access(path, F_OK) != 0) {
        report_error(compilation, (Position){0}, NULL, "cannot read '%s': %s", path, strerror(errno));
        if (!strpbrk(path, "./")) {
            report_hint(compilation, "it is no command either; see quipu --help");
        }
        return;
    }
    const char *known = "";
    for (const Language *const *language = languages; *language; language++) {
        for (const char *const *extension = (*language)->extensions; *extension; extension++) {
            known = listed(compilation->arena, known, *extension);
        }
    }
    report_error(compilation, (Position){0}, NULL, "the extension of '%s' names no language", path);
    report_hint(compilation, "use one of %s, or name the language with --lang", known);
}

static bool holds_project(Compilation *compilation, const char *folder, const Language *language) {
    for (const char *const *name = language->project_files; *name; name++) {
        if (path_is_file(path_join(compilation, folder, *name))) {
            return true;
        }
    }
    return false;
}

const char *input_enclosing_project(Compilation *compilation) {
    char working[PATH_MAX];
    const char *folder = ".";
    // Each slash of the working folder's path stands for one folder, from the root's child on.
    for (const char *slash = getcwd(working, sizeof working); slash; slash = strchr(slash + 1, '/')) {
        for (const Language *const *language = languages; *language; language++) {
            if (holds_project(compilation, folder, *language)) {
                return folder;
            }
        }
        folder = path_join(compilation, folder, "..");
    }
    return NULL;
}

static const Source *open_project(Compilation *compilation, const char *folder) {
    const char *sought = "";
    for (const Language *const *candidate = languages; *candidate; candidate++) {
        const Language *language = *candidate;
        if (compilation->language && compilation->language != language) {
            continue;
        }
        if (holds_project(compilation, folder, language)) {
            compilation->language = language;
            const char *entry = language->project_entry(compilation, folder);
            if (!entry && compilation->error_count == 0) {
                report_error(compilation, (Position){0}, NULL, "the project in '%s' has no entry file",
                             folder);
            }
            return entry ? source_load(compilation, entry, (Position){0}) : NULL;
        }
        for (const char *const *name = language->project_files; *name; name++) {
            sought = listed(compilation->arena, sought, *name);
        }
    }
    report_error(compilation, (Position){0}, NULL, "'%s' is a folder with no entry file", folder);
    if (*sought) {
        report_hint(compilation, "name a source file, or a folder that has one of %s", sought);
    }
    return NULL;
}

static const Source *open_unnamed(Compilation *compilation, const char *code) {
    if (!compilation->language) {
        report_error(compilation, (Position){0}, NULL, "a program from %s needs --lang",
                     code ? "-e" : "standard input");
        return NULL;
    }
    return code ? source_from_bytes(compilation, "<code>", slice_of(code))
                : source_from_standard_input(compilation);
}

static const Source *open_operand(Compilation *compilation, const Options *options, const char *operand) {
    if (options->code && strcmp(operand, "-e") == 0) {
        return open_unnamed(compilation, options->code);
    }
    if (strcmp(operand, "-") == 0) {
        return open_unnamed(compilation, NULL);
    }
    if (path_is_folder(operand)) {
        return open_project(compilation, operand);
    }
    if (!compilation->language) {
        compilation->language = input_language_of(operand);
    }
    if (!compilation->language) {
        report_unknown_language(compilation, operand);
        return NULL;
    }
    return source_load(compilation, operand, (Position){0});
}

static bool check_edition(Compilation *compilation) {
    const Language *language = compilation->language;
    const char *wanted = compilation->options.edition;
    const char *known = "";
    for (const char *const *edition = language->editions; *edition; edition++) {
        if (strcmp(wanted, *edition) == 0) {
            return true;
        }
        known = listed(compilation->arena, known, *edition);
    }
    if (*known) {
        report_error(compilation, (Position){0}, NULL, "%s has no edition '%s'; its editions are %s",
                     language->title, wanted, known);
    } else {
        report_error(compilation, (Position){0}, NULL,
                     "--edition does not apply to %s, which has no editions", language->title);
        report_hint(compilation, "quipu --help lists those of the other languages");
    }
    return false;
}

bool input_choose_language(Compilation *compilation, const Options *options) {
    compilation->language = options->language;
    compilation->options = options->source;
    return !options->source.edition || check_edition(compilation);
}

const Source *input_open(Compilation *compilation, const Options *options, const char *operand) {
    compilation->language = options->language;
    compilation->options = options->source;
    const Source *source = open_operand(compilation, options, operand);
    return source && (!options->source.edition || check_edition(compilation)) ? source : NULL;
}

bool input_joins(const Options *options) {
    const Language *language =
        options->language ? options->language : input_language_of(options->operands.items[0]);
    bool joins = language && language->joins_sources && !options->code;
    for (size_t i = 0; joins && i < options->operands.count; i++) {
        const char *path = options->operands.items[i];
        joins = strcmp(path, "-") != 0 && !path_is_folder(path) &&
                (options->language || input_language_of(path) == language);
    }
    return joins;
}

bool input_join(Compilation *compilation, const Options *options) {
    for (size_t i = 1; i < options->operands.count; i++) {
        const Source *source = source_load(compilation, options->operands.items[i], (Position){0});
        if (!source) {
            return false;
        }
        VECTOR_PUSH(compilation->arena, &compilation->joined, source);
    }
    return true;
}
