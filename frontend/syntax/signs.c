#include "frontend/syntax/signs.h"

Syntax *parse_in_parentheses(Parser *parser, Syntax *(*rule)(Parser *parser)) {
    const Token *opening = parser_expect(parser, TOKEN_OPEN_PAREN);
    Syntax *inner = rule(parser);
    parser_close(parser, TOKEN_CLOSE_PAREN, opening);
    return inner;
}

Syntax *with_semicolon(Parser *parser, Syntax *statement) {
    parser_expect(parser, TOKEN_SEMICOLON);
    return statement;
}

Syntax *parse_items(Parser *parser, Syntax *parent, int closer, Syntax *(*item)(Parser *parser)) {
    while (!parser_at(parser, closer) && !parser_at(parser, TOKEN_END)) {
        size_t start = parser->next;
        if (!parser_accept(parser, TOKEN_SEMICOLON)) {
            syntax_add(parser, parent, item(parser));
            parser_recover(parser, start);
        }
    }
    return parent;
}
