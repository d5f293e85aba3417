#include "frontend/syntax/mistakes.h"

#include "frontend/syntax/signs.h"

#include <string.h>

static const Token *next_token(const Parser *parser) {
    return &parser->tokens.items[parser->next];
}

static bool is_word(const Parser *parser, const Token *token) {
    return token->kind == TOKEN_NAME || parser_is_keyword(parser, token);
}

static bool is_literal(const Token *token) {
    return token->kind == TOKEN_INTEGER || token->kind == TOKEN_FLOAT || token->kind == TOKEN_TEXT;
}

static bool touches_next(const Token *token) {
    return token->spelling.bytes + token->spelling.length == token[1].spelling.bytes;
}

static bool ends_line(const Token *token) {
    return token->kind == TOKEN_END || token[1].kind == TOKEN_END || token[1].starts_line;
}

static Idea idea_of(const Parser *parser, const Token *token) {
    return is_word(parser, token) ? idea_of_word(token->text.bytes) : IDEA_NONE;
}

// Where the statement that the parser is in seems to start.
static const Token *first_in_statement(const Parser *parser) {
    const Token *token = next_token(parser);
    while (token > parser->tokens.items && !token->starts_line && !token_is_sign(token - 1, ";{}")) {
        token--;
    }
    return token;
}

// Words and signs of other languages

// Whether a block begins after the parentheses that open at `token`.
static bool leads_to_block(const Token *token) {
    size_t depth = 0;
    do {
        depth += (size_t)(token->kind == TOKEN_OPEN_PAREN) - (token->kind == TOKEN_CLOSE_PAREN);
    } while (token++->kind != TOKEN_END && depth > 0);
    return depth == 0 && token_is_sign(token, "{:");
}

// Whether what follows the first word of a statement could not follow a variable or a function.
static bool heads_statement(const Parser *parser, const Token *word) {
    if (ends_line(word)) {
        return false;
    }
    const Token *after = word + 1;
    if (after->kind == TOKEN_OPEN_PAREN) {
        return idea_has_head(idea_of(parser, word)) && leads_to_block(after);
    }
    return is_word(parser, after) || is_literal(after) || token_is_sign(after, "{:");
}

static bool is_foreign(const Parser *parser, const Token *token) {
    return token->kind == TOKEN_NAME && word_is_foreign(parser->compilation, token->text.bytes);
}

static const Token *find_foreign_word(const Parser *parser) {
    const Token *first = first_in_statement(parser);
    if (is_foreign(parser, first) && heads_statement(parser, first)) {
        return first;
    }
    const Token *next = next_token(parser);
    Idea between = idea_of(parser, next);
    if (is_foreign(parser, next) && (between == IDEA_AND || between == IDEA_OR || between == IDEA_EXTENDS)) {
        return next;
    }
    const Token *previous = parser_previous(parser);
    Idea before = idea_of(parser, previous);
    bool types_parameter = idea_is_type(before) && idea_of(parser, first) == IDEA_FUNCTION;
    bool is_prefix = before == IDEA_NOT || before == IDEA_NEW || before == IDEA_LAMBDA || types_parameter;
    return is_prefix && is_foreign(parser, previous) && next->kind == TOKEN_NAME ? previous : NULL;
}

static Mistake foreign_word(const Parser *parser) {
    const Token *word = find_foreign_word(parser);
    if (!word) {
        return (Mistake){0};
    }
    const Compilation *compilation = parser->compilation;
    return (Mistake){word->position,
                     arena_format(compilation->arena, "'%s' is another language's keyword", word->text.bytes),
                     phrase_advice(compilation, idea_of(parser, word))};
}

// The lexer has cut such a sign into two of its own, and the parser may have taken the first.
static Mistake foreign_sign(const Parser *parser) {
    const Compilation *compilation = parser->compilation;
    const Token *token = parser_previous(parser);
    const ForeignSign *sign = foreign_sign_at(compilation, token->spelling.bytes);
    if (!sign || strlen(sign->spelling) <= token->spelling.length) {
        token = next_token(parser);
        sign = foreign_sign_at(compilation, token->spelling.bytes);
        // Of the language's own longer tokens, only Quail's `'s` may be the start of a foreign one.
        if (!sign || (strlen(sign->spelling) < token->spelling.length && token->kind != TOKEN_DOT)) {
            return (Mistake){0};
        }
    }
    char quote = strchr(sign->spelling, '\'') ? '"' : '\'';
    return (Mistake){token->position,
                     arena_format(compilation->arena, "unexpected %c%s%c", quote, sign->spelling, quote),
                     phrase_advice(compilation, sign->idea)};
}

static Mistake colon_for_block(const Parser *parser) {
    const Token *colon = next_token(parser);
    if (colon->kind != TOKEN_COLON || !ends_line(colon)) {
        return (Mistake){0};
    }
    return (Mistake){.hint = "a block goes between '{' and '}'; indenting does not make one"};
}

// This language's own words and signs, misplaced

Mistake mistake_of_reserved(const Parser *parser, const Token *word) {
    return (Mistake){word->position,
                     arena_format(parser->compilation->arena, "'%s' is a reserved word, and cannot be a name",
                                  word->text.bytes)};
}

// Either the word or the `=` may be what stops the parser.
static Mistake assigned_keyword(const Parser *parser) {
    const Token *word = first_in_statement(parser);
    bool is_assigned = parser_is_keyword(parser, word) && word[1].kind == TOKEN_ASSIGN;
    return is_assigned && next_token(parser) - word <= 1 ? mistake_of_reserved(parser, word) : (Mistake){0};
}

static bool is_closer(const Token *token) {
    return token->kind == TOKEN_CLOSE_PAREN || token->kind == TOKEN_CLOSE_BRACKET ||
           token->kind == TOKEN_CLOSE_BRACE;
}

static Mistake trailing_comma(const Parser *parser) {
    const Token *comma = parser_previous(parser);
    if (comma->kind != TOKEN_COMMA || !is_closer(next_token(parser))) {
        return (Mistake){0};
    }
    return (Mistake){comma->position, "this ',' needs another item after it"};
}

static Mistake stray_closer(const Parser *parser) {
    const Token *closer = next_token(parser);
    if (!is_closer(closer)) {
        return (Mistake){0};
    }
    size_t open = 0;
    for (const Token *token = parser->tokens.items; token < closer; token++) {
        open += (size_t)(token->kind == closer->kind - 1) - (open > 0 && token->kind == closer->kind);
    }
    if (open > 0) {
        return (Mistake){0};
    }
    return (Mistake){closer->position, arena_format(parser->compilation->arena, "this '%s' closes nothing",
                                                    closer->text.bytes)};
}

static Mistake stray_clause(const Parser *parser) {
    const Token *word = next_token(parser);
    Idea idea = parser_is_keyword(parser, word) ? idea_of(parser, word) : IDEA_NONE;
    bool continues = idea == IDEA_ELSE || idea == IDEA_ELSE_IF || idea == IDEA_CATCH || idea == IDEA_FINALLY;
    if (!continues || word != first_in_statement(parser)) {
        return (Mistake){0};
    }
    return (Mistake){
        word->position,
        arena_format(parser->compilation->arena, "this '%s' continues no statement", word->text.bytes),
        "it must come straight after the block that it belongs to; look for a stray ';' or '}'"};
}

static Mistake else_with_condition(const Parser *parser) {
    const Token *word = first_in_statement(parser);
    if (idea_of(parser, word) != IDEA_ELSE || word[1].kind != TOKEN_OPEN_PAREN || !leads_to_block(word + 1)) {
        return (Mistake){0};
    }
    return (Mistake){.hint =
                         arena_format(parser->compilation->arena, "'%s' takes no condition; for that, %s",
                                      word->text.bytes, phrase_advice(parser->compilation, IDEA_ELSE_IF))};
}

// Only in a condition: elsewhere `=>` is more likely another language's arrow.
static Mistake reversed_comparison(const Parser *parser) {
    Idea statement = idea_of(parser, first_in_statement(parser));
    const Token *sign = token_is_sign(next_token(parser), "=") ? next_token(parser) : parser_previous(parser);
    if ((statement != IDEA_IF && statement != IDEA_WHILE) || !token_is_sign(sign, "=") ||
        !token_is_sign(sign + 1, "<>") || !touches_next(sign)) {
        return (Mistake){0};
    }
    return (Mistake){
        .hint = arena_format(parser->compilation->arena, "did you mean '%c='?", sign[1].spelling.bytes[0])};
}

// It reads as a name, and the error shows there or a little later.
static Mistake misspelt_keyword(const Parser *parser) {
    enum { SHORTEST_SUSPECT = 4 };
    const Token *suspects[] = {next_token(parser), parser_previous(parser), first_in_statement(parser),
                               parser_first_on_line(parser, parser->next)};
    for (size_t i = 0; i < sizeof suspects / sizeof *suspects; i++) {
        if (suspects[i]->kind != TOKEN_NAME || suspects[i]->text.length < SHORTEST_SUSPECT) {
            continue;
        }
        Suggestion suggestion = {.word = suspects[i]->text.bytes};
        suggestion_consider_spellings(&suggestion, parser->grammar->keywords);
        if (suggestion.best) {
            return (Mistake){.hint = arena_format(parser->compilation->arena, "did you mean '%s' for '%s'?",
                                                  suggestion.best, suggestion.word)};
        }
    }
    return (Mistake){0};
}

// Numbers

// The parser may stop just before the digits, at them or after them.
static Mistake digits_before_name(const Parser *parser) {
    for (const Token *token = parser_previous(parser);
         token <= next_token(parser) + 1 && token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_INTEGER && token[1].kind == TOKEN_NAME && touches_next(token)) {
            return (Mistake){.hint = arena_format(
                                 parser->compilation->arena,
                                 "'%.*s%s' is no number, and a name cannot begin with a digit",
                                 (int)token->spelling.length, token->spelling.bytes, token[1].text.bytes)};
        }
    }
    return (Mistake){0};
}

static Mistake decimal_comma(const Parser *parser) {
    const Token *whole = parser_previous(parser);
    bool is_decimal = whole->kind == TOKEN_INTEGER && token_is_sign(whole + 1, ",") &&
                      whole[2].kind == TOKEN_INTEGER && touches_next(whole) && touches_next(whole + 1);
    return (Mistake){.hint = is_decimal ? "a number has a '.' before its decimals, and no ',' in it" : NULL};
}

Mistake mistake_at_next(const Parser *parser) {
    static Mistake (*const guesses[])(const Parser *parser) = {
        foreign_word,        reversed_comparison, foreign_sign,   colon_for_block,
        assigned_keyword,    stray_closer,        trailing_comma, stray_clause,
        else_with_condition, digits_before_name,  decimal_comma,  misspelt_keyword,
    };
    Mistake mistake = {0};
    for (size_t i = 0; i < sizeof guesses / sizeof *guesses && !mistake.message && !mistake.hint; i++) {
        mistake = guesses[i](parser);
    }
    return mistake;
}

// Hints

const char *hint_for_statement(const Parser *parser) {
    enum { HEAD_LENGTH = 4 };
    const Token *first = first_in_statement(parser);
    if (next_token(parser) - first > HEAD_LENGTH || is_foreign(parser, first)) {
        return NULL;
    }
    for (const Token *token = first; token < next_token(parser); token++) {
        if (token->kind == TOKEN_ASSIGN) {
            return NULL;
        }
    }
    return phrase_example(parser->compilation, idea_of(parser, first));
}

const char *hint_before_closer(const Parser *parser, int closer, bool is_list) {
    const Token *previous = parser_previous(parser);
    const Token *next = next_token(parser);
    if (previous->kind == TOKEN_TEXT && next->kind == TOKEN_NAME && touches_next(previous)) {
        return "a quote inside a text needs a '\\' before it";
    }
    if (next->kind == TOKEN_ASSIGN && closer == TOKEN_CLOSE_PAREN && !is_list) {
        return "'=' assigns, which it cannot do here; to compare, write '=='";
    }
    if (next->kind == TOKEN_NAME || is_literal(next) || (is_list && token_is_sign(next, "[{"))) {
        return is_list ? "a ',' or an operator may be missing before it"
                       : "an operator may be missing before it";
    }
    return NULL;
}

const char *hint_from_indentation(const Parser *parser, const Token *opening) {
    Arena *arena = parser->compilation->arena;
    const Token *tokens = parser->tokens.items;
    VECTOR(size_t) open = {0};
    for (size_t i = (size_t)(opening - tokens) + 1; i < parser->next; i++) {
        if (tokens[i].kind == TOKEN_OPEN_BRACE) {
            VECTOR_PUSH(arena, &open, i);
        } else if (tokens[i].kind == TOKEN_CLOSE_BRACE && open.count > 0) {
            Position inner = parser_first_on_line(parser, open.items[--open.count])->position;
            Position closer = tokens[i].position;
            if (tokens[i].starts_line && closer.column < inner.column) {
                return arena_format(
                    arena,
                    "going by indentation, the block on line %u lacks its end, and takes the one on line %u",
                    inner.line, closer.line);
            }
        }
    }
    return NULL;
}
