// Quail's expressions, other than operators, calls and assignments.
#include "frontend/languages/quail/translate/translator.h"

#include "frontend/tree/maps.h"
#include "runtime/languages/quail/containers.h"
#include "runtime/languages/quail/operators.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/map.h"

static const Operation holds = {"holds", ROUTINE(READS | RARE, bool, quail_holds, Value), T_BOOL,
                                CASES({{T_BOOL}, PRIM_FIRST}, {{T_ANY & ~QUAIL_BOX}, PRIM_FALSE})};

Node *quail_raising(Translator *translator, QuailClassId class, Node *message) {
    static const Routine raise = ROUTINE(RAISES | RARE, void, quail_raise_message, int32_t, Text *);
    return node_routine(translator->tree, &raise, NODES(node_int(translator->tree, class), message));
}

Node *quail_condition(Translator *translator, const Syntax *syntax) {
    return node_operation(translator->tree, &holds, NODES(quail_maybe_null(translator, syntax)));
}

static Node *literal(Tree *tree, const Token *token) {
    switch (token->kind) {
    case TOKEN_FLOAT:
        return node_float(tree, token->real);
    case TOKEN_TEXT:
        return node_text(tree, token->text);
    case TOKEN_NULL:
        return node_nil(tree);
    default:
        return node_bool(tree, token->kind == TOKEN_TRUE);
    }
}

// An omitted child is null.
static Nodes children(Translator *translator, const Syntax *syntax) {
    Nodes nodes = NO_NODES;
    for (size_t i = 0; i < syntax->children.count; i++) {
        nodes_add(translator->tree, &nodes, quail_translate_child(translator, syntax, i));
    }
    return nodes;
}

static Node *dict(Translator *translator, const Syntax *syntax) {
    static const Routine key = ROUTINE(MAY_THROW, Text *, quail_string_of, Value);
    Nodes parts = children(translator, syntax);
    for (size_t i = 0; i < parts.count; i += 2) {
        if (!is_text_literal(syntax_child(syntax, i)) || (translator->hooked[QUAIL_TO_STRING] & T_TEXT)) {
            parts.items[i] = node_routine(translator->tree, &key, NODES(parts.items[i]));
        }
    }
    return node_map(translator->tree, parts);
}

static Node *cast(Translator *translator, const Syntax *syntax) {
    static const Routine refuse = ROUTINE(RAISES | RARE, void, quail_raise_conversion, Value, Text *);
    Tree *tree = translator->tree;
    Node *operand = quail_translate_child(translator, syntax, 0);
    switch (syntax->token.kind) {
    case TOKEN_STRING:
        return quail_operate(translator, QUAIL_TO_STRING, NODES(operand));
    case TOKEN_NUM:
        return quail_operate(translator, QUAIL_TO_NUMBER, NODES(operand));
    case TOKEN_BOOL:
        return quail_operate(translator, QUAIL_TO_BOOL, NODES(operand));
    default:
        return node_routine(tree, &refuse,
                            NODES(operand, node_string(tree, quail_keyword(syntax->token.kind))));
    }
}

static Node *slice(Translator *translator, const Syntax *syntax) {
    static const Routine exclusive = ROUTINE(MAY_THROW, Value, quail_slice, Arguments);
    static const Routine inclusive = ROUTINE(MAY_THROW, Value, quail_slice_inclusive, Arguments);
    bool is_hooked = translator->hooked[QUAIL_SLICE] || translator->hooked[QUAIL_STEP_SLICE];
    Node *result = node_routine(translator->tree, syntax->token.kind == TOKEN_COLON ? &exclusive : &inclusive,
                                children(translator, syntax));
    return node_assume(translator->tree, result, is_hooked ? QUAIL_VALUE : T_LIST);
}

static Node *assignment(Translator *translator, const Syntax *syntax) {
    const Syntax *target = syntax_child(syntax, 0);
    if (target->kind == SYNTAX_NAME) {
        if (translator->tree->hazards) {
            quail_note_instance(translator, syntax);
        }
        return quail_assign_name(translator, target->meaning, quail_translate_child(translator, syntax, 1));
    }
    return target->kind == SYNTAX_MEMBER ? quail_assign_member(translator, syntax)
                                         : quail_assign_index(translator, syntax);
}

static Node *call(Translator *translator, const Syntax *syntax) {
    Nodes steps = NO_NODES;
    if (translator->tree->hazards) {
        quail_doubt_arguments(translator, syntax, &steps);
    }
    Node *result = quail_call_syntax(translator, syntax_child(syntax, 0), NULL, syntax_child(syntax, 1));
    return steps.count > 0 ? node_after(translator->tree, &steps, result) : result;
}

static Node *translate_here(Translator *translator, const Syntax *syntax) {
    switch (syntax->kind) {
    case SYNTAX_LITERAL:
        return literal(translator->tree, &syntax->token);
    case SYNTAX_NAME:
        return quail_read_name(translator, syntax);
    case SYNTAX_NEW_LIST:
        return node_list(translator->tree, children(translator, syntax));
    case SYNTAX_NEW_DICT:
        return dict(translator, syntax);
    case SYNTAX_BLOCK:
        return node_block(translator->tree, children(translator, syntax));
    case SYNTAX_GENERATOR:
        return quail_generator(translator, syntax);
    case SYNTAX_COLLECT:
        return quail_collect(translator, syntax);
    case SYNTAX_CAST:
        return cast(translator, syntax);
    case SYNTAX_UNARY:
        return quail_unary(translator, syntax);
    case SYNTAX_BINARY:
        return quail_binary(translator, syntax);
    case SYNTAX_RANGE:
        return quail_range(translator, syntax);
    case SYNTAX_CALL:
        return call(translator, syntax);
    case SYNTAX_MEMBER:
        return quail_load_field(translator, syntax, quail_translate_child(translator, syntax, 0));
    case SYNTAX_INDEX:
        return quail_load_index(translator, syntax, children(translator, syntax));
    case SYNTAX_SLICE:
        return slice(translator, syntax);
    case SYNTAX_ASSIGN:
        return assignment(translator, syntax);
    case SYNTAX_ASYNC:
        return quail_async(translator, syntax);
    case SYNTAX_LAMBDA:
        return quail_lambda(translator, syntax);
    default:
        return quail_statement(translator, syntax);
    }
}

Node *quail_expression(Translator *translator, const Syntax *syntax) {
    Position outer = tree_at(translator->tree, syntax->token.position);
    Node *node = translate_here(translator, syntax);
    tree_at(translator->tree, outer);
    return node;
}

Node *quail_translate_child(Translator *translator, const Syntax *syntax, size_t index) {
    const Syntax *child = syntax_child(syntax, index);
    return child ? quail_expression(translator, child) : node_nil(translator->tree);
}
