// Expressions and assignments.
#include "frontend/languages/korelin/translate/translator.h"

#include <assert.h>

Node *korelin_sequence(Tree *tree, Node *first, Node *second) {
    if (first && second) {
        return node_block(tree, NODES(first, second));
    }
    return first ? first : second;
}

static Node *entity_value(Translator *tr, Entity entity) {
    switch (entity.kind) {
    case ENTITY_FUNCTION:
        return node_function(tr->tree, entity.function->procedure);
    case ENTITY_BUILTIN:
        return korelin_builtin_value(tr, entity.builtin);
    case ENTITY_CLASS:
        return korelin_class_value(tr, entity.class);
    case ENTITY_MODULE:
        return korelin_module_value(tr, entity.module);
    default:
        return NULL;
    }
}

Node *korelin_materialise(Translator *tr, Expression expression) {
    return korelin_sequence(tr->tree, expression.node, entity_value(tr, expression.entity));
}

Expression korelin_hold(Translator *tr, Nodes *steps, Expression expression) {
    if (expression.entity.kind == ENTITY_NONE) {
        expression.node = node_read(tr->tree, nodes_add_temporary(tr->tree, steps, expression.node));
    } else if (expression.node) {
        nodes_add(tr->tree, steps, expression.node);
        expression.node = NULL;
    }
    return expression;
}

Expression korelin_again(Translator *tr, Expression held) {
    held.node = held.node ? node_read(tr->tree, held.node->variable) : NULL;
    return held;
}

Node *korelin_value(Translator *tr, const Syntax *syntax) {
    return korelin_materialise(tr, korelin_expression(tr, syntax));
}

Nodes korelin_values(Translator *tr, const Syntax *list) {
    Nodes values = NO_NODES;
    for (size_t i = 0; i < list->children.count; i++) {
        nodes_add(tr->tree, &values, korelin_value(tr, list->children.items[i]));
    }
    return values;
}

// Places

// The target of a store, with its receiver, or its array and index, held.
typedef struct {
    const Syntax *syntax;
    Expression owner;
    Expression index;
} Place;

static Place hold_place(Translator *tr, Nodes *steps, const Syntax *target) {
    Place place = {target};
    if (target->kind == SYNTAX_MEMBER) {
        place.owner = korelin_hold(tr, steps, korelin_expression(tr, syntax_child(target, 0)));
    } else if (target->kind == SYNTAX_INDEX) {
        place.owner = korelin_hold(tr, steps, korelin_dynamic(korelin_value(tr, syntax_child(target, 0))));
        place.index = korelin_hold(tr, steps, korelin_dynamic(korelin_value(tr, syntax_child(target, 1))));
    }
    return place;
}

static Node *load_place(Translator *tr, Place place) {
    Expression owner = korelin_again(tr, place.owner);
    switch (place.syntax->kind) {
    case SYNTAX_MEMBER:
        return korelin_materialise(tr, korelin_load_field(tr, owner, korelin_name(place.syntax)));
    case SYNTAX_INDEX:
        return node_operation(tr->tree, &korelin_element_load,
                              NODES(owner.node, korelin_again(tr, place.index).node));
    default:
        return korelin_value(tr, place.syntax);
    }
}

static Node *store_place(Translator *tr, Place place, Expression value) {
    switch (place.syntax->kind) {
    case SYNTAX_MEMBER:
        return korelin_store_field(tr, place.owner, korelin_name(place.syntax), value);
    case SYNTAX_INDEX:
        return node_operation(tr->tree, &korelin_element_store,
                              NODES(place.owner.node, place.index.node, korelin_materialise(tr, value)));
    default:
        return korelin_store_name(tr, place.syntax, value);
    }
}

Node *korelin_assignment(Translator *tr, const Syntax *syntax) {
    Nodes steps = NO_NODES;
    Place place = hold_place(tr, &steps, syntax_child(syntax, 0));
    Expression value = korelin_expression(tr, syntax_child(syntax, 1));
    if (syntax->token.kind != TOKEN_ASSIGN) {
        const Operation *operation = korelin_binary_operation(sign_operator(syntax->token.kind));
        Node *old = load_place(tr, place);
        value =
            korelin_dynamic(node_operation(tr->tree, operation, NODES(old, korelin_materialise(tr, value))));
    }
    nodes_add(tr->tree, &steps, store_place(tr, place, value));
    return node_block(tr->tree, steps);
}

static Node *translate_step(Translator *tr, const Syntax *syntax) {
    Tree *tree = tr->tree;
    Nodes steps = NO_NODES;
    Place place = hold_place(tr, &steps, syntax_child(syntax, 0));
    Variable *old = nodes_add_temporary(tree, &steps, load_place(tr, place));
    Node *step = node_int(tree, syntax->token.kind == TOKEN_INCREMENT ? 1 : -1);
    Node *stepped = node_operation(tree, &korelin_stepping, NODES(node_read(tree, old), step));
    nodes_add(tree, &steps, store_place(tr, place, korelin_dynamic(stepped)));
    nodes_add(tree, &steps, node_read(tree, old));
    return node_block(tree, steps);
}

// Operators

static bool gives_bool(const Syntax *syntax) {
    bool is_operator = syntax->kind == SYNTAX_BINARY || syntax->kind == SYNTAX_UNARY;
    return is_operator && syntax->token.kind >= TOKEN_EQUAL && syntax->token.kind <= TOKEN_NOT;
}

Node *korelin_condition(Translator *tr, const Syntax *syntax) {
    Node *value = korelin_value(tr, syntax);
    return gives_bool(syntax) ? value : node_operation(tr->tree, &korelin_truth_test, NODES(value));
}

static Node *operate(Translator *tr, int sign, const Syntax *left, const Syntax *right) {
    Node *first = korelin_value(tr, left);
    if (sign == TOKEN_EQUAL && right->kind == SYNTAX_LITERAL && right->token.kind == KEYWORD_NIL) {
        return node_is(tr->tree, first, T_NIL); // This narrows the type of a local.
    }
    return node_operation(tr->tree, korelin_binary_operation(sign), NODES(first, korelin_value(tr, right)));
}

static Node *translate_binary(Translator *tr, const Syntax *syntax) {
    const Syntax *left = syntax_child(syntax, 0);
    const Syntax *right = syntax_child(syntax, 1);
    int sign = syntax->token.kind;
    if (sign == TOKEN_AND || sign == TOKEN_OR) {
        Node *first = korelin_condition(tr, left);
        return (sign == TOKEN_AND ? node_and : node_or)(tr->tree, first, korelin_condition(tr, right));
    }
    return sign == TOKEN_NOT_EQUAL ? node_not(tr->tree, operate(tr, TOKEN_EQUAL, left, right))
                                   : operate(tr, sign, left, right);
}

static Node *translate_unary(Translator *tr, const Syntax *syntax) {
    const Syntax *operand = syntax_child(syntax, 0);
    return syntax->token.kind == TOKEN_NOT
               ? node_not(tr->tree, korelin_condition(tr, operand))
               : node_operation(tr->tree, &korelin_negation, NODES(korelin_value(tr, operand)));
}

static Node *translate_conditional(Translator *tr, const Syntax *syntax) {
    Node *condition = korelin_condition(tr, syntax_child(syntax, 0));
    Node *then = korelin_value(tr, syntax_child(syntax, 1));
    return node_if(tr->tree, condition, then, korelin_value(tr, syntax_child(syntax, 2)));
}

// The other kinds

static Node *translate_literal(Tree *tree, const Token *token) {
    switch (token->kind) {
    case TOKEN_INTEGER:
        return node_int(tree, token->integer);
    case TOKEN_FLOAT:
        return node_float(tree, token->real);
    case TOKEN_TEXT:
        return node_text(tree, token->text);
    case KEYWORD_NIL:
        return node_nil(tree);
    default:
        return node_bool(tree, token->kind == KEYWORD_TRUE);
    }
}

static Expression translate_call(Translator *tr, const Syntax *syntax) {
    const Syntax *callee = syntax_child(syntax, 0);
    if (callee->kind == SYNTAX_SUPER) {
        Nodes arguments = korelin_values(tr, syntax_child(syntax, 1));
        return korelin_super(tr, callee, &arguments);
    }
    bool is_member = callee->kind == SYNTAX_MEMBER;
    Expression first = korelin_expression(tr, is_member ? syntax_child(callee, 0) : callee);
    Nodes arguments = korelin_values(tr, syntax_child(syntax, 1));
    return is_member ? korelin_call_member(tr, first, korelin_name(callee), arguments)
                     : korelin_apply(tr, first, arguments);
}

// The kinds of whose value nothing is known here.
static Node *translate_plain(Translator *tr, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return translate_literal(tr->tree, &syntax->token);
    case SYNTAX_ARRAY:
        return node_list(tr->tree, korelin_values(tr, syntax_child(syntax, 0)));
    case SYNTAX_UNARY:
        return translate_unary(tr, syntax);
    case SYNTAX_BINARY:
        return translate_binary(tr, syntax);
    case SYNTAX_STEP:
        return translate_step(tr, syntax);
    case SYNTAX_CONDITIONAL:
        return translate_conditional(tr, syntax);
    case SYNTAX_NEW_ARRAY:
        return korelin_new_array(tr, syntax);
    default:
        assert(syntax->kind == SYNTAX_INDEX);
        return node_operation(tr->tree, &korelin_element_load, korelin_values(tr, syntax));
    }
}

static Expression translate_kind(Translator *tr, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_NAME:
        return korelin_load_name(tr, korelin_name(syntax));
    case SYNTAX_MEMBER:
        return korelin_load_field(tr, korelin_expression(tr, syntax_child(syntax, 0)), korelin_name(syntax));
    case SYNTAX_CALL:
        return translate_call(tr, syntax);
    case SYNTAX_NEW:
        return korelin_new(tr, syntax);
    case SYNTAX_SUPER:
        return korelin_super(tr, syntax, NULL);
    default:
        return korelin_dynamic(translate_plain(tr, syntax));
    }
}

Expression korelin_expression(Translator *tr, const Syntax *syntax) {
    Position outer = tree_at(tr->tree, syntax->token.position);
    Expression expression = translate_kind(tr, syntax);
    tree_at(tr->tree, outer);
    return expression;
}
