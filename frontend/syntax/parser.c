#include "frontend/syntax/parser.h"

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

void parser_fail(Parser *parser, Position position, const char *code, const char *format, ...) {
    // Failing on the very token where recovery resumed shows only that no statement begins there.
    bool is_echo = parser->lost || (parser->resumed_at > 0 && parser->resumed_at == parser->next);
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
    if (token->kind == TOKEN_TEXT || spelling.length > LONGEST_SHOWN ||
        memchr(spelling.bytes, '\n', spelling.length)) {
        return token->kind == TOKEN_NAME ? "a name" : "a literal";
    }
    return arena_format(parser->compilation->arena, "'%.*s'", (int)spelling.length, spelling.bytes);
}

static const char *describe_kind(const Parser *parser, int kind) {
    static const char *const common[TOKEN_FIRST_OWN] = {"the end of the input", "a name", "an integer",
                                                        "a number", "a text"};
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

static const Token *first_on_line(const Parser *parser, size_t index) {
    while (index > 0 && !parser->tokens.items[index].starts_line) {
        index--;
    }
    return &parser->tokens.items[index];
}

// Whether the token is one of these signs. Recovery goes by spelling, which the languages share.
static bool is_sign(const Token *token, const char *signs) {
    return token->spelling.length == 1 && strchr(signs, token->spelling.bytes[0]);
}

// Where the statement that holds a token seems to start.
static const Token *first_in_statement(const Parser *parser, size_t index) {
    const Token *tokens = parser->tokens.items;
    while (index > 0 && !tokens[index].starts_line && !is_sign(&tokens[index - 1], ";{}")) {
        index--;
    }
    return &tokens[index];
}

void suggestion_consider_spellings(Suggestion *suggestion, const Spelling *table) {
    for (; table && table->spelling; table++) {
        suggestion_consider(suggestion, table->spelling);
    }
}

// A misspelt keyword reads as a name, and the error shows there or a little later.
void parser_suggest_keyword(Parser *parser) {
    enum { SHORTEST_SUSPECT = 4 };
    const Token *suspects[] = {&parser->tokens.items[parser->next], parser_previous(parser),
                               first_in_statement(parser, parser->next), first_on_line(parser, parser->next)};
    for (size_t i = 0; i < sizeof suspects / sizeof *suspects; i++) {
        if (suspects[i]->kind != TOKEN_NAME || suspects[i]->text.length < SHORTEST_SUSPECT) {
            continue;
        }
        Suggestion suggestion = {.word = suspects[i]->text.bytes};
        suggestion_consider_spellings(&suggestion, parser->grammar->keywords);
        if (suggestion.best) {
            report_hint(parser->compilation, "did you mean '%s' for '%s'?", suggestion.best, suggestion.word);
            return;
        }
    }
}

Syntax *parser_fail_expected(Parser *parser, const char *wanted) {
    const Token *found = parser_peek(parser, 0);
    if (!parser->lost) {
        parser_fail(parser, found->position, parser->grammar->syntax_code, "expected %s, found %s", wanted,
                    describe_token(parser, found));
        parser_suggest_keyword(parser);
    }
    return syntax_new(parser, SYNTAX_ERROR, found);
}

// For an index, a statement that is still being written ends with its line, whatever it has left open.
static bool may_supply_ending(const Parser *parser) {
    const Token *next = parser_peek(parser, 0);
    return parser->compilation->index && !parser->lost &&
           (next->starts_line || next->kind == TOKEN_END || is_sign(next, ";}"));
}

const Token *parser_expect(Parser *parser, int kind) {
    if (!parser_at(parser, kind) && may_supply_ending(parser) &&
        kind == spelling_find(parser->grammar->punctuation, ";", -1)) {
        return parser_previous(parser);
    }
    if (!parser_at(parser, kind) && !parser->lost) {
        parser_fail_expected(parser, describe_kind(parser, kind));
    }
    return parser_advance(parser);
}

const Token *parser_require(Parser *parser, int kind) {
    if (parser->grammar->missing_code && !parser_at(parser, kind)) {
        parser_fail(parser, parser_previous(parser)->position, parser->grammar->missing_code,
                    "expected %s after this", describe_kind(parser, kind));
    }
    return parser_expect(parser, kind);
}

static bool closes_later(const Parser *parser, int opener, int closer) {
    size_t depth = 1;
    for (size_t i = parser->next; i < parser->tokens.count && depth > 0; i++) {
        depth += parser->tokens.items[i].kind == opener;
        depth -= parser->tokens.items[i].kind == closer;
    }
    return depth == 0;
}

void parser_close(Parser *parser, int kind, const Token *opening) {
    if (!parser_at(parser, kind) && may_supply_ending(parser)) {
        return;
    }
    if (parser->lost || parser_at(parser, kind) ||
        (!parser->grammar->blames_opening && closes_later(parser, opening->kind, kind))) {
        parser_expect(parser, kind);
        return;
    }
    const Token *found = parser_peek(parser, 0);
    const char *code =
        parser->grammar->unclosed_code ? parser->grammar->unclosed_code : parser->grammar->syntax_code;
    parser_fail(parser, opening->position, code, "this %s is never closed", describe_token(parser, opening));
    report_hint(parser->compilation, "expected %s, found %s on line %u", describe_kind(parser, kind),
                describe_token(parser, found), found->position.line);
}

static size_t depth_after(size_t depth, const Token *token, const char *openers, const char *closers) {
    return depth + is_sign(token, openers) - (depth > 0 && is_sign(token, closers));
}

// A statement ends outside its own braces: at a `}`, after a `;`, or before a line that is indented no more.
static size_t find_next_statement(const Parser *parser, size_t start) {
    uint32_t indentation = first_on_line(parser, start)->position.column;
    size_t braces = 0;
    size_t brackets = 0;
    size_t index = start;
    while (index + 1 < parser->tokens.count) {
        const Token *passed = &parser->tokens.items[index++];
        const Token *token = passed + 1;
        braces = depth_after(braces, passed, "{", "}");
        brackets = depth_after(brackets, passed, "([", ")]");
        bool is_outdented =
            token->starts_line && token->position.column <= indentation && !is_sign(token, "{)]");
        bool follows_end = brackets == 0 && is_sign(passed, ";");
        if (index >= parser->next && braces == 0 && (is_sign(token, "}") || follows_end || is_outdented)) {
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
    parser_close(parser, closer, opening);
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
