// Names and locals.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/conversions.h"

// Declarations

// The kind that an initial value plainly fixes, or zero.
static Tags evident_kind(const Syntax *value) {
    static const Tags of_literal[] = {
        [TOKEN_INTEGER] = T_INT, [TOKEN_FLOAT] = T_FLOAT,  [TOKEN_TEXT] = T_TEXT,
        [KEYWORD_TRUE] = T_BOOL, [KEYWORD_FALSE] = T_BOOL, [KEYWORD_NIL] = 0};
    switch (value ? value->kind : SYNTAX_ERROR) {
    case SYNTAX_LITERAL:
        return of_literal[value->token.kind];
    case SYNTAX_ARRAY:
    case SYNTAX_NEW_ARRAY:
        return KORELIN_REFERENCE;
    default:
        return 0;
    }
}

Rule korelin_rule_of(Program *program, Home home, const Syntax *declaration) {
    bool is_constant = declaration->flags & KORELIN_CONSTANT;
    if (syntax_child(declaration, 0) || (declaration->flags & FLAG_ARRAY)) {
        return (Rule){korelin_declared_type(program, home, declaration), is_constant};
    }
    Tags kind = evident_kind(syntax_child(declaration, 1));
    return (Rule){{kind ? kind | T_NIL : 0}, is_constant};
}

// `store` gives a variable the value.
static Local *bind_local(Translator *translator, Nodes *steps, const Syntax *declaration, Rule rule,
                         Expression value, Node *store) {
    Tree *tree = translator->tree;
    const char *name = syntax_name(declaration);
    bool is_assigned = table_get(translator->body.assigned, name);
    Local *local = ARENA_NEW(translator->arena, Local);
    *local = (Local){store->variable, rule};
    local->known =
        is_assigned ? (Expression){NULL, rule.type.class} : (Expression){NULL, value.class, value.is_present};
    table_set(translator->arena, &translator->body.scope->names, name, local);
    Index *index = translator->program->compilation->index;
    index_note(index, declaration->token.position, local);
    index_note_storage(index, local, local->variable, NULL);
    nodes_add(tree, steps, store);
    if (is_assigned && rule.type.tags == 0) {
        local->witness = nodes_add_temporary(tree, steps, node_read(tree, local->variable));
    }
    return local;
}

Local *korelin_declare_local(Translator *translator, Nodes *steps, const Syntax *declaration, Rule rule,
                             Expression value) {
    Tree *tree = translator->tree;
    Variable *variable = tree_local(tree, syntax_name(declaration), T_ANY);
    return bind_local(translator, steps, declaration, rule, value, node_declare(tree, variable, value.node));
}

// A copy is the easier to optimise, but a debugger would show both.
void korelin_declare_parameter(Translator *translator, Nodes *steps, const Syntax *declaration, Rule rule,
                               Expression value, Variable *argument) {
    bool may_outgrow_it =
        argument->tags != T_ANY && table_get(translator->body.assigned, syntax_name(declaration));
    if (translator->program->compilation->options.for_debugger && !may_outgrow_it) {
        bind_local(translator, steps, declaration, rule, value,
                   node_assign(translator->tree, argument, value.node));
    } else {
        korelin_declare_local(translator, steps, declaration, rule, value);
    }
}

static Expression initial_value(Translator *translator, const Syntax *declaration, Type type) {
    if (syntax_child(declaration, 1)) {
        return korelin_expression(translator, syntax_child(declaration, 1));
    }
    bool is_struct = type.class && type.class->syntax && (type.class->syntax->flags & FLAG_STRUCT);
    return is_struct ? korelin_instantiate(translator, type.class, NO_NODES)
                     : korelin_dynamic(node_nil(translator->tree));
}

void korelin_declare_variable(Translator *translator, Nodes *steps, const Syntax *declaration) {
    const char *name = syntax_name(declaration);
    Home home = translator->body.home;
    bool is_global = (declaration->flags & FLAG_LET) || !translator->body.scope;
    Rule rule = korelin_rule_of(translator->program, is_global ? (Home){home.module} : home, declaration);
    Expression value = initial_value(translator, declaration, rule.type);
    // An initial value needs no check against a type that it gave the variable itself.
    bool is_typed = syntax_child(declaration, 0) || (declaration->flags & FLAG_ARRAY);
    value = korelin_check(translator, value, is_typed ? rule.type : (Type){0}, KORELIN_TYPE_MISMATCH,
                          arena_format(translator->arena, "'%s'", name));
    if (is_global) {
        nodes_add(translator->tree, steps,
                  korelin_declare_global(translator, table_get(&home.module->globals, name), rule, value));
    } else {
        korelin_declare_local(translator, steps, declaration, rule, value);
    }
}

// Uses

static Node *undefined(Translator *translator, const char *name) {
    Tree *tree = translator->tree;
    const char *near = korelin_near_name(translator, name);
    Node *refusal = korelin_refuse_name(tree, arena_format(tree->arena, "'%s' is not defined", name), near);
    return NODE_HAZARD(tree, refusal, "{value 0}", .near = near,
                       .hint = keyword_hint(translator->program->compilation, name));
}

// Null if there is none. At the prompt, one may be declared later.
static Global *find_global(Translator *translator, const char *name) {
    Module *file = translator->body.home.module;
    return translator->tree->open && !file->top_level ? korelin_add_global(translator->program, file, name)
                                                      : table_get(&file->globals, name);
}

// Whether code of an open program takes the name of a standard module or class for that, for good.
static bool stays_built_in(Translator *translator, Global *global, Entity builtin) {
    if (!translator->tree->open || (builtin.kind != ENTITY_MODULE && builtin.kind != ENTITY_CLASS)) {
        return false;
    }
    Entity declared = korelin_declared_entity(translator->program, global);
    return global->variables.count == 0 && !table_get(&global->module->assigned, global->name) &&
           (declared.kind == ENTITY_NONE || korelin_same_entity(declared, builtin));
}

static void index_name(Translator *translator, Position position, const Local *local, Global *global) {
    Index *index = translator->program->compilation->index;
    if (index && (local || global)) {
        index_note(index, position, local ? local : korelin_index_key(translator->program, global));
    }
}

Expression korelin_load_name(Translator *translator, const Syntax *syntax) {
    const char *name = syntax_name(syntax);
    const Local *local = scope_lookup(translator->body.scope, name);
    Global *global = local ? NULL : find_global(translator, name);
    index_name(translator, syntax->token.position, local, global);
    if (local) {
        Expression value = local->known;
        value.node = node_read(translator->tree, local->variable);
        return value;
    }
    Entity builtin = korelin_builtin_entity(translator->program, name);
    if (global && !stays_built_in(translator, global, builtin)) {
        return korelin_load_global(translator, global, builtin);
    }
    return builtin.kind != ENTITY_NONE ? (Expression){.entity = builtin}
                                       : korelin_dynamic(undefined(translator, name));
}

Node *korelin_store_name(Translator *translator, const Syntax *name, Expression value) {
    const Local *local = scope_lookup(translator->body.scope, syntax_name(name));
    Global *global = find_global(translator, syntax_name(name));
    index_name(translator, name->token.position, local, global);
    if (local ? local->rule.is_constant : global && korelin_is_constant_global(translator, global)) {
        report_error(translator->program->compilation, name->token.position, CODE(ILLEGAL_SYNTAX),
                     "cannot assign to the constant '%s'", syntax_name(name));
    }
    if (local) {
        return korelin_checked_store(translator, local, value);
    }
    return global ? korelin_store_global(translator, global, value)
                  : node_then(translator->tree, value.node, undefined(translator, syntax_name(name)));
}
