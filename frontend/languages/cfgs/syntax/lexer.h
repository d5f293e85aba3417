// The tokens of CFGS.
#pragma once

#include "frontend/syntax/signs.h"

// The contextual words (`async`, `const`, `defer`, `is`...) are names, which the parser knows by their text.
enum {
    TOKEN_CHAR = TOKEN_AFTER_SIGNS, // `integer` is its UTF-16 unit.
    TOKEN_BIG_INTEGER,              // `text` is its digits, and `integer` their base.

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

    TOKEN_POWER,
    TOKEN_BIT_AND,
    TOKEN_BIT_OR,
    TOKEN_BIT_XOR,
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_COALESCE,
    TOKEN_TILDE,
    TOKEN_ELLIPSIS,

    TOKEN_IS, // The name `is`, where it follows an operand.
};

extern const Grammar cfgs_grammar;

// Text literals come out as UTF-16 units (see runtime/values/text.h).
Tokens cfgs_scan(Compilation *compilation, const Source *source);

static inline bool cfgs_is_word(const Token *token) {
    return token->kind == TOKEN_NAME || (token->kind >= TOKEN_AWAIT && token->kind <= TOKEN_WHILE);
}
