// Expressions.
#include "frontend/languages/korelin/syntax/syntax.h"

static const BinaryOperator operators[] = {COMMON_OPERATORS, {0, 0}};

static bool is_literal(int kind) {
    return kind == TOKEN_INTEGER || kind == TOKEN_FLOAT || kind == TOKEN_TEXT || kind == KEYWORD_TRUE ||
           kind == KEYWORD_FALSE || kind == KEYWORD_NIL;
}

// The keyword `string` is also the name of a module.
static bool at_name(const Parser *parser) {
    return parser_at(parser, TOKEN_NAME) ||
           (parser_at(parser, KEYWORD_STRING) && parser_kind(parser, 1) == TOKEN_DOT);
}

bool korelin_at_expression(const Parser *parser) {
    int kind = parser_kind(parser, 0);
    return at_name(parser) || is_literal(kind) || kind == TOKEN_OPEN_PAREN || kind == TOKEN_OPEN_BRACKET ||
           kind == TOKEN_MINUS || kind == TOKEN_NOT || kind == KEYWORD_NEW || kind == KEYWORD_SUPER;
}

void korelin_check_target(Parser *parser, const Syntax *target, const Token *sign) {
    if (target->kind != SYNTAX_NAME && target->kind != SYNTAX_MEMBER && target->kind != SYNTAX_INDEX) {
        parser_fail(parser, sign->position, CODE(ILLEGAL_SYNTAX),
                    "'%.*s' needs a variable, a member or an element on its left", (int)sign->spelling.length,
                    sign->spelling.bytes);
    }
}

// args = "(" [ expr { "," expr } [ "," ] ] ")"
static Syntax *parse_arguments(Parser *parser) {
    return parse_commas(parser, TOKEN_OPEN_PAREN, true, korelin_parse_expression);
}

// NAME: an identifier or any keyword.
static const Token *parse_member_name(Parser *parser) {
    return korelin_is_keyword(parser_kind(parser, 0)) ? parser_advance(parser)
                                                      : parser_expect(parser, TOKEN_NAME);
}

// "new" type ( args | "[" expr "]" )
static Syntax *parse_new(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    Syntax *made = syntax_wrap(parser, SYNTAX_NEW, keyword, korelin_parse_type(parser));
    if (!parser_at(parser, TOKEN_OPEN_BRACKET)) {
        return syntax_add(parser, made, parse_arguments(parser));
    }
    made->kind = SYNTAX_NEW_ARRAY;
    return syntax_add(parser, made, parse_bracketed(parser, TOKEN_OPEN_BRACKET, korelin_parse_expression));
}

// "super" ( args | "." NAME )
static Syntax *parse_super(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    Syntax *bare = syntax_new(parser, SYNTAX_SUPER, keyword);
    if (parser_accept(parser, TOKEN_DOT)) {
        return syntax_wrap(parser, SYNTAX_SUPER, parse_member_name(parser), bare);
    }
    Syntax *call = syntax_wrap(parser, SYNTAX_CALL, keyword, bare);
    return syntax_add(parser, call, parse_arguments(parser));
}

// For what other languages would take as an expression; or null.
static const char *hint_for_expression(const Parser *parser) {
    const Token *first = parser_peek(parser, 0);
    const Token *second = parser_peek(parser, 1);
    if (first->kind == TOKEN_OPEN_BRACE && token_is_sign(parser_previous(parser), "=(,[")) {
        return token_is_sign(parser_peek(parser, 2), ",}")
                   ? "an array is written like this: [1, 2]"
                   : "a Map has no literal; make one with: new Map<string, int>()";
    }
    if (korelin_is_type_keyword(first->kind) && first->kind != KEYWORD_VOID && token_is_sign(second, "()")) {
        return arena_format(parser->compilation->arena, "to convert a value, write os.%s(value)",
                            first->text.bytes);
    }
    return NULL;
}

static Syntax *fail_for_expression(Parser *parser) {
    const char *hint = hint_for_expression(parser);
    Syntax *error = parser_fail_expected(parser, "an expression");
    if (hint) {
        report_hint(parser->compilation, "%s", hint);
    }
    return error;
}

static Syntax *parse_primary(Parser *parser) {
    const Token *first = parser_peek(parser, 0);
    if (at_name(parser) || is_literal(first->kind)) {
        return syntax_take(parser, is_literal(first->kind) ? SYNTAX_LITERAL : SYNTAX_NAME);
    }
    switch (first->kind) {
    case TOKEN_OPEN_PAREN:
        return parse_in_parentheses(parser, korelin_parse_expression);
    case TOKEN_OPEN_BRACKET:
        return syntax_wrap(parser, SYNTAX_ARRAY, first,
                           parse_commas(parser, TOKEN_OPEN_BRACKET, true, korelin_parse_expression));
    case KEYWORD_NEW:
        return parse_new(parser);
    case KEYWORD_SUPER:
        return parse_super(parser);
    default:
        return fail_for_expression(parser);
    }
}

// After a name or member, `<` opens type arguments only if they parse and `(` follows.
static void drop_type_arguments(Parser *parser, const Syntax *callee) {
    if (callee->kind == SYNTAX_NAME || callee->kind == SYNTAX_MEMBER || callee->kind == SYNTAX_SUPER) {
        size_t end = korelin_skip_type_arguments(parser, 0);
        parser->next += parser_kind(parser, end) == TOKEN_OPEN_PAREN ? end : 0;
    }
}

// postfix = primary { [ targs ] args | "[" expr "]" | ( "." | "::" ) NAME | "++" | "--" }
static Syntax *parse_postfix(Parser *parser) {
    Syntax *operand = parse_primary(parser);
    for (;;) {
        drop_type_arguments(parser, operand);
        const Token *sign = parser_peek(parser, 0);
        switch (sign->kind) {
        case TOKEN_OPEN_PAREN:
            operand = syntax_wrap(parser, SYNTAX_CALL, &operand->token, operand);
            syntax_add(parser, operand, parse_arguments(parser));
            break;
        case TOKEN_OPEN_BRACKET:
            operand = syntax_wrap(parser, SYNTAX_INDEX, sign, operand);
            syntax_add(parser, operand,
                       parse_bracketed(parser, TOKEN_OPEN_BRACKET, korelin_parse_expression));
            break;
        case TOKEN_DOT:
        case TOKEN_SCOPE:
            parser_advance(parser);
            operand = syntax_wrap(parser, SYNTAX_MEMBER, parse_member_name(parser), operand);
            break;
        case TOKEN_INCREMENT:
        case TOKEN_DECREMENT:
            korelin_check_target(parser, operand, sign);
            operand = syntax_wrap(parser, SYNTAX_STEP, parser_advance(parser), operand);
            break;
        default:
            return operand;
        }
    }
}

// unary = ( "-" | "!" ) unary | postfix
static Syntax *parse_unary(Parser *parser) {
    if (!parser_at(parser, TOKEN_MINUS) && !parser_at(parser, TOKEN_NOT)) {
        return parse_postfix(parser);
    }
    const Token *sign = parser_advance(parser);
    return syntax_wrap(parser, SYNTAX_UNARY, sign, parser_nested(parser, parse_unary));
}

// expr = or [ "?" expr ":" expr ]
static Syntax *parse_conditional(Parser *parser) {
    Syntax *condition = parse_binary(parser, operators, parse_unary);
    return parse_choice(parser, SYNTAX_CONDITIONAL, condition, korelin_parse_expression);
}

Syntax *korelin_parse_expression(Parser *parser) {
    return parser_nested(parser, parse_conditional);
}
