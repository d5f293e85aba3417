// Finding and parsing the files of a Quail program.
#include "frontend/languages/quail/resolve/resolver.h"

#include "runtime/library/text/utf16.h"

#include <glob.h>
#include <string.h>

enum { NEIGHBOUR_LIMIT = 32 };

Syntax *quail_parse_file(Compilation *compilation, const Source *source, const char *folder) {
    Preprocessed text = quail_preprocess(compilation, source, folder);
    if (compilation->error_count > 0) {
        return NULL;
    }
    Syntax *program = quail_parse(compilation, quail_scan(compilation, &text));
    return compilation_must_stop(compilation, 0) ? NULL : program;
}

static const char *first_error(const Compilation *compilation) {
    const Diagnostic *error = compilation->diagnostics.items;
    while (error->severity != SEVERITY_ERROR) {
        error++;
    }
    Position at = error->position;
    return at.source ? arena_format(compilation->arena, "%s:%u:%u: %s", at.source->path, at.line, at.column,
                                    error->message)
                     : error->message;
}

LoadedFile quail_load_file(Compilation *compilation, const char *path, const char *folder) {
    Compilation trial = {compilation->arena, compilation->language, compilation->options};
    trial.sources = compilation->sources;
    trial.index = compilation->index;
    LoadedFile file = {source_load(&trial, path, (Position){0})};
    file.program = file.source ? quail_parse_file(&trial, file.source, folder) : NULL;
    compilation->sources = trial.sources;
    if (!file.program) {
        file.failure = file.source ? QUAIL_EXCEPTION : QUAIL_IO;
        file.message = first_error(&trial);
    }
    return file;
}

const char *quail_path_of(Arena *arena, Slice literal) {
    if (slice_count_characters(literal) == literal.length) {
        return literal.bytes;
    }
    return arena_string(arena, text_slice(utf16_join_pairs(text_new(literal))));
}

static void add_escaped(Arena *arena, Bytes *pattern, const char *text) {
    for (; *text; text++) {
        if (strchr("*?[\\", *text)) {
            VECTOR_PUSH(arena, pattern, '\\');
        }
        VECTOR_PUSH(arena, pattern, *text);
    }
}

static bool is_concatenation(const Syntax *path) {
    return path->kind == SYNTAX_BINARY && path->token.kind == TOKEN_PLUS;
}

bool quail_path_is_unknown(const Syntax *path) {
    return is_concatenation(path)
               ? quail_path_is_unknown(syntax_child(path, 0)) && quail_path_is_unknown(syntax_child(path, 1))
               : !is_text_literal(path);
}

// A concatenation becomes a pattern in which each computed part is a `*`.
static void add_pattern(Arena *arena, Bytes *pattern, const Syntax *path) {
    if (is_concatenation(path)) {
        add_pattern(arena, pattern, syntax_child(path, 0));
        add_pattern(arena, pattern, syntax_child(path, 1));
    } else if (is_text_literal(path)) {
        add_escaped(arena, pattern, quail_path_of(arena, path->token.text));
    } else {
        VECTOR_PUSH(arena, pattern, '*');
    }
}

static bool is_script(const char *path) {
    size_t length = strlen(path);
    return length > 2 && strcmp(path + length - 2, ".q") == 0 && path_is_file(path);
}

static void add_matches(Compilation *compilation, Paths *paths, const char *pattern, const char *folder) {
    Arena *arena = compilation->arena;
    const char *prefix = pattern[0] == '/' ? "" : path_join(compilation, folder, "");
    Bytes escaped_prefix = {0};
    add_escaped(arena, &escaped_prefix, prefix);
    glob_t found = {0};
    if (glob(arena_format(arena, "%s%s", bytes_finish(arena, &escaped_prefix).bytes, pattern), 0, NULL,
             &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++) {
            if (is_script(found.gl_pathv[i])) {
                VECTOR_PUSH(arena, paths, arena_format(arena, "%s", found.gl_pathv[i] + strlen(prefix)));
            }
        }
    }
    globfree(&found);
}

Paths quail_matching_files(Compilation *compilation, const Syntax *path, const char *folder) {
    Paths paths = {0};
    Bytes pattern = {0};
    add_pattern(compilation->arena, &pattern, path);
    if (!quail_path_is_unknown(path)) {
        add_matches(compilation, &paths, bytes_finish(compilation->arena, &pattern).bytes, folder);
    }
    return paths;
}

Paths quail_neighbouring_files(Compilation *compilation, const char *folder) {
    static const char *const patterns[] = {"*.q", "*/*.q", "*/*/*.q"};
    Paths paths = {0};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns && paths.count <= NEIGHBOUR_LIMIT; i++) {
        add_matches(compilation, &paths, patterns[i], folder);
    }
    return paths.count <= NEIGHBOUR_LIMIT ? paths : (Paths){0};
}
