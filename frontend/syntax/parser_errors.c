// What a parser does when the next token is not the one that it wants: the message, and where to go on.
#include "frontend/syntax/mistakes.h"

#include <string.h>

// Failing on the very token where recovery resumed shows only that no statement begins there.
static bool would_echo(const Parser *parser) {
    return parser->lost || parser_at(parser, TOKEN_FAULT) ||
           (parser->resumed_at > 0 && parser->resumed_at == parser->next);
}

void parser_fail(Parser *parser, Position position, const char *code, const char *format, ...) {
    bool is_echo = would_echo(parser);
    parser->lost = true;
    if (is_echo) {
        parser->compilation->takes_hint = false;
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    report_list(parser->compilation, (Diagnostic){SEVERITY_ERROR, position, code}, format, arguments);
    va_end(arguments);
}

static const char *describe_token(const Parser *parser, const Token *token) {
    enum { LONGEST_SHOWN = 40 };
    Slice spelling = token->spelling;
    if (token->kind == TOKEN_END) {
        return "the end of the input";
    }
    if (spelling.length == 0 || spelling.bytes[0] == '\n') {
        return "the end of the line";
    }
    if (token->kind == TOKEN_TEXT) {
        return "a text";
    }
    if (spelling.length > LONGEST_SHOWN || memchr(spelling.bytes, '\n', spelling.length)) {
        return token->kind == TOKEN_NAME ? "a name" : "a literal";
    }
    return arena_format(parser->compilation->arena, "'%.*s'", (int)spelling.length, spelling.bytes);
}

static const char *describe_kind(const Parser *parser, int kind) {
    static const char *const common[TOKEN_FIRST_OWN] = {
        "the end of the input", "a name", "an integer", "a number", "a text", "a fault"};
    if (kind < TOKEN_FIRST_OWN) {
        return common[kind];
    }
    const Spelling *tables[] = {parser->grammar->punctuation, parser->grammar->keywords};
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        for (const Spelling *entry = tables[i]; entry && entry->spelling; entry++) {
            if (entry->kind == kind) {
                return arena_format(parser->compilation->arena, "'%s'", entry->spelling);
            }
        }
    }
    return "something else";
}

// The mistake that the tokens about the next one show. What that leaves open is taken from `plain`.
static Mistake explain(const Parser *parser, Mistake plain) {
    // A guess may take a pass over the tokens, so none is made for an error that will not be shown.
    if (would_echo(parser) || parser->compilation->error_count >= DIAGNOSTIC_LIMIT) {
        return plain;
    }
    Mistake guess = mistake_at_next(parser);
    plain.hint = guess.hint ? guess.hint : plain.hint;
    return guess.message ? guess : plain;
}

static void fail_with(Parser *parser, const char *code, Mistake mistake) {
    parser_fail(parser, mistake.position, code, "%s", mistake.message);
    if (mistake.hint) {
        report_hint(parser->compilation, "%s", mistake.hint);
    }
}

void parser_stumble(Parser *parser, Position position, const char *code, const char *message) {
    if (!parser->lost) {
        fail_with(parser, code, explain(parser, (Mistake){position, message, hint_for_statement(parser)}));
    }
}

void parser_fail_reserved(Parser *parser, const Token *word, const char *code) {
    fail_with(parser, code, mistake_of_reserved(parser, word));
}

static const char *expectation(const Parser *parser, const char *wanted) {
    return arena_format(parser->compilation->arena, "expected %s, found %s", wanted,
                        describe_token(parser, parser_peek(parser, 0)));
}

static Position after_previous(const Parser *parser) {
    const Token *previous = parser_previous(parser);
    Scanner scanner = scanner_new(parser->compilation, previous->spelling, previous->position);
    while (scanner_advance(&scanner) != SCANNER_END) {
    }
    return scanner.position;
}

Syntax *parser_fail_expected(Parser *parser, const char *wanted) {
    parser_want_more(parser);
    const Token *found = parser_peek(parser, 0);
    if (!parser->lost) { // The end of the input is often on an empty line, which would show nothing.
        parser_stumble(parser, found->kind == TOKEN_END ? after_previous(parser) : found->position,
                       parser->grammar->syntax_code, expectation(parser, wanted));
    }
    return syntax_new(parser, SYNTAX_ERROR, found);
}

// For an index, a statement that is still being written ends with its line, whatever it has left open.
static bool may_supply_ending(const Parser *parser) {
    const Token *next = parser_peek(parser, 0);
    return parser->compilation->index && !parser->lost &&
           (next->starts_line || next->kind == TOKEN_END || token_is_sign(next, ";}"));
}

const Token *parser_expect(Parser *parser, int kind) {
    const Token *found = parser_peek(parser, 0);
    if (found->kind == kind || parser->lost) {
        return parser_advance(parser);
    }
    bool is_semicolon = kind == spelling_find(parser->grammar->punctuation, ";", -1);
    if (is_semicolon && may_supply_ending(parser)) {
        return parser_previous(parser);
    }
    parser_want_more(parser);
    const char *code = parser->grammar->syntax_code;
    if (kind == TOKEN_NAME && parser_is_keyword(parser, found) && !found->starts_line) {
        parser_fail_reserved(parser, found, code);
    } else if (is_semicolon && found->starts_line) { // The later line is not at fault.
        parser_fail(parser, after_previous(parser), code, "expected ';' at the end of this statement");
    } else {
        parser_fail_expected(parser, describe_kind(parser, kind));
    }
    return parser_advance(parser);
}

const Token *parser_require(Parser *parser, int kind) {
    parser_want_more(parser);
    if (parser->grammar->missing_code && !parser_at(parser, kind) && !parser->lost) {
        parser_stumble(
            parser, parser_previous(parser)->position, parser->grammar->missing_code,
            arena_format(parser->compilation->arena, "expected %s after this", describe_kind(parser, kind)));
    }
    return parser_expect(parser, kind);
}

void parser_check_typed_name(Parser *parser) {
    const Token *type = parser_previous(parser);
    if (type->kind == TOKEN_NAME && token_is_sign(parser_peek(parser, 0), ",)=;:")) {
        parser_stumble(parser, type->position, parser->grammar->syntax_code,
                       arena_format(parser->compilation->arena, "expected a type and a name, found only '%s'",
                                    type->text.bytes));
    }
}

static bool holds_closer(Slice text) {
    return memchr(text.bytes, ')', text.length) || memchr(text.bytes, ']', text.length) ||
           memchr(text.bytes, '}', text.length);
}

// Whether the closer may be in what the lexer has skipped: after a foreign '#', or in an unclosed text.
static bool may_be_skipped(const Parser *parser, const Token *opening) {
    for (size_t i = 0; i + 1 < parser->tokens.count; i++) {
        const Token *token = &parser->tokens.items[i];
        bool is_last = i + 2 == parser->tokens.count;
        if (token->kind == TOKEN_FAULT && token->position.line >= opening->position.line &&
            (is_last || holds_closer(token->spelling))) {
            return true;
        }
    }
    return false;
}

static bool closes_later(const Parser *parser, int opener, int closer) {
    size_t depth = 1;
    for (size_t i = parser->next; i < parser->tokens.count && depth > 0; i++) {
        depth += parser->tokens.items[i].kind == opener;
        depth -= parser->tokens.items[i].kind == closer;
    }
    return depth == 0;
}

static const char *unclosed_code(const Parser *parser) {
    return parser->grammar->unclosed_code ? parser->grammar->unclosed_code : parser->grammar->syntax_code;
}

static void fail_unclosed(Parser *parser, int kind, const Token *opening) {
    const Token *found = parser_peek(parser, 0);
    const char *hint = hint_from_indentation(parser, opening);
    const char *expected = expectation(parser, describe_kind(parser, kind));
    parser_fail(parser, opening->position, unclosed_code(parser), "this %s is never closed",
                describe_token(parser, opening));
    if (found->kind == TOKEN_END) {
        report_hint(parser->compilation, "%s", hint ? hint : expected);
    } else {
        report_hint(parser->compilation, "%s on line %u", expected, found->position.line);
    }
}

// The bracket is closed further on, but something else stands here.
static void fail_before_closer(Parser *parser, int kind, const Token *opening, bool is_list) {
    Arena *arena = parser->compilation->arena;
    const char *wanted = arena_format(arena, "%s%s", is_list ? "',' or " : "", describe_kind(parser, kind));
    Mistake mistake = explain(parser, (Mistake){parser_peek(parser, 0)->position, expectation(parser, wanted),
                                                hint_before_closer(parser, kind, is_list)});
    if (!parser->grammar->blames_opening) {
        fail_with(parser, parser->grammar->syntax_code, mistake);
        return;
    }
    const char *message = arena_format(arena, "inside this %s, at %u:%u: %s", describe_token(parser, opening),
                                       mistake.position.line, mistake.position.column, mistake.message);
    fail_with(parser, unclosed_code(parser), (Mistake){opening->position, message, mistake.hint});
}

static void close_bracket(Parser *parser, int kind, const Token *opening, bool is_list) {
    if (parser->lost || parser_accept(parser, kind) || may_supply_ending(parser)) {
        return;
    }
    parser_want_more(parser);
    bool is_skipped = may_be_skipped(parser, opening);
    if (is_skipped && parser_at(parser, TOKEN_END)) {
        parser->lost = true; // The lexer has reported the cause.
    } else if (is_skipped || closes_later(parser, opening->kind, kind)) {
        fail_before_closer(parser, kind, opening, is_list);
    } else {
        fail_unclosed(parser, kind, opening);
    }
}

void parser_close(Parser *parser, int kind, const Token *opening) {
    close_bracket(parser, kind, opening, false);
}

void parser_close_list(Parser *parser, int kind, const Token *opening) {
    close_bracket(parser, kind, opening, true);
}

static size_t depth_after(size_t depth, const Token *token, const char *openers, const char *closers) {
    return depth + token_is_sign(token, openers) - (depth > 0 && token_is_sign(token, closers));
}

// A statement ends outside its own braces: at a `}`, after a `;`, or before a line that is indented no more.
static size_t find_next_statement(const Parser *parser, size_t start) {
    uint32_t indentation = parser_first_on_line(parser, start)->position.column;
    size_t braces = 0;
    size_t brackets = 0;
    size_t index = start;
    while (index + 1 < parser->tokens.count) {
        const Token *passed = &parser->tokens.items[index++];
        const Token *token = passed + 1;
        braces = depth_after(braces, passed, "{", "}");
        brackets = depth_after(brackets, passed, "([", ")]");
        bool is_outdented =
            token->starts_line && token->position.column <= indentation && !token_is_sign(token, "{)]");
        bool follows_end = brackets == 0 && token_is_sign(passed, ";");
        if (index >= parser->next && braces == 0 &&
            (token_is_sign(token, "}") || follows_end || is_outdented)) {
            break;
        }
    }
    return index;
}

static void recover(Parser *parser, size_t start) {
    parser->next = parser->resumed_at = find_next_statement(parser, start);
    bool is_at_end = parser->next + 1 >= parser->tokens.count;
    parser->has_given_up =
        !parser->compilation->index && (is_at_end || parser->compilation->error_count >= DIAGNOSTIC_LIMIT);
    parser->lost = parser->has_given_up;
}

void parse_recovering(Parser *parser, Syntax *parent, Syntax *(*item)(Parser *parser)) {
    size_t start = parser->next;
    syntax_add(parser, parent, item(parser));
    if (parser->lost && parser->compilation->index) {
        parent->children.count--;
    }
    if (parser->lost && !parser->has_given_up) {
        recover(parser, start);
    }
}
