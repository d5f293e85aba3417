// Finding built-ins, calling them, and making values of them.
#include "frontend/languages/korelin/translate/translator.h"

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

static const char *builtin_name(Translator *translator, const Builtin *builtin) {
    const char *module = builtin->table->name;
    return arena_format(translator->arena, "%s%s%s", module, module[0] ? "." : "",
                        arena_string(translator->arena, builtin->name));
}

Node *korelin_call_builtin(Translator *translator, const Builtin *builtin, Node *receiver, Nodes arguments) {
    if (!builtin_takes(builtin, arguments.count + (receiver != NULL))) {
        return korelin_refuse_count(translator->tree, builtin_name(translator, builtin), builtin->count,
                                    receiver, arguments);
    }
    if (builtin->row->traits & KORELIN_GIVES_MAIN_PATH) {
        const Source *main = translator->program->files.items[0]->source;
        bool changes_folder = translator->program->compilation->run_folder != NULL;
        return node_string(translator->tree, changes_folder ? main->real_path : main->path);
    }
    return node_builtin(translator->tree, builtin, nodes_prepend(translator->tree, receiver, arguments));
}

Node *korelin_builtin_value(Translator *translator, const Builtin *builtin) {
    const char *name = builtin_name(translator, builtin);
    if (builtin->has_rest) {
        return node_routine(translator->tree,
                            ROUTINE_OF(NO_THROW, Function *, korelin_variadic_function, Text *),
                            NODES(node_string(translator->tree, name)));
    }
    Procedure *procedure = tree_builtin_procedure(translator->tree, builtin, name);
    if (builtin->row->traits & KORELIN_GIVES_MAIN_PATH) {
        procedure->body = korelin_call_builtin(translator, builtin, NULL, NO_NODES);
    }
    return node_function(translator->tree, procedure);
}
