// Korelin's tokens.
#pragma once

#include "frontend/syntax/signs.h"
#include "runtime/languages/korelin/errors.h"

enum {
    // The keywords, of which these five name a type by themselves.
    KEYWORD_BOOL = TOKEN_AFTER_SIGNS,
    KEYWORD_FLOAT,
    KEYWORD_INT,
    KEYWORD_STRING,
    KEYWORD_VOID,
    KEYWORD_BREAK,
    KEYWORD_CASE,
    KEYWORD_CATCH,
    KEYWORD_CLASS,
    KEYWORD_CONST,
    KEYWORD_CONTINUE,
    KEYWORD_DEFAULT,
    KEYWORD_DO,
    KEYWORD_ELSE,
    KEYWORD_EXTENDS,
    KEYWORD_FALSE,
    KEYWORD_FOR,
    KEYWORD_FUNCTION,
    KEYWORD_IF,
    KEYWORD_IMPORT,
    KEYWORD_LET,
    KEYWORD_MAP,
    KEYWORD_NEW,
    KEYWORD_NIL,
    KEYWORD_PRIVATE,
    KEYWORD_PROTECTED,
    KEYWORD_PUBLIC,
    KEYWORD_RETURN,
    KEYWORD_STRUCT,
    KEYWORD_SUPER,
    KEYWORD_SWITCH,
    KEYWORD_THROW,
    KEYWORD_TRUE,
    KEYWORD_TRY,
    KEYWORD_VAR,
    KEYWORD_WHILE,

    // In the order of the five operators above.
    TOKEN_SCOPE,
    TOKEN_AT,
};

static inline bool korelin_is_keyword(int kind) {
    return kind >= KEYWORD_BOOL && kind <= KEYWORD_WHILE;
}

static inline bool korelin_is_type_keyword(int kind) {
    return kind >= KEYWORD_BOOL && kind <= KEYWORD_VOID;
}

// The code of a diagnostic is the name of an error class.
#define CODE(fault) korelin_fault_names[KORELIN_##fault]

// A parser at the start of the file's tokens.
Parser korelin_scan(Compilation *compilation, const Source *source);
