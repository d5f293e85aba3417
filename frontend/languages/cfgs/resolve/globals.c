// The one global scope that all files share, the namespaces in it, and what is hoisted.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/containers.h"
#include "runtime/values/map.h"

// A statement of the top level or of a namespace, while its names are declared.
typedef struct {
    Translator *translator;
    const Syntax *statement;
    Binding *namespace; // Or null.
} Declaring;

static void report_duplicate(Translator *translator, const Syntax *name, const Binding *earlier) {
    Position place = earlier->syntax->token.position;
    REFUSE(translator, name, "'%s' is already declared", syntax_name(name));
    report_hint(translator->compilation, "the first declaration is at %s:%u:%u", place.source->path,
                place.line, place.column);
}

// Null after an error.
static Binding *add_global(Translator *translator, const Syntax *name) {
    Binding *earlier = table_get(&translator->at.scope->names, syntax_name(name));
    if (earlier && is_named(name, "_") && name->kind == SYNTAX_BINDING && !earlier->is_hoisted) {
        return earlier;
    }
    if (earlier) {
        report_duplicate(translator, name, earlier);
        return NULL;
    }
    return cfgs_add_binding(translator, name, true);
}

static void set_at_start(Translator *translator, const Binding *binding, Node *value) {
    add_step(translator, &translator->prologue, cfgs_first_store(translator, binding, value));
}

static void hoist(Translator *translator, Binding *binding, Syntax *declaration) {
    binding->is_hoisted = true;
    if (declaration->kind == SYNTAX_FUNCTION) {
        binding->procedure = cfgs_new_function(translator, syntax_name(declaration), declaration, 0);
        if (table_get(&translator->survey.values, syntax_name(declaration))) {
            VECTOR_PUSH(translator->arena, &translator->function_values, binding->procedure);
        }
        if (!binding->is_fixed) {
            set_at_start(translator, binding, node_function(translator->tree, binding->procedure));
        }
    } else if (declaration->kind == SYNTAX_ENUM) {
        set_at_start(translator, binding, cfgs_enum_value(translator, declaration));
    } else {
        binding->class = cfgs_new_class(translator, declaration, true);
    }
}

static void declare_name(Syntax *name, void *context) {
    const Declaring *declaring = context;
    Translator *translator = declaring->translator;
    Module *module = translator->at.module;
    Binding *binding = add_global(translator, name);
    if (!binding) {
        return;
    }
    binding->is_const = declaring->statement->flags & FLAG_CONST;
    if (name == declaring->statement) {
        hoist(translator, binding, name);
    }
    if (declaring->namespace) {
        table_set(translator->arena, declaring->namespace->members, syntax_name(name), binding);
    } else if (!module->has_exports || (declaring->statement->flags & FLAG_EXPORTED)) {
        table_set(translator->arena, &module->surface, syntax_name(name), binding);
    }
}

static Node *put_entry(Translator *translator, Binding *namespace, Binding *member) {
    Tree *tree = translator->tree;
    return node_routine(tree, ROUTINE_OF(NO_THROW, void, map_set, Map *, Value, Value),
                        NODES(node_read_as(tree, namespace->entries, T_MAP),
                              node_string(tree, syntax_name(member->syntax)),
                              cfgs_read_binding(translator, member)));
}

// A namespace that is only ever used to reach its members cannot change.
static Binding *new_namespace(Translator *translator, const Syntax *name, Binding *parent) {
    Tree *tree = translator->tree;
    Binding *namespace = ARENA_NEW(translator->arena, Binding);
    *namespace = (Binding){
        .syntax = name,
        .variable = tree_global(tree, syntax_name(name), T_ALL, node_absent(tree)),
        .is_hoisted = true,
        .is_fixed = (!parent || parent->is_fixed) &&
                    !table_get(&translator->survey.passed, syntax_name(name)) &&
                    !table_get(&translator->survey.assigned, syntax_name(name)),
        .members = ARENA_NEW(translator->arena, Table),
    };
    namespace->entries = namespace->variable;
    set_at_start(translator, namespace,
                 node_routine(tree, ROUTINE_OF(NO_THROW, Map *, cfgs_namespace_new, void), NO_NODES));
    if (parent) {
        add_step(translator, &translator->prologue, put_entry(translator, parent, namespace));
    }
    return namespace;
}

static bool is_namespace(const Binding *binding) {
    return binding && binding->members && binding->is_hoisted;
}

// That of an earlier entry, or a new one. Either way its name means it from now on.
static Binding *namespace_at_prompt(Translator *translator, const Syntax *name) {
    Binding *namespace = scope_lookup(translator->globals, syntax_name(name));
    if (!is_namespace(namespace)) {
        namespace = new_namespace(translator, name, NULL);
        namespace->variable = cfgs_open_name(translator, syntax_name(name))->value;
    }
    set_at_start(translator, namespace, node_read_as(translator->tree, namespace->entries, T_MAP));
    table_set(translator->arena, &translator->globals->names, syntax_name(name), namespace);
    return namespace;
}

static Binding *open_namespace(Translator *translator, const Syntax *path) {
    Binding *parent = path->kind == SYNTAX_MEMBER ? open_namespace(translator, syntax_child(path, 0)) : NULL;
    Table *siblings = parent ? parent->members : &translator->globals->names;
    Binding *namespace = table_get(siblings, syntax_name(path));
    if (!parent && !namespace && translator->tree->open) {
        namespace = namespace_at_prompt(translator, path);
    }
    if (is_receiver(path)) {
        REFUSE(translator, path, "'%s' is a receiver, and cannot be declared", syntax_name(path));
    } else if (namespace && !is_namespace(namespace) && !parent) {
        report_duplicate(translator, path, namespace);
        return new_namespace(translator, path, NULL);
    }
    if (!is_namespace(namespace)) {
        namespace = new_namespace(translator, path, parent);
        table_set(translator->arena, siblings, syntax_name(path), namespace);
    }
    if (!parent && !translator->at.module->has_exports) {
        table_set(translator->arena, &translator->at.module->surface, syntax_name(path), namespace);
    }
    return namespace;
}

static void declare_namespace(Translator *translator, Syntax *syntax) {
    NamespaceBlock *block = ARENA_NEW(translator->arena, NamespaceBlock);
    *block = (NamespaceBlock){open_namespace(translator, syntax_child(syntax, 0)),
                              scope_open(translator->arena, translator->globals)};
    syntax->meaning = block;
    translator->at.scope = block->scope;
    for (size_t i = 1; i < syntax->children.count; i++) {
        Syntax *item = syntax->children.items[i];
        cfgs_each_declared(item, declare_name, &(Declaring){translator, item, block->namespace});
    }
    translator->at.scope = translator->globals;
}

void cfgs_publish(Translator *translator, const NamespaceBlock *block, bool hoisted, Nodes *steps) {
    for (size_t i = 0; i < block->scope->names.entries.count; i++) {
        Binding *member = block->scope->names.entries.items[i].value;
        if (member->is_hoisted == hoisted) {
            add_step(translator, steps, put_entry(translator, block->namespace, member));
        }
    }
}

// Null if the name is imported as itself.
static const Syntax *alias_of(const Syntax *imported) {
    const Syntax *alias = syntax_child(imported, 0);
    return alias && !is_named(alias, syntax_name(imported)) ? alias : NULL;
}

// The namespaces among these bindings can be reached, and so changed, by another name.
static void expose_all(const Table *bindings);

static void expose(Binding *binding) {
    if (is_namespace(binding)) {
        binding->is_fixed = false;
        expose_all(binding->members);
    }
}

static void expose_all(const Table *bindings) {
    for (size_t i = 0; i < bindings->entries.count; i++) {
        expose(bindings->entries.items[i].value);
    }
}

// An alias is an ordinary variable, except that a base class can be named through it.
static void declare_alias(Translator *translator, const Syntax *alias, ClassInfo *class, Table *members) {
    Binding *binding = add_global(translator, alias);
    if (binding) {
        *binding = (Binding){alias, binding->variable, .class = class, .members = members};
    }
}

static void declare_imported(Translator *translator, const Syntax *import, const Syntax *imported) {
    const Module *module = import->meaning;
    Binding *original = table_get(&module->surface, syntax_name(imported));
    if (!original) {
        REFUSE(translator, imported, "'%s' does not export '%s'", syntax_name(import), syntax_name(imported));
        Suggestion suggestion = {.word = syntax_name(imported)};
        suggestion_consider_table(&suggestion, &module->surface);
        report_suggestion(translator->compilation, &suggestion);
    } else if (alias_of(imported)) {
        expose(original);
        declare_alias(translator, alias_of(imported), original->class, original->members);
    }
}

static void declare_import(Translator *translator, const Syntax *import) {
    Module *module = import->meaning;
    const Syntax *names = syntax_child(import, 0);
    if (syntax_child(import, 1)) {
        expose_all(&module->surface);
        declare_alias(translator, syntax_child(import, 1), NULL, &module->surface);
    } else if (!names && module->has_exports) {
        REFUSE(translator, import, "'%s' has exports, so its import must name them", syntax_name(import));
    }
    for (size_t i = 0; names && i < names->children.count; i++) {
        declare_imported(translator, import, names->children.items[i]);
    }
}

static Node *surface_value(Translator *translator, const Table *surface) {
    const TableEntry *entries = table_sorted(translator->arena, surface);
    Nodes parts = NO_NODES;
    for (size_t i = 0; i < surface->entries.count; i++) {
        add_step(translator, &parts, node_text(translator->tree, entries[i].key));
        add_step(translator, &parts, cfgs_read_binding(translator, entries[i].value));
    }
    return node_routine(translator->tree, ROUTINE_OF(NO_THROW, Map *, map_of, Arguments), parts);
}

void cfgs_bind_aliases(Translator *translator, const Syntax *import, Nodes *steps) {
    const Module *module = import->meaning;
    const Syntax *names = syntax_child(import, 0);
    if (!module) {
        return;
    }
    if (syntax_child(import, 1)) {
        add_step(translator, steps,
                 cfgs_declare(translator, syntax_child(import, 1),
                              surface_value(translator, &module->surface), false));
    }
    for (size_t i = 0; names && i < names->children.count; i++) {
        const Syntax *imported = names->children.items[i];
        Binding *original = table_get(&module->surface, syntax_name(imported));
        if (original && alias_of(imported)) {
            Node *value = cfgs_read_binding(translator, original);
            add_step(translator, steps, cfgs_declare(translator, alias_of(imported), value, false));
        }
    }
}

static void declare_item(Translator *translator, Syntax *item) {
    if (item->kind == SYNTAX_NAMESPACE) {
        declare_namespace(translator, item);
    } else if (item->kind == SYNTAX_IMPORT && item->meaning) {
        declare_import(translator, item);
    } else {
        cfgs_each_declared(item, declare_name, &(Declaring){translator, item});
    }
}

static Binding *find_namespace(Translator *translator, const Syntax *path) {
    const Binding *parent =
        path->kind == SYNTAX_MEMBER ? find_namespace(translator, syntax_child(path, 0)) : NULL;
    if (path->kind == SYNTAX_MEMBER && !parent) {
        return NULL;
    }
    Binding *namespace = parent ? table_get(parent->members, syntax_name(path))
                                : scope_lookup(translator->globals, syntax_name(path));
    if (!is_namespace(namespace)) {
        REFUSE(translator, path, "there is no namespace '%s'", syntax_name(path));
        return NULL;
    }
    return namespace;
}

static void resolve_use(Translator *translator, Syntax *item) {
    Binding *namespace = item->kind == SYNTAX_USE ? find_namespace(translator, syntax_child(item, 0)) : NULL;
    if (namespace) {
        VECTOR_PUSH(translator->arena, &translator->at.module->uses, namespace);
    }
}

static void publish_hoisted(Translator *translator, Syntax *item) {
    if (item->kind == SYNTAX_NAMESPACE) {
        cfgs_publish(translator, item->meaning, true, &translator->prologue);
    }
}

static void each_item(Translator *translator, void (*visit)(Translator *translator, Syntax *item)) {
    for (size_t i = 0; i < translator->modules.count; i++) {
        translator->at.module = translator->modules.items[i];
        const Syntax *file = translator->at.module->file;
        for (size_t j = 0; j < file->children.count; j++) {
            visit(translator, file->children.items[j]);
        }
    }
}

static void bind_classes(Translator *translator, size_t first) {
    for (size_t i = first; i < translator->classes.count; i++) {
        const ClassInfo *class = translator->classes.items[i];
        if (!class->outer) {
            set_at_start(translator, table_get(&class->scope->outer->names, class->name),
                         cfgs_class_value(translator, class));
        }
    }
}

void cfgs_declare_globals(Translator *translator) {
    size_t first_class = translator->classes.count;
    translator->getter_declarations = node_block(translator->tree, NODES(node_nil(translator->tree)));
    each_item(translator, declare_item);
    each_item(translator, resolve_use);
    cfgs_make_classes(translator, first_class, &translator->prologue);
    bind_classes(translator, first_class);
    each_item(translator, publish_hoisted);
    add_step(translator, &translator->prologue, translator->getter_declarations);
}
