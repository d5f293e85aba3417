// The global names and the native modules.
#include "frontend/languages/quetzal/library/library.h"

#include <string.h>

#define METHOD_TABLES                                                                                        \
    &quetzal_jsn_methods, &quetzal_list_methods, &quetzal_text_methods, &quetzal_conversion_methods

const BuiltinTable *const quetzal_library[] = {
    &quetzal_globals,
    &quetzal_printers,
    &quetzal_console,
    &quetzal_math,
    &quetzal_decimal_math,
    &quetzal_time,
    &quetzal_patterns,
    &quetzal_bits,
    METHOD_TABLES,
    &quetzal_decimal_methods,
    NULL,
};

const BuiltinTable *const *quetzal_method_tables(const QuetzalEdition *edition) {
    static const BuiltinTable *const in_doubles[] = {METHOD_TABLES, NULL};
    static const BuiltinTable *const in_decimals[] = {METHOD_TABLES, &quetzal_decimal_methods, NULL};
    return edition->has_decimals ? in_decimals : in_doubles;
}

typedef struct {
    const BuiltinTable *table;
    const char *modules[2]; // The paths from which it is imported.
    const Routine *class;   // Of one that is also a type.
} Importable;

static const Importable importable[] = {
    {&quetzal_math, {"quetzal/matematica"}},
    {&quetzal_time, {"quetzal/tiempo"}, ROUTINE_OF(NO_THROW, Class *, quetzal_time_class, void)},
    {&quetzal_patterns, {"quetzal/motor"}, ROUTINE_OF(NO_THROW, Class *, quetzal_pattern_class, void)},
    {&quetzal_bits,
     {"quetzal/bits", "quetzal/sistema_archivos"},
     ROUTINE_OF(NO_THROW, Class *, quetzal_bits_class, void)},
    {NULL},
};

// These reach the file system, the network or the environment.
static const char *const host_modules[] = {"quetzal/sistema_archivos", "quetzal/red",     "quetzal/entorno",
                                           "quetzal/archivo",          "quetzal/sistema", NULL};

// These came with edition 0.0.5.
static const char *const later_modules[] = {"quetzal/sistema_archivos", "quetzal/red", "quetzal/entorno",
                                            NULL};

static Symbol *add_symbol(Translator *translator, Table *names, SymbolKind kind, const char *name,
                          const BuiltinTable *library) {
    Symbol *symbol = quetzal_new_symbol(translator, kind, name);
    symbol->library = library;
    table_set(translator->arena, names, name, symbol);
    return symbol;
}

static void add_globals(Translator *translator, Scope *scope, const BuiltinTable *table) {
    for (const BuiltinRow *row = table->rows; row->signature; row++) {
        for (Slice names = {row->signature, strcspn(row->signature, "(")}; names.length > 0;) {
            add_symbol(translator, &scope->names, SYMBOL_BUILTIN,
                       arena_string(translator->arena, builtin_next_choice(&names)), table);
        }
    }
}

Scope *quetzal_builtin_scope(Translator *translator) {
    Scope *scope = scope_open(translator->arena, NULL);
    add_symbol(translator, &scope->names, SYMBOL_LIBRARY, quetzal_console.name, &quetzal_console);
    add_globals(translator, scope, &quetzal_printers);
    add_globals(translator, scope, &quetzal_globals);
    return scope;
}

static Symbol *imported_symbol(Translator *translator, const Importable *library) {
    Symbol *symbol = table_get(&translator->libraries, library->table->name);
    if (symbol) {
        return symbol;
    }
    symbol = add_symbol(translator, &translator->libraries, library->class ? SYMBOL_OBJECT : SYMBOL_LIBRARY,
                        library->table->name, library->table);
    if (library->class) {
        ObjectType *object = quetzal_new_object(translator, symbol, NULL);
        object->library = library->table;
        nodes_add(translator->tree, &translator->prologue,
                  node_assign(translator->tree, object->class,
                              node_routine(translator->tree, library->class, NO_NODES)));
    }
    return symbol;
}

static const char *module_path(Translator *translator, const Syntax *import) {
    return quetzal_fold_accents(translator->arena, syntax_name(syntax_child(import, 0)));
}

static bool is_among(const char *path, const char *const *paths, size_t count) {
    for (size_t i = 0; i < count && paths[i]; i++) {
        if (strcmp(path, paths[i]) == 0) {
            return true;
        }
    }
    return false;
}

bool quetzal_selects_later_edition(Arena *arena, const char *path) {
    return is_among(quetzal_fold_accents(arena, path), later_modules, SIZE_MAX);
}

static bool refuse_host_module(Translator *translator, const Syntax *import, const char *wanted) {
    const char *path = module_path(translator, import);
    if (!is_among(path, host_modules, SIZE_MAX)) {
        return false;
    }
    report_error(translator->compilation, import->token.position, "E0301",
                 "%s the host library '%s', which Quipu does not provide", wanted, path);
    return true;
}

bool quetzal_refuse_host_name(Translator *translator, const Syntax *import, const Syntax *item) {
    return refuse_host_module(translator, import,
                              arena_format(translator->arena, "'%s' needs", syntax_name(item)));
}

const Table *quetzal_import_library(Translator *translator, const Syntax *import) {
    const char *path = module_path(translator, import);
    Suggestion suggestion = {.word = path};
    for (const Importable *library = importable; library->table; library++) {
        if (is_among(path, library->modules, sizeof library->modules / sizeof *library->modules)) {
            Table *exports = ARENA_NEW(translator->arena, Table);
            table_set(translator->arena, exports, library->table->name, imported_symbol(translator, library));
            return exports;
        }
        suggestion_consider(&suggestion, library->modules[0]);
    }
    if (!refuse_host_module(translator, import, "this imports")) {
        report_error(translator->compilation, import->token.position, "E0301",
                     "there is no native module '%s'", path);
        report_suggestion(translator->compilation, &suggestion);
    }
    return NULL;
}
