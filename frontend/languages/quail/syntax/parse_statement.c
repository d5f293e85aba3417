// Quail's statements and definitions, in all three styles of block.
#include "frontend/languages/quail/syntax/syntax.h"

#include "runtime/languages/quail/hooks.h"
#include "runtime/library/text/cursor.h"

#include <string.h>

typedef struct {
    Parser parser;
    const uint32_t *indentations;
    uint32_t margin; // The indentation of the innermost block, if that is an indented one.
    size_t open_classes;
} BlockParser;

static BlockParser *blocks_of(Parser *parser) {
    return (BlockParser *)parser;
}

static bool is_outdented(Parser *parser) {
    return blocks_of(parser)->indentations[parser->next] < blocks_of(parser)->margin;
}

// Whether this keyword comes next, and belongs to a statement of the innermost block.
static bool continues_with(Parser *parser, int kind) {
    return parser_at(parser, kind) && !is_outdented(parser);
}

static bool at_end_of_statements(Parser *parser) {
    switch (parser_kind(parser, 0)) {
    case TOKEN_END:
    case TOKEN_CLOSE_BRACE:
    case TOKEN_ELSE:
    case TOKEN_ELSEIF:
    case TOKEN_CATCH:
    case TOKEN_STOP_WHEN:
    case TOKEN_COMMA:
    case TOKEN_CLOSE_PAREN:
    case TOKEN_CLOSE_BRACKET:
        return true;
    default:
        return is_outdented(parser);
    }
}

// { statement }, on lines that are indented by `margin` at least.
static Syntax *statements(Parser *parser, uint32_t margin) {
    Syntax *block = syntax_new(parser, SYNTAX_BLOCK, parser_peek(parser, 0));
    uint32_t outer = blocks_of(parser)->margin;
    blocks_of(parser)->margin = margin;
    while (!at_end_of_statements(parser)) {
        parse_recovering(parser, block, quail_parse_statement);
    }
    blocks_of(parser)->margin = outer;
    return block;
}

static Syntax *indented_block(Parser *parser) {
    Syntax *body = statements(parser, blocks_of(parser)->indentations[parser->next]);
    if (!parser->lost && parser_at(parser, TOKEN_END)) {
        parser->compilation->ending = ENDING_IN_BLOCK;
    }
    return body;
}

static void fail_for_dict(Parser *parser, const Token *opening) {
    parser_fail(parser, opening->position, NULL, "this '{' is taken for a block, not for a dict");
    report_hint(parser->compilation,
                "where a statement may begin, a dict needs parentheses around it, or 'return' before it");
}

// The statements after an OPEN. They may have been meant as the entries of a dict, if they begin like one and
// cannot be statements: the first assigns to a literal, or a comma follows.
static Syntax *statements_after(Parser *parser, const Token *opening) {
    bool is_like_dict = token_is_sign(opening, "{") &&
                        (parser_kind(parser, 1) == TOKEN_ASSIGN || parser_kind(parser, 1) == TOKEN_COLON);
    bool has_literal_key = parser_at(parser, TOKEN_TEXT) || parser_at(parser, TOKEN_FLOAT);
    if (is_like_dict && has_literal_key && parser_kind(parser, 1) == TOKEN_ASSIGN) {
        fail_for_dict(parser, opening);
    }
    Syntax *body = statements(parser, 0);
    if (is_like_dict && body->children.count == 1 && parser_at(parser, TOKEN_COMMA)) {
        fail_for_dict(parser, opening);
    }
    return body;
}

// block = OPEN { statement } CLOSE | ":" EOL indented-statements
static Syntax *block(Parser *parser) {
    if (parser_accept(parser, TOKEN_INDENT)) {
        return indented_block(parser);
    }
    const Token *opening = parser_expect(parser, TOKEN_OPEN_BRACE);
    Syntax *body = statements_after(parser, opening);
    parser_close(parser, TOKEN_CLOSE_BRACE, opening);
    return body;
}

// A part of an `if`, `try` or `loop`, in which the keyword of the next part may stand in for the CLOSE.
typedef struct {
    Syntax *body;
    bool was_cut_short;
} Part;

static Part rest_of_part(Parser *parser, const Token *opening, int keyword) {
    Part part = {opening ? statements_after(parser, opening) : statements(parser, 0)};
    part.was_cut_short =
        parser_at(parser, keyword) || (keyword == TOKEN_ELSE && parser_at(parser, TOKEN_ELSEIF));
    if (!part.was_cut_short && opening) {
        parser_close(parser, TOKEN_CLOSE_BRACE, opening);
    } else if (!part.was_cut_short) {
        parser_expect(parser, TOKEN_CLOSE_BRACE);
    }
    return part;
}

static Part part_before(Parser *parser, int keyword) {
    return parser_at(parser, TOKEN_OPEN_BRACE) ? rest_of_part(parser, parser_advance(parser), keyword)
                                               : (Part){quail_parse_statement(parser)};
}

static bool has_part(Parser *parser, Part previous, int keyword) {
    return previous.was_cut_short ? parser_at(parser, keyword) : continues_with(parser, keyword);
}

static Syntax *with_expression(Parser *parser, int kind) {
    const Token *keyword = parser_advance(parser);
    return syntax_wrap(parser, kind, keyword, quail_parse_expression(parser));
}

// In `if n > 0: print(n)` the body becomes the end of a range, which shows if no other statement follows.
static void check_condition(Parser *parser, const Syntax *condition) {
    while (condition->kind == SYNTAX_BINARY) {
        condition = syntax_child(condition, 1);
    }
    int next = parser_kind(parser, 0);
    if (condition->kind == SYNTAX_RANGE &&
        (next == TOKEN_END || next == TOKEN_ELSE || next == TOKEN_CLOSE_BRACE) &&
        syntax_child(condition, 1)->kind == SYNTAX_CALL) {
        quail_fail_for_colon(parser, &condition->token);
    }
}

// if = "if" expr statement { "elseif" expr statement } [ "else" statement ]
static Syntax *if_statement(Parser *parser) {
    Syntax *syntax = with_expression(parser, SYNTAX_IF);
    check_condition(parser, syntax_child(syntax, 0));
    Part then = part_before(parser, TOKEN_ELSE);
    syntax_add(parser, syntax, then.body);
    if (has_part(parser, then, TOKEN_ELSEIF)) {
        syntax_add(parser, syntax, parser_nested(parser, if_statement));
    } else if (has_part(parser, then, TOKEN_ELSE)) {
        parser_advance(parser);
        syntax_add(parser, syntax, quail_parse_statement(parser));
    }
    return syntax;
}

static Syntax *plain_name(Parser *parser) {
    return syntax_new(parser, SYNTAX_NAME, parser_expect(parser, TOKEN_NAME));
}

// try = "try" statement { "catch" [ expr ] "as" NAME statement }
static Syntax *try_statement(Parser *parser) {
    Syntax *syntax = syntax_take(parser, SYNTAX_TRY);
    Part part = part_before(parser, TOKEN_CATCH);
    syntax_add(parser, syntax, part.body);
    while (has_part(parser, part, TOKEN_CATCH)) {
        Syntax *clause = syntax_take(parser, SYNTAX_CATCH);
        if (parser_at(parser, TOKEN_OPEN_BRACE)) {
            parser_fail_expected(parser, "'as' and a name, or a class");
        }
        syntax_add(parser, clause, parser_at(parser, TOKEN_AS) ? NULL : quail_parse_expression(parser));
        parser_expect(parser, TOKEN_AS);
        syntax_add(parser, clause, plain_name(parser));
        bool runs_on =
            part.was_cut_short && !parser_at(parser, TOKEN_OPEN_BRACE) && !parser_at(parser, TOKEN_INDENT);
        part = runs_on ? rest_of_part(parser, NULL, TOKEN_CATCH) : part_before(parser, TOKEN_CATCH);
        syntax_add(parser, syntax, syntax_add(parser, clause, part.body));
    }
    return syntax;
}

// loop = "loop" ( block | { statement } ) "stop when" expr
static Syntax *loop_statement(Parser *parser) {
    Syntax *syntax = syntax_take(parser, SYNTAX_LOOP);
    bool is_block = parser_at(parser, TOKEN_OPEN_BRACE) || parser_at(parser, TOKEN_INDENT);
    syntax_add(parser, syntax, is_block ? part_before(parser, TOKEN_STOP_WHEN).body : statements(parser, 0));
    parser_expect(parser, TOKEN_STOP_WHEN);
    return syntax_add(parser, syntax, quail_parse_expression(parser));
}

// "through" rangeform "as" NAME
static Syntax *through_head(Parser *parser) {
    Syntax *syntax = syntax_take(parser, SYNTAX_THROUGH);
    Syntax *range = parser_nested(parser, quail_parse_range);
    if (range->kind != SYNTAX_RANGE) {
        parser_fail_expected(parser, "':' and the end of a range");
    }
    parser_expect(parser, TOKEN_AS);
    return syntax_add(parser, syntax_add(parser, syntax, plain_name(parser)), range);
}

// "for" NAME { "," NAME } "in" expr
static Syntax *for_head(Parser *parser) {
    Syntax *syntax = syntax_take(parser, SYNTAX_FOR);
    Syntax *names = syntax_new(parser, SYNTAX_LIST, parser_peek(parser, 0));
    do {
        syntax_add(parser, names, plain_name(parser));
    } while (parser_accept(parser, TOKEN_COMMA));
    parser_expect(parser, TOKEN_IN);
    return syntax_add(parser, syntax_add(parser, syntax, names), quail_parse_expression(parser));
}

Syntax *quail_parse_loop_head(Parser *parser) {
    return parser_at(parser, TOKEN_FOR) ? for_head(parser) : through_head(parser);
}

static Syntax *with_body(Parser *parser, Syntax *head) {
    return syntax_add(parser, head, quail_parse_statement(parser));
}

// "return" [ expr ]
static Syntax *return_statement(Parser *parser) {
    const Token *keyword = parser_advance(parser);
    bool is_bare = parser_peek(parser, 0)->starts_line || at_end_of_statements(parser);
    return syntax_wrap(parser, SYNTAX_RETURN, keyword, is_bare ? NULL : quail_parse_expression(parser));
}

// "use" STRING "=" NAME
static Syntax *use_statement(Parser *parser) {
    Syntax *syntax = syntax_take(parser, SYNTAX_USE);
    syntax_add(parser, syntax, syntax_new(parser, SYNTAX_LITERAL, parser_expect(parser, TOKEN_TEXT)));
    parser_expect(parser, TOKEN_ASSIGN);
    return syntax_add(parser, syntax, plain_name(parser));
}

// The pass of a class's body in which a statement runs: functions, then fields, then the rest.
static int pass_of(Syntax *statement) {
    if (statement->kind == SYNTAX_FUNCTION) {
        statement->flags |= IS_MEMBER;
        return 0;
    }
    Syntax *field = statement->kind == SYNTAX_ASSIGN ? syntax_child(statement, 0) : statement;
    if (field->kind != SYNTAX_NAME || (field == statement && !clarifiers_of(field))) {
        return 2;
    }
    field->flags |= IS_MEMBER;
    return 1;
}

// classdef = "class" NAME [ "like" or ] block
static Syntax *class_definition(Parser *parser) {
    parser_advance(parser);
    Syntax *syntax = syntax_new(parser, SYNTAX_CLASS, parser_expect(parser, TOKEN_NAME));
    syntax_add(parser, syntax, parser_accept(parser, TOKEN_LIKE) ? quail_parse_or(parser) : NULL);
    blocks_of(parser)->open_classes++;
    const Syntax *written = block(parser);
    blocks_of(parser)->open_classes--;
    Syntax *ordered = syntax_new(parser, SYNTAX_BLOCK, &written->token);
    for (int pass = 0; pass <= 2; pass++) {
        for (size_t i = 0; i < written->children.count; i++) {
            if (pass_of(syntax_child(written, i)) == pass) {
                syntax_add(parser, ordered, syntax_child(written, i));
            }
        }
    }
    return syntax_add(parser, syntax, ordered);
}

static Syntax *function_called(Parser *parser, Token token, const char *prefix, const char *name) {
    const char *whole = arena_format(parser->compilation->arena, "%s%s", prefix, name);
    token.text = slice_of(whole);
    return syntax_new(parser, SYNTAX_FUNCTION, &token);
}

// After a member dot any word is a name, so in a class any word can name a function.
static bool names_function(Parser *parser, const Token *token) {
    Slice rest = token->spelling;
    bool is_word = slice_take_while(&rest, is_ascii_letter).length > 0 && rest.length == 0;
    return token->kind == TOKEN_NAME || (is_word && blocks_of(parser)->open_classes > 0);
}

static Token function_name(Parser *parser) {
    bool is_name = names_function(parser, parser_peek(parser, 0));
    Token name = *(is_name ? parser_advance(parser) : parser_expect(parser, TOKEN_NAME));
    name.text = slice_of(arena_string(parser->compilation->arena, name.spelling));
    return name;
}

static const char *overridden_hook(Parser *parser) {
    for (size_t i = 0; i < QUAIL_HOOK_COUNT; i++) {
        const char *shorthand = quail_hook_spellings[i].shorthand;
        const Token *token = parser_peek(parser, 0);
        if (shorthand && (slice_equal(token->spelling, slice_of(shorthand)) ||
                          (i == QUAIL_NOT && token->kind == TOKEN_NOT))) {
            parser_advance(parser);
            return quail_hook_spellings[i].names[0];
        }
    }
    parser_fail_expected(parser, "an operator or a word that can be overridden");
    return "";
}

// head = [ "static" ] ( "function" | "method" ) NAME | clarifiers NAME
//      | "constructor" | "gets" NAME | "sets" NAME | "override" hookname
static Syntax *head(Parser *parser) {
    Token first = *parser_peek(parser, 0);
    if (parser_accept(parser, TOKEN_CONSTRUCTOR)) {
        return function_called(parser, first, "_", "constructor");
    }
    if (parser_accept(parser, TOKEN_OVERRIDE)) {
        return function_called(parser, first, "", overridden_hook(parser));
    }
    if (parser_accept(parser, TOKEN_GETS) || parser_accept(parser, TOKEN_SETS)) {
        const char *field = function_name(parser).text.bytes;
        return function_called(parser, first, first.kind == TOKEN_GETS ? "_get_" : "_set_", field);
    }
    const Syntax *clarifiers = quail_parse_clarifiers(parser);
    if (!parser_accept(parser, TOKEN_FUNCTION) && !parser_accept(parser, TOKEN_METHOD) && !clarifiers) {
        parser_fail_expected(parser, "a function or a class");
    }
    Token name = function_name(parser);
    Syntax *function = syntax_new(parser, SYNTAX_FUNCTION, &name);
    function->flags = clarifiers && ((const Clarifiers *)clarifiers->meaning)->is_static ? IS_STATIC : 0;
    return function;
}

static bool is_idle_decorator(const Syntax *decorator) {
    const Syntax *name = decorator->kind == SYNTAX_CALL ? syntax_child(decorator, 0) : decorator;
    return name->kind == SYNTAX_NAME &&
           (strcmp(syntax_name(name), "Deprecated") == 0 || strcmp(syntax_name(name), "Decorator") == 0);
}

// definition = { "@" expr } ( classdef | head params statement )
static Syntax *definition(Parser *parser) {
    Syntax *decorators = syntax_new(parser, SYNTAX_LIST, parser_peek(parser, 0));
    while (parser_accept(parser, TOKEN_AT)) {
        Syntax *decorator = quail_parse_expression(parser);
        if (!is_idle_decorator(decorator)) {
            syntax_add(parser, decorators, decorator);
        }
    }
    Syntax *syntax = parser_at(parser, TOKEN_CLASS) ? class_definition(parser)
                                                    : quail_parse_function(parser, head(parser));
    return syntax_add(parser, syntax, decorators);
}

// Whether the clarifiers that come next begin a function, and not a declaration or a cast.
static bool at_clarified_head(Parser *parser) {
    size_t distance = 0;
    for (int64_t angles = 0;; distance++) {
        const Token *token = parser_peek(parser, distance);
        angles += (token->kind == TOKEN_LESS) - (token->kind == TOKEN_GREATER) -
                  (2 * (token->kind == TOKEN_SHIFT_RIGHT));
        bool is_part = is_clarifier(token) || token->kind == TOKEN_BAR || token->kind == TOKEN_GREATER ||
                       token->kind == TOKEN_SHIFT_RIGHT;
        if (token->kind == TOKEN_END || (angles <= 0 && !is_part)) {
            break;
        }
    }
    const Token *name = parser_peek(parser, distance);
    const Token *after = parser_peek(parser, distance + 1);
    return name->kind == TOKEN_FUNCTION || name->kind == TOKEN_METHOD ||
           (names_function(parser, name) && after->kind == TOKEN_OPEN_PAREN && !after->starts_line);
}

// `print "hello"` is two statements, neither of which does anything.
static Syntax *expression_statement(Parser *parser) {
    Syntax *syntax = quail_parse_expression(parser);
    const Token *next = parser_peek(parser, 0);
    bool has_argument = !next->starts_line &&
                        (next->kind == TOKEN_TEXT || next->kind == TOKEN_FLOAT || next->kind == TOKEN_NAME);
    if (parser->compilation->options.seeks_warnings && syntax->kind == SYNTAX_NAME && has_argument &&
        strcmp(syntax_name(syntax), "print") == 0) {
        report_warning(parser->compilation, syntax->token.position,
                       "'print' is not called, so this prints nothing");
        report_hint(parser->compilation, "%s", phrase_example(parser->compilation, IDEA_PRINT));
    }
    return syntax;
}

static Syntax *statement(Parser *parser) {
    const Token *token = parser_peek(parser, 0);
    switch (token->kind) {
    case TOKEN_OPEN_BRACE:
    case TOKEN_INDENT:
        return block(parser);
    case TOKEN_IF:
        return if_statement(parser);
    case TOKEN_TRY:
        return try_statement(parser);
    case TOKEN_WHILE:
        return with_body(parser, with_expression(parser, SYNTAX_WHILE));
    case TOKEN_LOOP:
        return loop_statement(parser);
    case TOKEN_THROUGH:
    case TOKEN_FOR:
        return with_body(parser, quail_parse_loop_head(parser));
    case TOKEN_BREAK:
        return syntax_take(parser, SYNTAX_BREAK);
    case TOKEN_CONTINUE:
        return syntax_take(parser, SYNTAX_CONTINUE);
    case TOKEN_STRIKE:
        return with_expression(parser, SYNTAX_STRIKE);
    case TOKEN_RETURN:
        return return_statement(parser);
    case TOKEN_THROW:
        return with_expression(parser, SYNTAX_THROW);
    case TOKEN_ASSERT:
        return with_expression(parser, SYNTAX_ASSERT);
    case TOKEN_IMPORT:
        return with_expression(parser, SYNTAX_IMPORT);
    case TOKEN_USE:
        return use_statement(parser);
    case TOKEN_AT:
    case TOKEN_CLASS:
    case TOKEN_FUNCTION:
    case TOKEN_METHOD:
    case TOKEN_CONSTRUCTOR:
    case TOKEN_GETS:
    case TOKEN_SETS:
    case TOKEN_OVERRIDE:
        return definition(parser);
    default:
        return is_clarifier(token) && at_clarified_head(parser) ? definition(parser)
                                                                : expression_statement(parser);
    }
}

Syntax *quail_parse_statement(Parser *parser) {
    return parser_nested(parser, statement);
}

// program = { statement }
Syntax *quail_parse(Compilation *compilation, QuailTokens tokens) {
    BlockParser blocks = {parser_new(compilation, &quail_grammar, tokens.tokens), tokens.indentations.items};
    Parser *parser = &blocks.parser;
    Syntax *program = syntax_new(parser, SYNTAX_BLOCK, parser_peek(parser, 0));
    while (!parser_at(parser, TOKEN_END)) {
        parse_recovering(parser, program, quail_parse_statement);
    }
    return parser_finish(parser, program);
}
