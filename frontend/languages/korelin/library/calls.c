// Finding built-ins, calling them, and making values of them.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/library/library.h"

enum { FIRST_MODULE = 3 };

const BuiltinTable *const korelin_library[] = {&korelin_globals,
                                               &korelin_array_methods,
                                               &korelin_map_methods,
                                               [FIRST_MODULE] = &korelin_os,
                                               &korelin_string,
                                               &korelin_math,
                                               &korelin_algorithm,
                                               &korelin_json,
                                               &korelin_time,
                                               &korelin_net,
                                               &korelin_thread,
                                               &korelin_dynlib,
                                               NULL};

bool korelin_is_standard_module(const char *name) {
    return builtin_table(korelin_library + FIRST_MODULE, name) != NULL;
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
    if (builtin->row->traits & KORELIN_CREATES_THREAD) {
        return korelin_thread_creation(translator, node_list(translator->tree, arguments));
    }
    return node_builtin(translator->tree, builtin, nodes_prepend(translator->tree, receiver, arguments));
}

Node *korelin_builtin_value(Translator *translator, const Builtin *builtin) {
    Tree *tree = translator->tree;
    const char *name = builtin_name(translator, builtin);
    if (builtin->row->routine.parameters[0] == PASS_ARGUMENTS) {
        return node_routine(tree, ROUTINE_OF(NO_THROW, Function *, korelin_variadic_function, Text *),
                            NODES(node_string(tree, name)));
    }
    size_t known = tree->procedures.count;
    Procedure *procedure = tree_builtin_procedure(tree, builtin, name);
    bool is_new = procedure->index >= known;
    if (is_new && (builtin->row->traits & KORELIN_GIVES_MAIN_PATH)) {
        procedure->body = korelin_call_builtin(translator, builtin, NULL, NO_NODES);
    } else if (is_new && (builtin->row->traits & KORELIN_CREATES_THREAD)) {
        procedure->body =
            korelin_thread_creation(translator, node_read(tree, procedure->parameters.items[0]));
    }
    Node *wrapper = node_function(tree, procedure);
    return builtin->has_rest
               ? node_routine(tree, ROUTINE_OF(NO_THROW, Function *, korelin_gathering_function, Function *),
                              NODES(wrapper))
               : wrapper;
}
