// Imports: finding modules, and splicing them into one program.
#include "frontend/languages/aymara/resolve/resolver.h"

#include <stdlib.h>
#include <string.h>

// A top-level item, as some module has it.
typedef struct {
    Syntax *syntax;
    const char *name; // Under which it is declared there; empty for a statement that declares nothing.
} Item;

// A file with its own imports spliced in.
typedef struct {
    const Source *source; // Of a joined program, the first.
    VECTOR(Item) items;
    Table spliced; // Each item that imports have brought, so that none comes twice.
    bool has_errors;
} Module;

// The loader's context.
typedef struct {
    const Source *main;
    Addition *addition;
} Program;

// Trimmed, with `/` for `\`, and without repeated slashes.
static const char *tidy_path(Arena *arena, const char *written) {
    while (is_ascii_space(*written)) {
        written++;
    }
    char *path = arena_allocate(arena, strlen(written) + 1);
    size_t length = 0;
    for (; *written; written++) {
        if (*written != '/' && *written != '\\') {
            path[length++] = *written;
        } else if (length == 0 || path[length - 1] != '/') {
            path[length++] = '/';
        }
    }
    while (length > 0 && is_ascii_space(path[length - 1])) {
        path[--length] = '\0';
    }
    return path;
}

static const char *find_file(Compilation *compilation, const char *first, const char *second,
                             const char *path) {
    return modules_search(compilation, (SearchRule){PATHS(first, second), PATHS("", ".aym")}, path);
}

static Paths search_folders(const Loader *loader, const Source *importer) {
    const Compilation *compilation = loader->compilation;
    const Program *program = loader->context;
    Arena *arena = compilation->arena;
    Paths folders = {0};
    VECTOR_PUSH(arena, &folders, importer->folder);
    VECTOR_PUSH(arena, &folders, ".");
    for (const char *entry = getenv("AYM_PATH"); entry && *entry; entry += strspn(entry, ":")) {
        size_t length = strcspn(entry, ":");
        if (length > 0) {
            VECTOR_PUSH(arena, &folders, arena_string(arena, (Slice){entry, length}));
        }
        entry += length;
    }
    VECTOR_PUSH(arena, &folders, program->main->folder);
    for (size_t i = 0; i < compilation->joined.count; i++) {
        VECTOR_PUSH(arena, &folders, compilation->joined.items[i]->folder);
    }
    return folders;
}

// Null, after a report, if it cannot be had.
static const Module *load_imported(Loader *loader, const Source *importer, const Syntax *import) {
    Compilation *compilation = loader->compilation;
    Position position = import->token.position;
    const char *path = tidy_path(compilation->arena, syntax_name(syntax_child(import, 0)));
    const char *slash = strchr(path, '/');
    const char *name = arena_string(compilation->arena, (Slice){path, slash ? (size_t)(slash - path) : 0});
    Paths package = {0};
    if (*name && !aymara_package_folders(compilation, name, importer, position, &package)) {
        return NULL;
    }
    const char *found = NULL;
    for (size_t i = 0; i < package.count && !found; i++) {
        const char *folder = package.items[i];
        found = find_file(compilation, path_join(compilation, folder, "modules"), folder, slash + 1);
    }
    Paths folders = search_folders(loader, importer);
    for (size_t i = 0; i < folders.count && !found; i++) {
        const char *folder = folders.items[i];
        found = find_file(compilation, folder, path_join(compilation, folder, "modules"), path);
    }
    const Module *module = modules_import(loader, found, path, position);
    if (!found && package.count > 0) {
        report_hint(compilation, "its package is locked, and was sought first in %s", package.items[0]);
    }
    return module;
}

static void splice(Arena *arena, Module *module, Item item) {
    const char *key = arena_format(arena, "%p %s", (void *)item.syntax, item.name);
    if (!table_get(&module->spliced, key)) {
        table_set(arena, &module->spliced, key, item.syntax);
        VECTOR_PUSH(arena, &module->items, item);
    }
}

static void report_missing(Loader *loader, const Module *imported, const Syntax *import, const char *symbol) {
    report_error(loader->compilation, import->token.position, CODE_MISSING_SYMBOL,
                 "the module '%s' has no '%s'", syntax_name(syntax_child(import, 0)), symbol);
    Suggestion suggestion = {.word = symbol};
    for (size_t i = 0; i < imported->items.count; i++) {
        if (*imported->items.items[i].name) {
            suggestion_consider(&suggestion, imported->items.items[i].name);
        }
    }
    report_suggestion(loader->compilation, &suggestion);
}

// The names under which one symbol is wanted.
typedef struct {
    VECTOR(const char *) names;
    bool is_found;
} Request;

static Table read_selection(Arena *arena, const Syntax *selection) {
    Table requests = {0};
    for (size_t i = 0; i < selection->children.count; i++) {
        const Syntax *symbol = syntax_child(selection, i);
        const Syntax *alias = syntax_child(symbol, 0);
        const char *name = aymara_name_form(arena, syntax_name(symbol));
        Request *request = table_get(&requests, name);
        if (!request) {
            request = ARENA_NEW(arena, Request);
            table_set(arena, &requests, name, request);
        }
        VECTOR_PUSH(arena, &request->names, alias ? aymara_name_form(arena, syntax_name(alias)) : name);
    }
    return requests;
}

static void splice_selection(Loader *loader, Module *module, const Module *imported, const Syntax *import) {
    Arena *arena = loader->compilation->arena;
    Table requests = read_selection(arena, syntax_child(import, 1));
    for (size_t i = 0; i < imported->items.count; i++) {
        Item item = imported->items.items[i];
        Request *request = *item.name ? table_get(&requests, item.name) : NULL;
        for (size_t j = 0; request && j < request->names.count; j++) {
            request->is_found = true;
            splice(arena, module, (Item){item.syntax, request->names.items[j]});
        }
    }
    for (size_t i = 0; i < requests.entries.count && !imported->has_errors; i++) {
        const Request *request = requests.entries.items[i].value;
        if (!request->is_found) {
            report_missing(loader, imported, import, requests.entries.items[i].key.bytes);
        }
    }
}

static void splice_import(Loader *loader, Module *module, const Syntax *import) {
    const Module *imported = load_imported(loader, module->source, import);
    if (imported && syntax_child(import, 1)) {
        splice_selection(loader, module, imported, import);
    } else if (imported) {
        for (size_t i = 0; i < imported->items.count; i++) {
            splice(loader->compilation->arena, module, imported->items.items[i]);
        }
    }
}

static bool is_declaration(const Syntax *syntax) {
    return syntax->kind == SYNTAX_FUNCTION || syntax->kind == SYNTAX_CLASS || syntax->kind == SYNTAX_DECLARE;
}

static void add_items(Loader *loader, Module *module, Syntax *file) {
    Compilation *compilation = loader->compilation;
    const Program *program = loader->context;
    aymara_find_additions(file, program->addition);
    for (size_t i = 0; i < file->children.count; i++) {
        Syntax *syntax = syntax_child(file, i);
        if (syntax->kind == SYNTAX_IMPORT) {
            splice_import(loader, module, syntax);
        } else {
            Item item = {syntax, is_declaration(syntax) ? syntax_name(syntax) : ""};
            VECTOR_PUSH(compilation->arena, &module->items, item);
        }
    }
}

static void add_file(Loader *loader, Module *module, const Source *source) {
    const Program *program = loader->context;
    size_t errors_before = loader->compilation->error_count;
    Syntax *file = aymara_parse(loader->compilation, source, module->source != program->main);
    if (!compilation_must_stop(loader->compilation, errors_before)) {
        index_add_file(loader->compilation->index, source, file);
        add_items(loader, module, file);
    }
}

// The files that are joined to the main one are part of its module.
static void open_module(Loader *loader, void *record, const Source *source) {
    Compilation *compilation = loader->compilation;
    const Program *program = loader->context;
    Module *module = record;
    size_t errors_before = compilation->error_count;
    module->source = source;
    add_file(loader, module, source);
    for (size_t i = 0; source == program->main && i < compilation->joined.count; i++) {
        add_file(loader, module, compilation->joined.items[i]);
    }
    module->has_errors = compilation->error_count > errors_before;
}

Loader aymara_loader(Compilation *compilation, const Source *main, Addition *addition) {
    Program *program = arena_copy(compilation->arena, &(Program){main, addition}, sizeof(Program));
    return (Loader){compilation,         sizeof(Module),    open_module,      program,
                    CODE_MISSING_MODULE, CODE_IMPORT_CYCLE, CODE_IMPORT_CYCLE};
}

static Syntax *list_items(Arena *arena, const Module *module) {
    Syntax *program = ARENA_NEW(arena, Syntax);
    program->kind = SYNTAX_LIST;
    for (size_t i = 0; i < module->items.count; i++) {
        Item item = module->items.items[i];
        if (is_declaration(item.syntax) && strcmp(item.name, syntax_name(item.syntax)) != 0) {
            item.syntax = arena_copy(arena, item.syntax, sizeof *item.syntax);
            item.syntax->token.text = slice_of(item.name);
        }
        VECTOR_PUSH(arena, &program->children, item.syntax);
    }
    return program;
}

Syntax *aymara_load_program(Compilation *compilation, const Source *main, Addition *addition) {
    Loader loader = aymara_loader(compilation, main, addition);
    return list_items(compilation->arena, modules_load(&loader, main));
}

Syntax *aymara_load_entry(Loader *loader, Syntax *statements) {
    const Program *program = loader->context;
    Module *module = modules_load(loader, program->main);
    module->items.count = 0;
    add_items(loader, module, statements);
    return list_items(loader->compilation->arena, module);
}
