// The operators, truth, and turning values into text.
#include "runtime/languages/aymara/operators.h"
#include "frontend/languages/aymara/translate/translator.h"
#include "runtime/languages/aymara/printing.h"

#define ON_NUMBERS(name, primitive) {name, .cases = CASES({{T_INT, T_INT}, primitive})}

// By token.
static const Operation binary_operations[] = {
    [TOKEN_PLUS] = ON_NUMBERS("sum", PRIM_ADD),
    [TOKEN_MINUS] = ON_NUMBERS("difference", PRIM_SUBTRACT),
    [TOKEN_STAR] = ON_NUMBERS("product", PRIM_MULTIPLY),
    [TOKEN_SLASH] = {"quotient", ROUTINE(RARE, int64_t, aymara_divide, int64_t, int64_t),
                     .cases = CASES({{T_INT, T_INT}, PRIM_DIVIDE})},
    [TOKEN_PERCENT] = {"remainder", ROUTINE(RARE, int64_t, aymara_remainder, int64_t, int64_t),
                       .cases = CASES({{T_INT, T_INT}, PRIM_REMAINDER})},
    [TOKEN_CARET] = {"power", ROUTINE(MAY_THROW, int64_t, aymara_power, int64_t, int64_t)},
    [TOKEN_EQUAL] = {"equal", .cases = CASES({{T_INT, T_INT}, PRIM_EQUAL},
                                             {{T_TEXT, T_TEXT}, PRIM_TEXT_EQUAL}, {{T_ALL}, PRIM_SAME})},
    [TOKEN_LESS] = ON_NUMBERS("less", PRIM_LESS),
    [TOKEN_LESS_EQUAL] = ON_NUMBERS("at_most", PRIM_LESS_EQUAL),
    [TOKEN_GREATER] = ON_NUMBERS("greater", PRIM_GREATER),
    [TOKEN_GREATER_EQUAL] = ON_NUMBERS("at_least", PRIM_GREATER_EQUAL),
};

static const Operation truth = {"truth", .cases = CASES({{T_BOOL}, PRIM_FIRST}, {{T_INT}, PRIM_NONZERO},
                                                        {{T_NIL}, PRIM_FALSE}, {{T_ALL}, PRIM_TRUE})};

static const Operation to_text = {
    "text", ROUTINE(MAY_THROW, Text *, aymara_printed_form, Value),
    .cases = CASES({{T_TEXT}, PRIM_FIRST},
                   {{T_INT}, .routine = ROUTINE_OF(READS, Text *, text_from_int, int64_t)})};

static const Operation append = {
    "joined", ROUTINE(MAY_THROW, Text *, aymara_append_printed, Text *, Value),
    .cases =
        CASES({{T_TEXT, T_TEXT}, .routine = ROUTINE_OF(READS, Text *, text_concat, Text *, Text *)},
              {{T_TEXT, T_INT}, .routine = ROUTINE_OF(READS, Text *, text_concat_int, Text *, int64_t)})};

static const Operation append_many = {"joined", ROUTINE(READS, Text *, aymara_append_all, Text *, Arguments)};

// Prints now what could change before it is appended.
static const Operation snapshot = {"piece", ROUTINE(MAY_THROW, Value, aymara_snapshot, Value), T_INT | T_TEXT,
                                   .cases = CASES({{T_INT | T_TEXT}, PRIM_FIRST})};

Node *aymara_operate(Translator *translator, int token, Node *left, Node *right) {
    if (token == TOKEN_NOT_EQUAL) {
        return node_not(translator->tree, aymara_operate(translator, TOKEN_EQUAL, left, right));
    }
    return node_operation(translator->tree, &binary_operations[token], NODES(left, right));
}

Node *aymara_truth(Translator *translator, Node *value) {
    return node_operation(translator->tree, &truth, NODES(value));
}

Node *aymara_to_text(Translator *translator, Typed value) {
    if (value.type->kind == KIND_TEXT && !value.unconfirmed) {
        return value.node;
    }
    return node_operation(translator->tree, &to_text, NODES(value.node));
}

static bool is_operation(const Node *node, const Operation *operation) {
    return node->kind == NODE_OPERATION && node->operation == operation;
}

// Appending converts by itself, so `"n" + aru(n)` makes no text for the number; and a chain of appends is
// one step, which makes no text for each beginning of the result.
static Node *append_printed(Translator *translator, Node *text, Node *value) {
    Tree *tree = translator->tree;
    if (is_operation(value, &to_text)) {
        value = value->children.items[0];
    }
    if (is_operation(text, &append)) {
        Node *second = node_operation(tree, &snapshot, NODES(text->children.items[1]));
        text = node_operation(tree, &append_many, NODES(text->children.items[0], second));
    }
    if (!is_operation(text, &append_many)) {
        return node_operation(tree, &append, NODES(text, value));
    }
    nodes_add(tree, &text->children,
              value->kind == NODE_TEXT ? value : node_operation(tree, &snapshot, NODES(value)));
    return text;
}

Typed aymara_join(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    if (syntax->children.count == 0) {
        return aymara_plain(translator, node_string(tree, ""), KIND_TEXT);
    }
    Node *text = aymara_printed(translator, syntax_child(syntax, 0));
    for (size_t i = 1; i < syntax->children.count; i++) {
        text = append_printed(translator, text, aymara_unconfirmed(translator, syntax_child(syntax, i)).node);
    }
    return aymara_plain(translator, text, KIND_TEXT);
}

Typed aymara_unary(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const Syntax *operand = syntax_child(syntax, 0);
    if (syntax->token.kind == TOKEN_NOT) {
        return aymara_plain(translator, node_not(tree, aymara_condition(translator, operand)), KIND_BOOLEAN);
    }
    const Type *number = aymara_type(KIND_NUMBER);
    Node *value = aymara_fit(translator, aymara_expression(translator, operand), number, EXACTLY,
                             CODE_MISMATCH, "the operand of a sign");
    if (syntax->token.kind == TOKEN_MINUS && operand->kind == SYNTAX_NUMBER) {
        value = node_int(tree, -operand->token.integer);
    } else if (syntax->token.kind == TOKEN_MINUS) {
        value = node_primitive(tree, PRIM_NEGATE, T_INT, 0, NODES(value));
    }
    return aymara_typed(translator, value, number);
}

static Typed logical(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Node *left = aymara_condition(translator, syntax_child(syntax, 0));
    Node *right = aymara_condition(translator, syntax_child(syntax, 1));
    Node *result = syntax->token.kind == TOKEN_AND ? node_and(tree, left, right) : node_or(tree, left, right);
    return aymara_plain(translator, result, KIND_BOOLEAN);
}

static bool are_both(Typed left, Typed right, Kind kind) {
    return left.type->kind == kind && right.type->kind == kind;
}

static bool goes_beside_text(Typed text, Typed other) {
    Kind kind = other.type->kind;
    return text.type->kind == KIND_TEXT && (kind == KIND_TEXT || kind == KIND_NUMBER || kind == KIND_BOOLEAN);
}

// Squares are the commonest powers by far, and need no call.
static Node *arithmetic(Translator *translator, int token, Node *left, Node *right) {
    Tree *tree = translator->tree;
    if (token != TOKEN_CARET || right->kind != NODE_CONSTANT || right->constant.as.integer != 2) {
        return aymara_operate(translator, token, left, right);
    }
    Nodes steps = NO_NODES;
    Variable *base = nodes_add_temporary(tree, &steps, left);
    return node_after(tree, &steps,
                      aymara_operate(translator, TOKEN_STAR, node_read(tree, base), node_read(tree, base)));
}

// The node is null if the operator does not take these types.
static Typed apply(Translator *translator, int token, Typed left, Typed right) {
    const Type *number = aymara_type(KIND_NUMBER);
    const Type *boolean = aymara_type(KIND_BOOLEAN);
    if (token == TOKEN_PLUS && (goes_beside_text(left, right) || goes_beside_text(right, left))) {
        Node *joined = append_printed(translator, aymara_to_text(translator, left), right.node);
        return aymara_plain(translator, joined, KIND_TEXT);
    }
    left = aymara_confirm(translator, left);
    right = aymara_confirm(translator, right);
    if (token == TOKEN_EQUAL || token == TOKEN_NOT_EQUAL) {
        bool agree = aymara_common_type(translator->arena, left.type, right.type) != NULL;
        return aymara_typed(translator,
                            agree ? aymara_operate(translator, token, left.node, right.node) : NULL, boolean);
    }
    bool orders = token >= TOKEN_LESS && token <= TOKEN_GREATER_EQUAL;
    if (!are_both(left, right, KIND_NUMBER) && !(orders && are_both(left, right, KIND_BOOLEAN))) {
        return aymara_typed(translator, NULL, number);
    }
    Node *result = arithmetic(translator, token, aymara_convert(translator, left, number, FLAGS_CONVERT),
                              aymara_convert(translator, right, number, FLAGS_CONVERT));
    return aymara_typed(translator, result, orders ? boolean : number);
}

Typed aymara_binary(Translator *translator, const Syntax *syntax) {
    const Token *token = &syntax->token;
    if (token->kind == TOKEN_AND || token->kind == TOKEN_OR) {
        return logical(translator, syntax);
    }
    Typed left = aymara_unconfirmed(translator, syntax_child(syntax, 0));
    Typed right = aymara_unconfirmed(translator, syntax_child(syntax, 1));
    if (left.type->kind == KIND_ERROR || right.type->kind == KIND_ERROR) {
        return aymara_invalid(translator);
    }
    Typed result = apply(translator, token->kind, left, right);
    if (!result.node) {
        REPORT(translator, token->position, CODE_MISMATCH, "'%.*s' does not apply to %s and %s",
               (int)token->spelling.length, token->spelling.bytes,
               aymara_describe(translator->arena, left.type), aymara_describe(translator->arena, right.type));
        return aymara_invalid(translator);
    }
    return result;
}
