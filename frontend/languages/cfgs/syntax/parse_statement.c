// The grammar of statements.
#include "frontend/languages/cfgs/syntax/syntax.h"

bool cfgs_at_keyword(const Parser *parser, const char *word) {
    if (!parser_at_word(parser, 0, word)) {
        return false;
    }
    int next = parser_kind(parser, 1);
    if (next == TOKEN_OPEN_BRACKET || next == TOKEN_OPEN_PAREN) {
        return strcmp(word, next == TOKEN_OPEN_BRACKET ? "const" : "using") == 0;
    }
    return !sign_assigns(next) && next != TOKEN_DOT && next != TOKEN_INCREMENT && next != TOKEN_DECREMENT;
}

// resource = [ ( "var" | "const" ) ID "=" ] expression
static Syntax *parse_resource(Parser *parser, Syntax *using) {
    bool is_const = cfgs_at_keyword(parser, "const") && parser_advance(parser);
    using->flags = is_const ? FLAG_CONST : 0;
    bool is_bound = is_const || parser_accept(parser, TOKEN_VAR);
    syntax_add(parser, using, is_bound ? cfgs_parse_binding(parser) : NULL);
    if (is_bound) {
        parser_expect(parser, TOKEN_ASSIGN);
    }
    return syntax_add(parser, using, cfgs_parse_expression(parser));
}

static bool at_using_declaration(const Parser *parser) {
    return parser_at_word(parser, 0, "using") &&
           (parser_kind(parser, 1) == TOKEN_VAR || parser_at_word(parser, 1, "const"));
}

// block_item = "defer" statement | "using" resource ";" | statement
static Syntax *parse_block_item(Parser *parser) {
    if (cfgs_at_keyword(parser, "defer")) {
        Syntax *defer = syntax_take(parser, SYNTAX_DEFER);
        return syntax_add(parser, defer, cfgs_parse_statement(parser));
    }
    if (at_using_declaration(parser)) {
        return with_semicolon(parser, parse_resource(parser, syntax_take(parser, SYNTAX_USING)));
    }
    return cfgs_parse_statement(parser);
}

// block = "{" { block_item } "}"
Syntax *cfgs_parse_block(Parser *parser) {
    return parse_braces(parser, SYNTAX_BLOCK, parse_block_item);
}

static Syntax *finish_assignment(Parser *parser, const Token *operator, Syntax * target) {
    Syntax *assignment = syntax_wrap(parser, SYNTAX_ASSIGNMENT, operator, target);
    return syntax_add(parser, assignment, cfgs_parse_expression(parser));
}

// destructuring = pattern "=" expression
static Syntax *parse_destructuring(Parser *parser) {
    Syntax *pattern = cfgs_parse_pattern(parser);
    return finish_assignment(parser, parser_expect(parser, TOKEN_ASSIGN), pattern);
}

// simple = destructuring | "(" destructuring ")" | expression [ assignment_operator expression ]
static Syntax *parse_simple(Parser *parser) {
    const Token *first = parser_peek(parser, 0);
    int second = parser_kind(parser, 1);
    if (first->kind == TOKEN_OPEN_BRACKET && cfgs_after_brackets(parser, 0, TOKEN_ASSIGN)) {
        return parse_destructuring(parser);
    }
    if (first->kind == TOKEN_OPEN_PAREN && (second == TOKEN_OPEN_BRACKET || second == TOKEN_OPEN_BRACE) &&
        cfgs_after_brackets(parser, 1, TOKEN_ASSIGN)) {
        parser_advance(parser);
        Syntax *assignment = parse_destructuring(parser);
        parser_close(parser, TOKEN_CLOSE_PAREN, first);
        return assignment;
    }
    Syntax *value = cfgs_parse_expression(parser);
    if (sign_assigns(parser_kind(parser, 0))) {
        return finish_assignment(parser, parser_advance(parser), value);
    }
    return syntax_wrap(parser, SYNTAX_EXPRESSION, first, value);
}

// if = "if" "(" expression ")" statement [ "else" statement ]
static Syntax *parse_if(Parser *parser) {
    Syntax *choice = syntax_take(parser, SYNTAX_IF);
    syntax_add(parser, choice, parse_in_parentheses(parser, cfgs_parse_expression));
    syntax_add(parser, choice, cfgs_parse_statement(parser));
    return syntax_add(parser, choice,
                      parser_accept(parser, TOKEN_ELSE) ? cfgs_parse_statement(parser) : NULL);
}

// while = "while" "(" expression ")" statement
static Syntax *parse_while(Parser *parser) {
    Syntax *loop = syntax_take(parser, SYNTAX_LOOP);
    Syntax *condition = parse_in_parentheses(parser, cfgs_parse_expression);
    return SYNTAX_ADD(parser, loop, NULL, condition, NULL, cfgs_parse_statement(parser));
}

// do = "do" statement "while" "(" expression ")" [ ";" ]
static Syntax *parse_do(Parser *parser) {
    Syntax *loop = syntax_take(parser, SYNTAX_LOOP);
    loop->flags = FLAG_TESTS_LAST;
    Syntax *body = cfgs_parse_statement(parser);
    parser_expect(parser, TOKEN_WHILE);
    SYNTAX_ADD(parser, loop, NULL, parse_in_parentheses(parser, cfgs_parse_expression), NULL, body);
    parser_accept(parser, TOKEN_SEMICOLON);
    return loop;
}

// for = "for" "(" ( variables | [ simple ] ";" ) [ expression ] ";" [ simple [ ";" ] ] ")" statement
static Syntax *parse_for(Parser *parser) {
    Syntax *loop = syntax_take(parser, SYNTAX_LOOP);
    const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
    check_three_parts(parser, opening, NULL);
    if (parser_at(parser, TOKEN_VAR) || cfgs_at_keyword(parser, "const")) {
        syntax_add(parser, loop, cfgs_parse_declaration(parser));
    } else {
        syntax_add(parser, loop,
                   with_semicolon(parser, parser_at(parser, TOKEN_SEMICOLON) ? NULL : parse_simple(parser)));
    }
    syntax_add(
        parser, loop,
        with_semicolon(parser, parser_at(parser, TOKEN_SEMICOLON) ? NULL : cfgs_parse_expression(parser)));
    syntax_add(parser, loop, parser_at(parser, TOKEN_CLOSE_PAREN) ? NULL : parse_simple(parser));
    parser_accept(parser, TOKEN_SEMICOLON);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return syntax_add(parser, loop, cfgs_parse_statement(parser));
}

// foreach = "foreach" "(" [ "var" ] ( ID [ "," ID ] | pattern ) "in" expression ")" statement
static Syntax *parse_foreach(Parser *parser) {
    Syntax *loop = syntax_take(parser, SYNTAX_FOREACH);
    const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
    loop->flags = parser_accept(parser, TOKEN_VAR) ? FLAG_DECLARES : 0;
    Syntax *first = cfgs_parse_pattern(parser);
    syntax_add(parser, loop, first);
    syntax_add(parser, loop,
               first->kind == SYNTAX_BINDING && parser_accept(parser, TOKEN_COMMA)
                   ? cfgs_parse_binding(parser)
                   : NULL);
    parser_expect(parser, TOKEN_IN);
    syntax_add(parser, loop, cfgs_parse_expression(parser));
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return syntax_add(parser, loop, cfgs_parse_statement(parser));
}

// case = ( "case" arm_head | "default" ":" ) statement
static Syntax *parse_case(Parser *parser) {
    Syntax *arm = NULL;
    if (parser_at(parser, TOKEN_DEFAULT)) {
        arm = syntax_add(parser, syntax_add(parser, syntax_take(parser, SYNTAX_ARM), NULL), NULL);
        parser_expect(parser, TOKEN_COLON);
    } else {
        parser_expect(parser, TOKEN_CASE);
        arm = cfgs_parse_arm_head(parser);
    }
    return syntax_add(parser, arm, cfgs_parse_statement(parser));
}

// match = "match" "(" expression ")" "{" { case } "}"
static Syntax *parse_match(Parser *parser) {
    Syntax *match = syntax_take(parser, SYNTAX_MATCH);
    syntax_add(parser, match, parse_in_parentheses(parser, cfgs_parse_expression));
    return syntax_add(parser, match,
                      parse_braces_into(parser, syntax_new(parser, SYNTAX_LIST, &match->token), parse_case));
}

// try = "try" statement [ "catch" "(" [ ID ] ")" statement ] [ "finally" statement ]
static Syntax *parse_try(Parser *parser) {
    Syntax *try = syntax_take(parser, SYNTAX_TRY);
    syntax_add(parser, try, cfgs_parse_statement(parser));
    if (!parser->lost && !parser_at(parser, TOKEN_CATCH) && !parser_at(parser, TOKEN_FINALLY)) {
        parser_want_more(parser);
        report_error(parser->compilation, try->token.position, NULL,
                     "a 'try' needs a 'catch' or a 'finally'");
    }
    Syntax *binding = NULL;
    Syntax *handler = NULL;
    if (parser_accept(parser, TOKEN_CATCH)) {
        const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
        binding = parser_at(parser, TOKEN_CLOSE_PAREN) ? NULL : cfgs_parse_binding(parser);
        parser_close(parser, TOKEN_CLOSE_PAREN, opening);
        handler = cfgs_parse_statement(parser);
    }
    syntax_add(parser, syntax_add(parser, try, binding), handler);
    return syntax_add(parser, try,
                      parser_accept(parser, TOKEN_FINALLY) ? cfgs_parse_statement(parser) : NULL);
}

// using = "using" "(" resource ")" statement
static Syntax *parse_using(Parser *parser) {
    Syntax *using = syntax_take(parser, SYNTAX_USING);
    const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
    parse_resource(parser, using);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return syntax_add(parser, using, cfgs_parse_statement(parser));
}

// A keyword, an operand unless `operand` is null or it may be left out, and a semicolon.
static Syntax *parse_short(Parser *parser, int kind, Syntax *(*operand)(Parser *parser)) {
    Syntax *statement = syntax_take(parser, kind);
    if (operand && !(kind == SYNTAX_RETURN && parser_at(parser, TOKEN_SEMICOLON))) {
        syntax_add(parser, statement, operand(parser));
    }
    return with_semicolon(parser, statement);
}

static Syntax *refuse(Parser *parser, const char *rule) {
    const Token *word = parser_peek(parser, 0);
    parser_fail(parser, word->position, NULL, "'%s' %s", word->text.bytes, rule);
    return syntax_new(parser, SYNTAX_ERROR, word);
}

static Syntax *parse_from_name(Parser *parser) {
    if (cfgs_at_keyword(parser, "defer") || at_using_declaration(parser)) {
        return refuse(parser, "in this form must stand directly inside { }");
    }
    if (cfgs_at_keyword(parser, "use")) {
        return refuse(parser, "belongs at the start of the file, after the imports");
    }
    if (cfgs_at_keyword(parser, "namespace") || cfgs_at_keyword(parser, "export")) {
        return refuse(parser, "is allowed only at the top level, outside any namespace");
    }
    if (cfgs_at_keyword(parser, "do")) {
        return parse_do(parser);
    }
    if (cfgs_at_keyword(parser, "using")) {
        return parse_using(parser);
    }
    return cfgs_at_keyword(parser, "yield") ? parse_short(parser, SYNTAX_YIELD, NULL)
                                            : with_semicolon(parser, parse_simple(parser));
}

static Syntax *parse_any_statement(Parser *parser) {
    Syntax *declaration = cfgs_parse_declaration(parser);
    if (declaration) {
        return declaration;
    }
    switch (parser_kind(parser, 0)) {
    case TOKEN_SEMICOLON:
        return syntax_take(parser, SYNTAX_BLOCK);
    case TOKEN_OPEN_BRACE:
        return cfgs_parse_block(parser);
    case TOKEN_IF:
        return parse_if(parser);
    case TOKEN_WHILE:
        return parse_while(parser);
    case TOKEN_FOR:
        return parse_for(parser);
    case TOKEN_FOREACH:
        return parse_foreach(parser);
    case TOKEN_MATCH:
        return parse_match(parser);
    case TOKEN_TRY:
        return parse_try(parser);
    case TOKEN_THROW:
        return parse_short(parser, SYNTAX_THROW, cfgs_parse_expression);
    case TOKEN_RETURN:
        return parse_short(parser, SYNTAX_RETURN, cfgs_parse_expression);
    case TOKEN_BREAK:
    case TOKEN_CONTINUE:
        return parse_short(parser, SYNTAX_JUMP, NULL);
    case TOKEN_DELETE:
        return parse_short(parser, SYNTAX_DELETE, cfgs_parse_postfix);
    case TOKEN_IMPORT:
        return refuse(parser, "belongs at the start of the file");
    default:
        return parse_from_name(parser);
    }
}

Syntax *cfgs_parse_statement(Parser *parser) {
    return parser_nested(parser, parse_any_statement);
}
