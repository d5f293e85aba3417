#include "frontend/languages/quail/syntax/lexer.h"

#include "runtime/values/number.h"

#include <string.h>

enum { TAB_WIDTH = 4 };

// The keywords, and then the words that stand for a sign or for another keyword.
static const Spelling keywords[] = {QUAIL_KEYWORDS(AS_SPELLING){"and", TOKEN_AND},
                                    {"do", TOKEN_OPEN_BRACE},
                                    {"does", TOKEN_OPEN_BRACE},
                                    {"end", TOKEN_CLOSE_BRACE},
                                    {"every", TOKEN_FOR},
                                    {"has", TOKEN_OPEN_BRACE},
                                    {"not", TOKEN_NOT},
                                    {"or", TOKEN_OR},
                                    {"notnull", TOKEN_REQUIRED},
                                    {"then", TOKEN_OPEN_BRACE},
                                    {"with", TOKEN_OPEN_BRACE},
                                    {NULL, 0}};

static const Spelling punctuation[] = {
    BASIC_SIGNS,
    {"//", TOKEN_SLASH_SLASH},
    {"^", TOKEN_CARET},
    {"<<", TOKEN_SHIFT_LEFT},
    {">>", TOKEN_SHIFT_RIGHT},
    {"+=", TOKEN_UPDATE},
    {"-=", TOKEN_UPDATE},
    {"*=", TOKEN_UPDATE},
    {"/=", TOKEN_UPDATE},
    {"//=", TOKEN_UPDATE},
    {"%=", TOKEN_UPDATE},
    {"^=", TOKEN_UPDATE},
    {"'s", TOKEN_DOT},
    {"'", TOKEN_DOT},
    {"@", TOKEN_AT},
    {"|", TOKEN_BAR},
    {"->", TOKEN_ARROW},
    {"...", TOKEN_REST},
    {"{...}", TOKEN_OPTIONS},
    {":+", TOKEN_COLON_PLUS},
    {NULL, 0},
};

const Grammar quail_grammar = {keywords, punctuation};

const char *quail_keyword(int kind) {
    const Spelling *keyword = keywords;
    while (keyword->spelling && keyword->kind != kind) {
        keyword++;
    }
    return keyword->spelling;
}

typedef struct {
    Scanner scanner;
    Tracer tracer;
    uint32_t indentation;
    bool follows_line_end;
    VECTOR(size_t) open_parentheses; // These two are indices of tokens.
    size_t last_closed;
    QuailTokens result;
} Lexer;

static Token *last_token(const Lexer *lexer) {
    const Tokens *tokens = &lexer->scanner.tokens;
    return tokens->count > 0 ? &tokens->items[tokens->count - 1] : NULL;
}

static bool follows(const Lexer *lexer, int kind) {
    return last_token(lexer) && last_token(lexer)->kind == kind;
}

// Puts the position at what the user wrote. An index tells names apart by their places, so for that, those
// which an alias made up get places of their own, past the end of the line.
static void trace_position(Lexer *lexer) {
    Scanner *scanner = &lexer->scanner;
    Origin origin =
        quail_trace_to(&lexer->tracer, (size_t)(scanner->cursor - lexer->tracer.input->text.bytes));
    scanner->position = origin.position;
    if (origin.is_made_up && scanner->compilation->index) {
        scanner->position.column = (uint32_t)(SOURCE_SIZE_LIMIT + origin.offset);
    }
}

static void measure_indentation(Lexer *lexer) {
    lexer->indentation = 0;
    for (const char *blank = lexer->scanner.cursor; *blank == ' ' || *blank == '\t'; blank++) {
        lexer->indentation += *blank == '\t' ? TAB_WIDTH : 1;
    }
}

static void end_line(Lexer *lexer) {
    if (follows(lexer, TOKEN_COLON)) {
        last_token(lexer)->kind = TOKEN_INDENT;
    }
    lexer->follows_line_end = true;
    if (scanner_advance(&lexer->scanner) == '\n') {
        measure_indentation(lexer);
    }
}

static void scan_number(Scanner *scanner) {
    scanner_skip_decimal(scanner);
    Token *token = scanner_add_token(scanner, TOKEN_FLOAT);
    number_parse_float(token->spelling, &token->real);
}

// After a backslash, which stays in the string unless it begins an escape.
static int32_t scan_escape(Scanner *scanner) {
    static const Spelling escapes[] = {{"\\", '\\'}, {"\"", '"'}, {"n", '\n'}, {"t", '\t'}, {"r", '\r'}};
    for (size_t i = 0; i < sizeof escapes / sizeof *escapes; i++) {
        if (scanner_accept(scanner, escapes[i].spelling)) {
            return escapes[i].kind;
        }
    }
    return '\\';
}

static void scan_string(Scanner *scanner) {
    Arena *arena = scanner->compilation->arena;
    Bytes value = {0};
    scanner_advance(scanner);
    for (int32_t character; (character = scanner_advance(scanner)) != '"';) {
        if (character == SCANNER_END) {
            scanner_reject_unclosed(scanner, NULL, "string");
            return;
        }
        bytes_add_units(arena, &value, character == '\\' ? scan_escape(scanner) : character);
    }
    scanner_add_token(scanner, TOKEN_TEXT)->text = bytes_finish(arena, &value);
}

static void scan_word(Lexer *lexer) {
    static const Spelling no_keywords[] = {{NULL, 0}};
    Scanner *scanner = &lexer->scanner;
    bool is_member = follows(lexer, TOKEN_DOT);
    scanner_skip_while(scanner, is_ascii_word_part);
    if (!is_member && slice_equal(scanner_spelling(scanner), SLICE("stop")) &&
        !is_ascii_word_part(scanner_peek_byte(scanner, strlen(" when")))) {
        scanner_accept(scanner, " when");
    }
    bool follows_not = follows(lexer, TOKEN_NOT);
    if (scanner_add_word(scanner, is_member ? no_keywords : keywords)->kind == TOKEN_IN && follows_not) {
        scanner->tokens.count--;
        last_token(lexer)->kind = TOKEN_NOT_IN;
    }
}

static bool has_elementwise_form(int kind) {
    return (kind >= TOKEN_PLUS && kind <= TOKEN_SLASH) || (kind >= TOKEN_EQUAL && kind <= TOKEN_NOT) ||
           (kind >= TOKEN_SLASH_SLASH && kind <= TOKEN_SHIFT_RIGHT);
}

// `[OP]` or `{OP}`.
static bool scan_elementwise(Scanner *scanner) {
    int32_t opener = scanner_peek(scanner);
    char inside[sizeof "and"] = {0};
    size_t length = 0;
    for (; length + 1 < sizeof inside && !strchr("]}", scanner->cursor[length + 1]); length++) {
        inside[length] = scanner->cursor[length + 1];
    }
    int kind = spelling_find(punctuation, inside, spelling_find(keywords, inside, TOKEN_END));
    if (!has_elementwise_form(kind) || scanner->cursor[length + 1] != (opener == '[' ? ']' : '}')) {
        return false;
    }
    for (size_t i = 0; i < length + 2; i++) {
        scanner_advance(scanner);
    }
    scanner_add_token(scanner, kind)->integer = opener == '[' ? 1 : 2;
    return true;
}

static void scan_punctuation(Lexer *lexer) {
    Scanner *scanner = &lexer->scanner;
    Arena *arena = scanner->compilation->arena;
    bool follows_parenthesis = follows(lexer, TOKEN_CLOSE_PAREN);
    if (!scanner_add_punctuation(scanner, punctuation)) {
        scanner_reject_character(scanner, NULL);
        return;
    }
    Token *token = last_token(lexer);
    if (token->kind == TOKEN_UPDATE) {
        Slice sign = slice_part(token->spelling, 0, token->spelling.length - 1);
        token->integer = spelling_find(punctuation, arena_string(arena, sign), TOKEN_END);
    } else if (token->kind == TOKEN_OPEN_PAREN) {
        VECTOR_PUSH(arena, &lexer->open_parentheses, scanner->tokens.count - 1);
    } else if (token->kind == TOKEN_CLOSE_PAREN && lexer->open_parentheses.count > 0) {
        lexer->last_closed = lexer->open_parentheses.items[--lexer->open_parentheses.count];
    } else if (token->kind == TOKEN_ARROW && follows_parenthesis &&
               scanner->tokens.items[lexer->last_closed].kind == TOKEN_OPEN_PAREN) {
        scanner->tokens.items[lexer->last_closed].integer = 1;
    }
}

static void scan_next(Lexer *lexer) {
    Scanner *scanner = &lexer->scanner;
    int32_t character = scanner_peek(scanner);
    scanner_begin_token(scanner);
    if (character == '\n' || character == ';') {
        end_line(lexer);
    } else if (is_ascii_space(character)) {
        scanner_advance(scanner);
    } else if (character == '#') {
        scanner_skip_line(scanner);
    } else if (character == '"') {
        scan_string(scanner);
    } else if (is_ascii_digit(character)) {
        scan_number(scanner);
    } else if (is_ascii_word_start(character)) {
        scan_word(lexer);
    } else if (!((character == '[' || character == '{') && scan_elementwise(scanner))) {
        scan_punctuation(lexer);
    }
}

static void note_new_token(Lexer *lexer) {
    if (lexer->result.indentations.count < lexer->scanner.tokens.count) {
        VECTOR_PUSH(lexer->scanner.compilation->arena, &lexer->result.indentations, lexer->indentation);
        last_token(lexer)->starts_line = lexer->follows_line_end;
        lexer->follows_line_end = false;
    }
}

QuailTokens quail_scan(Compilation *compilation, const Preprocessed *input) {
    Lexer lexer = {scanner_new(compilation, input->text, input->origins.items[0].position),
                   {input},
                   .follows_line_end = true};
    measure_indentation(&lexer);
    trace_position(&lexer);
    while (scanner_peek(&lexer.scanner) != SCANNER_END) {
        scan_next(&lexer);
        note_new_token(&lexer);
        trace_position(&lexer);
    }
    lexer.result.tokens = scanner_finish(&lexer.scanner);
    note_new_token(&lexer);
    return lexer.result;
}
