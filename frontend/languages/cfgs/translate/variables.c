// Scopes, and what names mean in them. Most faults of naming arise at run time.
#include "frontend/languages/cfgs/translate/translator.h"

#include "runtime/languages/cfgs/errors.h"

Node *cfgs_fault_node(Translator *translator, const char *format, const char *name) {
    return node_routine(translator->tree, ROUTINE_OF(RAISES, void, cfgs_raise, Text *),
                        NODES(node_string(translator->tree, arena_format(translator->arena, format, name))));
}

Node *cfgs_unknown_name(Translator *translator, const char *format, const char *name) {
    Node *fault = cfgs_fault_node(translator, format, name);
    return NODE_HAZARD(translator->tree, fault, "{value 0}", .near = cfgs_near_name(translator, name),
                       .hint = keyword_hint(translator->compilation, name));
}

static Procedure *owner_of(const Translator *translator, const Binding *binding) {
    return binding->variable->owner ? binding->variable->owner : translator->tree->entry;
}

// A function sees its own names from their declarations on, and all those of the functions around it.
static bool is_visible(const Translator *translator, const Binding *binding) {
    return binding->is_declared || binding->is_hoisted ||
           owner_of(translator, binding) != translator->at.function;
}

static bool is_inheritable(const Translator *translator, const MemberInfo *member) {
    return member && (member->owner == translator->at.class ||
                      (member->visibility != CFGS_PRIVATE && !member->is_parameter));
}

static const MemberInfo *find_bare_member(const Translator *translator, const char *name) {
    const Context *at = &translator->at;
    const MemberInfo *member = at->is_static ? NULL : cfgs_find_member(at->class, name, false);
    if (is_inheritable(translator, member) || (member && table_get(&at->class->parameter_names, name))) {
        return member;
    }
    member = cfgs_find_member(at->class, name, true);
    return is_inheritable(translator, member) ? member : NULL;
}

static Meaning resolve_in_class(const Translator *translator, const Syntax *name) {
    if (translator->at.property && is_named(name, "field")) {
        return (Meaning){.member = translator->at.property, .is_storage = true};
    }
    const MemberInfo *member = find_bare_member(translator, syntax_name(name));
    return member && member->binding ? (Meaning){member->binding} : (Meaning){.member = member};
}

static Meaning resolve_through_uses(Translator *translator, const Syntax *name) {
    const Module *module = translator->at.module;
    Meaning meaning = {0};
    for (size_t i = 0; i < module->uses.count; i++) {
        Binding *member = table_get(module->uses.items[i]->members, syntax_name(name));
        if (member && meaning.binding && member != meaning.binding) {
            REFUSE(translator, name, "'%s' is ambiguous: more than one 'use' offers it", syntax_name(name));
        } else if (member) {
            Binding *namespace = module->uses.items[i];
            bool stays = member->is_hoisted && namespace->is_fixed &&
                         !cfgs_is_stored_by_name(translator, syntax_name(name));
            meaning = (Meaning){member, .namespace = stays ? NULL : namespace};
        }
    }
    return meaning;
}

static Meaning resolve_in_scopes(Translator *translator, const Syntax *name) {
    const Context *at = &translator->at;
    for (const Scope *scope = at->scope; scope; scope = scope->outer) {
        Meaning meaning =
            at->self && scope == at->class->scope ? resolve_in_class(translator, name) : (Meaning){0};
        if (meaning.binding || meaning.member) {
            return meaning;
        }
        Binding *binding = table_get(&scope->names, syntax_name(name));
        if (binding && is_visible(translator, binding)) {
            return (Meaning){binding};
        }
    }
    return resolve_through_uses(translator, name);
}

Meaning cfgs_resolve(Translator *translator, const Syntax *name) {
    Meaning meaning = resolve_in_scopes(translator, name);
    const Syntax *member = meaning.member ? meaning.member->syntax : NULL;
    index_note(translator->compilation->index, name->token.position,
               meaning.binding ? meaning.binding->syntax : member);
    return meaning;
}

// A nested class or enum of a class, or a member of a namespace or module.
static Binding *inner_binding(Translator *translator, const Binding *outer, const char *name,
                              bool must_be_fixed) {
    if (outer->members) {
        Binding *member = table_get(outer->members, name);
        return member && must_be_fixed && !member->is_hoisted ? NULL : member;
    }
    const MemberInfo *member = outer->class ? cfgs_find_member(outer->class, name, true) : NULL;
    return member && (!must_be_fixed || cfgs_is_accessible(translator, member->owner, member->visibility))
               ? member->binding
               : NULL;
}

static Binding *follow_path(Translator *translator, const Syntax *path, bool must_be_fixed) {
    Binding *binding = NULL;
    if (path->kind == SYNTAX_NAME) {
        Meaning meaning = cfgs_resolve(translator, path);
        binding = meaning.namespace && must_be_fixed ? NULL : meaning.binding;
    } else if (path->kind == SYNTAX_MEMBER) {
        const Binding *outer = follow_path(translator, syntax_child(path, 0), must_be_fixed);
        bool may_change = outer && must_be_fixed && cfgs_is_stored_by_name(translator, syntax_name(path));
        binding =
            outer && !may_change ? inner_binding(translator, outer, syntax_name(path), must_be_fixed) : NULL;
    }
    return binding && (binding->is_fixed || !must_be_fixed) ? binding : NULL;
}

Binding *cfgs_fixed_binding(Translator *translator, const Syntax *path) {
    return follow_path(translator, path, true);
}

Binding *cfgs_declared_binding(Translator *translator, const Syntax *path) {
    return follow_path(translator, path, false);
}

void cfgs_each_declared(Syntax *statement, void (*visit)(Syntax *name, void *context), void *context) {
    switch (statement->kind) {
    case SYNTAX_VARIABLES:
        for (size_t i = 0; i < statement->children.count; i++) {
            cfgs_each_binding(syntax_child(statement->children.items[i], 0), visit, context);
        }
        break;
    case SYNTAX_USING:
        if (!syntax_child(statement, 2)) {
            visit(syntax_child(statement, 0), context);
        }
        break;
    case SYNTAX_FUNCTION:
    case SYNTAX_CLASS:
    case SYNTAX_INTERFACE:
    case SYNTAX_ENUM:
        visit(statement, context);
        break;
    default:
        break;
    }
}

static Binding *new_binding(Translator *translator, const Syntax *name, Variable *variable) {
    Binding *binding = ARENA_NEW(translator->arena, Binding);
    *binding =
        (Binding){name, variable, .is_fixed = !table_get(&translator->survey.assigned, syntax_name(name))};
    table_set(translator->arena, &translator->at.scope->names, syntax_name(name), binding);
    index_note_storage(translator->compilation->index, name, variable, NULL);
    return binding;
}

OpenName *cfgs_open_name(Translator *translator, const char *name) {
    OpenName *open = table_get(&translator->open_names, name);
    if (!open && translator->tree->open) {
        open = tree_open_name(translator->tree, name, T_ANY);
        table_set(translator->arena, &translator->open_names, name, open);
    }
    return open;
}

// Null unless the binding is in the global scope of the prompt.
static OpenName *open_name_of(const Translator *translator, const Binding *binding) {
    OpenName *open = table_get(&translator->open_names, binding->variable->name);
    return open && open->value == binding->variable ? open : NULL;
}

static Node *refuse_constant(Translator *translator, const char *name) {
    return cfgs_fault_node(translator, "cannot assign to constant '%s'", name);
}

Node *cfgs_first_store(Translator *translator, const Binding *binding, Node *value) {
    const OpenName *open = open_name_of(translator, binding);
    if (!open) {
        return node_assign(translator->tree, binding->variable, value);
    }
    Procedure *keeper = binding->is_const ? tree_keeper(translator->tree, open) : NULL;
    if (keeper) {
        keeper->body = refuse_constant(translator, open->value->name);
    }
    return node_declare_open(translator->tree, open, value, keeper);
}

Binding *cfgs_add_binding(Translator *translator, const Syntax *name, bool is_global) {
    Tree *tree = translator->tree;
    if (tree->open && translator->at.scope == translator->globals) {
        Binding *binding =
            new_binding(translator, name, cfgs_open_name(translator, syntax_name(name))->value);
        binding->is_fixed = false;
        return binding;
    }
    Position outer = tree_at(tree, name->token.position);
    Variable *variable = is_global ? tree_global(tree, syntax_name(name), T_ALL, node_absent(tree))
                                   : tree_local(tree, syntax_name(name), T_ANY);
    tree_at(tree, outer);
    return new_binding(translator, name, variable);
}

void cfgs_bind_variable(Translator *translator, const Syntax *name, Variable *variable) {
    new_binding(translator, name, variable)->is_declared = true;
}

typedef struct {
    Translator *translator;
    bool is_const;
} Announcement;

static void announce(Syntax *name, void *context) {
    const Announcement *announcement = context;
    if (!table_get(&announcement->translator->at.scope->names, syntax_name(name))) {
        cfgs_add_binding(announcement->translator, name, false)->is_const = announcement->is_const;
    }
}

void cfgs_open_scope(Translator *translator, Syntax *const *statements, size_t count) {
    translator->at.scope = scope_open(translator->arena, translator->at.scope);
    for (size_t i = 0; i < count; i++) {
        cfgs_each_declared(statements[i], announce,
                           &(Announcement){translator, statements[i]->flags & FLAG_CONST});
    }
}

Node *cfgs_close_scope(Translator *translator, Nodes steps) {
    Tree *tree = translator->tree;
    const Table *names = &translator->at.scope->names;
    translator->at.scope = translator->at.scope->outer;
    Nodes opening = NO_NODES;
    for (size_t i = 0; i < names->entries.count; i++) {
        const Binding *binding = names->entries.items[i].value;
        if (binding->is_seen_early) {
            add_step(translator, &opening, node_declare(tree, binding->variable, node_absent(tree)));
        }
    }
    return node_after(tree, &opening, node_block(tree, steps));
}

Node *cfgs_declare(Translator *translator, const Syntax *name, Node *value, bool is_const) {
    Tree *tree = translator->tree;
    const MemberInfo *property = translator->at.property;
    if (property && property->slot != CFGS_NO_SLOT && is_named(name, "field")) {
        REFUSE(translator, name, "'field' is the storage of property '%s', and cannot be declared",
               property->name);
    }
    Binding *binding = table_get(&translator->at.scope->names, syntax_name(name));
    if (binding && binding->is_declared && !is_named(name, "_")) {
        Node *fault =
            cfgs_fault_node(translator, "variable '%s' already declared in this scope", syntax_name(name));
        return node_block(tree, NODES(value, fault));
    }
    bool exists = binding && (binding->is_seen_early || !binding->variable->owner);
    if (!binding || (binding->is_declared && !exists)) {
        binding = cfgs_add_binding(translator, name, false);
    }
    binding->is_declared = true;
    binding->is_const = is_const;
    bool keeps_value = !is_named(name, "_") && !cfgs_is_stored_by_name(translator, syntax_name(name));
    binding->closure = keeps_value && value->kind == NODE_CLOSURE ? value->procedure : NULL;
    return exists ? cfgs_first_store(translator, binding, value)
                  : node_declare(tree, binding->variable, value);
}

// Notes a use of the binding, and tells whether its declaration may not have run by then.
static bool may_be_unset(const Translator *translator, Binding *binding) {
    if (!binding->variable->owner) {
        return !binding->is_hoisted &&
               (translator->at.function != translator->tree->entry || translator->tree->open);
    }
    if (!binding->is_declared) {
        binding->is_seen_early = true;
        binding->variable->tags = T_ALL;
    }
    return !binding->is_declared;
}

Node *cfgs_read_binding(Translator *translator, Binding *binding) {
    Tree *tree = translator->tree;
    if (binding->is_fixed && binding->procedure) {
        return node_function(tree, binding->procedure);
    }
    Node *value = node_read(tree, binding->variable);
    if (may_be_unset(translator, binding)) {
        return node_require(
            tree, value, T_ANY,
            cfgs_fault_node(translator, "undefined variable '%s'", syntax_name(binding->syntax)));
    }
    return binding->variable->tags & T_ABSENT ? node_assume(tree, value, T_ANY) : value;
}

Node *cfgs_assign_binding(Translator *translator, const Syntax *name, Binding *binding, Node *value) {
    static const char undeclared[] = "assignment to undeclared variable '%s'";
    Tree *tree = translator->tree;
    const OpenName *open =
        binding ? open_name_of(translator, binding) : cfgs_open_name(translator, syntax_name(name));
    if (!open && (!binding || binding->is_const)) {
        Node *fault = binding ? refuse_constant(translator, syntax_name(name))
                              : cfgs_unknown_name(translator, undeclared, syntax_name(name));
        return node_then(tree, value, fault);
    }
    if (!open && !may_be_unset(translator, binding)) {
        return node_assign(tree, binding->variable, value);
    }
    Variable *variable = open ? open->value : binding->variable;
    Nodes steps = NO_NODES;
    Node *held = node_read(tree, hold(translator, &steps, value));
    return node_after(tree, &steps,
                      node_if(tree, node_holds(tree, variable, T_ABSENT),
                              cfgs_fault_node(translator, undeclared, syntax_name(name)),
                              open ? node_assign_open(tree, open, held) : node_assign(tree, variable, held)));
}
