#include "frontend/syntax/signs.h"

Syntax *parse_in_parentheses(Parser *parser, Syntax *(*rule)(Parser *parser)) {
    return parse_bracketed(parser, TOKEN_OPEN_PAREN, rule);
}

Syntax *parse_bracketed(Parser *parser, int opener, Syntax *(*rule)(Parser *parser)) {
    const Token *opening = parser_require(parser, opener);
    Syntax *inner = rule(parser);
    parser_close(parser, opener + 1, opening);
    return inner;
}

Syntax *parse_commas(Parser *parser, int opener, bool may_trail, Syntax *(*item)(Parser *parser)) {
    return parse_separated(parser, parser_require(parser, opener), TOKEN_COMMA, opener + 1, may_trail, item);
}

Syntax *parse_choice(Parser *parser, int kind, Syntax *condition, Syntax *(*rule)(Parser *parser)) {
    if (!parser_at(parser, TOKEN_QUESTION)) {
        return condition;
    }
    Syntax *choice = syntax_wrap(parser, kind, parser_advance(parser), condition);
    syntax_add(parser, choice, rule(parser));
    parser_require(parser, TOKEN_COLON);
    return syntax_add(parser, choice, rule(parser));
}

void check_three_parts(Parser *parser, const Token *opening, const char *code) {
    if (parser->lost) {
        return;
    }
    const Token *token = opening + 1;
    bool counts = false;
    for (size_t depth = 1; depth > 0; token++) {
        if (token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_END) {
            return;
        }
        counts |= token->kind == TOKEN_ASSIGN;
        depth += (size_t)(token->kind == TOKEN_OPEN_PAREN) - (token->kind == TOKEN_CLOSE_PAREN);
    }
    parser_fail(parser, opening->position, code, "a '%s' has three parts, with ';' between them",
                opening[-1].text.bytes);
    report_hint(parser->compilation, "%s",
                counts ? phrase_example(parser->compilation, IDEA_FOR)
                       : phrase_advice(parser->compilation, IDEA_FOR_EACH));
}

Syntax *with_semicolon(Parser *parser, Syntax *statement) {
    parser_expect(parser, TOKEN_SEMICOLON);
    return statement;
}

static void add_item(Parser *parser, Syntax *parent, Syntax *(*item)(Parser *parser)) {
    if (!parser_accept(parser, TOKEN_SEMICOLON)) {
        parse_recovering(parser, parent, item);
    }
}

Syntax *parse_items(Parser *parser, Syntax *parent, int closer, Syntax *(*item)(Parser *parser)) {
    while (!parser_at(parser, closer) && !parser_at(parser, TOKEN_END)) {
        add_item(parser, parent, item);
    }
    return parent;
}

Syntax *parse_items_until(Parser *parser, Syntax *parent, bool (*stops)(const Parser *parser),
                          Syntax *(*item)(Parser *parser)) {
    while (!parser_at(parser, TOKEN_CLOSE_BRACE) && !parser_at(parser, TOKEN_END) && !stops(parser)) {
        add_item(parser, parent, item);
    }
    return parent;
}

Syntax *parse_braces_into(Parser *parser, Syntax *parent, Syntax *(*item)(Parser *parser)) {
    const Token *opening = parser_require(parser, TOKEN_OPEN_BRACE);
    parse_items(parser, parent, TOKEN_CLOSE_BRACE, item);
    parser_close(parser, TOKEN_CLOSE_BRACE, opening);
    return parent;
}

Syntax *parse_braces(Parser *parser, int kind, Syntax *(*item)(Parser *parser)) {
    return parse_braces_into(parser, syntax_new(parser, kind, parser_peek(parser, 0)), item);
}
