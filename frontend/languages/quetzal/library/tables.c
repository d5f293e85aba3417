// The global names and the native modules.
#include "frontend/languages/quetzal/library/tables.h"

#include "frontend/languages/quetzal/resolve/layout.h"
#include "frontend/languages/quetzal/translate/variables.h"
#include "runtime/languages/quetzal/containers.h"
#include "runtime/languages/quetzal/library/console.h"
#include "runtime/languages/quetzal/library/math.h"
#include "runtime/library/random.h"

#include <math.h>
#include <string.h>

#define PRINTER(name, function) {LIBRARY_ROW(name, MAY_THROW, void, function, Arguments)}

#define PRINTERS(verb)                                                                                       \
    PRINTER(verb, quetzal_show), PRINTER(verb "_error", quetzal_show_error),                                 \
        PRINTER(verb "_exito", quetzal_show_success), PRINTER(verb "_confirmacion", quetzal_show_success),   \
        PRINTER(verb "_informacion", quetzal_show_information),                                              \
        PRINTER(verb "_advertencia", quetzal_show_warning), PRINTER(verb "_alerta", quetzal_show_alert),     \
        PRINTER(verb "_depurar", quetzal_show_debugging)

static const LibraryRow global_functions[] = {
    PRINTERS("imprimir"),
    {LIBRARY_ROW("rango", MAY_THROW, List *, quetzal_range_up_to, int64_t)},
    {LIBRARY_ROW("rango", MAY_THROW, List *, quetzal_range, int64_t, int64_t)},
    {{NULL}},
};

static const LibraryRow console_functions[] = {
    PRINTERS("mostrar"),
    {LIBRARY_ROW("pedir", MAY_THROW, Text *, quetzal_ask, Arguments)},
    {LIBRARY_ROW("pedir_secreto", MAY_THROW, Text *, quetzal_ask_secretly, Arguments)},
    {{NULL}},
};

#define UNARY(name, function) {LIBRARY_ROW(name, READS, double, function, double), BUILTIN_FINITE}
#define BINARY(name, function) {LIBRARY_ROW(name, READS, double, function, double, double), BUILTIN_FINITE}
#define OF_LIST(name, function) {LIBRARY_ROW(name, MAY_THROW, double, function, const List *), BUILTIN_FINITE}
#define INLINE(name, function, primitive)                                                                    \
    {{name, ROUTINE(READS, double, function, double), .cases = CASES({{T_INT | T_FLOAT}, primitive})},       \
     BUILTIN_FINITE}

static const LibraryRow mathematical_functions[] = {
    BINARY("sumar", quetzal_math_add),
    BINARY("restar", quetzal_math_subtract),
    BINARY("multiplicar", quetzal_math_multiply),
    {LIBRARY_ROW("dividir", MAY_THROW, double, quetzal_math_divide, double, double), BUILTIN_FINITE},
    BINARY("potencia", quetzal_math_power),
    INLINE("raiz_cuadrada", quetzal_math_root, PRIM_SQUARE_ROOT),
    INLINE("raiz", quetzal_math_root, PRIM_SQUARE_ROOT),
    BINARY("hipotenusa", quetzal_math_hypotenuse),
    UNARY("exponencial", quetzal_math_exponential),
    UNARY("logaritmo", quetzal_math_natural_logarithm),
    BINARY("logaritmo_base", quetzal_math_logarithm),
    UNARY("seno", quetzal_math_sine),
    UNARY("coseno", quetzal_math_cosine),
    UNARY("tangente", quetzal_math_tangent),
    UNARY("grados_a_radianes", quetzal_math_radians),
    UNARY("radianes_a_grados", quetzal_math_degrees),
    {{"absoluto", ROUTINE(MAY_THROW, Value, quetzal_math_absolute, Value), T_NEVER,
      CASES({{T_INT}, .result = T_INT}, {{T_FLOAT}, PRIM_ABSOLUTE})},
     BUILTIN_FINITE},
    INLINE("piso", quetzal_math_floor, PRIM_FLOOR),
    INLINE("techo", quetzal_math_ceiling, PRIM_CEILING),
    UNARY("redondear", quetzal_math_round),
    {LIBRARY_ROW("redondear", MAY_THROW, double, quetzal_math_round_to, double, int64_t), BUILTIN_FINITE},
    BINARY("maximo", quetzal_math_greater),
    BINARY("minimo", quetzal_math_lesser),
    OF_LIST("maximo", quetzal_math_greatest),
    OF_LIST("minimo", quetzal_math_least),
    OF_LIST("promedio", quetzal_math_mean),
    OF_LIST("suma_total", quetzal_math_sum),
    OF_LIST("producto_total", quetzal_math_product),
    {LIBRARY_ROW("aleatorio", NO_THROW, double, random_fraction, void)},
    {LIBRARY_ROW("aleatorio_rango", MAY_THROW, int64_t, quetzal_math_random_between, int64_t, int64_t)},
    {{NULL}},
};

static const BuiltinConstant mathematical_constants[] = {
    {"PI", M_PI}, {"TAU", 2 * M_PI}, {"E", M_E}, {NULL, 0}};

static const Library globals = {"", .functions = global_functions};
static const Library console = {"consola", .functions = console_functions};
static const Library mathematics = {
    "Matematica", {"quetzal/matematica"}, mathematical_functions, mathematical_constants};

static const Library *const importable[] = {&mathematics, &quetzal_time_library, &quetzal_pattern_library,
                                            &quetzal_bits_library, NULL};

// These reach the file system, the network or the environment.
static const char *const host_modules[] = {"quetzal/sistema_archivos", "quetzal/red",     "quetzal/entorno",
                                           "quetzal/archivo",          "quetzal/sistema", NULL};

static Symbol *library_symbol(Translator *translator, SymbolKind kind, const char *name,
                              const Library *library) {
    Symbol *symbol = quetzal_new_symbol(translator, kind, name);
    symbol->library = library;
    return symbol;
}

Scope *quetzal_builtin_scope(Translator *translator) {
    Scope *scope = scope_open(translator->arena, NULL);
    table_set(translator->arena, &scope->names, console.name,
              library_symbol(translator, SYMBOL_LIBRARY, console.name, &console));
    for (const LibraryRow *function = global_functions; function->operation.name; function++) {
        const char *name = function->operation.name;
        table_set(translator->arena, &scope->names, name,
                  library_symbol(translator, SYMBOL_BUILTIN, name, &globals));
    }
    return scope;
}

static Symbol *imported_symbol(Translator *translator, const Library *library) {
    Symbol *symbol = table_get(&translator->libraries, library->name);
    if (symbol) {
        return symbol;
    }
    symbol =
        library_symbol(translator, library->class ? SYMBOL_OBJECT : SYMBOL_LIBRARY, library->name, library);
    table_set(translator->arena, &translator->libraries, library->name, symbol);
    if (library->class) {
        ObjectType *object = quetzal_new_object(translator, symbol, NULL);
        object->library = library;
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
    for (const Library *const *entry = importable; *entry; entry++) {
        const Library *library = *entry;
        if (is_among(path, library->modules, sizeof library->modules / sizeof *library->modules)) {
            Table *exports = ARENA_NEW(translator->arena, Table);
            table_set(translator->arena, exports, library->name, imported_symbol(translator, library));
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
