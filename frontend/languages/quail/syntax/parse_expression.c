// Quail's expressions, clarifiers and parameters.
#include "frontend/languages/quail/syntax/syntax.h"

static const BinaryOperator loose_operators[] = {
    {TOKEN_OR, 1},
    {TOKEN_AND, 2},
    {TOKEN_EQUAL, 3},
    {TOKEN_NOT_EQUAL, 3},
    {TOKEN_INSTANCEOF, 3},
    {TOKEN_IN, 3},
    {TOKEN_NOT_IN, 3},
    {TOKEN_LESS, 4},
    {TOKEN_LESS_EQUAL, 4},
    {TOKEN_GREATER, 4},
    {TOKEN_GREATER_EQUAL, 4},
    {TOKEN_SHIFT_LEFT, 4},
    {TOKEN_SHIFT_RIGHT, 4},
    {0, 0},
};

static const BinaryOperator arithmetic_operators[] = {
    {TOKEN_PLUS, 1},        {TOKEN_MINUS, 1},   {TOKEN_STAR, 2},  {TOKEN_SLASH, 2},
    {TOKEN_SLASH_SLASH, 2}, {TOKEN_PERCENT, 2}, {TOKEN_CARET, 3}, {0, 0},
};

static Syntax *postfix(Parser *parser);

// The bit of a clarifier in a set of words.
static uint32_t word_bit(int kind) {
    return 1U << (kind - TOKEN_NUM);
}

// Takes one `>`, which may be half of a `>>`.
static void close_angle(Parser *parser) {
    if (parser_at(parser, TOKEN_SHIFT_RIGHT)) {
        parser->tokens.items[parser->next].kind = TOKEN_GREATER;
    } else {
        parser_expect(parser, TOKEN_GREATER);
    }
}

// word = "num" | "string" | ... | ( "list" | "object" | "func" ) [ "<" ( word | postfix ) ">" ]
static uint32_t word(Parser *parser) {
    if (!is_clarifier(parser_peek(parser, 0))) {
        parser_fail_expected(parser, "a clarifier");
        return 0;
    }
    int kind = parser_advance(parser)->kind;
    if ((kind == TOKEN_LIST || kind == TOKEN_OBJECT || kind == TOKEN_FUNC) &&
        parser_accept(parser, TOKEN_LESS)) {
        parser_enter(parser);
        if (is_clarifier(parser_peek(parser, 0))) {
            word(parser);
        } else {
            postfix(parser);
        }
        parser_leave(parser);
        close_angle(parser);
    }
    return word_bit(kind);
}

static Tag tag_of_word(int kind) {
    switch (kind) {
    case TOKEN_NUM:
        return TAG_FLOAT;
    case TOKEN_STRING:
        return TAG_TEXT;
    case TOKEN_BOOL:
        return TAG_BOOL;
    case TOKEN_LIST:
        return TAG_LIST;
    case TOKEN_DICT:
        return TAG_MAP;
    case TOKEN_FUNC:
        return TAG_FUNCTION;
    case TOKEN_VOID:
        return TAG_NIL;
    default:
        return TAG_ABSENT;
    }
}

// group = word { word }
static Clarifiers group(Parser *parser) {
    uint32_t words = word(parser);
    while (is_clarifier(parser_peek(parser, 0))) {
        words |= word(parser);
    }
    Clarifiers group = {words & word_bit(TOKEN_REQUIRED) ? QUAIL_VALUE & ~T_NIL : QUAIL_VALUE,
                        "",
                        .is_local = words & word_bit(TOKEN_LOCAL),
                        .is_final = words & word_bit(TOKEN_FINAL),
                        .is_static = words & word_bit(TOKEN_STATIC),
                        .is_required = words & word_bit(TOKEN_REQUIRED)};
    for (int kind = TOKEN_VOID; kind >= TOKEN_NUM; kind--) {
        if (!(words & word_bit(kind))) {
            continue;
        }
        group.description =
            arena_format(parser->compilation->arena, "%s %s", quail_keyword(kind), group.description);
        if (tag_of_word(kind) != TAG_ABSENT) {
            group.default_kind = tag_of_word(kind);
            group.accepts &= 1U << group.default_kind;
        }
    }
    return group;
}

// clarifiers = group { "|" group }
Syntax *quail_parse_clarifiers(Parser *parser) {
    enum { GROUP_LIMIT = 100 };
    Arena *arena = parser->compilation->arena;
    if (!is_clarifier(parser_peek(parser, 0))) {
        return NULL;
    }
    Syntax *syntax = syntax_new(parser, SYNTAX_CLARIFIERS, parser_peek(parser, 0));
    Clarifiers all = group(parser);
    for (size_t count = 1; count < GROUP_LIMIT && parser_accept(parser, TOKEN_BAR); count++) {
        Clarifiers next = group(parser);
        all.accepts |= next.accepts;
        all.description = arena_format(arena, "%s| %s", all.description, next.description);
        all.has_more_groups = true;
    }
    syntax->meaning = arena_copy(arena, &all, sizeof all);
    return syntax;
}

// With no name after it, the last clarifier was probably meant as one: `list = [1]`.
static const Token *clarified_name(Parser *parser) {
    const Token *next = parser_peek(parser, 0);
    bool is_word = next->kind == TOKEN_NAME || (parser_is_keyword(parser, next) && !next->starts_line);
    if (!is_word && is_clarifier(parser_previous(parser))) {
        parser_fail_reserved(parser, parser_previous(parser), NULL);
    }
    return parser_expect(parser, TOKEN_NAME);
}

// param = [ clarifiers ] NAME [ "..." | "{...}" ] [ "=" expr ]
static Syntax *parameter(Parser *parser) {
    Syntax *clarifiers = quail_parse_clarifiers(parser);
    Syntax *syntax = syntax_wrap(parser, SYNTAX_PARAMETER, clarified_name(parser), clarifiers);
    if (parser_accept(parser, TOKEN_REST)) {
        syntax->flags = IS_REST;
    } else if (parser_accept(parser, TOKEN_OPTIONS)) {
        syntax->flags = IS_OPTIONS;
    }
    return syntax_add(parser, syntax,
                      parser_accept(parser, TOKEN_ASSIGN) ? quail_parse_expression(parser) : NULL);
}

// params = "(" [ param { "," param } ] ")"
static Syntax *parameters(Parser *parser) {
    Syntax *list = parse_commas(parser, TOKEN_OPEN_PAREN, false, parameter);
    uint32_t seen = 0;
    for (size_t i = 0; i < list->children.count; i++) {
        const Syntax *next = syntax_child(list, i);
        if (seen & next->flags) {
            parser_fail(parser, next->token.position, NULL, "a function can have only one '%s' parameter",
                        next->flags & IS_REST ? "..." : "{...}");
        }
        seen |= next->flags;
    }
    return list;
}

Syntax *quail_parse_function(Parser *parser, Syntax *function) {
    syntax_add(parser, function, parameters(parser));
    if (function->token.kind == TOKEN_OPEN_PAREN) {
        parser_expect(parser, TOKEN_ARROW);
    }
    return syntax_add(parser, function, quail_parse_statement(parser));
}

static bool at_source(const Parser *parser) {
    return parser_at(parser, TOKEN_FOR) || parser_at(parser, TOKEN_THROUGH);
}

// source = ( "for" names "in" expr | "through" rangeform "as" NAME ) [ "if" expr ]
// `collection` has the expressions that came before it.
static Syntax *generator(Parser *parser, Syntax *collection) {
    collection->kind = SYNTAX_COLLECT;
    Syntax *loop = quail_parse_loop_head(parser);
    Syntax *body = collection;
    if (parser_at(parser, TOKEN_IF)) {
        body = syntax_take(parser, SYNTAX_IF);
        syntax_add(parser, syntax_add(parser, body, quail_parse_expression(parser)), collection);
    }
    return syntax_wrap(parser, SYNTAX_GENERATOR, &collection->token, syntax_add(parser, loop, body));
}

static void add_element(Parser *parser, Syntax *list) {
    syntax_add(parser, list, quail_parse_expression(parser));
}

static void add_entry(Parser *parser, Syntax *dict) {
    Syntax *key = parser_nested(parser, quail_parse_or);
    if (key->kind == SYNTAX_RANGE && !parser_at(parser, TOKEN_ASSIGN)) {
        parser_fail(parser, key->token.position, NULL, "expected '=' between a key and its value, found ':'");
        report_hint(parser->compilation, "a dict is written like this: {\"a\" = 1, \"b\" = 2}");
    }
    syntax_add(parser, dict, key);
    parser_expect(parser, TOKEN_ASSIGN);
    syntax_add(parser, dict, parser_nested(parser, quail_parse_or));
}

// list = "[" [ expr { "," expr } ] "]" | "[" expr source "]"
// dict = OPEN [ or "=" or { "," or "=" or } ] CLOSE | OPEN or "=" or source CLOSE
static Syntax *collection(Parser *parser, int kind, int closer, void (*add_item)(Parser *, Syntax *)) {
    const Token *opening = parser_advance(parser);
    Syntax *syntax = syntax_new(parser, kind, opening);
    if (!parser_at(parser, closer)) {
        add_item(parser, syntax);
    }
    if (at_source(parser)) {
        syntax = generator(parser, syntax);
    } else {
        while (parser_accept(parser, TOKEN_COMMA)) {
            add_item(parser, syntax);
        }
    }
    parser_close_list(parser, closer, opening);
    return syntax;
}

// [ clarifiers ] NAME | word "(" expr ")"
static Syntax *name_or_cast(Parser *parser) {
    const Token *first = parser_peek(parser, 0);
    Syntax *clarifiers = quail_parse_clarifiers(parser);
    if (clarifiers && parser_at(parser, TOKEN_OPEN_PAREN)) {
        return syntax_wrap(parser, SYNTAX_CAST, first, parse_in_parentheses(parser, quail_parse_expression));
    }
    return syntax_wrap(parser, SYNTAX_NAME, clarified_name(parser), clarifiers);
}

static Syntax *primary(Parser *parser) {
    const Token *token = parser_peek(parser, 0);
    switch (token->kind) {
    case TOKEN_FLOAT:
    case TOKEN_TEXT:
    case TOKEN_TRUE:
    case TOKEN_FALSE:
    case TOKEN_NULL:
        return syntax_take(parser, SYNTAX_LITERAL);
    case TOKEN_OPEN_PAREN:
        return token->integer ? quail_parse_function(parser, syntax_new(parser, SYNTAX_LAMBDA, token))
                              : parse_in_parentheses(parser, quail_parse_expression);
    case TOKEN_FUNCTION:
        return quail_parse_function(parser, syntax_take(parser, SYNTAX_LAMBDA));
    case TOKEN_OPEN_BRACKET:
        return collection(parser, SYNTAX_NEW_LIST, TOKEN_CLOSE_BRACKET, add_element);
    case TOKEN_OPEN_BRACE:
        return collection(parser, SYNTAX_NEW_DICT, TOKEN_CLOSE_BRACE, add_entry);
    default:
        return token->kind == TOKEN_NAME || is_clarifier(token)
                   ? name_or_cast(parser)
                   : parser_fail_expected(parser, "an expression");
    }
}

// arg = NAME "=" expr | expr
static Syntax *argument(Parser *parser) {
    if (!parser_at(parser, TOKEN_NAME) || parser_kind(parser, 1) != TOKEN_ASSIGN) {
        return quail_parse_expression(parser);
    }
    const Token *name = parser_advance(parser);
    parser_advance(parser);
    return syntax_wrap(parser, SYNTAX_KEYWORD, name, quail_parse_expression(parser));
}

// unary = ( "-" | "!" ) unary | postfix
static Syntax *unary(Parser *parser) {
    if (!parser_at(parser, TOKEN_MINUS) && !parser_at(parser, TOKEN_NOT)) {
        return postfix(parser);
    }
    const Token *sign = parser_advance(parser);
    return syntax_wrap(parser, SYNTAX_UNARY, sign, parser_nested(parser, unary));
}

// sum = product { ( "+" | "-" ) product }, and so on down to unary
static Syntax *sum(Parser *parser) {
    return parse_binary(parser, arithmetic_operators, unary);
}

// bound = an "or" with no range outside brackets
static Syntax *bound(Parser *parser) {
    return parse_binary(parser, loose_operators, sum);
}

static bool at_colon(const Parser *parser) {
    return parser_at(parser, TOKEN_COLON) || parser_at(parser, TOKEN_COLON_PLUS);
}

static Syntax *optional_bound(Parser *parser) {
    return at_colon(parser) || parser_at(parser, TOKEN_CLOSE_BRACKET) ? NULL : parser_nested(parser, bound);
}

// "[" bound "]" | "[" [ bound ] ( ":" | ":+" ) [ bound ] [ ":" [ bound ] ] "]"
static Syntax *subscript(Parser *parser, Syntax *owner) {
    const Token *opening = parser_advance(parser);
    Syntax *first = at_colon(parser) ? NULL : parser_nested(parser, bound);
    bool is_slice = at_colon(parser);
    Syntax *syntax = is_slice ? syntax_wrap(parser, SYNTAX_SLICE, parser_advance(parser), owner)
                              : syntax_wrap(parser, SYNTAX_INDEX, opening, owner);
    syntax_add(parser, syntax, first);
    if (is_slice) {
        syntax_add(parser, syntax, optional_bound(parser));
        if (parser_accept(parser, TOKEN_COLON)) {
            syntax_add(parser, syntax, optional_bound(parser));
        }
    }
    parser_close(parser, TOKEN_CLOSE_BRACKET, opening);
    return syntax;
}

// postfix = primary { "(" [ arg { "," arg } ] ")" | DOT NAME | subscript }, each beginning on the same line
static Syntax *postfix(Parser *parser) {
    Syntax *syntax = primary(parser);
    for (const Token *token; !(token = parser_peek(parser, 0))->starts_line;) {
        if (token->kind == TOKEN_OPEN_PAREN && !token->integer) {
            syntax = syntax_wrap(parser, SYNTAX_CALL, token, syntax);
            syntax_add(parser, syntax, parse_commas(parser, TOKEN_OPEN_PAREN, false, argument));
        } else if (token->kind == TOKEN_OPEN_BRACKET) {
            syntax = subscript(parser, syntax);
        } else if (parser_accept(parser, TOKEN_DOT)) {
            syntax = syntax_wrap(parser, SYNTAX_MEMBER, parser_expect(parser, TOKEN_NAME), syntax);
        } else {
            break;
        }
    }
    return syntax;
}

void quail_fail_for_colon(Parser *parser, const Token *colon) {
    parser_fail(parser, colon->position, NULL, "this ':' is taken for a range, not for the start of a block");
    report_hint(parser->compilation,
                "it begins a block only at the end of a line; on one line, use '{' and '}'");
}

static bool at_jump(const Parser *parser) {
    int kind = parser_kind(parser, 0);
    return kind == TOKEN_RETURN || kind == TOKEN_THROW || kind == TOKEN_BREAK || kind == TOKEN_CONTINUE;
}

// range = sum [ ( ":" | ":+" ) sum [ ":" sum ] ]
Syntax *quail_parse_range(Parser *parser) {
    Syntax *start = sum(parser);
    if (!at_colon(parser)) {
        return start;
    }
    Syntax *range = syntax_wrap(parser, SYNTAX_RANGE, parser_advance(parser), start);
    if (at_jump(parser)) {
        quail_fail_for_colon(parser, &range->token);
    }
    syntax_add(parser, range, sum(parser));
    return syntax_add(parser, range, parser_accept(parser, TOKEN_COLON) ? sum(parser) : NULL);
}

// or = and { "||" and }, and so on down to range
Syntax *quail_parse_or(Parser *parser) {
    return parse_binary(parser, loose_operators, quail_parse_range);
}

// `T += v` means `T = T + v`, so the target is written out twice. `room` keeps nested updates from doubling
// the tree without end.
static Syntax *copy_of(Parser *parser, const Syntax *syntax, size_t *room) {
    if (!syntax) {
        return NULL;
    }
    if (*room == 0) {
        parser_fail(parser, syntax->token.position, NULL, "the target of this assignment is too large");
        return NULL;
    }
    --*room;
    Syntax *copy = syntax_new(parser, syntax->kind, &syntax->token);
    copy->flags = syntax->flags;
    copy->meaning = syntax->meaning;
    for (size_t i = 0; i < syntax->children.count; i++) {
        syntax_add(parser, copy, copy_of(parser, syntax_child(syntax, i), room));
    }
    return copy;
}

static Syntax *update(Parser *parser, const Syntax *target, Token sign) {
    size_t room = NESTING_LIMIT;
    sign.kind = (int)sign.integer;
    sign.integer = 0;
    Syntax *binary = syntax_wrap(parser, SYNTAX_BINARY, &sign, copy_of(parser, target, &room));
    return syntax_add(parser, binary, quail_parse_or(parser));
}

// expr = "async" statement | or [ "=" expr | ( "+=" | "-=" | ... ) or ]
static Syntax *expression(Parser *parser) {
    if (parser_at(parser, TOKEN_ASYNC)) {
        const Token *keyword = parser_advance(parser);
        return syntax_wrap(parser, SYNTAX_ASYNC, keyword, quail_parse_statement(parser));
    }
    Syntax *target = quail_parse_or(parser);
    if (!parser_at(parser, TOKEN_ASSIGN) && !parser_at(parser, TOKEN_UPDATE)) {
        return target;
    }
    const Token *sign = parser_advance(parser);
    if (target->kind != SYNTAX_NAME && target->kind != SYNTAX_MEMBER && target->kind != SYNTAX_INDEX) {
        parser_fail(parser, sign->position, NULL, "only a name, a member or an index can be assigned to");
    }
    Syntax *value =
        sign->kind == TOKEN_ASSIGN ? quail_parse_expression(parser) : update(parser, target, *sign);
    return syntax_add(parser, syntax_wrap(parser, SYNTAX_ASSIGN, sign, target), value);
}

Syntax *quail_parse_expression(Parser *parser) {
    return parser_nested(parser, expression);
}
