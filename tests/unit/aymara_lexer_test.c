// AymaraLang's lexer: words and their two forms, literals, and lexical errors.
#include "frontend/languages/aymara/syntax/lexer.h"

#include <criterion/criterion.h>
#include <string.h>

extern const Language aymara_language;

static Compilation compilation;

static void open_compilation(void) {
    compilation = (Compilation){arena_new(), &aymara_language};
}

static void close_compilation(void) {
    arena_free(compilation.arena);
}

TestSuite(aymara_lexer, .init = open_compilation, .fini = close_compilation);

static Tokens scan(const char *text) {
    const Source *source = source_from_bytes(&compilation, "test.aym", slice_of(text));
    return aymara_scan(&compilation, source->text, (Position){source, 1, 1}, NULL);
}

static Token only_token(const char *text) {
    Tokens tokens = scan(text);
    cr_assert_eq(tokens.count, 2, "%s is %zu tokens", text, tokens.count - 1);
    cr_assert_eq(compilation.error_count, 0, "%s is an error", text);
    return tokens.items[0];
}

// `kinds` ends with TOKEN_END.
static void expect_kinds(const char *text, const int *kinds) {
    Tokens tokens = scan(text);
    for (size_t i = 0; i < tokens.count; i++) {
        cr_assert_eq(tokens.items[i].kind, kinds[i], "token %zu of %s", i, text);
    }
}

static void expect_error(const char *text, uint32_t line, uint32_t column) {
    size_t before = compilation.diagnostics.count;
    scan(text);
    cr_assert_eq(compilation.diagnostics.count, before + 1, "%s", text);
    Diagnostic error = compilation.diagnostics.items[before];
    cr_expect_eq(error.severity, SEVERITY_ERROR, "%s", text);
    cr_expect_eq(error.position.line, line, "%s", text);
    cr_expect_eq(error.position.column, column, "%s", text);
}

Test(aymara_lexer, keywords_ignore_case_accents_and_apostrophes) {
    const char *spellings[] = {"yant'aña", "YANT’AÑA", "yantana", "Yant\u02bcan\u0303a"};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        cr_expect_eq(only_token(spellings[i]).kind, TOKEN_TRY, "%s", spellings[i]);
    }
    cr_expect_eq(only_token("Jakhu\u0308wi").kind, TOKEN_NUMBER_TYPE);
    cr_expect_eq(only_token("äka").kind, TOKEN_NAME);
}

Test(aymara_lexer, contextual_keywords_are_names) {
    Token token = only_token("Sapüru");
    cr_expect_eq(token.kind, TOKEN_NAME);
    cr_expect(aymara_folds_to(&token, "sapuru"));
}

Test(aymara_lexer, names_keep_case_accents_and_apostrophes) {
    cr_expect_str_eq(only_token("An\u0303o").text.bytes, "Año");
    cr_expect_str_eq(only_token("q’ipi").text.bytes, "q'ipi");
    cr_expect_str_eq(only_token("_x9").text.bytes, "_x9");
}

Test(aymara_lexer, an_apostrophe_opens_a_text_only_outside_a_word) {
    cr_expect_eq(only_token("kuttaya'x'").kind, TOKEN_NAME);
    expect_kinds("m['k']",
                 (int[]){TOKEN_NAME, TOKEN_OPEN_BRACKET, TOKEN_TEXT, TOKEN_CLOSE_BRACKET, TOKEN_END});
}

Test(aymara_lexer, numbers_have_three_bases) {
    cr_expect_eq(only_token("010").integer, 10);
    cr_expect_eq(only_token("0XfF").integer, 255);
    cr_expect_eq(only_token("0b101").integer, 5);
    cr_expect_eq(only_token("9223372036854775807").integer, INT64_MAX);
}

Test(aymara_lexer, a_decimal_has_a_fraction_or_an_exponent) {
    cr_expect_eq(only_token("2.5").real, 2.5);
    cr_expect_eq(only_token("4e2").real, 400);
    cr_expect_eq(only_token("2.5E-1").real, 0.25);
    cr_expect_eq(only_token("0x1e2").integer, 0x1e2);
    expect_kinds("1. 1e+",
                 (int[]){TOKEN_INTEGER, TOKEN_DOT, TOKEN_INTEGER, TOKEN_NAME, TOKEN_PLUS, TOKEN_END});
}

Test(aymara_lexer, operators_take_the_longest_match) {
    expect_kinds("1..2", (int[]){TOKEN_INTEGER, TOKEN_RANGE, TOKEN_INTEGER, TOKEN_END});
    expect_kinds("+++ &&& <==", (int[]){TOKEN_INCREMENT, TOKEN_PLUS, TOKEN_AND, TOKEN_AMPERSAND,
                                        TOKEN_LESS_EQUAL, TOKEN_ASSIGN, TOKEN_END});
}

Test(aymara_lexer, comments_do_not_nest) {
    expect_kinds("a /* b /* c */ 1 // d\n;", (int[]){TOKEN_NAME, TOKEN_INTEGER, TOKEN_SEMICOLON, TOKEN_END});
}

Test(aymara_lexer, texts_resolve_escapes_and_end_at_a_nul) {
    cr_expect_str_eq(only_token("\"a\\n\\q\\\"'\"").text.bytes, "a\nq\"'");
    cr_expect_eq(only_token("'ab\\0cd'").text.length, 2);
    cr_expect_str_eq(only_token("\"n\u0303\"").text.bytes, "n\u0303");
}

Test(aymara_lexer, interpolations_are_cut_into_pieces) {
    const Pieces *pieces = only_token("$\"\\{a} {m[\\\"k\\\"]}{open\"").detail;
    cr_assert_eq(pieces->count, 3);
    cr_expect_eq(pieces->items[0].kind, PIECE_TEXT);
    cr_expect_str_eq(pieces->items[0].text.bytes, "{a} ");
    cr_expect_eq(pieces->items[1].kind, PIECE_HOLE);
    cr_expect_str_eq(pieces->items[1].text.bytes, "m[\"k\"]");
    cr_expect_eq(pieces->items[1].position.column, 9);
    cr_expect_eq(pieces->items[2].kind, PIECE_UNCLOSED_HOLE);
}

Test(aymara_lexer, parentheses_know_their_partners) {
    Tokens tokens = scan("( ( a ) ) (");
    cr_expect_eq(tokens.items[0].integer, 4);
    cr_expect_eq(tokens.items[1].integer, 2);
    cr_expect_eq(tokens.items[5].integer, 0);
}

Test(aymara_lexer, errors_point_at_the_start_of_the_token) {
    expect_error("año @ b", 1, 5);
    expect_error("$x", 1, 1);
    expect_error("a\n  \"never\nclosed", 2, 3);
    expect_error("a /* never closed", 1, 3);
    expect_error(" 0x", 1, 2);
    expect_error("0b12", 1, 1);
    expect_error("9223372036854775808", 1, 1);
    expect_error("1e309", 1, 1);
}

Test(aymara_lexer, a_no_break_space_is_a_letter_with_a_warning) {
    cr_expect_eq(only_token("yatiya\u00a0aru").kind, TOKEN_NAME);
    cr_assert_eq(compilation.diagnostics.count, 1);
    cr_expect_not_null(strstr(compilation.diagnostics.items[0].message, "no-break space"));
}
