// Quail's tokens. Synonyms have one kind, and `starts_line` is true after a `;` too.
#pragma once

#include "frontend/syntax/signs.h"

// An operator's `integer` is 1 when it is written `[OP]`, and 2 for `{OP}`. That of an opening parenthesis is
// 1 if an arrow follows its partner.
enum {
    TOKEN_SLASH_SLASH = TOKEN_AFTER_SIGNS,
    TOKEN_CARET,
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_IN,
    TOKEN_NOT_IN,
    TOKEN_INSTANCEOF,
    TOKEN_UPDATE, // `+=` and the like; `integer` is the kind of the operator.
    TOKEN_AT,
    TOKEN_BAR,
    TOKEN_ARROW,
    TOKEN_REST,
    TOKEN_OPTIONS,
    TOKEN_COLON_PLUS,
    TOKEN_INDENT, // A colon that ends its line.

    // The clarifiers, in the order in which messages list them.
    TOKEN_NUM,
    TOKEN_STRING,
    TOKEN_REQUIRED,
    TOKEN_DICT,
    TOKEN_LIST,
    TOKEN_BOOL,
    TOKEN_FINAL,
    TOKEN_FUNC,
    TOKEN_LOCAL,
    TOKEN_OBJECT,
    TOKEN_STATIC,
    TOKEN_VOID,

    TOKEN_ANYOF,
    TOKEN_AS,
    TOKEN_ASSERT,
    TOKEN_ASYNC,
    TOKEN_BREAK,
    TOKEN_CATCH,
    TOKEN_CLASS,
    TOKEN_CONSTRUCTOR,
    TOKEN_CONTINUE,
    TOKEN_ELSE,
    TOKEN_ELSEIF,
    TOKEN_FALSE,
    TOKEN_FOR,
    TOKEN_FUNCTION,
    TOKEN_GETS,
    TOKEN_IF,
    TOKEN_IMPORT,
    TOKEN_LIKE,
    TOKEN_LOOP,
    TOKEN_METHOD,
    TOKEN_NULL,
    TOKEN_OVERRIDE,
    TOKEN_RETURN,
    TOKEN_SETS,
    TOKEN_STOP_WHEN,
    TOKEN_STRIKE,
    TOKEN_THROUGH,
    TOKEN_THROW,
    TOKEN_TRUE,
    TOKEN_TRY,
    TOKEN_USE,
    TOKEN_WHILE,
};

typedef struct {
    Tokens tokens;
    VECTOR(uint32_t) indentations; // For each token, that of its line.
} QuailTokens;

typedef struct {
    Slice text;
    VECTOR(Position) lines; // Where the user wrote each line of the text.
} Preprocessed;

// preprocessor.c. Included files are looked for under `folder`. After an error the text is not to be used.
Preprocessed quail_preprocess(Compilation *compilation, const Source *source, const char *folder);

// lexer.c
extern const Grammar quail_grammar;

// The value of a text literal is in CESU-8.
QuailTokens quail_scan(Compilation *compilation, const Preprocessed *input);

// The first spelling of a keyword.
const char *quail_keyword(int kind);
