// Translating an expression: the switch over their kinds.
#include "frontend/languages/aymara/library/library.h"

static Typed choice(Translator *translator, const Syntax *syntax) {
    Arena *arena = translator->arena;
    Node *condition = aymara_condition(translator, syntax_child(syntax, 0));
    Typed then = aymara_expression(translator, syntax_child(syntax, 1));
    Typed otherwise = aymara_expression(translator, syntax_child(syntax, 2));
    const Type *type = aymara_wider_type(arena, then.type, otherwise.type);
    Node *first = type ? aymara_convert(translator, then, type, EXACTLY) : NULL;
    Node *second = type ? aymara_convert(translator, otherwise, type, EXACTLY) : NULL;
    if (!first || !second) {
        REPORT(translator, syntax->token.position, CODE_MISMATCH,
               "the two sides of '?:' must agree, but are %s and %s", aymara_describe(arena, then.type),
               aymara_describe(arena, otherwise.type));
        return aymara_invalid(translator);
    }
    return aymara_typed(translator, node_if(translator->tree, condition, first, second), type);
}

static Typed translate_expression(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    switch (syntax->kind) {
    case SYNTAX_NUMBER:
        return aymara_plain(translator, node_int(tree, syntax->token.integer), KIND_NUMBER);
    case SYNTAX_DECIMAL:
        return aymara_plain(translator, node_float(tree, syntax->token.real), KIND_DECIMAL);
    case SYNTAX_TEXT:
        return aymara_plain(translator, node_text(tree, syntax->token.text), KIND_TEXT);
    case SYNTAX_BOOLEAN:
        return aymara_plain(translator, node_bool(tree, syntax->token.kind == TOKEN_TRUE), KIND_BOOLEAN);
    case SYNTAX_JOIN:
        return aymara_join(translator, syntax);
    case SYNTAX_NAME:
        return aymara_name(translator, syntax);
    case SYNTAX_THIS:
        return aymara_self(translator);
    case SYNTAX_SUPER:
        REPORT(translator, tree->position, CODE_SEMANTIC, "'jilaaka' must be followed by a member");
        return aymara_invalid(translator);
    case SYNTAX_REFERENCE:
    case SYNTAX_ANONYMOUS:
        return aymara_reference(translator, syntax);
    case SYNTAX_LIST_LITERAL:
        return aymara_list_literal(translator, syntax);
    case SYNTAX_MAP_LITERAL:
        return aymara_map_literal(translator, syntax);
    case SYNTAX_UNARY:
        return aymara_unary(translator, syntax);
    case SYNTAX_BINARY:
        return aymara_binary(translator, syntax);
    case SYNTAX_STEP:
        return aymara_step(translator, syntax);
    case SYNTAX_CHOICE:
        return choice(translator, syntax);
    case SYNTAX_INDEX:
        return aymara_index(translator, syntax);
    case SYNTAX_MEMBER:
        return aymara_member(translator, syntax);
    case SYNTAX_CALL:
        return aymara_call(translator, syntax);
    case SYNTAX_METHOD_CALL:
        return aymara_method_call(translator, syntax);
    default:
        return aymara_new(translator, syntax);
    }
}

Typed aymara_unconfirmed(Translator *translator, const Syntax *syntax) {
    if (translator->compilation->error_count > DIAGNOSTIC_LIMIT) {
        return aymara_invalid(translator); // No more would be shown.
    }
    Position outer = tree_at(translator->tree, syntax->token.position);
    Typed value = translate_expression(translator, syntax);
    tree_at(translator->tree, outer);
    return value;
}

Typed aymara_expression(Translator *translator, const Syntax *syntax) {
    return aymara_confirm(translator, aymara_unconfirmed(translator, syntax));
}

Node *aymara_condition(Translator *translator, const Syntax *syntax) {
    Typed value = aymara_expression(translator, syntax);
    return value.type->kind == KIND_BOOLEAN ? value.node : aymara_truth(translator, value.node);
}

Node *aymara_printed(Translator *translator, const Syntax *syntax) {
    return aymara_to_text(translator, aymara_unconfirmed(translator, syntax));
}
