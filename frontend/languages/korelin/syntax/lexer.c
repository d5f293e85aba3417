#include "frontend/languages/korelin/syntax/lexer.h"

const Spelling korelin_keywords[] = {KORELIN_KEYWORDS(AS_SPELLING){NULL, 0}};

static const Spelling punctuation[] = {
    COMMON_SIGNS, COMPOUND_ASSIGNMENTS, {"::", TOKEN_SCOPE}, {"@", TOKEN_AT}, {NULL, 0},
};

static bool is_blank(int32_t character) {
    return character == ' ' || character == '\t' || character == '\r' || character == '\n';
}

static bool is_wide_quote(int32_t character) {
    return character == U'“' || character == U'”' || character == U'‘' || character == U'’' ||
           character == U'＂' || character == U'＇';
}

static void scan_string(Scanner *scanner) {
    Arena *arena = scanner->compilation->arena;
    Bytes value = {0};
    bool has_wide_quote = false;
    int32_t quote = scanner_advance(scanner);
    for (int32_t character; (character = scanner_advance(scanner)) != quote;) {
        character = character == '\\' ? escape_meaning(scanner_advance(scanner)) : character;
        if (character == SCANNER_END) {
            scanner_reject_unclosed(scanner, CODE(BRACKET_NOT_CLOSED), "string");
            if (has_wide_quote) {
                report_hint(scanner->compilation,
                            "a full-width quote does not end it; did you mean the ASCII '%c'?", quote);
            }
            return;
        }
        has_wide_quote |= is_wide_quote(character);
        bytes_add_character(arena, &value, character);
    }
    scanner_add_token(scanner, TOKEN_TEXT)->text = bytes_finish(arena, &value);
}

static void scan_token(Scanner *scanner) {
    int32_t first = scanner_peek(scanner);
    scanner_begin_token(scanner);
    if (is_blank(first)) {
        scanner_skip_while(scanner, is_blank);
    } else if (scanner_accept(scanner, "//")) {
        scanner_skip_line(scanner);
    } else if (scanner_accept(scanner, "/*")) {
        scanner_skip_past(scanner, "*/");
    } else if (is_ascii_word_start(first)) {
        scanner_skip_while(scanner, is_ascii_word_part);
        scanner_add_word(scanner, korelin_keywords);
    } else if (is_ascii_digit(first)) {
        scanner_add_decimal(scanner, CODE(ILLEGAL_SYNTAX));
    } else if (first == '"' || first == '\'') {
        scan_string(scanner);
    } else if (!scanner_add_punctuation(scanner, punctuation)) {
        scanner_reject_character(scanner, CODE(UNKNOWN_CHARACTER));
    }
}

Parser korelin_scan(Compilation *compilation, const Source *source) {
    Scanner scanner = scanner_new(compilation, source->text, (Position){source, 1, 1});
    while (scanner_peek(&scanner) != SCANNER_END) {
        scan_token(&scanner);
    }
    Grammar *grammar = ARENA_NEW(compilation->arena, Grammar);
    *grammar = (Grammar){korelin_keywords,       punctuation,
                         CODE(ILLEGAL_SYNTAX),   CODE(BRACKET_NOT_CLOSED),
                         .blames_opening = true, .missing_code = CODE(MISSING_SYMBOL)};
    return parser_new(compilation, grammar, scanner_finish(&scanner));
}
