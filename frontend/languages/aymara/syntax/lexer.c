#include "frontend/languages/aymara/syntax/lexer.h"

#include "runtime/values/number.h"

#include <string.h>

const Spelling aymara_keywords[] = {AYMARA_KEYWORDS(AS_SPELLING){NULL, 0}};

const Spelling aymara_punctuation[] = {
    COMMON_SIGNS,
    COMPOUND_ASSIGNMENTS,
    {"^", TOKEN_CARET},
    {"..", TOKEN_RANGE},
    {"&", TOKEN_AMPERSAND},
    {"|", TOKEN_BAR},
    {"^^", TOKEN_EXCLUSIVE_OR},
    {"<<", TOKEN_SHIFT_LEFT},
    {">>", TOKEN_SHIFT_RIGHT},
    {"~", TOKEN_TILDE},
    {NULL, 0},
};

enum { KEYWORD_COUNT = sizeof aymara_keywords / sizeof *aymara_keywords - 1 };

typedef struct {
    Scanner scanner;
    Compilation *compilation;
    Arena *arena;
    const char *code;
    Spelling folded_keywords[KEYWORD_COUNT + 1];
} Lexer;

bool aymara_is_word(const Token *token) {
    return token->kind == TOKEN_NAME || (token->kind >= TOKEN_START && token->kind <= TOKEN_FALSE);
}

bool aymara_folds_to(const Token *token, const char *folded) {
    return aymara_is_word(token) && strcmp(token->detail, folded) == 0;
}

static void reject_token(Lexer *lexer, const char *message) {
    report_error(lexer->compilation, lexer->scanner.token_position, lexer->code, "%s", message);
}

static bool is_word_start(int32_t character) {
    return is_ascii_word_start(character) || character >= 0x80;
}

static bool is_word_part(int32_t character) {
    return is_word_start(character) || is_ascii_digit(character) || character == '\'';
}

static void scan_word(Lexer *lexer) {
    scanner_skip_while(&lexer->scanner, is_word_part);
    const char *word = arena_string(lexer->arena, scanner_spelling(&lexer->scanner));
    scanner_warn_of_look_alike(&lexer->scanner);
    const char *name = aymara_name_form(lexer->arena, word);
    const char *folded = aymara_folded_form(lexer->arena, name);
    Token *token =
        scanner_add_token(&lexer->scanner, spelling_find(lexer->folded_keywords, folded, TOKEN_NAME));
    token->text = slice_of(name);
    token->detail = (void *)folded;
}

static bool is_binary_digit(int32_t character) {
    return character == '0' || character == '1';
}

static bool is_hexadecimal_digit(int32_t character) {
    return is_ascii_digit(character) || (character >= 'a' && character <= 'f') ||
           (character >= 'A' && character <= 'F');
}

static void scan_digits(Lexer *lexer, int base, bool (*is_digit)(int32_t character)) {
    Scanner *scanner = &lexer->scanner;
    const char *first = scanner->cursor;
    scanner_skip_while(scanner, is_digit);
    Slice digits = {first, (size_t)(scanner->cursor - first)};
    int64_t value = 0;
    if (digits.length == 0) {
        reject_token(lexer, "this number has no digits after its prefix");
    } else if (is_ascii_digit(scanner_peek(scanner))) {
        reject_token(lexer, "a binary number has only the digits 0 and 1");
    } else if (!digits_to_integer(digits, base, &value)) {
        reject_token(lexer, "this number is above 9223372036854775807");
    }
    scanner_add_token(scanner, TOKEN_INTEGER)->integer = value;
}

// Takes `digits [ "." digits ] [ exponent ]`, if it has more than the first digits.
static bool scan_decimal(Lexer *lexer) {
    Scanner ahead = lexer->scanner;
    bool has_fraction = scanner_skip_decimal(&ahead);
    size_t first_digit = scanner_peek_byte(&ahead, 1) == '+' || scanner_peek_byte(&ahead, 1) == '-' ? 2 : 1;
    bool has_exponent = (scanner_peek(&ahead) == 'e' || scanner_peek(&ahead) == 'E') &&
                        is_ascii_digit(scanner_peek_byte(&ahead, first_digit));
    if (!has_fraction && !has_exponent) {
        return false;
    }
    if (has_exponent) {
        for (size_t i = 0; i < first_digit; i++) {
            scanner_advance(&ahead);
        }
        scanner_skip_while(&ahead, is_ascii_digit);
    }
    lexer->scanner = ahead;
    Token *token = scanner_add_token(&lexer->scanner, TOKEN_FLOAT);
    token->real = number_read_c_prefix(arena_string(lexer->arena, token->spelling));
    if (isinf(token->real)) {
        reject_token(lexer, "this decimal is above 1.79769313486231e+308");
    }
    return true;
}

static void scan_number(Lexer *lexer) {
    Scanner *scanner = &lexer->scanner;
    if (scanner_accept(scanner, "0x") || scanner_accept(scanner, "0X")) {
        scan_digits(lexer, 16, is_hexadecimal_digit);
    } else if (scanner_accept(scanner, "0b") || scanner_accept(scanner, "0B")) {
        scan_digits(lexer, 2, is_binary_digit);
    } else if (!scan_decimal(lexer)) {
        scan_digits(lexer, 10, is_ascii_digit);
    }
}

// Decodes characters up to the end, or to the first `quote` or `stop` that is not escaped.
static Slice scan_characters(Lexer *lexer, int32_t quote, int32_t stop) {
    Scanner *scanner = &lexer->scanner;
    Bytes bytes = {0};
    for (int32_t next = scanner_peek(scanner); next != quote && next != stop && next != SCANNER_END;
         next = scanner_peek(scanner)) {
        scanner_advance(scanner);
        if (next == '\\' && scanner_peek(scanner) != SCANNER_END) {
            next = escape_meaning(scanner_advance(scanner));
        }
        bytes_add_character(lexer->arena, &bytes, next);
    }
    return bytes_finish(lexer->arena, &bytes);
}

static bool close_text(Lexer *lexer) {
    bool is_closed = scanner_advance(&lexer->scanner) != SCANNER_END;
    if (!is_closed) {
        scanner_reject_unclosed(&lexer->scanner, lexer->code, "text");
    }
    return is_closed;
}

// A text never holds a NUL: `\0` ends its value.
static Slice up_to_nul(Slice text) {
    return slice_of(text.bytes);
}

static void scan_text(Lexer *lexer) {
    int32_t quote = scanner_advance(&lexer->scanner);
    Slice value = scan_characters(lexer, quote, quote);
    if (close_text(lexer)) {
        scanner_add_token(&lexer->scanner, TOKEN_TEXT)->text = up_to_nul(value);
    }
}

static Piece scan_piece(Lexer *lexer) {
    Scanner *scanner = &lexer->scanner;
    bool is_hole = scanner_accept(scanner, "{");
    Piece piece = {PIECE_TEXT, .position = scanner->position};
    piece.text = scan_characters(lexer, '"', is_hole ? '}' : '{');
    if (is_hole) {
        piece.kind = scanner_accept(scanner, "}") ? PIECE_HOLE : PIECE_UNCLOSED_HOLE;
    }
    return piece;
}

static void scan_interpolated(Lexer *lexer) {
    Scanner *scanner = &lexer->scanner;
    Pieces *pieces = ARENA_NEW(lexer->arena, Pieces);
    bool ended = false;
    while (scanner_peek(scanner) != '"' && scanner_peek(scanner) != SCANNER_END) {
        Piece piece = scan_piece(lexer);
        if (ended) {
            continue;
        }
        if (piece.kind == PIECE_TEXT && up_to_nul(piece.text).length < piece.text.length) {
            piece.text = up_to_nul(piece.text);
            ended = true;
        }
        VECTOR_PUSH(lexer->arena, pieces, piece);
    }
    if (close_text(lexer)) {
        scanner_add_token(scanner, TOKEN_INTERPOLATED)->detail = pieces;
    }
}

static void scan_token(Lexer *lexer) {
    Scanner *scanner = &lexer->scanner;
    scanner_begin_token(scanner);
    int32_t next = scanner_peek(scanner);
    if (is_ascii_space(next)) {
        scanner_skip_while(scanner, is_ascii_space);
    } else if (is_word_start(next)) {
        scan_word(lexer);
    } else if (is_ascii_digit(next)) {
        scan_number(lexer);
    } else if (next == '"' || next == '\'') {
        scan_text(lexer);
    } else if (scanner_accept(scanner, "$\"")) {
        scan_interpolated(lexer);
    } else if (scanner_accept(scanner, "//")) {
        scanner_skip_line(scanner);
    } else if (scanner_accept(scanner, "/*")) {
        if (!scanner_skip_past(scanner, "*/")) {
            scanner_reject_unclosed(scanner, lexer->code, "comment");
        }
    } else if (!scanner_add_punctuation(scanner, aymara_punctuation)) {
        scanner_reject_character(scanner, lexer->code);
    }
}

// Whether `ukaxa (` begins an if depends on what follows the `)`, which the parser must find in one step. So
// it is with `luraña {` and its `}`.
static void pair_brackets(Arena *arena, Tokens tokens, int opener, int closer) {
    VECTOR(size_t) open = {0};
    for (size_t i = 0; i < tokens.count; i++) {
        if (tokens.items[i].kind == opener) {
            VECTOR_PUSH(arena, &open, i);
        } else if (tokens.items[i].kind == closer && open.count > 0) {
            size_t opening = open.items[--open.count];
            tokens.items[opening].integer = (int64_t)(i - opening);
        }
    }
}

Tokens aymara_scan(Compilation *compilation, Slice text, Position start, const char *code) {
    Lexer lexer = {scanner_new(compilation, text, start), compilation, compilation->arena, code};
    for (size_t i = 0; i < KEYWORD_COUNT; i++) {
        const char *folded = aymara_folded_form(lexer.arena, aymara_keywords[i].spelling);
        lexer.folded_keywords[i] = (Spelling){folded, aymara_keywords[i].kind};
    }
    while (scanner_peek(&lexer.scanner) != SCANNER_END) {
        scan_token(&lexer);
    }
    Tokens tokens = scanner_finish(&lexer.scanner);
    pair_brackets(lexer.arena, tokens, TOKEN_OPEN_PAREN, TOKEN_CLOSE_PAREN);
    pair_brackets(lexer.arena, tokens, TOKEN_OPEN_BRACE, TOKEN_CLOSE_BRACE);
    return tokens;
}
