#include "frontend/syntax/scanner.h"

#include "runtime/library/text/unicode.h"
#include "runtime/values/number.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

bool token_is_sign(const Token *token, const char *signs) {
    return token->spelling.length == 1 && strchr(signs, token->spelling.bytes[0]);
}

Scanner scanner_new(Compilation *compilation, Slice text, Position start) {
    return (Scanner){compilation, text.bytes, text.bytes + text.length, start, text.bytes, start};
}

// The size of the character at the cursor, which is not at the end.
static size_t decode(const Scanner *scanner, int32_t *character) {
    *character = (unsigned char)*scanner->cursor;
    if (*character < 0x80) {
        return 1;
    }
    utf8proc_ssize_t size =
        utf8proc_iterate((const uint8_t *)scanner->cursor, scanner->end - scanner->cursor, character);
    if (size < 0) {
        *character = UNICODE_REPLACEMENT;
        return 1;
    }
    return (size_t)size;
}

int32_t scanner_peek(const Scanner *scanner) {
    int32_t character = SCANNER_END;
    if (scanner->cursor < scanner->end) {
        decode(scanner, &character);
    }
    return character;
}

int32_t scanner_peek_byte(const Scanner *scanner, size_t distance) {
    return distance < (size_t)(scanner->end - scanner->cursor) ? (unsigned char)scanner->cursor[distance]
                                                               : SCANNER_END;
}

int32_t scanner_advance(Scanner *scanner) {
    if (scanner->cursor >= scanner->end) {
        return SCANNER_END;
    }
    int32_t character = 0;
    scanner->cursor += decode(scanner, &character);
    scanner->position.line += character == '\n';
    scanner->position.column = character == '\n' ? 1 : scanner->position.column + 1;
    return character;
}

static bool comes_next(const Scanner *scanner, const char *text) {
    size_t matched = 0;
    while (text[matched] && scanner_peek_byte(scanner, matched) == (unsigned char)text[matched]) {
        matched++;
    }
    return text[matched] == '\0';
}

bool scanner_accept(Scanner *scanner, const char *text) {
    if (!comes_next(scanner, text)) {
        return false;
    }
    const char *end = scanner->cursor + strlen(text);
    while (scanner->cursor < end) {
        scanner_advance(scanner);
    }
    return true;
}

void scanner_skip_while(Scanner *scanner, bool (*belongs)(int32_t character)) {
    while (scanner->cursor < scanner->end && belongs(scanner_peek(scanner))) {
        scanner_advance(scanner);
    }
}

static bool is_within_line(int32_t character) {
    return character != '\n';
}

void scanner_skip_line(Scanner *scanner) {
    scanner_skip_while(scanner, is_within_line);
}

bool scanner_skip_past(Scanner *scanner, const char *closer) {
    while (!scanner_accept(scanner, closer)) {
        if (scanner_advance(scanner) == SCANNER_END) {
            note_early_end(scanner->compilation);
            return false;
        }
    }
    return true;
}

void scanner_begin_token(Scanner *scanner) {
    scanner->token_start = scanner->cursor;
    scanner->token_position = scanner->position;
}

Slice scanner_spelling(const Scanner *scanner) {
    return (Slice){scanner->token_start, (size_t)(scanner->cursor - scanner->token_start)};
}

Token *scanner_add_token(Scanner *scanner, int kind) {
    bool starts_line = scanner->token_position.line > scanner->last_line;
    Tokens *tokens = &scanner->tokens;
    tokens->items = arena_reserve_in_place(scanner->compilation->arena, tokens->items, tokens->count,
                                           &tokens->capacity, sizeof(Token));
    Token *token = &tokens->items[tokens->count++];
    *token = (Token){kind, scanner->token_position, starts_line, scanner_spelling(scanner), SLICE("")};
    scanner->last_line = scanner->position.line;
    return token;
}

const char *word_composed(Arena *arena, const char *word) {
    const char *byte = word;
    while (*byte && (unsigned char)*byte < 0x80) {
        byte++;
    }
    uint8_t *composed = NULL;
    utf8proc_option_t options = UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE;
    utf8proc_ssize_t length = *byte ? utf8proc_map((const uint8_t *)word, 0, &composed, options) : 0;
    if (length == UTF8PROC_ERROR_NOMEM) {
        arena_exhausted();
    }
    if (composed) {
        word = arena_string(arena, (Slice){(const char *)composed, (size_t)length});
        free(composed);
    }
    return word;
}

Token *scanner_add_word(Scanner *scanner, const Spelling *keywords) {
    Arena *arena = scanner->compilation->arena;
    const char *word = word_composed(arena, arena_string(arena, scanner_spelling(scanner)));
    Token *token = scanner_add_token(scanner, spelling_find(keywords, word, TOKEN_NAME));
    token->text = (Slice){word, strlen(word)};
    return token;
}

bool scanner_skip_decimal(Scanner *scanner) {
    scanner_skip_while(scanner, is_ascii_digit);
    if (scanner_peek(scanner) != '.' || !is_ascii_digit(scanner_peek_byte(scanner, 1))) {
        return false;
    }
    scanner_advance(scanner);
    scanner_skip_while(scanner, is_ascii_digit);
    return true;
}

void scanner_add_decimal(Scanner *scanner, const char *code) {
    Token *token = scanner_add_token(scanner, scanner_skip_decimal(scanner) ? TOKEN_FLOAT : TOKEN_INTEGER);
    if (token->kind == TOKEN_FLOAT) {
        number_parse_float(token->spelling, &token->real);
    } else if (!digits_to_integer(token->spelling, 10, &token->integer)) {
        report_error(scanner->compilation, token->position, code,
                     "this integer is too large: the greatest is 9223372036854775807");
    }
}

bool scanner_add_punctuation(Scanner *scanner, const Spelling *punctuation) {
    const Spelling *longest = NULL;
    int32_t first = scanner_peek_byte(scanner, 0);
    for (; punctuation->spelling; punctuation++) {
        if ((unsigned char)punctuation->spelling[0] == first && comes_next(scanner, punctuation->spelling) &&
            (!longest || strlen(punctuation->spelling) > strlen(longest->spelling))) {
            longest = punctuation;
        }
    }
    if (!longest) {
        return false;
    }
    scanner_accept(scanner, longest->spelling);
    scanner_add_token(scanner, longest->kind)->text = (Slice){longest->spelling, strlen(longest->spelling)};
    return true;
}

typedef struct {
    int32_t first;
    int32_t last;
    const char *name;
    char meant; // Zero if it should not be there at all.
} LookAlike;

enum { FIRST_FULL_WIDTH = 0xff01, LAST_FULL_WIDTH = 0xff5e };

static const LookAlike look_alikes[] = {
    {0x00a0, 0x00a0, "no-break space", ' '},        {0x00b4, 0x00b4, "acute accent", '\''},
    {0x00d7, 0x00d7, "multiplication sign", '*'},   {0x00f7, 0x00f7, "division sign", '/'},
    {0x037e, 0x037e, "Greek question mark", ';'},   {0x2000, 0x200a, "typographic space", ' '},
    {0x200b, 0x200d, "zero-width character", 0},    {0x2010, 0x2015, "dash", '-'},
    {0x2018, 0x2019, "curly quote", '\''},          {0x201c, 0x201e, "curly quote", '"'},
    {0x202f, 0x202f, "narrow no-break space", ' '}, {0x2212, 0x2212, "minus sign", '-'},
    {0x3000, 0x3000, "full-width space", ' '},      {0x3001, 0x3001, "ideographic comma", ','},
    {0x3002, 0x3002, "ideographic full stop", '.'}, {0x300c, 0x300f, "corner quote", '"'},
    {0x3010, 0x3010, "full-width bracket", '['},    {0x3011, 0x3011, "full-width bracket", ']'},
    {0xfeff, 0xfeff, "byte-order mark", 0},
};

// Its name is null if the character resembles nothing.
static LookAlike look_alike_of(int32_t character) {
    if (character >= FIRST_FULL_WIDTH && character <= LAST_FULL_WIDTH) {
        return (LookAlike){.name = "full-width character",
                           .meant = (char)(character - FIRST_FULL_WIDTH + '!')};
    }
    for (size_t i = 0; i < sizeof look_alikes / sizeof *look_alikes; i++) {
        if (character >= look_alikes[i].first && character <= look_alikes[i].last) {
            return look_alikes[i];
        }
    }
    return (LookAlike){0};
}

static void suggest_ascii(Compilation *compilation, LookAlike look_alike) {
    if (look_alike.meant) {
        report_hint(compilation, "did you mean the ASCII '%c'?", look_alike.meant);
    }
}

static void report_character(Scanner *scanner, int32_t character, const char *code) {
    Compilation *compilation = scanner->compilation;
    Position position = scanner->token_position;
    const char *start = scanner->token_start;
    LookAlike look_alike = look_alike_of(character);
    const char *name = look_alike.name ? look_alike.name : "character";
    int size = (int)(scanner->cursor - start);
    if (utf8proc_category(character) >= UTF8PROC_CATEGORY_ZS) { // Spaces, controls and the like.
        report_error(compilation, position, code, "unexpected %s U+%04X", name, (unsigned)character);
    } else if (character < 0x80) {
        report_error(compilation, position, code, "unexpected %s '%c'", name, character);
    } else {
        report_error(compilation, position, code, "unexpected %s '%.*s' (U+%04X)", name, size, start,
                     (unsigned)character);
    }
    suggest_ascii(compilation, look_alike);
    const ForeignSign *sign = foreign_sign_at(compilation, start);
    if (sign) {
        report_hint(compilation, "%s", phrase_advice(compilation, sign->idea));
    }
}

static bool is_quote(int32_t character) {
    int32_t meant = character < 0x80 ? character : look_alike_of(character).meant;
    return meant == '"' || meant == '\'' || meant == '`';
}

static bool is_within_quotes(int32_t character) {
    return is_within_line(character) && !is_quote(character);
}

void scanner_reject_character(Scanner *scanner, const char *code) {
    scanner_begin_token(scanner);
    int32_t character = scanner_advance(scanner);
    if (scanner->last_rejected_line != scanner->token_position.line) {
        report_character(scanner, character, code);
    }
    scanner->last_rejected_line = scanner->token_position.line;
    if (character == '#') {
        scanner_skip_line(scanner);
    } else if (is_quote(character)) {
        scanner_skip_while(scanner, is_within_quotes);
        if (is_quote(scanner_peek(scanner))) {
            scanner_advance(scanner);
        }
    }
    scanner_add_token(scanner, TOKEN_FAULT);
}

// Texts may span lines, so one that lacks its closing quote ends at the next text's opening one, and it is
// the last text of the file that stays open. The first shows itself by what follows it: the words of that
// next text.
static bool has_run_on(const Token *token) {
    Slice spelling = token->spelling;
    return token->kind == TOKEN_TEXT && is_quote(spelling.bytes[0]) &&
           memchr(spelling.bytes, '\n', spelling.length) &&
           !strchr(";,)]}.+ \n", spelling.bytes[spelling.length]);
}

void scanner_reject_unclosed(Scanner *scanner, const char *code, const char *what) {
    Tokens *tokens = &scanner->tokens;
    for (size_t i = 0; is_quote(*scanner->token_start) && i < tokens->count; i++) {
        if (has_run_on(&tokens->items[i])) {
            report_warning(scanner->compilation, tokens->items[i].position,
                           "this %s runs on past its line; its closing quote may be the one that is missing",
                           what);
            tokens->count = i; // From here on, texts and code have changed places.
        }
    }
    note_early_end(scanner->compilation);
    report_error(scanner->compilation, scanner->token_position, code, "this %s is never closed", what);
    scanner_add_token(scanner, TOKEN_FAULT);
}

void scanner_warn_of_look_alike(Scanner *scanner) {
    Scanner word = scanner_new(scanner->compilation, scanner_spelling(scanner), scanner->token_position);
    for (bool is_first = true; scanner_peek(&word) != SCANNER_END; is_first = false) {
        Position position = word.position;
        int32_t character = scanner_advance(&word);
        LookAlike look_alike = look_alike_of(character);
        bool is_apostrophe = look_alike.meant == '\'' && !is_first;
        if (look_alike.name && !is_apostrophe) {
            report_warning(scanner->compilation, position, "this %s (U+%04X) is a letter here",
                           look_alike.name, (unsigned)character);
            suggest_ascii(scanner->compilation, look_alike);
            return;
        }
    }
}

Tokens scanner_finish(Scanner *scanner) {
    scanner_begin_token(scanner);
    scanner_add_token(scanner, TOKEN_END);
    return scanner->tokens;
}

int spelling_find(const Spelling *table, const char *word, int otherwise) {
    for (; table && table->spelling; table++) {
        if (table->spelling[0] == word[0] && strcmp(table->spelling, word) == 0) {
            return table->kind;
        }
    }
    return otherwise;
}

bool digits_to_integer(Slice digits, int base, int64_t *value) {
    *value = 0;
    for (size_t i = 0; i < digits.length; i++) {
        char digit = digits.bytes[i];
        int worth = is_ascii_digit(digit) ? digit - '0' : (digit | ' ') - 'a' + 10;
        if (digit != '_' &&
            (__builtin_mul_overflow(*value, base, value) || __builtin_add_overflow(*value, worth, value))) {
            return false;
        }
    }
    return true;
}

// utf8proc numbers its categories in the order letters, marks, numbers.
static bool is_in_categories_up_to(int32_t character, utf8proc_category_t last) {
    return character >= 0x80 && utf8proc_category(character) >= UTF8PROC_CATEGORY_LU &&
           utf8proc_category(character) <= last;
}

bool is_unicode_word_start(int32_t character) {
    return is_ascii_word_start(character) || is_in_categories_up_to(character, UTF8PROC_CATEGORY_LO);
}

bool is_unicode_word_part(int32_t character) {
    return is_ascii_word_part(character) || is_in_categories_up_to(character, UTF8PROC_CATEGORY_ND);
}

int32_t escape_meaning(int32_t character) {
    switch (character) {
    case 'n':
        return '\n';
    case 't':
        return '\t';
    case 'r':
        return '\r';
    case '0':
        return '\0';
    default:
        return character;
    }
}
