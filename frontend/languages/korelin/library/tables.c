#include "frontend/languages/korelin/library/tables.h"

#include "runtime/languages/korelin/library/library.h"

enum { FIRST_MODULE = 3 };

const BuiltinTable *const korelin_library[] = {&korelin_globals,     &korelin_array_methods,
                                               &korelin_map_methods, [FIRST_MODULE] = &korelin_os,
                                               &korelin_string,      &korelin_math,
                                               &korelin_algorithm,   &korelin_json,
                                               &korelin_time,        NULL};

bool korelin_is_standard_module(const char *name) {
    return builtin_table(korelin_library + FIRST_MODULE, name) != NULL;
}

bool korelin_is_host_module(const char *name) {
    return strcmp(name, "net") == 0 || strcmp(name, "thread") == 0 || strcmp(name, "dynlib") == 0;
}

const Builtin *korelin_library_function(Program *program, const char *module, const char *name) {
    const BuiltinTable *table = builtin_table(korelin_library, module);
    return table ? tree_builtin(program->tree, table, name) : NULL;
}

const Builtin *korelin_global_function(Program *program, const char *name) {
    if (strcmp(name, "print") == 0) {
        return tree_builtin(program->tree, &korelin_os, "println");
    }
    return strcmp(name, "openFile") == 0 ? tree_builtin(program->tree, &korelin_os, "open")
                                         : tree_builtin(program->tree, &korelin_globals, name);
}
