// Parsing expressions. Interpolations and formats become plain joins of their pieces here.
#include "frontend/languages/aymara/syntax/syntax.h"

#include <string.h>

static const BinaryOperator operators[] = {
    {TOKEN_OR, 1},          {TOKEN_AND, 2},      {TOKEN_BAR, 3},           {TOKEN_EXCLUSIVE_OR, 4},
    {TOKEN_AMPERSAND, 5},   {TOKEN_EQUAL, 6},    {TOKEN_NOT_EQUAL, 6},     {TOKEN_LESS, 7},
    {TOKEN_LESS_EQUAL, 7},  {TOKEN_GREATER, 7},  {TOKEN_GREATER_EQUAL, 7}, {TOKEN_SHIFT_LEFT, 8},
    {TOKEN_SHIFT_RIGHT, 8}, {TOKEN_PLUS, 9},     {TOKEN_MINUS, 9},         {TOKEN_STAR, 10},
    {TOKEN_SLASH, 10},      {TOKEN_PERCENT, 10}, {TOKEN_CARET, 11},        {0, 0},
};
static const BinaryOperator power_operator[] = {{TOKEN_CARET, 1}, {0, 0}};

const Token *aymara_expect_word(Parser *parser) {
    return aymara_is_word(parser_peek(parser, 0)) ? parser_advance(parser)
                                                  : parser_expect(parser, TOKEN_NAME);
}

// argument = [ NAME "=" ] expression
// The label means nothing. `t'aqa=` is one too, though the word is reserved.
static Syntax *parse_argument(Parser *parser) {
    if (aymara_is_word(parser_peek(parser, 0)) && parser_kind(parser, 1) == TOKEN_ASSIGN) {
        parser_advance(parser);
        parser_advance(parser);
    }
    return aymara_parse_expression(parser);
}

// arguments = "(" [ argument { "," argument } ] ")"
static Syntax *parse_arguments(Parser *parser) {
    return parse_commas(parser, TOKEN_OPEN_PAREN, false, parse_argument);
}

static void add_text_piece(Parser *parser, Syntax *join, Slice text) {
    if (text.length > 0) {
        Syntax *piece = syntax_new(parser, SYNTAX_TEXT, &join->token);
        piece->token.text = text;
        syntax_add(parser, join, piece);
    }
}

static Syntax *parse_hole(Parser *parser, const Piece *hole) {
    const char *code = parser->grammar->syntax_code;
    Compilation *compilation = parser->compilation;
    size_t errors_before = compilation->error_count;
    Parser inner =
        parser_new(compilation, parser->grammar, aymara_scan(compilation, hole->text, hole->position, code));
    inner.nesting = parser->nesting;
    inner.lost = compilation->error_count > errors_before;
    if (hole->kind == PIECE_UNCLOSED_HOLE) {
        parser_fail(&inner, hole->position, code, "this hole has no '}' before the text ends");
    } else if (parser_at(&inner, TOKEN_END)) {
        parser_fail(&inner, hole->position, code, "this hole is empty; write \\{ for a brace");
    }
    Syntax *expression = aymara_parse_expression(&inner);
    if (!parser_at(&inner, TOKEN_END)) {
        parser_fail_expected(&inner, "the '}' of the hole");
    }
    // The statement around it is whole, and may be translated for an index.
    return inner.lost
               ? syntax_new(parser, SYNTAX_TEXT, &(Token){TOKEN_TEXT, hole->position, .text = SLICE("")})
               : expression;
}

static Syntax *parse_interpolated(Parser *parser) {
    Syntax *join = syntax_take(parser, SYNTAX_JOIN);
    const Pieces *pieces = join->token.detail;
    for (size_t i = 0; i < pieces->count; i++) {
        if (pieces->items[i].kind == PIECE_TEXT) {
            add_text_piece(parser, join, pieces->items[i].text);
        } else {
            syntax_add(parser, join, parse_hole(parser, &pieces->items[i]));
        }
    }
    return join;
}

typedef enum { FORMAT_PERCENT, FORMAT_BRACES } FormatStyle;

// Every placeholder is two bytes long.
static bool is_placeholder(const char *text, FormatStyle style) {
    if (style == FORMAT_BRACES) {
        return text[0] == '{' && text[1] == '}';
    }
    return text[0] == '%' && (text[1] == 's' || text[1] == 'd');
}

static Syntax *expand_format(Parser *parser, const Token *literal, FormatStyle style,
                             const Syntax *arguments) {
    Arena *arena = parser->compilation->arena;
    Syntax *join = syntax_new(parser, SYNTAX_JOIN, literal);
    Bytes piece = {0};
    size_t placeholders = 0;
    const char *end = literal->text.bytes + literal->text.length;
    for (const char *cursor = literal->text.bytes; cursor < end; cursor++) {
        if (is_placeholder(cursor, style)) {
            add_text_piece(parser, join, bytes_finish(arena, &piece));
            syntax_add(parser, join, syntax_child(arguments, placeholders++));
            piece = (Bytes){0};
            cursor++;
            continue;
        }
        VECTOR_PUSH(arena, &piece, *cursor);
        if (style == FORMAT_PERCENT && strncmp(cursor, "%%", 2) == 0) {
            cursor++;
        }
    }
    add_text_piece(parser, join, bytes_finish(arena, &piece));
    if (placeholders != arguments->children.count) {
        parser_fail(parser, literal->position, parser->grammar->syntax_code,
                    "this format has %zu placeholder%s, but is given %zu", placeholders,
                    placeholders == 1 ? "" : "s", arguments->children.count);
    }
    return join;
}

// text = TEXT [ "." "fmt" arguments ]
static Syntax *parse_text(Parser *parser) {
    const Token *literal = parser_advance(parser);
    if (!parser_at(parser, TOKEN_DOT) || !aymara_folds_to(parser_peek(parser, 1), "fmt")) {
        return syntax_new(parser, SYNTAX_TEXT, literal);
    }
    parser_advance(parser);
    parser_advance(parser);
    return expand_format(parser, literal, FORMAT_BRACES, parse_arguments(parser));
}

// entry = expression ":" expression
static Syntax *parse_entry(Parser *parser) {
    Syntax *entry = syntax_new(parser, SYNTAX_PAIR, parser_peek(parser, 0));
    syntax_add(parser, entry, aymara_parse_expression(parser));
    parser_expect(parser, TOKEN_COLON);
    return syntax_add(parser, entry, aymara_parse_expression(parser));
}

static Syntax *parse_literal(Parser *parser, int kind, int opener, Syntax *(*item)(Parser *parser)) {
    Syntax *literal = parse_commas(parser, opener, false, item);
    literal->kind = kind;
    return literal;
}

// call = ( NAME | "aru" | "jakhüwi" ) arguments
static Syntax *parse_call(Parser *parser) {
    Syntax *call = syntax_take(parser, SYNTAX_CALL);
    return syntax_add(parser, call, parse_arguments(parser));
}

// new = "machaqa" NAME [ arguments ]
static Syntax *parse_new(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    Syntax *creation = syntax_new(parser, SYNTAX_NEW, parser_expect(parser, TOKEN_NAME));
    bool has_arguments = parser_at(parser, TOKEN_OPEN_PAREN);
    return syntax_add(parser, creation,
                      has_arguments ? parse_arguments(parser) : syntax_new(parser, SYNTAX_LIST, keyword));
}

// group = "(" expression ")"
static Syntax *parse_group(Parser *parser) {
    Syntax *inner = parse_in_parentheses(parser, aymara_parse_expression);
    inner->flags |= IS_PARENTHESISED;
    return inner;
}

// primary = NUMBER | DECIMAL | text | INTERPOLATED | "chiqa" | "k'ari" | NAME | call | "&" NAME | anonymous
//         | "aka" | "jilaaka" | new | group
//         | "[" [ expression { "," expression } ] "]" | "{" [ entry { "," entry } ] "}"
static Syntax *parse_primary(Parser *parser) {
    bool is_called = parser_kind(parser, 1) == TOKEN_OPEN_PAREN;
    switch (parser_kind(parser, 0)) {
    case TOKEN_INTEGER:
        return syntax_take(parser, SYNTAX_NUMBER);
    case TOKEN_FLOAT:
        return syntax_take(parser, SYNTAX_DECIMAL);
    case TOKEN_TEXT:
        return parse_text(parser);
    case TOKEN_INTERPOLATED:
        return parse_interpolated(parser);
    case TOKEN_TRUE:
    case TOKEN_FALSE:
        return syntax_take(parser, SYNTAX_BOOLEAN);
    case TOKEN_NAME:
        return is_called ? parse_call(parser) : syntax_take(parser, SYNTAX_NAME);
    case TOKEN_TEXT_TYPE:
    case TOKEN_NUMBER_TYPE:
        return is_called ? parse_call(parser) : parser_fail_expected(parser, "an expression");
    case TOKEN_AMPERSAND:
        parser_advance(parser);
        return syntax_new(parser, SYNTAX_REFERENCE, parser_expect(parser, TOKEN_NAME));
    case TOKEN_FUNCTION:
        return is_called ? aymara_parse_anonymous(parser) : parser_fail_expected(parser, "an expression");
    case TOKEN_THIS:
        return syntax_take(parser, SYNTAX_THIS);
    case TOKEN_SUPER:
        return syntax_take(parser, SYNTAX_SUPER);
    case TOKEN_NEW:
        return parse_new(parser);
    case TOKEN_OPEN_PAREN:
        return parse_group(parser);
    case TOKEN_OPEN_BRACKET:
        return parse_literal(parser, SYNTAX_LIST_LITERAL, TOKEN_OPEN_BRACKET, aymara_parse_expression);
    case TOKEN_OPEN_BRACE:
        return parse_literal(parser, SYNTAX_MAP_LITERAL, TOKEN_OPEN_BRACE, parse_entry);
    default:
        return parser_fail_expected(parser, "an expression");
    }
}

// index = "[" expression "]"
static Syntax *parse_index(Parser *parser, Syntax *container) {
    Syntax *index = syntax_wrap(parser, SYNTAX_INDEX, parser_peek(parser, 0), container);
    return syntax_add(parser, index, parse_bracketed(parser, TOKEN_OPEN_BRACKET, aymara_parse_expression));
}

// member = "." WORD [ arguments ]
static Syntax *parse_member(Parser *parser, Syntax *receiver) {
    const Token *dot = parser_advance(parser);
    if (receiver->kind == SYNTAX_NUMBER && !aymara_is_word(parser_peek(parser, 0))) {
        parser_fail(parser, dot->position, parser->grammar->syntax_code,
                    "the point of a decimal needs a digit on each side");
    }
    Syntax *member = syntax_new(parser, SYNTAX_MEMBER, aymara_expect_word(parser));
    if (parser_at(parser, TOKEN_OPEN_PAREN)) {
        member->kind = SYNTAX_METHOD_CALL;
        syntax_add(parser, member, parse_arguments(parser));
    }
    return syntax_add(parser, member, receiver);
}

// postfix = primary { index | member }
static Syntax *parse_postfix(Parser *parser) {
    Syntax *result = parse_primary(parser);
    while (parser_at(parser, TOKEN_OPEN_BRACKET) || parser_at(parser, TOKEN_DOT)) {
        result = parser_at(parser, TOKEN_DOT) ? parse_member(parser, result) : parse_index(parser, result);
    }
    return result;
}

static bool at_step(const Parser *parser) {
    return parser_at(parser, TOKEN_INCREMENT) || parser_at(parser, TOKEN_DECREMENT);
}

static Syntax *new_step(Parser *parser, const Token *sign, Syntax *target, uint32_t flags) {
    if (target->kind != SYNTAX_NAME || (target->flags & IS_PARENTHESISED)) {
        parser_fail(parser, sign->position, parser->grammar->syntax_code, "'%.*s' works on a variable only",
                    (int)sign->spelling.length, sign->spelling.bytes);
    }
    Syntax *step = syntax_wrap(parser, SYNTAX_STEP, sign, target);
    step->flags = flags;
    return step;
}

// step = ( "++" | "--" ) NAME | NAME ( "++" | "--" ) | postfix
static Syntax *parse_step(Parser *parser) {
    if (at_step(parser)) {
        const Token *sign = parser_advance(parser);
        return new_step(parser, sign, parse_postfix(parser), 0);
    }
    Syntax *operand = parse_postfix(parser);
    // A `;` is optional, so `f() ++n` is two statements.
    bool belongs_to_next = operand->kind != SYNTAX_NAME && parser_kind(parser, 1) == TOKEN_NAME &&
                           !parser_peek(parser, 1)->starts_line;
    if (at_step(parser) && !belongs_to_next) {
        return new_step(parser, parser_advance(parser), operand, IS_POSTFIX);
    }
    return operand;
}

// unary = ( "-" | "+" | "!" | "~" ) unary | step
static Syntax *parse_unary(Parser *parser) {
    int sign = parser_kind(parser, 0);
    if (sign != TOKEN_MINUS && sign != TOKEN_PLUS && sign != TOKEN_NOT && sign != TOKEN_TILDE) {
        return parse_step(parser);
    }
    Syntax *unary = syntax_take(parser, SYNTAX_UNARY);
    return syntax_add(parser, unary, parser_nested(parser, parse_unary));
}

// operand = TEXT "%" ( "(" [ expression { "," expression } ] ")" | power ) | unary
static Syntax *parse_operand(Parser *parser) {
    if (!parser_at(parser, TOKEN_TEXT) || parser_kind(parser, 1) != TOKEN_PERCENT) {
        return parse_unary(parser);
    }
    const Token *literal = parser_advance(parser);
    Syntax *arguments = syntax_take(parser, SYNTAX_LIST);
    if (parser_at(parser, TOKEN_OPEN_PAREN)) {
        arguments = parse_commas(parser, TOKEN_OPEN_PAREN, false, aymara_parse_expression);
    } else {
        syntax_add(parser, arguments, parse_binary(parser, power_operator, parse_unary));
    }
    return expand_format(parser, literal, FORMAT_PERCENT, arguments);
}

// expression = operand { OPERATOR operand } [ "?" expression ":" expression ]
static Syntax *parse_conditional(Parser *parser) {
    Syntax *condition = parse_binary(parser, operators, parse_operand);
    return parse_choice(parser, SYNTAX_CHOICE, condition, aymara_parse_expression);
}

Syntax *aymara_parse_expression(Parser *parser) {
    return parser_nested(parser, parse_conditional);
}
