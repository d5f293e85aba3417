// Scopes, and declaring, reading and assigning variables.
#include "frontend/languages/aymara/library/library.h"

void aymara_open_scope(Translator *translator) {
    translator->context.scope = scope_open(translator->arena, translator->context.scope);
}

void aymara_close_scope(Translator *translator) {
    translator->context.scope = translator->context.scope->outer;
}

static bool at_top_level(const Translator *translator) {
    return translator->tree->procedure == translator->tree->entry;
}

const Binding *aymara_find_variable(const Translator *translator, const char *name) {
    const Binding *binding = scope_lookup(translator->context.scope, name);
    if (binding || at_top_level(translator)) {
        return binding;
    }
    // A function means the last global of that name above it, else the first.
    binding = table_get(&translator->globals->names, name);
    while (binding && binding->earlier && binding->item > translator->context.item) {
        binding = binding->earlier;
    }
    return binding;
}

Binding *aymara_bind(Translator *translator, Variable *variable, const Type *type) {
    Table *names = &translator->context.scope->names;
    Binding *binding = ARENA_NEW(translator->arena, Binding);
    *binding = (Binding){variable, type, translator->context.item, table_get(names, variable->name)};
    table_set(translator->arena, names, variable->name, binding);
    return binding;
}

// A global must start as a constant, so one whose default is not gets it when it is first read.
static bool has_constant_default(const Type *type) {
    return !aymara_is_container(type) && type->kind != KIND_EXCEPTION;
}

Variable *aymara_new_global(Translator *translator, const char *name, const Type *type) {
    Tree *tree = translator->tree;
    if (has_constant_default(type)) {
        return tree_global(tree, name, aymara_tags(type), aymara_default(translator, type));
    }
    return tree_global(tree, name, aymara_tags(type) | T_NIL, node_nil(tree));
}

Node *aymara_read_variable(Translator *translator, Variable *variable, const Type *type) {
    Tree *tree = translator->tree;
    Node *value = node_read(tree, variable);
    if (variable->owner || has_constant_default(type)) {
        return value;
    }
    return node_require(tree, value, aymara_tags(type),
                        node_assign(tree, variable, aymara_default(translator, type)));
}

// A global that is declared again with the same type is the same variable, unless either is a constant.
// At the prompt a constant can be given a new value in that way.
static Variable *global_for(Translator *translator, const char *name, const Type *type, bool is_constant) {
    const Binding *existing = table_get(&translator->globals->names, name);
    tree_offer_name(translator->tree, name);
    bool is_redefined = existing && existing->item < translator->first_item;
    if (existing && existing->type->kind != KIND_ERROR &&
        (existing->is_constant ? is_redefined : !is_constant) &&
        aymara_same_type(translator->arena, existing->type, type)) {
        aymara_note_use(existing);
        return existing->variable;
    }
    if (is_redefined) {
        warn_of_other_type(translator->compilation, existing->variable, translator->tree->position);
    }
    return aymara_new_global(translator, name, type);
}

Node *aymara_declare(Translator *translator, const Syntax *declaration, const Type *type, Node *value) {
    Tree *tree = translator->tree;
    const char *name = syntax_name(declaration);
    bool is_constant = declaration->flags & IS_CONSTANT;
    bool is_global = translator->context.scope == translator->globals;
    Variable *variable = is_global ? global_for(translator, name, type, is_constant)
                                   : tree_local(tree, name, aymara_tags(type));
    Node *store = is_global ? node_assign(tree, variable, value) : node_declare(tree, variable, value);
    if (is_global && tree->open) {
        store = node_then(tree, store, node_confirm_name(tree, &translator->globals->names, name));
    }
    aymara_bind(translator, variable, type)->is_constant = is_constant;
    aymara_index_variable(translator, declaration);
    return store;
}

static void report_undeclared(Translator *translator, const Syntax *syntax) {
    const char *name = syntax_name(syntax);
    REPORT(translator, syntax->token.position, CODE_UNDECLARED, "the variable '%s' is not declared", name);
    if (aymara_would_capture(translator, name)) {
        report_hint(translator->compilation,
                    "an anonymous function sees only its own variables and the globals");
        return;
    }
    if (translator->context.self && aymara_find_field(translator->context.class, name)) {
        report_hint(translator->compilation, "a field is written 'aka.%s'", name);
        return;
    }
    if (report_keyword_hint(translator->compilation, name)) {
        return;
    }
    Suggestion suggestion = {.word = name};
    suggestion_consider_scope(&suggestion, translator->context.scope);
    suggestion_consider_table(&suggestion, &translator->globals->names);
    aymara_consider_keywords(&suggestion);
    report_suggestion(translator->compilation, &suggestion);
}

// Finds a variable, and notes its use. In an anonymous function, a global may be mistaken for a local
// outside.
static const Binding *use_variable(Translator *translator, const Syntax *name) {
    const Binding *binding = aymara_find_variable(translator, syntax_name(name));
    if (!binding) {
        return NULL;
    }
    aymara_note_use(binding);
    aymara_index_variable(translator, name);
    if (!binding->variable->owner && aymara_would_capture(translator, syntax_name(name))) {
        report_warning(translator->compilation, name->token.position,
                       "this is the global '%s', since an anonymous function captures no local",
                       syntax_name(name));
    }
    return binding;
}

static Typed read_binding(Translator *translator, const Binding *binding) {
    Tree *tree = translator->tree;
    // The top level sees a global only after its declaration has run, unless that ended an entry.
    Node *value = at_top_level(translator) && !binding->variable->owner && !tree->open
                      ? node_read_as(tree, binding->variable, aymara_tags(binding->type))
                      : aymara_read_variable(translator, binding->variable, binding->type);
    return aymara_typed(translator, value, binding->type);
}

bool aymara_is_boolean_word(const Token *word) {
    return aymara_folds_to(word, "utji") || aymara_folds_to(word, "janiutji");
}

Typed aymara_name(Translator *translator, const Syntax *name) {
    Tree *tree = translator->tree;
    const Binding *binding = use_variable(translator, name);
    if (binding) {
        return read_binding(translator, binding);
    }
    if (aymara_is_boolean_word(&name->token)) {
        return aymara_plain(translator, node_bool(tree, aymara_folds_to(&name->token, "utji")), KIND_BOOLEAN);
    }
    report_undeclared(translator, name);
    return aymara_invalid(translator);
}

static Node *change_variable(Translator *translator, const Binding *binding, const Syntax *name,
                             Node *value) {
    if (binding->is_constant) {
        REPORT(translator, name->token.position, CODE_MISMATCH, "'%s' is a constant, and cannot be changed",
               syntax_name(name));
    }
    return node_assign(translator->tree, binding->variable, value);
}

Typed aymara_step(Translator *translator, const Syntax *step) {
    Tree *tree = translator->tree;
    const Syntax *name = syntax_child(step, 0);
    Typed variable = aymara_expression(translator, name);
    const Type *type = aymara_is_numeric(variable.type) ? variable.type : aymara_type(KIND_NUMBER);
    Node *before =
        aymara_fit(translator, variable, type, EXACTLY, CODE_MISMATCH, "the variable of '++' or '--'");
    const Binding *binding = aymara_find_variable(translator, syntax_name(name));
    if (!binding) {
        return aymara_invalid(translator);
    }
    Nodes steps = NO_NODES;
    bool is_postfix = step->flags & IS_POSTFIX;
    before = is_postfix ? node_hold(tree, &steps, before) : before;
    int change = step->token.kind == TOKEN_INCREMENT ? 1 : -1;
    Node *after =
        aymara_operate_on(translator, type->kind, TOKEN_PLUS, before,
                          type->kind == KIND_DECIMAL ? node_float(tree, change) : node_int(tree, change));
    Node *store = change_variable(translator, binding, name, after);
    if (!is_postfix) {
        return aymara_typed(translator, store, type);
    }
    nodes_add(tree, &steps, store);
    return aymara_typed(translator, node_after(tree, &steps, node_again(tree, before)), type);
}

// The whole value of a variable of `type`: the one place where `input()` can read a text.
static Typed stored_value(Translator *translator, const Syntax *value, const Type *type) {
    if (type->kind == KIND_TEXT && aymara_is_input_call(translator, value)) {
        return aymara_input_token(translator);
    }
    return aymara_expression(translator, value);
}

static Node *fit_variable(Translator *translator, Typed value, const Type *type, const Syntax *name) {
    const char *place = arena_format(translator->arena, "the value of '%s'", syntax_name(name));
    return aymara_fit(translator, value, type, EXACTLY, CODE_MISMATCH, place);
}

Node *aymara_declaration(Translator *translator, const Syntax *declaration) {
    const char *name = syntax_name(declaration);
    const Type *type = aymara_resolve_type(translator, syntax_child(declaration, 0));
    const Syntax *initialiser = syntax_child(declaration, 1);
    if (!initialiser) {
        if (declaration->flags & IS_CONSTANT) {
            REPORT(translator, declaration->token.position, CODE_SEMANTIC, "the constant '%s' needs a value",
                   name);
        }
        return aymara_declare(translator, declaration, type, aymara_default(translator, type));
    }
    if (initialiser->kind == SYNTAX_ENUM) {
        initialiser = aymara_enum_literal(translator, initialiser);
    }
    Typed value = stored_value(translator, initialiser, type);
    if (type->is_bare && aymara_is(value.type, type->kind)) {
        type = aymara_settle(translator->arena, value.type);
    }
    const Table *names = &translator->context.scope->names;
    bool is_first = !table_get(names, name) && !translator->tree->open;
    Node *store =
        aymara_declare(translator, declaration, type, fit_variable(translator, value, type, declaration));
    if (is_first && type->kind == KIND_MAP && type->element->kind == KIND_NUMBER) {
        Binding *binding = table_get(names, name);
        binding->constants = aymara_constant_map(translator, initialiser);
    }
    return store;
}

Node *aymara_assign_variable(Translator *translator, const Syntax *name, const Syntax *value) {
    const Binding *binding = use_variable(translator, name);
    if (!binding) {
        if (aymara_would_capture(translator, syntax_name(name))) {
            report_undeclared(translator, name);
        }
        Typed first = aymara_expression(translator, value);
        return aymara_declare(translator, name, aymara_settle(translator->arena, first.type), first.node);
    }
    Typed stored = stored_value(translator, value, binding->type);
    return change_variable(translator, binding, name, fit_variable(translator, stored, binding->type, name));
}
