// Expressions.
#include "frontend/languages/korelin/translate/translator.h"

#include <assert.h>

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
    return node_then(tr->tree, expression.node, entity_value(tr, expression.entity));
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

static Node *translate_conditional(Translator *tr, const Syntax *syntax) {
    Node *condition = korelin_condition(tr, syntax_child(syntax, 0));
    Node *then = korelin_value(tr, syntax_child(syntax, 1));
    return node_if(tr->tree, condition, then, korelin_value(tr, syntax_child(syntax, 2)));
}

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
    return is_member ? korelin_call_member(tr, first, syntax_name(callee), arguments)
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
        return korelin_unary(tr, syntax);
    case SYNTAX_BINARY:
        return korelin_binary(tr, syntax);
    case SYNTAX_STEP:
        return korelin_step_place(tr, syntax);
    case SYNTAX_CONDITIONAL:
        return translate_conditional(tr, syntax);
    case SYNTAX_NEW_ARRAY:
        return korelin_new_array(tr, syntax);
    default:
        assert(syntax->kind == SYNTAX_INDEX);
        return korelin_index(tr, syntax);
    }
}

static Expression translate_expression(Translator *tr, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_NAME:
        return korelin_load_name(tr, syntax_name(syntax));
    case SYNTAX_MEMBER:
        return korelin_load_field(tr, korelin_expression(tr, syntax_child(syntax, 0)), syntax_name(syntax));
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
    Expression expression = translate_expression(tr, syntax);
    tree_at(tr->tree, outer);
    return expression;
}
