#include "frontend/syntax/parser.h"

#include <string.h>

Parser parser_new(Compilation *compilation, const Grammar *grammar, Tokens tokens) {
    return (Parser){compilation, grammar, tokens};
}

Syntax *parser_finish(Parser *parser, Syntax *file) {
    Compilation *compilation = parser->compilation;
    VECTOR_PUSH(compilation->arena, &compilation->parsed, file);
    if (!compilation->index) {
        arena_release(compilation->arena, parser->tokens.items);
    }
    return file;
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

// A hole of an interpolation has an end too, but within a line.
void parser_want_more(Parser *parser) {
    if (!parser->lost && parser_at(parser, TOKEN_END) && end_token(parser)->position.column == 1) {
        note_early_end(parser->compilation);
    }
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
