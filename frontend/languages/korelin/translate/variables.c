// Names, locals, and the checks that guard a store.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/values.h"

// Checks

Node *korelin_is_of_class(Translator *tr, Variable *value, ClassInfo *class) {
    Tree *tree = tr->tree;
    if (!class->syntax || class->children.count > 0) {
        return node_operation(tree, &korelin_instance_test,
                              NODES(node_read(tree, value), korelin_class_value(tr, class)));
    }
    // Without descendants, one comparison does.
    Node *own = node_primitive(tree, PRIM_CLASS_OF, T_OBJECT, 0, NODES(node_read(tree, value)));
    return node_and(tree, node_is(tree, node_read(tree, value), T_OBJECT),
                    node_primitive(tree, PRIM_SAME, 0, 0, NODES(own, korelin_class_value(tr, class))));
}

static Node *check_instance(Translator *tr, Node *value, ClassInfo *class, KorelinFault fault,
                            const char *place) {
    static const Routine refuse =
        ROUTINE(RAISES, void, korelin_refuse_instance, Value, Class *, int32_t, Text *);
    Tree *tree = tr->tree;
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *refusal = node_routine(tree, &refuse,
                                 NODES(node_read(tree, held), korelin_class_value(tr, class),
                                       node_int(tree, fault), node_string(tree, place)));
    Node *fits =
        node_or(tree, node_is(tree, node_read(tree, held), T_NIL), korelin_is_of_class(tr, held, class));
    nodes_add(tree, &steps,
              node_if(tree, fits, node_assume(tree, node_read(tree, held), T_OBJECT | T_NIL), refusal));
    return node_block(tree, steps);
}

Expression korelin_check(Translator *tr, Expression value, Type type, KorelinFault fault, const char *place) {
    value.node = korelin_materialise(tr, value);
    value.entity = (Entity){0};
    if (type.tags == 0 || (type.class && korelin_descends_from(value.class, type.class))) {
        return value;
    }
    if (type.class) {
        return (Expression){check_instance(tr, value.node, type.class, fault, place), type.class};
    }
    value.node = korelin_conforming(tr->tree, value.node, type.tags, fault, place);
    return value;
}

static const char *quoted(Translator *tr, const char *name) {
    return arena_format(tr->arena, "'%s'", name);
}

Node *korelin_checked_store(Translator *tr, const Local *place, Expression value) {
    Tree *tree = tr->tree;
    const char *name = quoted(tr, place->variable->name);
    Node *checked = korelin_check(tr, value, place->rule.type, KORELIN_TYPE_MISMATCH, name).node;
    if (place->rule.type.tags != 0) {
        return node_assign(tree, place->variable, checked);
    }
    Nodes steps = NO_NODES;
    checked = node_operation(tree, &korelin_witness_check,
                             NODES(checked, node_read(tree, place->witness), node_string(tree, name)));
    Variable *held = nodes_add_temporary(tree, &steps, checked);
    Node *is_open = node_is(tree, node_read(tree, place->witness), T_NIL);
    nodes_add(tree, &steps,
              node_if(tree, is_open, node_assign(tree, place->witness, node_read(tree, held)), NULL));
    nodes_add(tree, &steps, node_assign(tree, place->variable, node_read(tree, held)));
    return node_block(tree, steps);
}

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

Local *korelin_declare_local(Translator *tr, Nodes *steps, const char *name, Rule rule, Expression value) {
    Tree *tree = tr->tree;
    bool is_assigned = table_get(tr->body.assigned, name);
    Local *local = ARENA_NEW(tr->arena, Local);
    *local = (Local){tree_local(tree, name, T_ANY), rule};
    local->known =
        is_assigned ? (Expression){NULL, rule.type.class} : (Expression){NULL, value.class, value.is_present};
    table_set(tr->arena, &tr->body.scope->names, name, local);
    nodes_add(tree, steps, node_declare(tree, local->variable, value.node));
    if (is_assigned && rule.type.tags == 0) {
        local->witness = nodes_add_temporary(tree, steps, node_read(tree, local->variable));
    }
    return local;
}

static Expression initial_value(Translator *tr, const Syntax *declaration, Type type) {
    if (syntax_child(declaration, 1)) {
        return korelin_expression(tr, syntax_child(declaration, 1));
    }
    bool is_struct = type.class && type.class->syntax && (type.class->syntax->flags & FLAG_STRUCT);
    return is_struct ? korelin_instantiate(tr, type.class, NO_NODES) : korelin_dynamic(node_nil(tr->tree));
}

void korelin_declare_variable(Translator *tr, Nodes *steps, const Syntax *declaration) {
    const char *name = korelin_name(declaration);
    Home home = tr->body.home;
    bool is_global = (declaration->flags & FLAG_LET) || !tr->body.scope;
    Rule rule = korelin_rule_of(tr->program, is_global ? (Home){home.module} : home, declaration);
    Expression value = initial_value(tr, declaration, rule.type);
    // An initial value needs no check against a type that it gave the variable itself.
    bool is_typed = syntax_child(declaration, 0) || (declaration->flags & FLAG_ARRAY);
    value =
        korelin_check(tr, value, is_typed ? rule.type : (Type){0}, KORELIN_TYPE_MISMATCH, quoted(tr, name));
    if (is_global) {
        nodes_add(tr->tree, steps,
                  korelin_declare_global(tr, table_get(&home.module->globals, name), rule, value));
    } else {
        korelin_declare_local(tr, steps, name, rule, value);
    }
}

// Uses

static Node *undefined(Translator *tr, const char *name) {
    return korelin_raising(tr->tree, KORELIN_NAME_DEFINE, "'%s' is not defined", name);
}

Expression korelin_load_name(Translator *tr, const char *name) {
    const Local *local = scope_lookup(tr->body.scope, name);
    if (local) {
        Expression value = local->known;
        value.node = node_read(tr->tree, local->variable);
        return value;
    }
    Entity builtin = korelin_builtin_entity(tr->program, name);
    Global *global = table_get(&tr->body.home.module->globals, name);
    if (global) {
        return korelin_load_global(tr, global, builtin);
    }
    return builtin.kind != ENTITY_NONE ? (Expression){.entity = builtin}
                                       : korelin_dynamic(undefined(tr, name));
}

Node *korelin_store_name(Translator *tr, const Syntax *name, Expression value) {
    const Local *local = scope_lookup(tr->body.scope, korelin_name(name));
    Global *global = table_get(&tr->body.home.module->globals, korelin_name(name));
    if (local ? local->rule.is_constant : global && korelin_is_constant_global(tr, global)) {
        report_error(tr->program->compilation, name->token.position, CODE(ILLEGAL_SYNTAX),
                     "cannot assign to the constant '%s'", korelin_name(name));
    }
    if (local) {
        return korelin_checked_store(tr, local, value);
    }
    return global ? korelin_store_global(tr, global, value)
                  : korelin_sequence(tr->tree, value.node, undefined(tr, korelin_name(name)));
}
