// Parsing Quetzal's expressions.
#include "frontend/languages/quetzal/syntax/syntax.h"

static const BinaryOperator binary_operators[] = {COMMON_OPERATORS, {0}};

static bool is_increment(int kind) {
    return kind == TOKEN_INCREMENT || kind == TOKEN_DECREMENT;
}

const Token *quetzal_expect_name(Parser *parser) {
    const Token *next = parser_peek(parser, 0);
    if (next->kind != TOKEN_NAME && quetzal_is_word(next)) {
        parser_fail_reserved(parser, next, "E0104");
    }
    return parser_expect(parser, TOKEN_NAME);
}

Syntax *quetzal_parse_braced(Parser *parser, int kind, Syntax *(*item)(Parser *parser)) {
    const Token *opening = parser_expect(parser, TOKEN_OPEN_BRACE);
    Syntax *list = syntax_new(parser, kind, opening);
    while (!parser_at(parser, TOKEN_CLOSE_BRACE) && !parser_at(parser, TOKEN_END)) {
        syntax_add(parser, list, item(parser));
        if (!parser_accept(parser, TOKEN_COMMA) && !parser_peek(parser, 0)->starts_line) {
            break;
        }
    }
    parser_close_list(parser, TOKEN_CLOSE_BRACE, opening);
    return list;
}

// args = "(" [ expr { "," expr } [ "," ] ] ")"
static Syntax *parse_arguments(Parser *parser) {
    return parse_commas(parser, TOKEN_OPEN_PAREN, true, quetzal_parse_expression);
}

// pair = ( WORD | TEXT ) ":" expr
static Syntax *parse_pair(Parser *parser) {
    if (!quetzal_is_word(parser_peek(parser, 0)) && !parser_at(parser, TOKEN_TEXT)) {
        return parser_fail_expected(parser, "a key");
    }
    const Token *key = parser_advance(parser);
    parser_expect(parser, TOKEN_COLON);
    return syntax_wrap(parser, SYNTAX_PAIR, key, quetzal_parse_expression(parser));
}

// group = "(" expr ")"
static Syntax *parse_group(Parser *parser) {
    Syntax *inner = parse_bracketed(parser, TOKEN_OPEN_PAREN, quetzal_parse_expression);
    inner->flags |= FLAG_PARENTHESISED;
    return inner;
}

// template = 't"' { TEXT | "{" expr "}" } '"'
static Syntax *parse_template(Parser *parser) {
    Syntax *template = syntax_take(parser, SYNTAX_TEMPLATE);
    while (!parser_accept(parser, TOKEN_CLOSE_TEMPLATE) && !parser_at(parser, TOKEN_END)) {
        Syntax *piece = parser_at(parser, TOKEN_TEXT)
                            ? syntax_take(parser, SYNTAX_LITERAL)
                            : parse_bracketed(parser, TOKEN_OPEN_BRACE, quetzal_parse_expression);
        syntax_add(parser, template, piece);
    }
    return template;
}

static Syntax *parse_list_literal(Parser *parser) {
    Syntax *list = parse_commas(parser, TOKEN_OPEN_BRACKET, true, quetzal_parse_expression);
    list->kind = SYNTAX_LIST_LITERAL;
    return list;
}

static Syntax *parse_new(Parser *parser) {
    parser_advance(parser);
    const Token *name = quetzal_expect_name(parser);
    return syntax_wrap(parser, SYNTAX_NEW, name, parse_arguments(parser));
}

// This error has a code of its own.
static Syntax *fail_for_missing_expression(Parser *parser) {
    Grammar recoded = quetzal_grammar;
    recoded.syntax_code = "E0102";
    parser->grammar = &recoded;
    Syntax *error = parser_fail_expected(parser, "an expression");
    parser->grammar = &quetzal_grammar;
    return error;
}

// primary = literal | template | NAME | "ambiente" | group | "nuevo" NAME args | list | jsn
static Syntax *parse_primary(Parser *parser) {
    switch (parser_kind(parser, 0)) {
    case TOKEN_INTEGER:
    case TOKEN_FLOAT:
    case TOKEN_TEXT:
    case TOKEN_VERDADERO:
    case TOKEN_FALSO:
    case TOKEN_NULO:
        return syntax_take(parser, SYNTAX_LITERAL);
    case TOKEN_NAME:
    case TOKEN_AMBIENTE:
        return syntax_take(parser, SYNTAX_NAME);
    case TOKEN_OPEN_TEMPLATE:
        return parse_template(parser);
    case TOKEN_OPEN_PAREN:
        return parse_group(parser);
    case TOKEN_NUEVO:
        return parse_new(parser);
    case TOKEN_OPEN_BRACKET:
        return parse_list_literal(parser);
    case TOKEN_OPEN_BRACE:
        return quetzal_parse_braced(parser, SYNTAX_JSN_LITERAL, parse_pair);
    default:
        return fail_for_missing_expression(parser);
    }
}

static Syntax *change_of(Parser *parser, int kind, const Token *sign, Syntax *target) {
    bool is_variable = target->kind == SYNTAX_NAME && target->token.kind == TOKEN_NAME;
    if (!is_variable && target->kind != SYNTAX_MEMBER && target->kind != SYNTAX_INDEX) {
        parser_fail(parser, sign->position, "E0104", "'%.*s' needs a name, a member or an index to change",
                    (int)sign->spelling.length, sign->spelling.bytes);
    }
    return syntax_wrap(parser, kind, sign, target);
}

// postfix = primary { "." WORD | "[" expr "]" | args | "++" | "--" }
static Syntax *parse_postfix(Parser *parser) {
    Syntax *left = parse_primary(parser);
    for (;;) {
        const Token *next = parser_peek(parser, 0);
        int kind = next->starts_line ? TOKEN_END : next->kind; // Only a dot continues on another line.
        if (parser_accept(parser, TOKEN_DOT)) {
            if (!quetzal_is_word(parser_peek(parser, 0))) {
                return parser_fail_expected(parser, "the name of a member");
            }
            left = syntax_wrap(parser, SYNTAX_MEMBER, parser_advance(parser), left);
        } else if (kind == TOKEN_OPEN_BRACKET) {
            Syntax *index = parse_bracketed(parser, TOKEN_OPEN_BRACKET, quetzal_parse_expression);
            left = syntax_add(parser, syntax_wrap(parser, SYNTAX_INDEX, next, left), index);
        } else if (kind == TOKEN_OPEN_PAREN) {
            Syntax *arguments = parse_arguments(parser);
            left = syntax_add(parser, syntax_wrap(parser, SYNTAX_CALL, next, left), arguments);
        } else if (is_increment(kind)) {
            left = change_of(parser, SYNTAX_INCREMENT, parser_advance(parser), left);
            left->flags = FLAG_POSTFIX;
        } else {
            return left;
        }
    }
}

// unary = ( "!" | "no" | "-" | "++" | "--" | "esperar" ) unary | postfix
static Syntax *parse_unary(Parser *parser) {
    const Token *sign = parser_peek(parser, 0);
    int kind = sign->kind;
    if (kind != TOKEN_NOT && kind != TOKEN_NO && kind != TOKEN_MINUS && kind != TOKEN_ESPERAR &&
        !is_increment(kind)) {
        return parse_postfix(parser);
    }
    parser_advance(parser);
    Syntax *operand = parser_nested(parser, parse_unary);
    return is_increment(kind) ? change_of(parser, SYNTAX_INCREMENT, sign, operand)
                              : syntax_wrap(parser, SYNTAX_UNARY, sign, operand);
}

// Whether the `y` or `o` that comes next is a variable that begins a statement, or the key of a pair.
static bool is_operand_word(const Parser *parser) {
    int following = parser_kind(parser, 1);
    if (sign_assigns(following) || following == TOKEN_DOT || following == TOKEN_COLON) {
        return true;
    }
    return parser_peek(parser, 0)->starts_line &&
           (is_increment(following) || following == TOKEN_OPEN_BRACKET);
}

// A unary expression. A `y` or `o` after it becomes an operator.
static Syntax *parse_operand(Parser *parser) {
    Syntax *operand = parse_unary(parser);
    const Token *next = parser_peek(parser, 0);
    bool is_and = quetzal_spells(next, "y");
    if ((is_and || quetzal_spells(next, "o")) && !is_operand_word(parser)) {
        parser->tokens.items[parser->next].kind = is_and ? TOKEN_AND : TOKEN_OR;
    }
    return operand;
}

// ternary = or [ "?" expr ":" ternary ]
static Syntax *parse_ternary(Parser *parser) {
    Syntax *condition = parse_binary(parser, binary_operators, parse_operand);
    if (!parser_at(parser, TOKEN_QUESTION)) {
        return condition;
    }
    Syntax *choice = syntax_wrap(parser, SYNTAX_CONDITIONAL, parser_advance(parser), condition);
    parser_enter(parser);
    syntax_add(parser, choice, quetzal_parse_expression(parser));
    parser_expect(parser, TOKEN_COLON);
    syntax_add(parser, choice, parse_ternary(parser));
    parser_leave(parser);
    return choice;
}

// expr = ternary [ ( "=" | "+=" | "-=" | "*=" | "/=" | "%=" ) expr ]
Syntax *quetzal_parse_expression(Parser *parser) {
    parser_enter(parser);
    Syntax *expression = parse_ternary(parser);
    if (sign_assigns(parser_kind(parser, 0))) {
        expression = change_of(parser, SYNTAX_ASSIGN, parser_advance(parser), expression);
        syntax_add(parser, expression, quetzal_parse_expression(parser));
    }
    parser_leave(parser);
    return expression;
}
