// Types. A statement that begins with one looks like an expression at first, so each rule has a twin that
// only looks ahead.
#include "frontend/languages/korelin/syntax/syntax.h"

// Bounds the look-ahead from each `<` in a long row of comparisons.
enum { TYPE_NESTING_LIMIT = 100 };

static size_t skip_type(const Parser *parser, size_t distance, size_t depth);

static size_t skip_type_arguments(const Parser *parser, size_t distance, size_t depth) {
    if (parser_kind(parser, distance) != TOKEN_LESS || depth == TYPE_NESTING_LIMIT) {
        return 0;
    }
    do {
        distance = skip_type(parser, distance + 1, depth + 1);
    } while (distance > 0 && parser_kind(parser, distance) == TOKEN_COMMA);
    return distance > 0 && parser_kind(parser, distance) == TOKEN_GREATER ? distance + 1 : 0;
}

static size_t skip_type(const Parser *parser, size_t distance, size_t depth) {
    int first = parser_kind(parser, distance++);
    if (first == KEYWORD_STRUCT && parser_kind(parser, distance) == TOKEN_NAME) {
        distance++;
    } else if (first == TOKEN_NAME) {
        while (parser_kind(parser, distance) == TOKEN_DOT &&
               parser_kind(parser, distance + 1) == TOKEN_NAME) {
            distance += 2;
        }
    } else if (!korelin_is_type_keyword(first) && first != KEYWORD_MAP) {
        return 0;
    }
    if (parser_kind(parser, distance) == TOKEN_LESS) {
        distance = skip_type_arguments(parser, distance, depth);
    }
    while (distance > 0 && parser_kind(parser, distance) == TOKEN_OPEN_BRACKET &&
           parser_kind(parser, distance + 1) == TOKEN_CLOSE_BRACKET) {
        distance += 2;
    }
    return distance;
}

size_t korelin_skip_type(const Parser *parser, size_t distance) {
    return skip_type(parser, distance, 0);
}

size_t korelin_skip_type_arguments(const Parser *parser, size_t distance) {
    return skip_type_arguments(parser, distance, 0);
}

// qname = ID { "." ID }
Syntax *korelin_parse_qualified_name(Parser *parser) {
    Syntax *name = syntax_new(parser, SYNTAX_NAME, parser_expect(parser, TOKEN_NAME));
    while (parser_accept(parser, TOKEN_DOT)) {
        name = syntax_wrap(parser, SYNTAX_MEMBER, parser_expect(parser, TOKEN_NAME), name);
    }
    return name;
}

// [ targs ];  targs = "<" type { "," type } ">"
void korelin_parse_type_arguments(Parser *parser) {
    if (parser_accept(parser, TOKEN_LESS)) {
        do {
            parser_nested(parser, korelin_parse_type);
        } while (parser_accept(parser, TOKEN_COMMA));
        parser_require(parser, TOKEN_GREATER);
    }
}

// type = ( "int" | "float" | "bool" | "string" | "void" | "Map" | "struct" ID | qname ) [ targs ] { "[" "]" }
Syntax *korelin_parse_type(Parser *parser) {
    const Token *first = parser_peek(parser, 0);
    Syntax *type = syntax_new(parser, SYNTAX_TYPE, first);
    if (korelin_is_type_keyword(first->kind) || first->kind == KEYWORD_MAP) {
        parser_advance(parser);
    } else if (parser_accept(parser, KEYWORD_STRUCT) || first->kind == TOKEN_NAME) {
        syntax_add(parser, type, korelin_parse_qualified_name(parser));
    } else {
        return parser_fail_expected(parser, "a type");
    }
    korelin_parse_type_arguments(parser);
    while (parser_at(parser, TOKEN_OPEN_BRACKET) && parser_kind(parser, 1) == TOKEN_CLOSE_BRACKET) {
        parser->next += 2;
        type->flags |= FLAG_ARRAY;
    }
    return type;
}
