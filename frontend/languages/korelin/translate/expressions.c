// Expressions.
#include "frontend/languages/korelin/translate/translator.h"

#include <assert.h>

static Node *entity_value(Translator *translator, Entity entity) {
    switch (entity.kind) {
    case ENTITY_FUNCTION:
        return node_function(translator->tree, entity.function->procedure);
    case ENTITY_BUILTIN:
        return korelin_builtin_value(translator, entity.builtin);
    case ENTITY_CLASS:
        return korelin_class_value(translator, entity.class);
    case ENTITY_MODULE:
        return korelin_module_value(translator, entity.module);
    default:
        return NULL;
    }
}

Node *korelin_materialise(Translator *translator, Expression expression) {
    return node_then(translator->tree, expression.node, entity_value(translator, expression.entity));
}

Expression korelin_hold(Translator *translator, Nodes *steps, Expression expression) {
    if (expression.entity.kind == ENTITY_NONE) {
        expression.node =
            node_read(translator->tree, nodes_add_temporary(translator->tree, steps, expression.node));
    } else if (expression.node) {
        nodes_add(translator->tree, steps, expression.node);
        expression.node = NULL;
    }
    return expression;
}

Expression korelin_again(Translator *translator, Expression held) {
    held.node = held.node ? node_read(translator->tree, held.node->variable) : NULL;
    return held;
}

Node *korelin_value(Translator *translator, const Syntax *syntax) {
    return korelin_materialise(translator, korelin_expression(translator, syntax));
}

Nodes korelin_values(Translator *translator, const Syntax *list) {
    Nodes values = NO_NODES;
    for (size_t i = 0; i < list->children.count; i++) {
        nodes_add(translator->tree, &values, korelin_value(translator, list->children.items[i]));
    }
    return values;
}

static Node *translate_conditional(Translator *translator, const Syntax *syntax) {
    Node *condition = korelin_condition(translator, syntax_child(syntax, 0));
    Node *then = korelin_value(translator, syntax_child(syntax, 1));
    return node_if(translator->tree, condition, then, korelin_value(translator, syntax_child(syntax, 2)));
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

static Expression translate_call(Translator *translator, const Syntax *syntax) {
    const Syntax *callee = syntax_child(syntax, 0);
    if (callee->kind == SYNTAX_SUPER) {
        Nodes arguments = korelin_values(translator, syntax_child(syntax, 1));
        return korelin_super(translator, callee, &arguments);
    }
    bool is_member = callee->kind == SYNTAX_MEMBER;
    Expression first = korelin_expression(translator, is_member ? syntax_child(callee, 0) : callee);
    Nodes arguments = korelin_values(translator, syntax_child(syntax, 1));
    return is_member ? korelin_call_member(translator, first, syntax_name(callee), arguments)
                     : korelin_apply(translator, first, arguments);
}

// The kinds of whose value nothing is known here.
static Node *translate_plain(Translator *translator, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return translate_literal(translator->tree, &syntax->token);
    case SYNTAX_ARRAY:
        return node_list(translator->tree, korelin_values(translator, syntax_child(syntax, 0)));
    case SYNTAX_UNARY:
        return korelin_unary(translator, syntax);
    case SYNTAX_BINARY:
        return korelin_binary(translator, syntax);
    case SYNTAX_STEP:
        return korelin_step_place(translator, syntax);
    case SYNTAX_CONDITIONAL:
        return translate_conditional(translator, syntax);
    case SYNTAX_NEW_ARRAY:
        return korelin_new_array(translator, syntax);
    default:
        assert(syntax->kind == SYNTAX_INDEX);
        return korelin_index(translator, syntax);
    }
}

static Expression translate_expression(Translator *translator, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_NAME:
        return korelin_load_name(translator, syntax);
    case SYNTAX_MEMBER:
        return korelin_load_field(translator, korelin_expression(translator, syntax_child(syntax, 0)),
                                  syntax_name(syntax));
    case SYNTAX_CALL:
        return translate_call(translator, syntax);
    case SYNTAX_NEW:
        return korelin_new(translator, syntax);
    case SYNTAX_SUPER:
        return korelin_super(translator, syntax, NULL);
    default:
        return korelin_dynamic(translate_plain(translator, syntax));
    }
}

Expression korelin_expression(Translator *translator, const Syntax *syntax) {
    Position outer = tree_at(translator->tree, syntax->token.position);
    Expression expression = translate_expression(translator, syntax);
    tree_at(translator->tree, outer);
    return expression;
}
