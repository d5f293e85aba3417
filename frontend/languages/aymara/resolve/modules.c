#include "frontend/languages/aymara/resolve/modules.h"

#include "frontend/languages/aymara/syntax/words.h"

#include <string.h>

// A top-level item, as some module has it.
typedef struct {
    Syntax *syntax;
    const char *name; // Under which it is declared there; empty for a statement that declares nothing.
} Item;

// A file with its own imports spliced in.
typedef struct {
    VECTOR(Item) items;
    Table spliced; // Each item that imports have brought, so that none comes twice.
    bool is_loading;
    bool has_errors;
} Module;

typedef struct {
    Compilation *compilation;
    const Source *main;
    Table modules; // By real path.
    size_t depth;
} Loader;

static const Module *load(Loader *loader, const Source *source);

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

static const Module *load_imported(Loader *loader, const Syntax *import) {
    Position position = import->token.position;
    if (loader->depth > IMPORT_DEPTH_LIMIT) {
        report_error(loader->compilation, position, CODE_IMPORT_CYCLE, "imports nest more than %d deep",
                     IMPORT_DEPTH_LIMIT);
        return NULL;
    }
    const char *path = aymara_find_module(loader->compilation, loader->main, import);
    const Source *source = path ? source_load(loader->compilation, path, position) : NULL;
    const Module *imported = source ? load(loader, source) : NULL;
    if (imported && imported->is_loading) {
        report_error(loader->compilation, position, CODE_IMPORT_CYCLE,
                     "this import closes a cycle: '%s' is still being loaded", path);
        return NULL;
    }
    return imported;
}

static void splice_import(Loader *loader, Module *module, const Syntax *import) {
    const Module *imported = load_imported(loader, import);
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

static const Module *load(Loader *loader, const Source *source) {
    Compilation *compilation = loader->compilation;
    Module *module = table_get(&loader->modules, source->real_path);
    if (module) {
        return module;
    }
    module = ARENA_NEW(compilation->arena, Module);
    table_set(compilation->arena, &loader->modules, source->real_path, module);
    size_t errors_before = compilation->error_count;
    const Syntax *file = aymara_parse(compilation, source, source != loader->main);
    bool is_well_formed = compilation->error_count == errors_before;
    module->is_loading = true;
    loader->depth++;
    for (size_t i = 0; is_well_formed && i < file->children.count; i++) {
        Syntax *syntax = syntax_child(file, i);
        if (syntax->kind == SYNTAX_IMPORT) {
            splice_import(loader, module, syntax);
        } else {
            Item item = {syntax, is_declaration(syntax) ? syntax_name(syntax) : ""};
            VECTOR_PUSH(compilation->arena, &module->items, item);
        }
    }
    loader->depth--;
    module->is_loading = false;
    module->has_errors = compilation->error_count > errors_before;
    return module;
}

Syntax *aymara_load_program(Compilation *compilation, const Source *main) {
    Arena *arena = compilation->arena;
    const Module *module = load(&(Loader){compilation, main}, main);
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
