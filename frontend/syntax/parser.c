#include "frontend/syntax/parser.h"

#include "frontend/syntax/mistakes.h"

#include <string.h>

Parser parser_new(Compilation *compilation, const Grammar *grammar, Tokens tokens) {
    return (Parser){compilation, grammar, tokens};
}

static const Token *end_token(const Parser *parser) {
    return &parser->tokens.items[parser->tokens.count - 1];
}

const Token *parser_peek(const Parser *parser, size_t distance) {
    if (parser->lost || parser->next + distance >= parser->tokens.count) {
        return end_token(parser);
    }
    return &parser->tokens.items[parser->next + distance];
}

int parser_kind(const Parser *parser, size_t distance) {
    return parser_peek(parser, distance)->kind;
}

const Token *parser_previous(const Parser *parser) {
    return &parser->tokens.items[parser->next > 0 ? parser->next - 1 : 0];
}

bool parser_at(const Parser *parser, int kind) {
    return parser_peek(parser, 0)->kind == kind;
}

const Token *parser_advance(Parser *parser) {
    const Token *token = parser_peek(parser, 0);
    parser->next += token != end_token(parser);
    return token;
}

bool parser_accept(Parser *parser, int kind) {
    bool is_next = parser_at(parser, kind);
    if (is_next) {
        parser_advance(parser);
    }
    return is_next;
}

bool parser_at_word(const Parser *parser, size_t distance, const char *word) {
    const Token *token = parser_peek(parser, distance);
    return token->kind == TOKEN_NAME && strcmp(token->text.bytes, word) == 0;
}

bool parser_accept_word(Parser *parser, const char *word) {
    return parser_at_word(parser, 0, word) && parser_advance(parser);
}

// Failing on the very token where recovery resumed shows only that no statement begins there.
static bool would_echo(const Parser *parser) {
    return parser->lost || parser_at(parser, TOKEN_FAULT) ||
           (parser->resumed_at > 0 && parser->resumed_at == parser->next);
}

// A hole of an interpolation has an end too, but within a line.
void parser_want_more(Parser *parser) {
    if (!parser->lost && parser_at(parser, TOKEN_END) && end_token(parser)->position.column == 1) {
        note_early_end(parser->compilation);
    }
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

const Token *parser_first_on_line(const Parser *parser, size_t index) {
    while (index > 0 && !parser->tokens.items[index].starts_line) {
        index--;
    }
    return &parser->tokens.items[index];
}

bool parser_is_keyword(const Parser *parser, const Token *token) {
    bool is_word = token->text.length > 0 && is_ascii_letter(token->text.bytes[0]);
    for (const Spelling *keyword = parser->grammar->keywords; is_word && keyword && keyword->spelling;
         keyword++) {
        if (keyword->kind == token->kind) {
            return true;
        }
    }
    return false;
}

void suggestion_consider_spellings(Suggestion *suggestion, const Spelling *table) {
    for (; table && table->spelling; table++) {
        suggestion_consider(suggestion, table->spelling);
    }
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

static void fail_too_deep(Parser *parser, Position position) {
    parser_fail(parser, position, parser->grammar->syntax_code, "this is nested more than %d levels deep",
                NESTING_LIMIT);
    parser->has_given_up = true;
}

bool parser_enter(Parser *parser) {
    if (++parser->nesting > NESTING_LIMIT) {
        fail_too_deep(parser, parser_peek(parser, 0)->position);
    }
    return parser->nesting <= NESTING_LIMIT;
}

void parser_leave(Parser *parser) {
    parser->nesting--;
}

Syntax *parser_nested(Parser *parser, Syntax *(*rule)(Parser *parser)) {
    Syntax *syntax =
        parser_enter(parser) ? rule(parser) : syntax_new(parser, SYNTAX_ERROR, parser_peek(parser, 0));
    parser_leave(parser);
    return syntax;
}

static const BinaryOperator *next_operator(const Parser *parser, const BinaryOperator *operators,
                                           int weakest) {
    int kind = parser_peek(parser, 0)->kind;
    for (; operators->precedence > 0; operators++) {
        if (operators->token == kind) {
            return operators->precedence >= weakest ? operators : NULL;
        }
    }
    return NULL;
}

// Precedence climbing: takes the operators that bind at least as tightly as `weakest`.
static Syntax *climb(Parser *parser, const BinaryOperator *operators, Syntax *(*operand)(Parser *parser),
                     int weakest) {
    Syntax *left = operand(parser);
    for (const BinaryOperator *found; (found = next_operator(parser, operators, weakest));) {
        left = syntax_add(parser, syntax_new(parser, SYNTAX_BINARY, parser_advance(parser)), left);
        parser_enter(parser);
        syntax_add(parser, left, climb(parser, operators, operand, found->precedence + !found->groups_right));
        parser_leave(parser);
    }
    return left;
}

Syntax *parse_binary(Parser *parser, const BinaryOperator *operators, Syntax *(*operand)(Parser *parser)) {
    return climb(parser, operators, operand, 1);
}

Syntax *parse_separated(Parser *parser, const Token *opening, int separator, int closer, bool may_trail,
                        Syntax *(*item)(Parser *parser)) {
    Syntax *list = syntax_new(parser, SYNTAX_LIST, opening);
    bool has_more = !parser_at(parser, closer);
    while (has_more && !parser_at(parser, TOKEN_END)) {
        syntax_add(parser, list, item(parser));
        has_more = parser_accept(parser, separator) && !(may_trail && parser_at(parser, closer));
    }
    parser_close_list(parser, closer, opening);
    return list;
}

Syntax *syntax_new(Parser *parser, int kind, const Token *token) {
    Syntax *syntax = ARENA_NEW(parser->compilation->arena, Syntax);
    *syntax = (Syntax){kind, *token};
    return syntax;
}

Syntax *syntax_take(Parser *parser, int kind) {
    return syntax_new(parser, kind, parser_advance(parser));
}

Syntax *syntax_add(Parser *parser, Syntax *parent, Syntax *child) {
    VECTOR_PUSH(parser->compilation->arena, &parent->children, child);
    if (child && !child->last) {
        child->last = parser_previous(parser);
    }
    if (child && child->depth >= parent->depth) {
        parent->depth = child->depth + 1;
    }
    if (parent->depth > NESTING_LIMIT) {
        fail_too_deep(parser, parent->token.position);
    }
    return parent;
}

Syntax *syntax_wrap(Parser *parser, int kind, const Token *token, Syntax *child) {
    return syntax_add(parser, syntax_new(parser, kind, token), child);
}

Syntax *syntax_add_all(Parser *parser, Syntax *parent, Syntax *const *children, size_t count) {
    for (size_t i = 0; i < count; i++) {
        syntax_add(parser, parent, children[i]);
    }
    return parent;
}

void syntax_walk(Syntax *syntax, bool (*visit)(Syntax *syntax, void *context), void *context) {
    if (syntax && visit(syntax, context)) {
        for (size_t i = 0; i < syntax->children.count; i++) {
            syntax_walk(syntax->children.items[i], visit, context);
        }
    }
}

bool syntax_any(const Syntax *syntax, bool (*passes)(const Syntax *syntax, const void *context),
                const void *context) {
    bool is_found = syntax && passes(syntax, context);
    for (size_t i = 0; syntax && !is_found && i < syntax->children.count; i++) {
        is_found = syntax_any(syntax->children.items[i], passes, context);
    }
    return is_found;
}
