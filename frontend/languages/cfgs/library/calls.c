#include "frontend/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/values/list.h"

// The methods of the types that a tag tells, then those of the others, and last the global names.
enum { TAGGED_TYPES = 3 };

// clang-format off
const BuiltinTable *const cfgs_library[] = {
    &cfgs_array_type.methods, &cfgs_string_type.methods, &cfgs_dictionary_type.methods,

    &cfgs_exception_type.methods, &cfgs_enum_type.methods, &cfgs_task_namespace_type.methods,
    &cfgs_text_file_type.methods, &cfgs_binary_file_type.methods, &cfgs_handle_methods,
    &cfgs_directory_type.methods, &cfgs_date_type.methods,
    &cfgs_server_type.methods, &cfgs_request_body_type.methods,

    &cfgs_urls, &cfgs_http_client, &cfgs_http_servers,

    &cfgs_globals, &cfgs_console, &cfgs_conversions, &cfgs_math, &cfgs_formatting, &cfgs_destruction,
    &cfgs_patterns, &cfgs_json, &cfgs_bytes, &cfgs_tasks, &cfgs_files, &cfgs_handles, &cfgs_paths,
    &cfgs_folders, &cfgs_time, NULL};
// clang-format on

const Builtin *cfgs_find_builtin(Tree *tree, const char *name) {
    const Builtin *builtin = NULL;
    for (const BuiltinTable *const *table = cfgs_library; *table && !builtin; table++) {
        builtin = (*table)->name[0] ? NULL : tree_builtin(tree, *table, name);
    }
    return builtin;
}

bool cfgs_is_library_method(Tree *tree, const char *name) {
    for (const BuiltinTable *const *table = cfgs_library; *table; table++) {
        if ((*table)->name[0] && tree_builtin(tree, *table, name)) {
            return true;
        }
    }
    return false;
}

Node *cfgs_builtin_value(Tree *tree, const Builtin *builtin) {
    if (!builtin->is_callable) {
        return node_builtin(tree, builtin, NO_NODES);
    }
    Procedure *procedure = tree_builtin_procedure(tree, builtin, arena_string(tree->arena, builtin->name));
    procedure->binds = builtin->has_rest;
    procedure->detail = CFGS_LIBRARY | (builtin->has_rest ? CFGS_REST : 0) |
                        (int64_t)builtin->required << CFGS_REQUIRED_SHIFT;
    return node_function(tree, procedure);
}

static const Builtin *find_method(Tree *tree, size_t type, const char *name, size_t count) {
    const Builtin *method = tree_builtin(tree, cfgs_library[type], name);
    return method && builtin_takes(method, count + 1) ? method : NULL;
}

Tags cfgs_library_receivers(Tree *tree, const char *name, size_t count) {
    Tags receivers = 0;
    for (size_t type = 0; type < TAGGED_TYPES; type++) {
        const Builtin *method = find_method(tree, type, name, count);
        receivers |= method ? method->parameters[0].accepts : 0;
    }
    return receivers;
}

const Operation cfgs_array_append = {"push", ROUTINE(NO_THROW, void, list_push, List *, Value),
                                     .cases = CASES({{T_LIST}, PRIM_LIST_PUSH})};

static Node *call_method(Tree *tree, const Builtin *method, Variable *self, Nodes arguments) {
    Nodes operands = nodes_prepend(tree, node_read_as(tree, self, method->parameters[0].accepts),
                                   nodes_again(tree, arguments));
    for (size_t i = 1; i < operands.count; i++) {
        operands.items[i] = node_builtin_argument(tree, method, i, operands.items[i]);
    }
    if (method->row->traits & CFGS_PUSHES) {
        return node_then(tree, node_operation(tree, &cfgs_array_append, operands),
                         node_operation(tree, &cfgs_walk_length, NODES(node_read_as(tree, self, T_LIST))));
    }
    return node_builtin_unchecked(tree, method, operands);
}

Node *cfgs_call_library_method(Tree *tree, Variable *self, const char *name, const Syntax *list,
                               Nodes arguments) {
    Node *call = NULL;
    for (size_t type = TAGGED_TYPES; type-- > 0;) {
        const Builtin *method = find_method(tree, type, name, arguments.count);
        if (method) {
            Node *loop = cfgs_callback_loop(tree, method, self, list, arguments);
            Node *own = loop ? loop : call_method(tree, method, self, arguments);
            call =
                call ? node_if(tree, node_holds(tree, self, method->parameters[0].accepts), own, call) : own;
        }
    }
    return call;
}
