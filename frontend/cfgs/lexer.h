// The tokens of CFGS.
#pragma once

#include "frontend/parser.h"

// The contextual words (`async`, `const`, `defer`, `is`...) are names, which the parser knows by their text.
enum {
    TOKEN_CHAR = TOKEN_FIRST_OWN, // `integer` is its UTF-16 unit.
    TOKEN_BIG_INTEGER,            // `text` is its digits, and `integer` their base.

    TOKEN_AWAIT,
    TOKEN_BREAK,
    TOKEN_CASE,
    TOKEN_CATCH,
    TOKEN_CLASS,
    TOKEN_CONTINUE,
    TOKEN_DEFAULT,
    TOKEN_DELETE,
    TOKEN_ELSE,
    TOKEN_ENUM,
    TOKEN_FALSE,
    TOKEN_FINALLY,
    TOKEN_FOR,
    TOKEN_FOREACH,
    TOKEN_FROM,
    TOKEN_FUNC,
    TOKEN_IF,
    TOKEN_IMPORT,
    TOKEN_IN,
    TOKEN_MATCH,
    TOKEN_NEW,
    TOKEN_NULL,
    TOKEN_RETURN,
    TOKEN_STATIC,
    TOKEN_THROW,
    TOKEN_TRUE,
    TOKEN_TRY,
    TOKEN_VAR,
    TOKEN_WHILE,

    // Each compound assignment is as far from TOKEN_PLUS_ASSIGN as its operator is from TOKEN_PLUS.
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_STAR,
    TOKEN_SLASH,
    TOKEN_PERCENT,
    TOKEN_PLUS_ASSIGN,
    TOKEN_MINUS_ASSIGN,
    TOKEN_STAR_ASSIGN,
    TOKEN_SLASH_ASSIGN,
    TOKEN_PERCENT_ASSIGN,
    TOKEN_ASSIGN,
    TOKEN_INCREMENT,
    TOKEN_DECREMENT,
    TOKEN_POWER,
    TOKEN_EQUAL,
    TOKEN_NOT_EQUAL,
    TOKEN_LESS,
    TOKEN_GREATER,
    TOKEN_LESS_EQUAL,
    TOKEN_GREATER_EQUAL,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_NOT,
    TOKEN_BIT_AND,
    TOKEN_BIT_OR,
    TOKEN_BIT_XOR,
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_COALESCE,
    TOKEN_QUESTION,
    TOKEN_COLON,
    TOKEN_TILDE,
    TOKEN_DOT,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_ELLIPSIS,
    TOKEN_OPEN_PAREN,
    TOKEN_CLOSE_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,

    TOKEN_IS, // The name `is`, where it follows an operand.
};

extern const Grammar cfgs_grammar;

// Text literals come out as UTF-16 units (see runtime/text.h).
Tokens cfgs_scan(Compilation *compilation, const Source *source);

static inline bool cfgs_is_word(const Token *token) {
    return token->kind == TOKEN_NAME || (token->kind >= TOKEN_AWAIT && token->kind <= TOKEN_WHILE);
}
