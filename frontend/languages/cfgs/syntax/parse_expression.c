// The grammar of expressions and patterns.
#include "frontend/languages/cfgs/syntax/syntax.h"

static const BinaryOperator coalescing[] = {{TOKEN_COALESCE, 1}, {0}};

static const BinaryOperator binary_operators[] = {
    {TOKEN_OR, 1},         {TOKEN_AND, 2},         {TOKEN_EQUAL, 3},      {TOKEN_NOT_EQUAL, 3},
    {TOKEN_LESS, 3},       {TOKEN_GREATER, 3},     {TOKEN_LESS_EQUAL, 3}, {TOKEN_GREATER_EQUAL, 3},
    {TOKEN_IS, 3},         {TOKEN_BIT_OR, 4},      {TOKEN_BIT_XOR, 5},    {TOKEN_BIT_AND, 6},
    {TOKEN_SHIFT_LEFT, 7}, {TOKEN_SHIFT_RIGHT, 7}, {TOKEN_PLUS, 8},       {TOKEN_MINUS, 8},
    {TOKEN_STAR, 9},       {TOKEN_SLASH, 9},       {TOKEN_PERCENT, 9},    {0},
};

static int nesting_change(int kind) {
    if (kind < TOKEN_OPEN_PAREN || kind > TOKEN_CLOSE_BRACE) {
        return 0;
    }
    return (kind - TOKEN_OPEN_PAREN) % 2 == 0 ? 1 : -1;
}

bool cfgs_after_brackets(const Parser *parser, size_t distance, int kind) {
    int depth = 0;
    do {
        depth += nesting_change(parser_kind(parser, distance++));
    } while (depth > 0 && depth <= NESTING_LIMIT && parser_kind(parser, distance) != TOKEN_END);
    return parser_kind(parser, distance) == kind;
}

static Syntax *list_of_kind(Parser *parser, int kind, int opener, Syntax *(*item)(Parser *parser)) {
    Syntax *list = parse_commas(parser, opener, true, item);
    list->kind = kind;
    return list;
}

// Patterns

const Token *cfgs_parse_new_name(Parser *parser) {
    if (parser_at_word(parser, 0, "this") || parser_at_word(parser, 0, "type") ||
        parser_at_word(parser, 0, "super") || parser_at_word(parser, 0, "outer")) {
        const Token *word = parser_peek(parser, 0);
        report_error(parser->compilation, word->position, NULL, "'%s' is a receiver, and cannot be declared",
                     word->text.bytes);
    }
    return parser_expect(parser, TOKEN_NAME);
}

Syntax *cfgs_parse_binding(Parser *parser) {
    return syntax_new(parser, SYNTAX_BINDING, cfgs_parse_new_name(parser));
}

// ( ID | STRING ) ":" pattern
static Syntax *parse_keyed(Parser *parser, Syntax *(*pattern)(Parser *parser)) {
    const Token *key = parser_expect(parser, parser_at(parser, TOKEN_TEXT) ? TOKEN_TEXT : TOKEN_NAME);
    parser_expect(parser, TOKEN_COLON);
    return syntax_wrap(parser, SYNTAX_NAMED, key, parser_nested(parser, pattern));
}

static Syntax *parse_inner_pattern(Parser *parser) {
    if (parser_at_word(parser, 0, "_")) {
        return syntax_take(parser, SYNTAX_WILDCARD);
    }
    return parser_nested(parser, cfgs_parse_pattern);
}

static Syntax *parse_pattern_field(Parser *parser) {
    if (parser_at(parser, TOKEN_NAME) && parser_kind(parser, 1) != TOKEN_COLON) {
        Syntax *binding = cfgs_parse_binding(parser);
        return syntax_wrap(parser, SYNTAX_NAMED, &binding->token, binding);
    }
    return parse_keyed(parser, parse_inner_pattern);
}

// pattern = ID | "[" list( "_" | pattern ) "]" | "{" list( ID | keyed ) "}"
Syntax *cfgs_parse_pattern(Parser *parser) {
    if (parser_at(parser, TOKEN_OPEN_BRACKET)) {
        return list_of_kind(parser, SYNTAX_ARRAY_PATTERN, TOKEN_OPEN_BRACKET, parse_inner_pattern);
    }
    if (parser_at(parser, TOKEN_OPEN_BRACE)) {
        return list_of_kind(parser, SYNTAX_DICTIONARY_PATTERN, TOKEN_OPEN_BRACE, parse_pattern_field);
    }
    return cfgs_parse_binding(parser);
}

static Syntax *parse_match_pattern(Parser *parser);

static Syntax *parse_match_element(Parser *parser) {
    return parser_nested(parser, parse_match_pattern);
}

static Syntax *parse_match_field(Parser *parser) {
    return parse_keyed(parser, parse_match_pattern);
}

// match_pattern = "_" | "var" ID | "[" list(match_pattern) "]" | "{" list(keyed) "}" | expression
static Syntax *parse_match_pattern(Parser *parser) {
    if (parser_at_word(parser, 0, "_")) {
        return syntax_take(parser, SYNTAX_WILDCARD);
    }
    if (parser_accept(parser, TOKEN_VAR)) {
        return cfgs_parse_binding(parser);
    }
    if (parser_at(parser, TOKEN_OPEN_BRACKET)) {
        return list_of_kind(parser, SYNTAX_ARRAY_PATTERN, TOKEN_OPEN_BRACKET, parse_match_element);
    }
    if (parser_at(parser, TOKEN_OPEN_BRACE)) {
        return list_of_kind(parser, SYNTAX_DICTIONARY_PATTERN, TOKEN_OPEN_BRACE, parse_match_field);
    }
    return cfgs_parse_expression(parser);
}

// arm_head = match_pattern [ "if" "(" expression ")" ] ":"
Syntax *cfgs_parse_arm_head(Parser *parser) {
    Syntax *arm = syntax_new(parser, SYNTAX_ARM, parser_peek(parser, 0));
    syntax_add(parser, arm, parse_match_pattern(parser));
    syntax_add(parser, arm,
               parser_accept(parser, TOKEN_IF) ? parse_in_parentheses(parser, cfgs_parse_expression) : NULL);
    parser_expect(parser, TOKEN_COLON);
    return arm;
}

// Primaries

// pair = expression ":" expression
static Syntax *parse_pair(Parser *parser) {
    Syntax *pair = syntax_new(parser, SYNTAX_PAIR, parser_peek(parser, 0));
    syntax_add(parser, pair, cfgs_parse_expression(parser));
    parser_expect(parser, TOKEN_COLON);
    return syntax_add(parser, pair, cfgs_parse_expression(parser));
}

// argument = expression | "*" expression | ID ":" expression
static Syntax *parse_argument(Parser *parser) {
    const Token *first = parser_peek(parser, 0);
    if (parser_accept(parser, TOKEN_STAR)) {
        return syntax_wrap(parser, SYNTAX_SPREAD, first, cfgs_parse_expression(parser));
    }
    if (first->kind == TOKEN_NAME && parser_kind(parser, 1) == TOKEN_COLON) {
        return parse_keyed(parser, cfgs_parse_expression);
    }
    return cfgs_parse_expression(parser);
}

Syntax *cfgs_parse_arguments(Parser *parser) {
    return parse_commas(parser, TOKEN_OPEN_PAREN, true, parse_argument);
}

// initialiser = ID ( ":" | "=" ) expression
static Syntax *parse_initialiser(Parser *parser) {
    const Token *name = parser_expect(parser, TOKEN_NAME);
    if (!parser_accept(parser, TOKEN_ASSIGN)) {
        parser_expect(parser, TOKEN_COLON);
    }
    return syntax_wrap(parser, SYNTAX_NAMED, name, cfgs_parse_expression(parser));
}

static bool at_initialisers(const Parser *parser) {
    int third = parser_kind(parser, 2);
    return parser_at(parser, TOKEN_OPEN_BRACE) &&
           (parser_kind(parser, 1) == TOKEN_CLOSE_BRACE ||
            (parser_kind(parser, 1) == TOKEN_NAME && (third == TOKEN_COLON || third == TOKEN_ASSIGN)));
}

// call = [ "(" list(argument) ")" ] [ "{" list(initialiser) "}" ]
static Syntax *parse_call(Parser *parser, Syntax *callee, const Token *token) {
    Syntax *call = syntax_wrap(parser, SYNTAX_CALL, token, callee);
    syntax_add(parser, call,
               parser_at(parser, TOKEN_OPEN_PAREN) ? cfgs_parse_arguments(parser)
                                                   : syntax_new(parser, SYNTAX_LIST, token));
    return syntax_add(
        parser, call,
        at_initialisers(parser) ? parse_commas(parser, TOKEN_OPEN_BRACE, true, parse_initialiser) : NULL);
}

static Syntax *parse_member(Parser *parser, Syntax *target) {
    if (!cfgs_is_word(parser_peek(parser, 0))) {
        return parser_fail_expected(parser, "a member's name");
    }
    return syntax_wrap(parser, SYNTAX_MEMBER, parser_advance(parser), target);
}

// qualified_name = ID { "." WORD }
Syntax *cfgs_parse_qualified_name(Parser *parser) {
    Syntax *name = syntax_new(parser, SYNTAX_NAME, parser_expect(parser, TOKEN_NAME));
    while (parser_accept(parser, TOKEN_DOT)) {
        name = parse_member(parser, name);
    }
    return name;
}

// lambda = [ "async" ] "func" [ parameters ] block
static Syntax *parse_lambda(Parser *parser) {
    bool is_async = parser_accept_word(parser, "async");
    Syntax *lambda = syntax_take(parser, SYNTAX_LAMBDA);
    lambda->flags = is_async ? FLAG_ASYNC : 0;
    syntax_add(parser, lambda, cfgs_parse_parameters(parser));
    return syntax_add(parser, lambda, cfgs_parse_block(parser));
}

static Syntax *parse_name(Parser *parser) {
    int next = parser_kind(parser, 1);
    if (next == TOKEN_FUNC && parser_at_word(parser, 0, "async")) {
        return parse_lambda(parser);
    }
    bool is_out = next == TOKEN_OPEN_BRACE && parser_at_word(parser, 0, "out");
    const Token *word = parser_advance(parser);
    return is_out ? syntax_wrap(parser, SYNTAX_OUT, word, cfgs_parse_block(parser))
                  : syntax_new(parser, SYNTAX_NAME, word);
}

// primary = literal | ID | "(" expression ")" | array | dictionary | lambda | "out" block | "new"
// qualified_name call
static Syntax *parse_primary(Parser *parser) {
    const Token *token = parser_peek(parser, 0);
    switch (token->kind) {
    case TOKEN_INTEGER:
    case TOKEN_BIG_INTEGER:
    case TOKEN_FLOAT:
    case TOKEN_TEXT:
    case TOKEN_CHAR:
    case TOKEN_TRUE:
    case TOKEN_FALSE:
    case TOKEN_NULL:
        return syntax_take(parser, SYNTAX_LITERAL);
    case TOKEN_NAME:
        return parse_name(parser);
    case TOKEN_OPEN_PAREN:
        return parse_in_parentheses(parser, cfgs_parse_expression);
    case TOKEN_OPEN_BRACKET:
        return list_of_kind(parser, SYNTAX_ARRAY, TOKEN_OPEN_BRACKET, cfgs_parse_expression);
    case TOKEN_OPEN_BRACE:
        return list_of_kind(parser, SYNTAX_DICTIONARY, TOKEN_OPEN_BRACE, parse_pair);
    case TOKEN_FUNC:
        return parse_lambda(parser);
    case TOKEN_NEW:
        parser_advance(parser);
        return parse_call(parser, cfgs_parse_qualified_name(parser), token);
    default:
        return parser_fail_expected(parser, "an expression");
    }
}

// Operators

// A brace opens a dictionary if it is empty, or if a colon that no `?` claims comes before any semicolon.
static bool at_dictionary(const Parser *parser) {
    int depth = 0;
    int questions = 0;
    for (size_t distance = 1; depth >= 0; distance++) {
        int kind = parser_kind(parser, distance);
        if (kind == TOKEN_END || (depth == 0 && kind == TOKEN_SEMICOLON)) {
            return false;
        }
        if (depth == 0 && kind == TOKEN_COLON && questions-- == 0) {
            return true;
        }
        questions += depth == 0 && kind == TOKEN_QUESTION;
        depth += nesting_change(kind);
    }
    return parser_kind(parser, 1) == TOKEN_CLOSE_BRACE;
}

// value_arm = arm_head ( expression | block )
static Syntax *parse_value_arm(Parser *parser) {
    Syntax *arm = cfgs_parse_arm_head(parser);
    const Token *start = parser_peek(parser, 0);
    if (start->kind == TOKEN_OPEN_BRACE && !at_dictionary(parser)) {
        return syntax_add(parser, arm, syntax_wrap(parser, SYNTAX_OUT, start, cfgs_parse_block(parser)));
    }
    return syntax_add(parser, arm, cfgs_parse_expression(parser));
}

static Syntax *parse_bound(Parser *parser) {
    return parser_at(parser, TOKEN_TILDE) || parser_at(parser, TOKEN_CLOSE_BRACKET)
               ? NULL
               : cfgs_parse_expression(parser);
}

// subscript = "[" [ expression ] [ "~" [ expression ] ] "]"
static Syntax *parse_subscript(Parser *parser, Syntax *target, const Token *opening) {
    Syntax *first = parse_bound(parser);
    Syntax *subscript = NULL;
    if (parser_accept(parser, TOKEN_TILDE)) {
        subscript = syntax_add(parser, syntax_wrap(parser, SYNTAX_SLICE, opening, target), first);
        syntax_add(parser, subscript, parse_bound(parser));
    } else if (!first) {
        subscript = syntax_wrap(parser, SYNTAX_PUSH, opening, target);
    } else if (first->kind == SYNTAX_LITERAL && first->token.kind == TOKEN_TEXT &&
               strlen(syntax_name(first)) == first->token.text.length) {
        subscript = syntax_wrap(parser, SYNTAX_MEMBER, &first->token, target);
    } else {
        subscript = syntax_add(parser, syntax_wrap(parser, SYNTAX_INDEX, opening, target), first);
    }
    parser_close(parser, TOKEN_CLOSE_BRACKET, opening);
    return subscript;
}

// postfix = primary { call | subscript | "." WORD | "++" | "--" | "match" "{" list(value_arm) "}" }
Syntax *cfgs_parse_postfix(Parser *parser) {
    Syntax *syntax = parse_primary(parser);
    for (;;) {
        const Token *token = parser_peek(parser, 0);
        if (token->kind == TOKEN_OPEN_PAREN) {
            syntax = parse_call(parser, syntax, &syntax->token);
        } else if (parser_accept(parser, TOKEN_OPEN_BRACKET)) {
            syntax = parse_subscript(parser, syntax, token);
        } else if (parser_accept(parser, TOKEN_DOT)) {
            syntax = parse_member(parser, syntax);
        } else if (parser_accept(parser, TOKEN_INCREMENT) || parser_accept(parser, TOKEN_DECREMENT)) {
            syntax = syntax_wrap(parser, SYNTAX_STEP, token, syntax);
            syntax->flags = FLAG_POSTFIX;
        } else if (token->kind == TOKEN_MATCH && parser_kind(parser, 1) == TOKEN_OPEN_BRACE) {
            syntax = syntax_wrap(parser, SYNTAX_MATCH, parser_advance(parser), syntax);
            syntax->flags = FLAG_VALUE;
            syntax_add(parser, syntax, parse_commas(parser, TOKEN_OPEN_BRACE, true, parse_value_arm));
        } else {
            return syntax;
        }
    }
}

static Syntax *parse_power(Parser *parser);

// prefix = "-" power | ( "+" | "!" | "await" | "++" | "--" ) prefix | postfix
static Syntax *parse_prefix(Parser *parser) {
    const Token *token = parser_peek(parser, 0);
    switch (token->kind) {
    case TOKEN_MINUS:
    case TOKEN_PLUS:
    case TOKEN_NOT:
    case TOKEN_AWAIT:
        parser_advance(parser);
        return syntax_wrap(parser, SYNTAX_UNARY, token,
                           parser_nested(parser, token->kind == TOKEN_MINUS ? parse_power : parse_prefix));
    case TOKEN_INCREMENT:
    case TOKEN_DECREMENT:
        parser_advance(parser);
        return syntax_wrap(parser, SYNTAX_STEP, token, parser_nested(parser, parse_prefix));
    default:
        return cfgs_parse_postfix(parser);
    }
}

// power = prefix [ "**" power ]
static Syntax *parse_power(Parser *parser) {
    Syntax *syntax = parse_prefix(parser);
    if (parser_at(parser, TOKEN_POWER)) {
        syntax = syntax_wrap(parser, SYNTAX_BINARY, parser_advance(parser), syntax);
        syntax_add(parser, syntax, parser_nested(parser, parse_power));
    }
    if (parser_at_word(parser, 0, "is")) {
        parser->tokens.items[parser->next].kind = TOKEN_IS;
    }
    return syntax;
}

// conditional = binary [ "?" conditional ":" conditional ]
static Syntax *parse_conditional(Parser *parser) {
    Syntax *syntax = parse_binary(parser, binary_operators, parse_power);
    if (!parser_at(parser, TOKEN_QUESTION)) {
        return syntax;
    }
    syntax = syntax_wrap(parser, SYNTAX_CONDITIONAL, parser_advance(parser), syntax);
    syntax_add(parser, syntax, parser_nested(parser, parse_conditional));
    parser_expect(parser, TOKEN_COLON);
    return syntax_add(parser, syntax, parser_nested(parser, parse_conditional));
}

// expression = conditional { "??" conditional }
static Syntax *parse_coalescing(Parser *parser) {
    return parse_binary(parser, coalescing, parse_conditional);
}

Syntax *cfgs_parse_expression(Parser *parser) {
    return parser_nested(parser, parse_coalescing);
}
