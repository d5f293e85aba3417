// Korelin's tokens.
#pragma once

#include "frontend/syntax/signs.h"
#include "runtime/languages/korelin/errors.h"

#define KORELIN_KEYWORDS(EACH)                                                                               \
    EACH(KEYWORD_BOOL, "bool")                                                                               \
    EACH(KEYWORD_BREAK, "break")                                                                             \
    EACH(KEYWORD_CASE, "case")                                                                               \
    EACH(KEYWORD_CATCH, "catch")                                                                             \
    EACH(KEYWORD_CLASS, "class")                                                                             \
    EACH(KEYWORD_CONST, "const")                                                                             \
    EACH(KEYWORD_CONTINUE, "continue")                                                                       \
    EACH(KEYWORD_DEFAULT, "default")                                                                         \
    EACH(KEYWORD_DO, "do")                                                                                   \
    EACH(KEYWORD_ELSE, "else")                                                                               \
    EACH(KEYWORD_EXTENDS, "extends")                                                                         \
    EACH(KEYWORD_FALSE, "false")                                                                             \
    EACH(KEYWORD_FLOAT, "float")                                                                             \
    EACH(KEYWORD_FOR, "for")                                                                                 \
    EACH(KEYWORD_FUNCTION, "function")                                                                       \
    EACH(KEYWORD_IF, "if")                                                                                   \
    EACH(KEYWORD_IMPORT, "import")                                                                           \
    EACH(KEYWORD_INT, "int")                                                                                 \
    EACH(KEYWORD_LET, "let")                                                                                 \
    EACH(KEYWORD_MAP, "Map")                                                                                 \
    EACH(KEYWORD_NEW, "new")                                                                                 \
    EACH(KEYWORD_NIL, "nil")                                                                                 \
    EACH(KEYWORD_PRIVATE, "private")                                                                         \
    EACH(KEYWORD_PROTECTED, "protected")                                                                     \
    EACH(KEYWORD_PUBLIC, "public")                                                                           \
    EACH(KEYWORD_RETURN, "return")                                                                           \
    EACH(KEYWORD_STRING, "string")                                                                           \
    EACH(KEYWORD_STRUCT, "struct")                                                                           \
    EACH(KEYWORD_SUPER, "super")                                                                             \
    EACH(KEYWORD_SWITCH, "switch")                                                                           \
    EACH(KEYWORD_THROW, "throw")                                                                             \
    EACH(KEYWORD_TRUE, "true")                                                                               \
    EACH(KEYWORD_TRY, "try")                                                                                 \
    EACH(KEYWORD_VAR, "var")                                                                                 \
    EACH(KEYWORD_VOID, "void")                                                                               \
    EACH(KEYWORD_WHILE, "while")

enum { TOKEN_SCOPE = TOKEN_AFTER_SIGNS, TOKEN_AT, KORELIN_KEYWORDS(AS_KIND) };

static inline bool korelin_is_keyword(int kind) {
    return kind >= KEYWORD_BOOL && kind <= KEYWORD_WHILE;
}

// One that names a type by itself.
static inline bool korelin_is_type_keyword(int kind) {
    return kind == KEYWORD_BOOL || kind == KEYWORD_FLOAT || kind == KEYWORD_INT || kind == KEYWORD_STRING ||
           kind == KEYWORD_VOID;
}

// The code of a diagnostic is the name of an error class.
#define CODE(fault) korelin_fault_names[KORELIN_##fault]

extern const Spelling korelin_keywords[];

// A parser at the start of the file's tokens.
Parser korelin_scan(Compilation *compilation, const Source *source);

// phrases.c
extern const Phrase korelin_phrases[IDEA_COUNT];
