// Resolving the files that a program loads. They are compiled with it, since a built program has no compiler:
// a used file once, and an imported one at each `import`, in whose scope it runs.
#include "frontend/languages/quail/resolve/resolver.h"

#include <string.h>

enum {
    // Imports that guard against each other may form a cycle, so a file can be open more than once.
    REENTRY_LIMIT = 2,
    IMPORT_LIMIT = 2000,
};

static bool note_literal(Syntax *syntax, void *context) {
    Resolver *resolver = context;
    if (is_text_literal(syntax)) {
        Slice text = syntax->token.text;
        if (text.length > 2 && strcmp(text.bytes + text.length - 2, ".q") == 0) {
            VECTOR_PUSH(resolver->arena, &resolver->script_literals, quail_path_of(resolver->arena, text));
        }
    }
    return true;
}

static void resolve_open(Resolver *resolver, const Source *source, Syntax *program,
                         void (*resolve)(Resolver *resolver, Syntax *syntax)) {
    OpenFile file = {resolver->file, source};
    resolver->file = &file;
    VECTOR_PUSH(resolver->arena, &resolver->result.files, ((LoadedFile){source, program}));
    resolver->depth += program->depth + (NESTING_LIMIT / IMPORT_DEPTH_LIMIT);
    syntax_walk(program, note_literal, resolver);
    quail_note_file(resolver->arena, &resolver->result.facts, program);
    resolve(resolver, program);
    resolver->depth -= program->depth + (NESTING_LIMIT / IMPORT_DEPTH_LIMIT);
    resolver->file = file.outer;
}

Frame *quail_resolve_file(Resolver *resolver, const Source *source, Syntax *program) {
    Place outer = resolver->place;
    Frame *frame = ARENA_NEW(resolver->arena, Frame);
    frame->runs_once = true;
    resolver->place = (Place){frame};
    size_t changes = resolver->changes.count;
    resolve_open(resolver, source, program, quail_resolve_syntax);
    resolver->changes.count = changes;
    resolver->place = outer;
    return frame;
}

void quail_resolve_entry(Resolver *resolver, Syntax *statements) {
    resolve_open(resolver, statements->token.position.source, statements, quail_resolve_branch);
}

static LoadedFile too_deep(const Source *source) {
    return (LoadedFile){source, NULL, QUAIL_STACK_OVERFLOW, "Stack overflow"};
}

static LoadedFile load(Resolver *resolver, const char *path) {
    LoadedFile file = quail_load_file(resolver->compilation, path, resolver->folder);
    return file.program && resolver->depth + file.program->depth > NESTING_LIMIT ? too_deep(file.source)
                                                                                 : file;
}

static Module *remember(Resolver *resolver, const char *key, Module module) {
    Module *known = table_get(&resolver->modules, key);
    bool is_mended = known && resolver->result.facts.is_open && !known->file.program && module.file.program;
    if (!known || is_mended) {
        known = arena_copy(resolver->arena, &module, sizeof module);
        table_set(resolver->arena, &resolver->modules, key, known);
    }
    return known;
}

static void note_library(Facts *facts, const Library *library) {
    facts->has_library_hooks |= library->has_hooks;
    facts->reads_text |= library->reads_text;
    facts->writes_files |= library->writes_files;
    facts->redirects_functions |= library->redirects_functions;
}

static void note_use(Resolver *resolver, Module *module) {
    const Place *place = &resolver->place;
    module->uses += place->may_repeat || place->loops > 0 ? 2 : 1;
    module->is_caught |= place->may_be_caught;
    VECTOR_PUSH(resolver->arena, &resolver->uses, ((Use){resolver->module, module}));
}

Module *quail_resolve_module(Resolver *resolver, const Syntax *path) {
    const char *name = quail_path_of(resolver->arena, path->token.text);
    const Library *library = quail_find_library(name);
    if (library) {
        note_library(&resolver->result.facts, library);
        return remember(resolver, name, (Module){library});
    }
    const char *found =
        modules_search(resolver->compilation, (SearchRule){PATHS("", resolver->folder)}, name);
    if (!found) {
        const char *message = arena_format(resolver->arena, "Unable to find library %s", syntax_name(path));
        return remember(resolver, name, (Module){.file = {NULL, NULL, QUAIL_UNKNOWN_LIBRARY, message}});
    }
    LoadedFile file = load(resolver, found);
    Module *module = remember(resolver, file.source ? file.source->real_path : name, (Module){.file = file});
    if (file.program && module->file.program == file.program) {
        Module *user = resolver->module;
        resolver->module = module;
        module->frame = quail_resolve_file(resolver, file.source, file.program);
        resolver->module = user;
    }
    if (module->file.program) {
        note_use(resolver, module);
    }
    return module;
}

static bool may_open(const Resolver *resolver, const Source *source) {
    size_t count = 0;
    for (const OpenFile *file = resolver->file; file; file = file->outer) {
        count += file->source == source;
    }
    return count < REENTRY_LIMIT;
}

static void add_import(Resolver *resolver, Imports *imports, const char *path) {
    for (size_t i = 0; i < imports->files.count; i++) {
        if (strcmp(imports->files.items[i].path, path) == 0) {
            return;
        }
    }
    LoadedFile file = resolver->import_count++ < IMPORT_LIMIT
                          ? load(resolver, path_join(resolver->compilation, resolver->folder, path))
                          : (LoadedFile){NULL, NULL, QUAIL_IO, "The program has too many imports"};
    if (file.program && !may_open(resolver, file.source)) {
        file = too_deep(file.source);
    }
    if (file.program) {
        resolve_open(resolver, file.source, file.program, quail_resolve_branch);
    }
    VECTOR_PUSH(resolver->arena, &imports->files, ((Import){path, file}));
}

// Guessing that a computed path names a file which is open would only multiply the program.
static void add_guesses(Resolver *resolver, Imports *imports, Paths paths) {
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = path_join(resolver->compilation, resolver->folder, paths.items[i]);
        bool is_open = false;
        for (const OpenFile *file = resolver->file; file; file = file->outer) {
            is_open |= strcmp(file->source->path, path) == 0;
        }
        if (!is_open && path_is_file(path)) {
            add_import(resolver, imports, paths.items[i]);
        }
    }
}

Imports *quail_resolve_import(Resolver *resolver, const Syntax *path) {
    Imports *imports = ARENA_NEW(resolver->arena, Imports);
    *imports = (Imports){path, resolver->place.frame};
    VECTOR_PUSH(resolver->arena, &resolver->imports, imports);
    if (is_text_literal(path)) {
        add_import(resolver, imports, quail_path_of(resolver->arena, path->token.text));
    } else {
        add_guesses(resolver, imports, resolver->script_literals);
        add_guesses(resolver, imports, quail_matching_files(resolver->compilation, path, resolver->folder));
    }
    if (imports->files.count == 0 && quail_path_is_unknown(path) && !resolver->is_in_neighbour) {
        resolver->is_in_neighbour = true;
        add_guesses(resolver, imports, quail_neighbouring_files(resolver->compilation, resolver->folder));
        resolver->is_in_neighbour = false;
    }
    return imports;
}
