#include "frontend/languages/cfgs/syntax/lexer.h"

#include "runtime/values/number.h"

#include <string.h>

static const Spelling keywords[] = {CFGS_KEYWORDS(AS_SPELLING){NULL, 0}};

static const Spelling punctuation[] = {
    COMMON_SIGNS,           COMPOUND_ASSIGNMENTS, {"**", TOKEN_POWER},      {"&", TOKEN_BIT_AND},
    {"|", TOKEN_BIT_OR},    {"^", TOKEN_BIT_XOR}, {"<<", TOKEN_SHIFT_LEFT}, {">>", TOKEN_SHIFT_RIGHT},
    {"??", TOKEN_COALESCE}, {"~", TOKEN_TILDE},   {"...", TOKEN_ELLIPSIS},  {NULL},
};

const Grammar cfgs_grammar = {keywords, punctuation};

static bool is_digit_or_separator(int32_t character) {
    return is_ascii_digit(character) || character == '_';
}

static Slice without_separators(Arena *arena, Slice spelling) {
    Bytes digits = {0};
    for (size_t i = 0; i < spelling.length; i++) {
        if (spelling.bytes[i] != '_') {
            VECTOR_PUSH(arena, &digits, spelling.bytes[i]);
        }
    }
    return bytes_finish(arena, &digits);
}

static void add_integer(Scanner *scanner, Slice spelling, int base) {
    Slice digits = without_separators(scanner->compilation->arena, spelling);
    bool is_valid = digits.length > 0;
    for (size_t i = 0; i < digits.length; i++) {
        int digit = number_hex_digit(digits.bytes[i]);
        is_valid &= digit >= 0 && digit < base;
    }
    Token *token = scanner_add_token(scanner, TOKEN_INTEGER);
    if (!is_valid) {
        report_error(scanner->compilation, token->position, NULL, "expected digits of base %d in this number",
                     base);
    } else if (!digits_to_integer(digits, base, &token->integer)) {
        token->kind = TOKEN_BIG_INTEGER;
        token->text = digits;
        token->integer = base;
    }
}

static int prefixed_base(const Scanner *scanner) {
    if (scanner_peek(scanner) != '0') {
        return 0;
    }
    switch (scanner_peek_byte(scanner, 1) | ' ') {
    case 'x':
        return 16;
    case 'o':
        return 8;
    case 'b':
        return 2;
    default:
        return 0;
    }
}

static bool accept_exponent(Scanner *scanner) {
    size_t sign = scanner_peek_byte(scanner, 1) == '+' || scanner_peek_byte(scanner, 1) == '-';
    if ((scanner_peek(scanner) | ' ') != 'e' || !is_ascii_digit(scanner_peek_byte(scanner, 1 + sign))) {
        return false;
    }
    scanner_advance(scanner);
    scanner_advance(scanner);
    scanner_skip_while(scanner, is_digit_or_separator);
    return true;
}

static void scan_number(Scanner *scanner) {
    int base = prefixed_base(scanner);
    if (base) {
        scanner_skip_while(scanner, is_ascii_word_part);
        Slice spelling = scanner_spelling(scanner);
        add_integer(scanner, (Slice){spelling.bytes + 2, spelling.length - 2}, base);
        return;
    }
    scanner_skip_while(scanner, is_digit_or_separator);
    bool has_point = scanner_accept(scanner, ".");
    if (has_point && is_ascii_digit(scanner_peek(scanner))) {
        scanner_skip_while(scanner, is_digit_or_separator);
    }
    if (accept_exponent(scanner) || has_point) {
        Slice digits = without_separators(scanner->compilation->arena, scanner_spelling(scanner));
        number_parse_float(digits, &scanner_add_token(scanner, TOKEN_FLOAT)->real);
    } else {
        add_integer(scanner, scanner_spelling(scanner), 10);
    }
}

// Gives -1 if the digits are not there.
static int32_t scan_hex_unit(Scanner *scanner, int count) {
    int32_t unit = 0;
    for (int i = 0; i < count; i++) {
        int digit = number_hex_digit(scanner_peek(scanner));
        if (digit < 0) {
            return -1;
        }
        unit = (unit * 16) + digit;
        scanner_advance(scanner);
    }
    return unit;
}

static int32_t scan_escape(Scanner *scanner) {
    static const char letters[] = "ntr\\\"'";
    static const char meanings[] = "\n\t\r\\\"'";
    Position position = scanner->position;
    scanner_advance(scanner);
    int32_t letter = scanner_advance(scanner);
    const char *known = letter > 0 && letter < 0x80 ? strchr(letters, letter) : NULL;
    int32_t unit = known ? meanings[known - letters] : -1;
    if (letter == 'u' || letter == 'x') {
        unit = scan_hex_unit(scanner, letter == 'u' ? 4 : 2);
    }
    if (unit < 0) {
        report_error(scanner->compilation, position, NULL,
                     "unknown escape; there are \\n \\t \\r \\\\ \\\" \\' \\uXXXX and \\xHH");
        return '?';
    }
    return unit;
}

static void scan_quoted(Scanner *scanner) {
    Arena *arena = scanner->compilation->arena;
    int32_t quote = scanner_advance(scanner);
    Bytes units = {0};
    int32_t last = 0;
    while (scanner_peek(scanner) != quote && scanner_peek(scanner) != SCANNER_END) {
        last = scanner_peek(scanner) == '\\' ? scan_escape(scanner) : scanner_advance(scanner);
        bytes_add_units(arena, &units, last);
    }
    if (scanner_advance(scanner) != quote) {
        scanner_reject_unclosed(scanner, NULL, "quote");
        return;
    }
    Token *token = scanner_add_token(scanner, quote == '"' ? TOKEN_TEXT : TOKEN_CHAR);
    token->text = bytes_finish(arena, &units);
    token->integer = last;
    if (token->kind == TOKEN_CHAR && slice_count_characters(token->text) != 1) {
        report_error(scanner->compilation, token->position, NULL,
                     "a Char is exactly one UTF-16 unit; a String takes double quotes");
    }
}

static bool skip_comment(Scanner *scanner) {
    if (scanner_accept(scanner, "#+")) {
        scanner_skip_past(scanner, "+#");
    } else if (scanner_accept(scanner, "#") || scanner_accept(scanner, "//")) {
        scanner_skip_line(scanner);
    } else {
        return false;
    }
    return true;
}

Tokens cfgs_scan(Compilation *compilation, const Source *source) {
    Scanner scanner = scanner_new(compilation, source->text, (Position){source, 1, 1});
    for (;;) {
        do {
            scanner_skip_while(&scanner, is_ascii_space);
        } while (skip_comment(&scanner));
        scanner_begin_token(&scanner);
        int32_t character = scanner_peek(&scanner);
        if (character == SCANNER_END) {
            return scanner_finish(&scanner);
        }
        if (is_ascii_digit(character)) {
            scan_number(&scanner);
        } else if (character == '"' || character == '\'') {
            scan_quoted(&scanner);
        } else if (is_unicode_word_start(character)) {
            scanner_skip_while(&scanner, is_unicode_word_part);
            scanner_add_word(&scanner, keywords);
        } else if (!scanner_add_punctuation(&scanner, punctuation)) {
            scanner_reject_character(&scanner, NULL);
        }
    }
}
