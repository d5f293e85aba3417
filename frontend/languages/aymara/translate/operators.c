// The operators, truth, and turning values into text.
#include "runtime/languages/aymara/operators.h"
#include "frontend/languages/aymara/translate/translator.h"
#include "runtime/languages/aymara/printing.h"

#define ON(tags, name, primitive) {name, .cases = CASES({{tags, tags}, primitive})}
#define DIVIDING(name, routine, primitive)                                                                   \
    {name, ROUTINE(RARE, int64_t, routine, int64_t, int64_t), .cases = CASES({{T_INT, T_INT}, primitive})}

// These four tables are by token. Equality takes any kind but decimals.
static const Operation number_operations[] = {
    [TOKEN_PLUS] = ON(T_INT, "sum", PRIM_ADD),
    [TOKEN_MINUS] = ON(T_INT, "difference", PRIM_SUBTRACT),
    [TOKEN_STAR] = ON(T_INT, "product", PRIM_MULTIPLY),
    [TOKEN_SLASH] = DIVIDING("quotient", aymara_divide, PRIM_DIVIDE),
    [TOKEN_PERCENT] = DIVIDING("remainder", aymara_remainder, PRIM_REMAINDER),
    [TOKEN_CARET] = {"power", ROUTINE(MAY_THROW, int64_t, aymara_power, int64_t, int64_t)},
    [TOKEN_EQUAL] = {"equal", .cases = CASES({{T_INT, T_INT}, PRIM_EQUAL},
                                             {{T_TEXT, T_TEXT}, PRIM_TEXT_EQUAL}, {{T_ALL}, PRIM_SAME})},
    [TOKEN_LESS] = ON(T_INT, "less", PRIM_LESS),
    [TOKEN_LESS_EQUAL] = ON(T_INT, "at_most", PRIM_LESS_EQUAL),
    [TOKEN_GREATER] = ON(T_INT, "greater", PRIM_GREATER),
    [TOKEN_GREATER_EQUAL] = ON(T_INT, "at_least", PRIM_GREATER_EQUAL),
    [TOKEN_AMPERSAND] = ON(T_INT, "both", PRIM_BIT_AND),
    [TOKEN_BAR] = ON(T_INT, "either", PRIM_BIT_OR),
    [TOKEN_EXCLUSIVE_OR] = ON(T_INT, "differing", PRIM_BIT_XOR),
    [TOKEN_SHIFT_LEFT] = ON(T_INT, "shifted", PRIM_SHIFT_LEFT),
    [TOKEN_SHIFT_RIGHT] = ON(T_INT, "shifted", PRIM_SHIFT_RIGHT),
};

// What takes their place in an edition that raises ARITMETICA.
static const Operation arithmetic_operations[] = {
    [TOKEN_SLASH] = DIVIDING("quotient", aymara_arithmetic_divide, PRIM_DIVIDE),
    [TOKEN_PERCENT] = DIVIDING("remainder", aymara_arithmetic_remainder, PRIM_REMAINDER),
    [TOKEN_CARET] = {"power", ROUTINE(MAY_THROW, int64_t, aymara_arithmetic_power, int64_t, int64_t)},
};

static const Operation decimal_operations[] = {
    [TOKEN_PLUS] = ON(T_FLOAT, "sum", PRIM_ADD),
    [TOKEN_MINUS] = ON(T_FLOAT, "difference", PRIM_SUBTRACT),
    [TOKEN_STAR] = ON(T_FLOAT, "product", PRIM_MULTIPLY),
    [TOKEN_SLASH] = ON(T_FLOAT, "quotient", PRIM_IEEE_DIVIDE),
    [TOKEN_PERCENT] = ON(T_FLOAT, "remainder", PRIM_IEEE_REMAINDER),
    [TOKEN_CARET] = ON(T_FLOAT, "power", PRIM_POWER),
    [TOKEN_EQUAL] = ON(T_FLOAT, "equal", PRIM_EQUAL),
    [TOKEN_LESS] = ON(T_FLOAT, "less", PRIM_LESS),
    [TOKEN_LESS_EQUAL] = ON(T_FLOAT, "at_most", PRIM_LESS_EQUAL),
    [TOKEN_GREATER] = ON(T_FLOAT, "greater", PRIM_GREATER),
    [TOKEN_GREATER_EQUAL] = ON(T_FLOAT, "at_least", PRIM_GREATER_EQUAL),
};

static const Operation text_orders[] = {
    [TOKEN_LESS] = ON(T_TEXT, "less", PRIM_TEXT_LESS),
    [TOKEN_LESS_EQUAL] = ON(T_TEXT, "at_most", PRIM_TEXT_LESS_EQUAL),
    [TOKEN_GREATER] = ON(T_TEXT, "greater", PRIM_TEXT_GREATER),
    [TOKEN_GREATER_EQUAL] = ON(T_TEXT, "at_least", PRIM_TEXT_GREATER_EQUAL),
};

static const Operation truth = {"truth", .cases = CASES({{T_BOOL}, PRIM_FIRST}, {{T_INT}, PRIM_NONZERO},
                                                        {{T_FLOAT}, PRIM_NONZERO}, {{T_NIL}, PRIM_FALSE},
                                                        {{T_ALL}, PRIM_TRUE})};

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

static bool is_order(int token) {
    return token >= TOKEN_LESS && token <= TOKEN_GREATER_EQUAL;
}

static const Operation *operations_for(const Translator *translator, Kind kind, int token) {
    if (kind == KIND_DECIMAL) {
        return decimal_operations;
    }
    if (kind == KIND_TEXT && is_order(token)) {
        return text_orders;
    }
    bool may_raise = token == TOKEN_SLASH || token == TOKEN_PERCENT || token == TOKEN_CARET;
    return may_raise && translator->edition->raises_arithmetic ? arithmetic_operations : number_operations;
}

Node *aymara_operate_on(Translator *translator, Kind kind, int token, Node *left, Node *right) {
    if (token == TOKEN_NOT_EQUAL) {
        return node_not(translator->tree, aymara_operate_on(translator, kind, TOKEN_EQUAL, left, right));
    }
    return node_operation(translator->tree, &operations_for(translator, kind, token)[token],
                          NODES(left, right));
}

Node *aymara_operate(Translator *translator, int token, Node *left, Node *right) {
    return aymara_operate_on(translator, KIND_NUMBER, token, left, right);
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

static Typed complement(Translator *translator, Typed operand) {
    Node *bits = aymara_fit(translator, operand, aymara_type(KIND_NUMBER), EXACTLY, CODE_MISMATCH,
                            "the operand of '~'");
    return aymara_plain(translator,
                        aymara_operate(translator, TOKEN_EXCLUSIVE_OR, bits, node_int(translator->tree, -1)),
                        KIND_NUMBER);
}

Typed aymara_unary(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    const Syntax *written = syntax_child(syntax, 0);
    if (syntax->token.kind == TOKEN_NOT) {
        return aymara_plain(translator, node_not(tree, aymara_condition(translator, written)), KIND_BOOLEAN);
    }
    Typed operand = aymara_expression(translator, written);
    if (syntax->token.kind == TOKEN_TILDE) {
        return complement(translator, operand);
    }
    const Type *type = aymara_is_numeric(operand.type) ? operand.type : aymara_type(KIND_NUMBER);
    Node *value = aymara_fit(translator, operand, type, EXACTLY, CODE_MISMATCH, "the operand of a sign");
    if (syntax->token.kind == TOKEN_MINUS && written->kind == SYNTAX_NUMBER) {
        value = node_int(tree, -written->token.integer);
    } else if (syntax->token.kind == TOKEN_MINUS) {
        value = node_primitive(tree, PRIM_NEGATE, aymara_tags(type), 0, NODES(value));
    }
    return aymara_typed(translator, value, type);
}

static Typed logical(Translator *translator, const Syntax *syntax) {
    Tree *tree = translator->tree;
    Node *left = aymara_condition(translator, syntax_child(syntax, 0));
    Node *right = aymara_condition(translator, syntax_child(syntax, 1));
    Node *result = syntax->token.kind == TOKEN_AND ? node_and(tree, left, right) : node_or(tree, left, right);
    return aymara_plain(translator, result, KIND_BOOLEAN);
}

static bool goes_beside_text(Typed text, Typed other) {
    Kind kind = other.type->kind;
    return text.type->kind == KIND_TEXT &&
           (kind == KIND_TEXT || kind == KIND_BOOLEAN || aymara_is_numeric(other.type));
}

// Squares are the commonest powers by far, and need no call.
static Node *arithmetic(Translator *translator, Kind kind, int token, Node *left, Node *right) {
    Tree *tree = translator->tree;
    if (kind != KIND_NUMBER || token != TOKEN_CARET || right->kind != NODE_CONSTANT ||
        right->constant.as.integer != 2) {
        return aymara_operate_on(translator, kind, token, left, right);
    }
    Nodes steps = NO_NODES;
    Variable *base = nodes_add_temporary(tree, &steps, left);
    return node_after(tree, &steps,
                      aymara_operate(translator, TOKEN_STAR, node_read(tree, base), node_read(tree, base)));
}

// The type that the operator converts both operands to, or null if it does not take them.
static const Type *operand_type(int token, const Type *left, const Type *right) {
    if (aymara_is_numeric(left) && aymara_is_numeric(right)) {
        const Type *wider = left->kind == KIND_DECIMAL ? left : right;
        return wider->kind == KIND_DECIMAL && aymara_is_bit_operator(token) ? NULL : wider;
    }
    if (!is_order(token) || left != right) {
        return NULL;
    }
    if (left->kind == KIND_BOOLEAN) {
        return aymara_type(KIND_NUMBER);
    }
    return left->kind == KIND_TEXT ? left : NULL;
}

// The node is null if the operator does not take these types.
static Typed apply(Translator *translator, int token, Typed left, Typed right) {
    if (token == TOKEN_PLUS && (goes_beside_text(left, right) || goes_beside_text(right, left))) {
        Node *joined = append_printed(translator, aymara_to_text(translator, left), right.node);
        return aymara_plain(translator, joined, KIND_TEXT);
    }
    left = aymara_confirm(translator, left);
    right = aymara_confirm(translator, right);
    bool equates = token == TOKEN_EQUAL || token == TOKEN_NOT_EQUAL;
    const Type *type = operand_type(token, left.type, right.type);
    if (!type) {
        bool agree = equates && (aymara_common_type(translator->arena, left.type, right.type) ||
                                 aymara_convert(translator, left, right.type, EXACTLY));
        return aymara_plain(translator,
                            agree ? aymara_operate(translator, token, left.node, right.node) : NULL,
                            KIND_BOOLEAN);
    }
    if (type->kind == KIND_TEXT) {
        aymara_note_addition(translator->addition, "the ordering of texts", translator->tree->position);
    }
    Node *result =
        arithmetic(translator, type->kind, token, aymara_convert(translator, left, type, FLAGS_CONVERT),
                   aymara_convert(translator, right, type, FLAGS_CONVERT));
    return aymara_plain(translator, result, equates || is_order(token) ? KIND_BOOLEAN : type->kind);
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
        aymara_explain_elements(translator, left.container);
        aymara_explain_elements(translator, right.container);
        return aymara_invalid(translator);
    }
    return result;
}
