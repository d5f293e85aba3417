// The global names and the native modules.
#include "frontend/languages/quetzal/library/library.h"
#include "runtime/interface/builtin_names.h"
#include "runtime/languages/quetzal/host/host.h"
#include "runtime/languages/quetzal/host/network/types.h"

#include <string.h>

#define METHOD_TABLES                                                                                        \
    &quetzal_jsn_methods, &quetzal_list_methods, &quetzal_text_methods, &quetzal_conversion_methods

#define TABLE_OF(type) &(type),

const BuiltinTable *const quetzal_library[] = {
    &quetzal_globals,
    &quetzal_printers,
    &quetzal_console,
    &quetzal_math,
    &quetzal_decimal_math,
    &quetzal_time,
    &quetzal_patterns,
    &quetzal_bits,
    &quetzal_environment,
    &quetzal_file_system,
    &quetzal_file,
    &quetzal_stream,
    &quetzal_observer,
    &quetzal_file_event,
    METHOD_TABLES,
    &quetzal_decimal_methods,
    QUETZAL_NETWORK_TYPES(TABLE_OF) NULL,
};

const BuiltinTable *const *quetzal_method_tables(const QuetzalEdition *edition) {
    static const BuiltinTable *const in_doubles[] = {METHOD_TABLES, NULL};
    static const BuiltinTable *const in_decimals[] = {METHOD_TABLES, &quetzal_decimal_methods, NULL};
    return edition->has_decimals ? in_decimals : in_doubles;
}

typedef struct {
    const BuiltinTable *table;
    Routine class; // Of one that is also a type.
} Importable;

#define TYPE(table, class) {&(table), ROUTINE(NO_THROW, Class *, class, void)}
#define IMPORTABLES(...) ((const Importable[]){__VA_ARGS__, {NULL}})
#define BITS TYPE(quetzal_bits, quetzal_bits_class)
#define ARCHIVO TYPE(quetzal_file, quetzal_file_class)
#define NETWORK_TYPE(type) TYPE(type, type##_class),
#define TIME TYPE(quetzal_time, quetzal_time_class)

enum {
    IS_HOST = 1 << 0,  // It reaches files, the network or the environment, and so needs permissions.
    IS_LATER = 1 << 1, // It came with edition 0.0.5.
};

typedef struct {
    const char *path;
    const Importable *exports; // Null if Quipu does not provide it.
    unsigned traits;
    const Importable *results; // Other types that its calls give, whose methods must be known too.
} NativeModule;

static const NativeModule native_modules[] = {
    {"quetzal/matematica", IMPORTABLES({&quetzal_math})},
    {"quetzal/tiempo", IMPORTABLES(TIME)},
    {"quetzal/motor", IMPORTABLES(TYPE(quetzal_patterns, quetzal_pattern_class))},
    {"quetzal/bits", IMPORTABLES(BITS)},
    {"quetzal/sistema_archivos",
     IMPORTABLES(TYPE(quetzal_file_system, quetzal_file_system_class), ARCHIVO,
                 TYPE(quetzal_stream, quetzal_stream_class), TYPE(quetzal_observer, quetzal_observer_class),
                 TYPE(quetzal_file_event, quetzal_file_event_class), BITS),
     IS_HOST | IS_LATER, IMPORTABLES(TIME)},
    {"quetzal/archivo", IMPORTABLES(ARCHIVO), IS_HOST},
    {"quetzal/entorno", IMPORTABLES({&quetzal_environment}), IS_HOST | IS_LATER},
    {"quetzal/red", (const Importable[]){QUETZAL_NETWORK_TYPES(NETWORK_TYPE){NULL}}, IS_HOST | IS_LATER,
     IMPORTABLES(BITS)},
    {"quetzal/sistema", NULL, IS_HOST},
    {NULL},
};

static Symbol *add_symbol(Translator *translator, Table *names, SymbolKind kind, const char *name,
                          const BuiltinTable *library) {
    Symbol *symbol = quetzal_new_symbol(translator, kind, name);
    symbol->library = library;
    table_set(translator->arena, names, name, symbol);
    return symbol;
}

static void add_globals(Translator *translator, Scope *scope, const BuiltinTable *table) {
    for (BuiltinNames names = {table->rows}; builtin_names_next(&names);) {
        add_symbol(translator, &scope->names, SYMBOL_BUILTIN, arena_string(translator->arena, names.name),
                   table);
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
    symbol =
        add_symbol(translator, &translator->libraries, library->class.name ? SYMBOL_OBJECT : SYMBOL_LIBRARY,
                   library->table->name, library->table);
    if (library->class.name) {
        ObjectType *object = quetzal_new_object(translator, symbol, NULL);
        object->library = library->table;
        nodes_add(translator->tree, &translator->prologue,
                  node_assign(translator->tree, object->class,
                              node_routine(translator->tree, &library->class, NO_NODES)));
    }
    return symbol;
}

static const NativeModule *find_module(Arena *arena, const char *path) {
    const char *plain = quetzal_fold_accents(arena, path);
    for (const NativeModule *module = native_modules; module->path; module++) {
        if (strcmp(plain, module->path) == 0) {
            return module;
        }
    }
    return NULL;
}

bool quetzal_selects_later_edition(Arena *arena, const char *path) {
    const NativeModule *module = find_module(arena, path);
    return module && (module->traits & IS_LATER);
}

static void refuse_unknown_module(Translator *translator, Position position, const char *path) {
    Suggestion suggestion = {.word = path};
    for (const NativeModule *module = native_modules; module->path; module++) {
        if (module->exports) {
            suggestion_consider(&suggestion, module->path);
        }
    }
    report_error(translator->compilation, position, "E0301", "there is no native module '%s'", path);
    report_suggestion(translator->compilation, &suggestion);
}

const Table *quetzal_import_library(Translator *translator, const Syntax *import) {
    const char *path = quetzal_fold_accents(translator->arena, syntax_name(syntax_child(import, 0)));
    const NativeModule *module = find_module(translator->arena, path);
    if (!module) {
        refuse_unknown_module(translator, import->token.position, path);
        return NULL;
    }
    if (!module->exports) {
        report_error(translator->compilation, import->token.position, "E0301",
                     "this imports the host library '%s', which Quipu does not provide", path);
        return NULL;
    }
    if ((module->traits & IS_HOST) && !translator->permissions) {
        quetzal_read_permissions(translator);
    }
    Table *exports = ARENA_NEW(translator->arena, Table);
    for (const Importable *library = module->exports; library->table; library++) {
        table_set(translator->arena, exports, library->table->name, imported_symbol(translator, library));
    }
    for (const Importable *library = module->results; library && library->table; library++) {
        imported_symbol(translator, library);
    }
    return exports;
}
