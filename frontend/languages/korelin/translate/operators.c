// The operators, and truth.
#include "frontend/languages/korelin/translate/translator.h"

#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/operators.h"

enum { NUMBER = KORELIN_NUMBER, REFERENCE = KORELIN_REFERENCE, PRESENT = T_ANY & ~T_NIL };

static const Routine concat = ROUTINE(READS, Text *, text_concat, Text *, Text *);
static const Routine concat_int = ROUTINE(READS, Text *, text_concat_int, Text *, int64_t);

// clang-format off
#define ARITHMETIC(primitive) {{T_INT, T_INT}, primitive}, {{NUMBER, NUMBER}, primitive}

// The least int over -1 is declined, but does not raise.
#define DIVISION(primitive)                                                                                  \
    {{T_INT, T_INT}, primitive}, {{T_INT, T_INT}, .result = T_INT}, {{NUMBER, NUMBER}, primitive}

static const Operation binary_operations[] = {
    [TOKEN_PLUS] = {"add", ROUTINE(MAY_THROW, Value, korelin_add, Value, Value), T_NEVER, CASES(
        ARITHMETIC(PRIM_ADD),
        {{T_TEXT, T_TEXT}, .routine = &concat},
        {{T_TEXT, T_INT}, .routine = &concat_int},
        {{T_TEXT, PRESENT}, .result = T_TEXT},
        {{PRESENT, T_TEXT}, .result = T_TEXT})},
    [TOKEN_MINUS] = {"subtract", ROUTINE(RARE, Value, korelin_subtract, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_SUBTRACT))},
    [TOKEN_STAR] = {"multiply", ROUTINE(RARE, Value, korelin_multiply, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_MULTIPLY))},
    [TOKEN_SLASH] = {"divide", ROUTINE(RARE, Value, korelin_divide, Value, Value), T_NEVER,
        CASES(DIVISION(PRIM_DIVIDE))},
    [TOKEN_PERCENT] = {"remainder", ROUTINE(RARE, Value, korelin_remainder, Value, Value), T_NEVER,
        CASES(DIVISION(PRIM_REMAINDER))},
    [TOKEN_LESS] = {"less", ROUTINE(RARE, bool, korelin_less, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_LESS), {{T_TEXT, T_TEXT}, PRIM_TEXT_LESS})},
    [TOKEN_LESS_EQUAL] = {"less_equal", ROUTINE(RARE, bool, korelin_less_equal, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_LESS_EQUAL), {{T_TEXT, T_TEXT}, PRIM_TEXT_LESS_EQUAL})},
    [TOKEN_GREATER] = {"greater", ROUTINE(RARE, bool, korelin_greater, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_GREATER), {{T_TEXT, T_TEXT}, PRIM_TEXT_GREATER})},
    [TOKEN_GREATER_EQUAL] = {"greater_equal", ROUTINE(RARE, bool, korelin_greater_equal, Value, Value), T_NEVER,
        CASES(ARITHMETIC(PRIM_GREATER_EQUAL), {{T_TEXT, T_TEXT}, PRIM_TEXT_GREATER_EQUAL})},
    [TOKEN_EQUAL] = {"equal", ROUTINE(READS, bool, korelin_equal, Value, Value), .cases = CASES(
        ARITHMETIC(PRIM_EQUAL),
        {{T_TEXT, T_TEXT}, PRIM_TEXT_EQUAL},
        {{T_ANY, T_ANY}, PRIM_SAME})},
};

static const Operation negation = {"negate", ROUTINE(RARE, Value, korelin_negate, Value), T_NEVER, CASES(
    {{T_INT}, PRIM_NEGATE},
    {{T_FLOAT}, PRIM_NEGATE})};

static const Operation truth = {"truth", ROUTINE(READS, bool, korelin_truth, Value), .cases = CASES(
    {{T_BOOL}, PRIM_FIRST},
    {{T_NIL}, PRIM_FALSE},
    {{T_INT}, PRIM_NONZERO},
    {{REFERENCE}, PRIM_TRUE})};

const Operation korelin_instance_test = {"is_instance",
    ROUTINE(READS, bool, korelin_is_instance, Value, Value), .cases = CASES(
    {{T_OBJECT, T_CLASS}, PRIM_IS_INSTANCE},
    {{T_ANY, T_ANY}, PRIM_FALSE})};
// clang-format on

Node *korelin_operate(Tree *tree, int sign, Node *left, Node *right) {
    return node_operation(tree, &binary_operations[sign], NODES(left, right));
}

static bool gives_bool(const Syntax *syntax) {
    bool is_operator = syntax->kind == SYNTAX_BINARY || syntax->kind == SYNTAX_UNARY;
    return is_operator && syntax->token.kind >= TOKEN_EQUAL && syntax->token.kind <= TOKEN_NOT;
}

Node *korelin_condition(Translator *translator, const Syntax *syntax) {
    Node *value = korelin_value(translator, syntax);
    return gives_bool(syntax) ? value : node_operation(translator->tree, &truth, NODES(value));
}

static Node *operate(Translator *translator, int sign, const Syntax *left, const Syntax *right) {
    Node *first = korelin_value(translator, left);
    if (sign == TOKEN_EQUAL && right->kind == SYNTAX_LITERAL && right->token.kind == KEYWORD_NIL) {
        return node_is(translator->tree, first, T_NIL); // This narrows the type of a local.
    }
    return korelin_operate(translator->tree, sign, first, korelin_value(translator, right));
}

Node *korelin_binary(Translator *translator, const Syntax *syntax) {
    const Syntax *left = syntax_child(syntax, 0);
    const Syntax *right = syntax_child(syntax, 1);
    int sign = syntax->token.kind;
    if (sign == TOKEN_AND || sign == TOKEN_OR) {
        Node *first = korelin_condition(translator, left);
        return (sign == TOKEN_AND ? node_and : node_or)(translator->tree, first,
                                                        korelin_condition(translator, right));
    }
    return sign == TOKEN_NOT_EQUAL ? node_not(translator->tree, operate(translator, TOKEN_EQUAL, left, right))
                                   : operate(translator, sign, left, right);
}

Node *korelin_unary(Translator *translator, const Syntax *syntax) {
    const Syntax *operand = syntax_child(syntax, 0);
    return syntax->token.kind == TOKEN_NOT
               ? node_not(translator->tree, korelin_condition(translator, operand))
               : node_operation(translator->tree, &negation, NODES(korelin_value(translator, operand)));
}
