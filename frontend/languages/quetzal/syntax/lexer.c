// Quetzal's lexer. Contextual words stay names: only the parser can tell where they are keywords.
#include "frontend/languages/quetzal/syntax/lexer.h"

#include <string.h>

// Inside how many interpolated texts the scanner is, and the escapes that come first in those.
typedef struct {
    size_t open;
    const Spelling *escapes;
} Templates;

static const Spelling keywords[] = {QUETZAL_KEYWORDS(AS_SPELLING){NULL, 0}};

static const Spelling punctuation[] = {
    COMMON_SIGNS,
    COMPOUND_ASSIGNMENTS,
    {NULL, 0},
};

const Grammar quetzal_grammar = {keywords, punctuation, "E0101", "E0103"};

static const Spelling accented_vowels[] = {
    {"á", 'a'}, {"é", 'e'}, {"í", 'i'}, {"ó", 'o'}, {"ú", 'u'}, {"ü", 'u'}, {"Á", 'A'},
    {"É", 'E'}, {"Í", 'I'}, {"Ó", 'O'}, {"Ú", 'U'}, {"Ü", 'U'}, {NULL, 0},
};

static const Spelling escapes[] = {
    {"\\n", '\n'},  {"\\t", '\t'}, {"\\r", '\r'}, {"\\\"", '"'}, {"\\'", '\''},
    {"\\\\", '\\'}, {"\\{", '{'},  {"\\}", '}'},  {NULL, 0},
};

static const Spelling brace_escapes[] = {{"\\\\{", '{'}, {"\\\\}", '}'}, {NULL, 0}};

const char *quetzal_fold_accents(Arena *arena, const char *word) {
    const char lead_byte = "á"[0]; // Of every accented vowel.
    if (!strchr(word, lead_byte)) {
        return word;
    }
    char *folded = arena_allocate(arena, strlen(word) + 1);
    for (char *out = folded; *word; out++) {
        int vowel = spelling_find(accented_vowels, (char[]){word[0], word[1], 0}, 0);
        *out = (char)(vowel ? vowel : *word);
        word += vowel ? 2 : 1;
    }
    return folded;
}

bool quetzal_is_word(const Token *token) {
    return token->kind == TOKEN_NAME || (token->kind >= TOKEN_SI && token->kind <= TOKEN_NO);
}

bool quetzal_spells(const Token *token, const char *word) {
    return token->kind == TOKEN_NAME && strcmp(quetzal_folded(token), word) == 0;
}

static void scan_word(Scanner *scanner) {
    scanner_skip_while(scanner, is_unicode_word_part);
    Token *word = scanner_add_word(scanner, keywords);
    word->detail = (void *)quetzal_fold_accents(scanner->compilation->arena, word->text.bytes);
    if (word->detail != word->text.bytes) {
        word->kind = spelling_find(keywords, word->detail, TOKEN_NAME);
    }
}

static bool scan_escape(Scanner *scanner, const Spelling *table, Bytes *value) {
    if (scanner_peek(scanner) != '\\') {
        return false;
    }
    for (const Spelling *escape = table; escape->spelling; escape++) {
        if (scanner_accept(scanner, escape->spelling)) {
            bytes_add_character(scanner->compilation->arena, value, escape->kind);
            return true;
        }
    }
    return false;
}

static void scan_character(Scanner *scanner, Bytes *value) {
    if (!scan_escape(scanner, escapes, value)) {
        bytes_add_character(scanner->compilation->arena, value, scanner_advance(scanner));
    }
}

static void add_text(Scanner *scanner, Bytes *value) {
    scanner_add_token(scanner, TOKEN_TEXT)->text = bytes_finish(scanner->compilation->arena, value);
}

// The opening `quote` has been taken.
static void scan_text(Scanner *scanner, const char *quote) {
    Bytes value = {0};
    while (!scanner_accept(scanner, quote)) {
        if (scanner_peek(scanner) == SCANNER_END) {
            scanner_reject_unclosed(scanner, "E0002", "text");
            return;
        }
        scan_character(scanner, &value);
    }
    add_text(scanner, &value);
}

static void scan_tokens(Scanner *scanner, Templates templates);

// The characters of a template up to its next hole, or its end.
static void scan_template_text(Scanner *scanner, Templates templates) {
    Bytes value = {0};
    scanner_begin_token(scanner);
    for (int32_t next; (next = scanner_peek(scanner)) != SCANNER_END && next != '"' && next != '{';) {
        if (!scan_escape(scanner, templates.escapes, &value)) {
            scan_character(scanner, &value);
        }
    }
    if (value.count > 0) {
        add_text(scanner, &value);
    }
    scanner_begin_token(scanner);
}

static void scan_template(Scanner *scanner, Templates templates) {
    size_t errors = scanner->compilation->error_count;
    size_t first = scanner->tokens.count;
    Position opening = scanner_add_token(scanner, TOKEN_OPEN_TEMPLATE)->position;
    if (templates.open == NESTING_LIMIT) {
        report_error(scanner->compilation, opening, "E0101", "interpolated texts are nested too deeply");
        scanner->cursor = scanner->end;
        scanner_add_token(scanner, TOKEN_FAULT);
        return;
    }
    for (scan_template_text(scanner, templates); scanner_accept(scanner, "{");
         scan_template_text(scanner, templates)) {
        scanner_add_token(scanner, TOKEN_OPEN_BRACE);
        scan_tokens(scanner, (Templates){templates.open + 1, templates.escapes});
    }
    if (scanner_accept(scanner, "\"")) {
        scanner_add_token(scanner, TOKEN_CLOSE_TEMPLATE);
    } else if (scanner->compilation->error_count == errors) {
        scanner->tokens.count = first; // What it took for holes is the rest of the program.
        scanner->token_position = opening;
        scanner_reject_unclosed(scanner, "E0002", "text");
    }
}

static void scan_token(Scanner *scanner, Templates templates) {
    int32_t next = scanner_peek(scanner);
    if (is_ascii_space(next)) {
        scanner_advance(scanner);
    } else if (scanner_accept(scanner, "//")) {
        scanner_skip_line(scanner);
    } else if (scanner_accept(scanner, "/*")) {
        if (!scanner_skip_past(scanner, "*/")) {
            scanner_reject_unclosed(scanner, "E0004", "comment");
        }
    } else if (scanner_accept(scanner, "t\"")) {
        scan_template(scanner, templates);
    } else if (next == '"' || next == '\'') {
        scanner_advance(scanner);
        scan_text(scanner, next == '"' ? "\"" : "'");
    } else if (templates.open > 0 && scanner_accept(scanner, "\\\"")) {
        scan_text(scanner, "\\\"");
    } else if (is_ascii_digit(next)) {
        scanner_add_decimal(scanner, "E0003");
    } else if (is_unicode_word_start(next)) {
        scan_word(scanner);
    } else if (!scanner_add_punctuation(scanner, punctuation)) {
        scanner_reject_character(scanner, "E0001");
    }
}

// Scans to the end of the source or, inside a template, past the brace that closes the hole.
static void scan_tokens(Scanner *scanner, Templates templates) {
    size_t open_braces = 0;
    for (int32_t next; (next = scanner_peek(scanner)) != SCANNER_END;) {
        scanner_begin_token(scanner);
        scan_token(scanner, templates);
        if (next == '{') {
            open_braces++;
        } else if (next == '}' && templates.open > 0 && open_braces-- == 0) {
            return;
        }
    }
}

Tokens quetzal_scan(Compilation *compilation, const Source *source, const QuetzalEdition *edition) {
    Scanner scanner = scanner_new(compilation, source->text, (Position){source, 1, 1});
    scan_tokens(&scanner, (Templates){0, edition->pairs_backslashes ? escapes : brace_escapes});
    return scanner_finish(&scanner);
}

// Just past the last place where `importar` may begin, however that is accented.
static const char *end_of_imports(Slice text) {
    static const char *const cores[] = {"mport", "mpórt", "mpo\u0301rt"};
    const char *end = text.bytes;
    for (size_t i = 0; i < sizeof cores / sizeof *cores; i++) {
        for (const char *found;
             (found = memmem(end, (size_t)(text.bytes + text.length - end), cores[i], strlen(cores[i])));) {
            end = found + 1;
        }
    }
    return end;
}

Tokens quetzal_scan_imports(Compilation *compilation, const Source *source) {
    Scanner scanner = scanner_new(compilation, source->text, (Position){source, 1, 1});
    const char *end = end_of_imports(source->text);
    Tokens paths = {0};
    bool is_in_import = false;
    bool path_is_next = false; // `importar` may also be a key or a member, which any text may follow.
    while ((scanner.cursor < end || is_in_import) && scanner_peek(&scanner) != SCANNER_END) {
        scanner.tokens.count = 0;
        scanner_begin_token(&scanner);
        scan_token(&scanner, (Templates){0, escapes});
        if (scanner.tokens.count == 0) {
            continue;
        }
        const Token *token = &scanner.tokens.items[0];
        if (path_is_next && token->kind == TOKEN_TEXT) {
            VECTOR_PUSH(compilation->arena, &paths, *token);
        }
        path_is_next = is_in_import && quetzal_spells(token, "desde");
        is_in_import = token->kind == TOKEN_IMPORTAR || (is_in_import && token->kind != TOKEN_TEXT);
    }
    return paths;
}
