// The operators and punctuation of the C family, and the rules that its grammars have in common. A language
// that uses these numbers its own tokens from TOKEN_AFTER_SIGNS.
#pragma once

#include "frontend/syntax/parser.h"

enum {
    TOKEN_PLUS = TOKEN_FIRST_OWN,
    TOKEN_MINUS,
    TOKEN_STAR,
    TOKEN_SLASH,
    TOKEN_PERCENT,
    TOKEN_ASSIGN,
    TOKEN_PLUS_ASSIGN, // These five are in the order of their operators.
    TOKEN_MINUS_ASSIGN,
    TOKEN_STAR_ASSIGN,
    TOKEN_SLASH_ASSIGN,
    TOKEN_PERCENT_ASSIGN,
    TOKEN_INCREMENT,
    TOKEN_DECREMENT,
    TOKEN_EQUAL,
    TOKEN_NOT_EQUAL,
    TOKEN_LESS,
    TOKEN_LESS_EQUAL,
    TOKEN_GREATER,
    TOKEN_GREATER_EQUAL,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_NOT,
    TOKEN_QUESTION,
    TOKEN_COLON,
    TOKEN_DOT,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_OPEN_PAREN, // Each opening bracket is followed by its partner.
    TOKEN_CLOSE_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_AFTER_SIGNS
};

// Entries for a language's table of punctuation.
// clang-format off
#define COMMON_SIGNS \
    {"+", TOKEN_PLUS}, {"-", TOKEN_MINUS}, {"*", TOKEN_STAR}, {"/", TOKEN_SLASH}, \
    {"%", TOKEN_PERCENT}, {"=", TOKEN_ASSIGN}, {"++", TOKEN_INCREMENT}, {"--", TOKEN_DECREMENT}, \
    {"==", TOKEN_EQUAL}, {"!=", TOKEN_NOT_EQUAL}, {"<", TOKEN_LESS}, {"<=", TOKEN_LESS_EQUAL}, \
    {">", TOKEN_GREATER}, {">=", TOKEN_GREATER_EQUAL}, {"&&", TOKEN_AND}, {"||", TOKEN_OR}, \
    {"!", TOKEN_NOT}, {"?", TOKEN_QUESTION}, {":", TOKEN_COLON}, {".", TOKEN_DOT}, \
    {",", TOKEN_COMMA}, {";", TOKEN_SEMICOLON}, {"(", TOKEN_OPEN_PAREN}, {")", TOKEN_CLOSE_PAREN}, \
    {"[", TOKEN_OPEN_BRACKET}, {"]", TOKEN_CLOSE_BRACKET}, {"{", TOKEN_OPEN_BRACE}, {"}", TOKEN_CLOSE_BRACE}
#define COMPOUND_ASSIGNMENTS \
    {"+=", TOKEN_PLUS_ASSIGN}, {"-=", TOKEN_MINUS_ASSIGN}, {"*=", TOKEN_STAR_ASSIGN}, \
    {"/=", TOKEN_SLASH_ASSIGN}, {"%=", TOKEN_PERCENT_ASSIGN}
// clang-format on

static inline bool sign_assigns(int kind) {
    return kind >= TOKEN_ASSIGN && kind <= TOKEN_PERCENT_ASSIGN;
}

// The operator of a compound assignment.
static inline int sign_operator(int kind) {
    return kind - TOKEN_PLUS_ASSIGN + TOKEN_PLUS;
}

// "(" rule ")"
Syntax *parse_in_parentheses(Parser *parser, Syntax *(*rule)(Parser *parser));

// Expects the semicolon that ends `statement`, and returns the statement.
Syntax *with_semicolon(Parser *parser, Syntax *statement);

// Adds items to `parent`, which it returns, up to `closer` or the end. It skips empty statements, and goes on
// after an item that has an error.
Syntax *parse_items(Parser *parser, Syntax *parent, int closer, Syntax *(*item)(Parser *parser));
