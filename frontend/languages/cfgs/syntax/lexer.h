// The tokens of CFGS.
#pragma once

#include "frontend/syntax/signs.h"

#define CFGS_KEYWORDS(EACH)                                                                                  \
    EACH(TOKEN_AWAIT, "await")                                                                               \
    EACH(TOKEN_BREAK, "break")                                                                               \
    EACH(TOKEN_CASE, "case")                                                                                 \
    EACH(TOKEN_CATCH, "catch")                                                                               \
    EACH(TOKEN_CLASS, "class")                                                                               \
    EACH(TOKEN_CONTINUE, "continue")                                                                         \
    EACH(TOKEN_DEFAULT, "default")                                                                           \
    EACH(TOKEN_DELETE, "delete")                                                                             \
    EACH(TOKEN_ELSE, "else")                                                                                 \
    EACH(TOKEN_ENUM, "enum")                                                                                 \
    EACH(TOKEN_FALSE, "false")                                                                               \
    EACH(TOKEN_FINALLY, "finally")                                                                           \
    EACH(TOKEN_FOR, "for")                                                                                   \
    EACH(TOKEN_FOREACH, "foreach")                                                                           \
    EACH(TOKEN_FROM, "from")                                                                                 \
    EACH(TOKEN_FUNC, "func")                                                                                 \
    EACH(TOKEN_IF, "if")                                                                                     \
    EACH(TOKEN_IMPORT, "import")                                                                             \
    EACH(TOKEN_IN, "in")                                                                                     \
    EACH(TOKEN_MATCH, "match")                                                                               \
    EACH(TOKEN_NEW, "new")                                                                                   \
    EACH(TOKEN_NULL, "null")                                                                                 \
    EACH(TOKEN_RETURN, "return")                                                                             \
    EACH(TOKEN_STATIC, "static")                                                                             \
    EACH(TOKEN_THROW, "throw")                                                                               \
    EACH(TOKEN_TRUE, "true")                                                                                 \
    EACH(TOKEN_TRY, "try")                                                                                   \
    EACH(TOKEN_VAR, "var")                                                                                   \
    EACH(TOKEN_WHILE, "while")

// The contextual words (`async`, `const`, `defer`, `is`...) are names, which the parser knows by their text.
enum {
    TOKEN_CHAR = TOKEN_AFTER_SIGNS, // `integer` is its UTF-16 unit.
    TOKEN_BIG_INTEGER,              // `text` is its digits, and `integer` their base.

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

    CFGS_KEYWORDS(AS_KIND)
};

extern const Grammar cfgs_grammar;

// Text literals come out as UTF-16 units (see runtime/values/text.h).
Tokens cfgs_scan(Compilation *compilation, const Source *source);

static inline bool cfgs_is_word(const Token *token) {
    return token->kind == TOKEN_NAME || (token->kind >= TOKEN_AWAIT && token->kind <= TOKEN_WHILE);
}

// phrases.c
extern const Phrase cfgs_phrases[IDEA_COUNT];
