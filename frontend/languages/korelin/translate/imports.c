// The import statement, members of modules, and modules as values.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/members.h"

// The module, once its top level has run.
static Expression started(Translator *translator, Module *module, bool runs_once) {
    Expression expression = {.entity = {ENTITY_MODULE, .module = module}};
    if (module->top_level) {
        module->may_start_twice |= module->has_start || !runs_once;
        module->has_start = true;
        expression.node = node_call(translator->tree, module->top_level, NO_NODES);
    }
    return expression;
}

static Node *refuse_member(Translator *translator, const Module *module, const char *name) {
    const char *message =
        arena_format(translator->arena, "Module '%s' has no member '%s'", module->path, name);
    const char *near = korelin_near_export(translator, module, name);
    Tree *tree = translator->tree;
    return NODE_HAZARD(tree, korelin_refuse_name(tree, message, near), "{value 0}", .near = near);
}

Expression korelin_load_from_module(Translator *translator, Module *module, const char *name) {
    Global *global = table_get(&module->globals, name);
    if (global) {
        return korelin_load_global(translator, global, (Entity){0});
    }
    Entity member = korelin_plain_member(translator->program, module, name);
    switch (member.kind) {
    case ENTITY_NONE:
        return korelin_dynamic(refuse_member(translator, module, name));
    case ENTITY_MODULE:
        return started(translator, member.module, false);
    default:
        return (Expression){.entity = member};
    }
}

Node *korelin_store_in_module(Translator *translator, Module *module, const char *name, Expression value) {
    Global *global = table_get(&module->globals, name);
    if (global) {
        return korelin_store_global(translator, global, value);
    }
    Node *refusal = korelin_plain_member(translator->program, module, name).kind == ENTITY_NONE
                        ? refuse_member(translator, module, name)
                        : korelin_raising(translator->tree, KORELIN_RUNTIME_ERROR,
                                          "Cannot assign to constant '%s.%s'", module->path, name);
    return node_then(translator->tree, value.node, refusal);
}

static Node *bind(Translator *translator, const Syntax *name, Expression value) {
    Global *global = table_get(&translator->body.home.module->globals, syntax_name(name));
    return korelin_declare_global(translator, global, (Rule){{T_ANY}}, value);
}

static Node *refuse_path(Translator *translator, const Syntax *path) {
    Bytes spelling = {0};
    for (size_t i = 0; i < path->children.count; i++) {
        for (const char *letter = syntax_name(path->children.items[i]); *letter; letter++) {
            VECTOR_PUSH(translator->arena, &spelling, *letter);
        }
        VECTOR_PUSH(translator->arena, &spelling, i + 1 < path->children.count ? '.' : '\0');
    }
    Tree *tree = translator->tree;
    const char *message = arena_format(tree->arena, "There is no module '%s'", spelling.items);
    const char *near = korelin_near_module(spelling.items);
    return node_failed_import(tree, korelin_refuse_name(tree, message, near),
                              (Hazard){"{value 0}", .near = near});
}

Node *korelin_import(Translator *translator, const Import *import) {
    const Syntax *path = import->syntax;
    if (!import->base) {
        return bind(translator, syntax_child(path, path->children.count - 1),
                    korelin_dynamic(refuse_path(translator, path)));
    }
    bool runs_once = !translator->body.scope;
    Nodes steps = NO_NODES;
    Expression value = korelin_hold(translator, &steps, started(translator, import->base, runs_once));
    if (import->first) {
        Expression first =
            import->first == import->base ? value : started(translator, import->first, runs_once);
        nodes_add(translator->tree, &steps, bind(translator, syntax_child(path, 0), first));
    }
    for (size_t i = import->base_length; i < path->children.count; i++) {
        value = korelin_hold(translator, &steps,
                             korelin_load_field(translator, value, syntax_name(syntax_child(path, i))));
    }
    return node_after(translator->tree, &steps,
                      bind(translator, syntax_child(path, path->children.count - 1), value));
}

// Modules as values

Node *korelin_module_value(Translator *translator, Module *module) {
    if (!module->value) {
        module->value =
            tree_global(translator->tree, module->path, T_NATIVE | T_ABSENT, node_absent(translator->tree));
        VECTOR_PUSH(translator->arena, &translator->module_values, module);
    }
    return node_read_as(translator->tree, module->value, T_NATIVE);
}

static Node *accessor(Translator *translator, Module *module, const char *name, bool stores) {
    Tree *tree = translator->tree;
    Procedure *procedure = tree_hidden_procedure(tree, name);
    Procedure *outer = tree_enter(tree, procedure);
    if (!stores) {
        procedure->body = korelin_materialise(translator, korelin_load_from_module(translator, module, name));
    } else if (table_get(&translator->program->stored_members, name)) {
        Node *value = node_read(tree, tree_parameter(tree, procedure, "value", T_ANY));
        procedure->body = korelin_store_in_module(translator, module, name, korelin_dynamic(value));
    } else {
        procedure->body = node_nil(tree);
    }
    tree_enter(tree, outer);
    return node_function(tree, procedure);
}

static void define_module(Translator *translator, Nodes *steps, Module *module) {
    static const Routine define = ROUTINE(NO_THROW, Value, korelin_define_module, Text *);
    static const Routine add =
        ROUTINE(NO_THROW, void, korelin_define_accessors, Value, Text *, Function *, Function *);
    Tree *tree = translator->tree;
    if (tree_is_new(tree, module->value)) {
        Node *made = node_routine(tree, &define, NODES(node_string(tree, module->path)));
        nodes_add(tree, steps, node_assign(tree, module->value, node_assume(tree, made, T_NATIVE)));
    }
    for (; module->offered_names < translator->dynamic_names.entries.count; module->offered_names++) {
        const char *name = translator->dynamic_names.entries.items[module->offered_names].key.bytes;
        if (table_get(&module->globals, name) ||
            korelin_plain_member(translator->program, module, name).kind != ENTITY_NONE) {
            Node *getter = accessor(translator, module, name, false);
            Node *setter = accessor(translator, module, name, true);
            nodes_add_routine(
                tree, steps, &add,
                NODES(node_read_as(tree, module->value, T_NATIVE), node_string(tree, name), getter, setter));
        }
    }
}

// A module has accessors only for the names that the program looks up as it runs.
void korelin_define_modules(Translator *translator, Nodes *steps) {
    for (size_t i = 0; i < translator->module_values.count; i++) {
        define_module(translator, steps, translator->module_values.items[i]);
    }
}
