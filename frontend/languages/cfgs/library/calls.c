#include "frontend/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/values/list.h"

#include <strings.h>

// The methods of the types that a tag tells, then those of the others, and last the global names.
enum { TAGGED_TYPES = 3 };

// clang-format off
#define CRYPTO_TABLES                                                                                        \
    &cfgs_digests, &cfgs_secrets, &cfgs_keys, &cfgs_certificates, &cfgs_tokens, &cfgs_string_blobs,          \
    &cfgs_array_blobs, &cfgs_blob_type.methods, &cfgs_key_methods, &cfgs_key_types[0].methods,               \
    &cfgs_key_types[1].methods, &cfgs_key_types[2].methods, &cfgs_key_types[3].methods,                      \
    &cfgs_certificate_type.methods
#define XML_TABLES &cfgs_xml, &cfgs_xml_methods, &cfgs_xml_document_type.methods, &cfgs_xml_node_type.methods

const BuiltinTable *const cfgs_library[] = {
    &cfgs_array_type.methods, &cfgs_string_type.methods, &cfgs_dictionary_type.methods,

    &cfgs_exception_type.methods, &cfgs_enum_type.methods, &cfgs_task_namespace_type.methods,
    &cfgs_text_file_type.methods, &cfgs_binary_file_type.methods, &cfgs_handle_methods,
    &cfgs_directory_type.methods, &cfgs_date_type.methods,
    &cfgs_server_type.methods, &cfgs_request_body_type.methods,

    &cfgs_urls, &cfgs_http_client, &cfgs_http_servers, CRYPTO_TABLES, XML_TABLES,

    &cfgs_globals, &cfgs_console, &cfgs_conversions, &cfgs_math, &cfgs_formatting, &cfgs_destruction,
    &cfgs_patterns, &cfgs_json, &cfgs_bytes, &cfgs_tasks, &cfgs_files, &cfgs_handles, &cfgs_paths,
    &cfgs_folders, &cfgs_time, NULL};
// clang-format on

// The `.dll` files that can be imported. One without tables has names that are always present.
static const struct {
    const char *file;
    const BuiltinTable *const *tables;
    const Routine *start; // Runs before the program, or is null.
} plug_ins[] = {
    {"CFGS.StandardLibrary.dll"},
    {"CFGS.Web.Http.dll"},
    {"CFGS.Security.Crypto.dll", (const BuiltinTable *const[]){CRYPTO_TABLES, NULL},
     ROUTINE_OF(NO_THROW, void, cfgs_crypto_start, void)},
    {"CFGS.Xml.dll", (const BuiltinTable *const[]){XML_TABLES, NULL}},
};

bool cfgs_import_plug_in(Translator *translator, const char *file) {
    for (size_t i = 0; i < sizeof plug_ins / sizeof *plug_ins; i++) {
        if (strcasecmp(file, plug_ins[i].file) == 0) {
            translator->plug_ins |= 1U << i;
            return true;
        }
    }
    return false;
}

void cfgs_start_plug_ins(Translator *translator) {
    for (size_t i = 0; i < sizeof plug_ins / sizeof *plug_ins; i++) {
        if (plug_ins[i].start && (translator->plug_ins >> i & 1)) {
            nodes_add_routine(translator->tree, &translator->prologue, plug_ins[i].start, NO_NODES);
        }
    }
}

static bool is_present(const Translator *translator, const BuiltinTable *table) {
    for (size_t i = 0; i < sizeof plug_ins / sizeof *plug_ins; i++) {
        for (const BuiltinTable *const *own = plug_ins[i].tables; own && *own; own++) {
            if (*own == table) {
                return translator->plug_ins >> i & 1;
            }
        }
    }
    return true;
}

static const Builtin *find_present(Translator *translator, const char *name, bool is_method) {
    const Builtin *builtin = NULL;
    for (const BuiltinTable *const *table = cfgs_library; *table && !builtin; table++) {
        if (((*table)->name[0] != '\0') == is_method && is_present(translator, *table)) {
            builtin = tree_builtin(translator->tree, *table, name);
        }
    }
    return builtin;
}

const Builtin *cfgs_find_builtin(Translator *translator, const char *name) {
    return find_present(translator, name, false);
}

bool cfgs_is_library_method(Translator *translator, const char *name) {
    return find_present(translator, name, true) != NULL;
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
