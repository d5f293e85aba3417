// Loading files, and declaring the names at their top level.
#include "frontend/languages/quetzal/library/library.h"

#include <string.h>

static const char *import_path(const Syntax *import) {
    return syntax_name(syntax_child(import, 0));
}

bool quetzal_is_native_module(const char *path) {
    return strncmp(path, "quetzal/", strlen("quetzal/")) == 0;
}

const char *quetzal_find_module(Compilation *compilation, const Source *entry, const Source *importer,
                                const char *path) {
    return modules_search(compilation, (SearchRule){PATHS(importer->folder, entry->folder)}, path);
}

// The names that an import offers; null after an error.
static const Table *find_exports(Translator *translator, const Syntax *import) {
    const char *path = import_path(import);
    if (quetzal_is_native_module(path)) {
        return quetzal_import_library(translator, import);
    }
    Position position = import->token.position;
    const char *file = quetzal_find_module(translator->compilation, translator->entry, position.source, path);
    const Module *module = modules_import(&translator->loader, file, path, position);
    return module && module->file ? &module->exports : NULL;
}

static Symbol *find_export(Translator *translator, const Syntax *import, const Table *exports,
                           const Syntax *item) {
    Symbol *symbol = exports ? quetzal_find_symbol(&(Scope){.names = *exports}, &item->token) : NULL;
    if (exports && !symbol) {
        // It belongs on the line of the `importar`; the item's column keeps two such errors apart.
        bool on_first_line = item->token.position.line == import->token.position.line;
        Position place = on_first_line ? item->token.position : import->token.position;
        report_error(translator->compilation, place, "E0302", "'%s' does not export '%s'",
                     import_path(import), syntax_name(item));
        Suggestion suggestion = {.word = syntax_name(item)};
        suggestion_consider_table(&suggestion, exports);
        report_suggestion(translator->compilation, &suggestion);
    }
    return symbol ? symbol : quetzal_new_symbol(translator, SYMBOL_UNKNOWN, syntax_name(item));
}

static void declare_import(Translator *translator, const Syntax *import) {
    const Table *exports = find_exports(translator, import);
    const Syntax *items = syntax_child(import, 1);
    for (size_t i = 0; i < items->children.count; i++) {
        Syntax *item = items->children.items[i];
        Syntax *name = syntax_child(item, 0) ? syntax_child(item, 0) : item;
        Symbol *symbol = find_export(translator, import, exports, item);
        if (symbol->kind == SYMBOL_VARIABLE) { // The importer gets a constant copy.
            Symbol *original = symbol;
            original->escapes = true;
            symbol = quetzal_new_variable(translator, name, original->type);
            symbol->variable = quetzal_new_global(translator, symbol->name, symbol->type);
            symbol->original = original;
            symbol->escapes = translator->tree->open;
        }
        symbol->is_imported = true;
        item->meaning = symbol;
        quetzal_bind(translator, name, symbol);
        if (symbol->library && name == item && !scope_lookup(translator->at.scope, symbol->name)) {
            // It was imported with accents, and may be used without.
            table_set(translator->arena, &translator->at.scope->names, symbol->name, symbol);
        }
    }
}

static void declare_name(Translator *translator, Syntax *item) {
    Symbol *symbol;
    switch (item->kind) {
    case SYNTAX_IMPORT:
        declare_import(translator, item);
        return;
    case SYNTAX_VARIABLE:
        symbol = quetzal_new_variable(translator, item, NULL);
        symbol->pending = true;
        break;
    case SYNTAX_FUNCTION:
        symbol = quetzal_new_symbol(translator, SYMBOL_FUNCTION, syntax_name(item));
        break;
    case SYNTAX_OBJECT:
    case SYNTAX_PROTOTYPE:
        symbol = quetzal_new_symbol(translator, SYMBOL_OBJECT, syntax_name(item));
        quetzal_new_object(translator, symbol, item);
        break;
    default:
        return;
    }
    item->meaning = symbol;
    quetzal_bind(translator, item, symbol);
}

static void declare_exports(Translator *translator, const Syntax *export) {
    Module *module = translator->at.module;
    for (size_t i = 0; i < export->children.count; i++) {
        const Syntax *item = export->children.items[i];
        const char *name = syntax_name(item);
        Symbol *symbol = table_get(&module->scope->names, name);
        if (!symbol) {
            report_error(translator->compilation, item->token.position, "E0302",
                         "cannot export '%s': this file does not declare it", name);
            Suggestion suggestion = {.word = name};
            suggestion_consider_table(&suggestion, &module->scope->names);
            report_suggestion(translator->compilation, &suggestion);
            symbol = quetzal_new_symbol(translator, SYMBOL_UNKNOWN, name);
        }
        table_set(translator->arena, &module->exports, name, symbol);
    }
}

// Types may name objects from anywhere in the file, so they wait until every name is bound.
static void declare_types(Translator *translator, Syntax *item) {
    Symbol *symbol = item->meaning;
    tree_at(translator->tree, item->token.position);
    switch (item->kind) {
    case SYNTAX_VARIABLE:
        symbol->type = quetzal_resolve_value_type(translator, syntax_child(item, 0));
        symbol->variable = quetzal_new_global(translator, symbol->name, symbol->type);
        quetzal_index_symbol(translator, item, symbol);
        break;
    case SYNTAX_FUNCTION:
        symbol->function = quetzal_declare_function(translator, item, NULL);
        break;
    case SYNTAX_OBJECT:
    case SYNTAX_PROTOTYPE:
        quetzal_declare_object(translator, symbol->object);
        break;
    case SYNTAX_EXPORT:
        declare_exports(translator, item);
        break;
    default:
        break;
    }
}

void quetzal_add_module(Translator *translator, Module *module) {
    Context outer = translator->at;
    translator->at = (Context){module, module->scope, translator->top_level};
    for (size_t i = 0; i < module->file->children.count; i++) {
        declare_name(translator, module->file->children.items[i]);
    }
    for (size_t i = 0; i < module->file->children.count; i++) {
        declare_types(translator, module->file->children.items[i]);
    }
    quetzal_find_task_variables(translator, module->file);
    for (size_t i = 0; translator->tree->open && i < module->file->children.count; i++) {
        quetzal_open_item(translator, module->file->children.items[i]);
    }
    VECTOR_PUSH(translator->arena, &translator->modules, module);
    translator->at = outer;
}

static void open_module(Loader *loader, void *record, const Source *source) {
    Translator *translator = loader->context;
    Module *module = record;
    *module = (Module){quetzal_parse(translator->compilation, source, translator->edition),
                       scope_open(translator->arena, translator->builtins)};
    if (module->file) {
        index_add_file(translator->compilation->index, source, module->file);
        quetzal_add_module(translator, module);
    }
}

void quetzal_load_program(Translator *translator, const Source *entry) {
    translator->entry = entry;
    translator->loader =
        (Loader){translator->compilation, sizeof(Module), open_module, translator, "E0301", "E0303", "E0301"};
    modules_load(&translator->loader, entry);
}
