// AymaraLang's tokens.
//
// A word, reserved or not, has its name form as `text` and its folded form as `detail`. The keywords that
// depend on their place are plain names here.
#pragma once

#include "frontend/syntax/signs.h"

// The `integer` of a TOKEN_OPEN_PAREN is the distance in tokens to its partner, or zero.
enum {
    TOKEN_START = TOKEN_AFTER_SIGNS,
    TOKEN_FINISH,
    TOKEN_DECLARE,
    TOKEN_PRINT,
    TOKEN_ELSE,
    TOKEN_WHILE,
    TOKEN_BREAK,
    TOKEN_CONTINUE,
    TOKEN_FUNCTION,
    TOKEN_RETURN,
    TOKEN_TRY,
    TOKEN_CATCH,
    TOKEN_FINALLY,
    TOKEN_THROW,
    TOKEN_CLASS,
    TOKEN_NEW,
    TOKEN_THIS,
    TOKEN_EXTENDS,
    TOKEN_SUPER,
    TOKEN_PRIVATE,
    TOKEN_STATIC,
    TOKEN_IMPORT,
    TOKEN_NUMBER_TYPE,
    TOKEN_TEXT_TYPE,
    TOKEN_LIST_TYPE,
    TOKEN_MAP_TYPE,
    TOKEN_TRUE, // Also the boolean type.
    TOKEN_FALSE,

    TOKEN_INTERPOLATED, // Its `detail` is a Pieces.

    TOKEN_CARET,
    TOKEN_AMPERSAND,
    TOKEN_RANGE,
};

typedef enum { PIECE_TEXT, PIECE_HOLE, PIECE_UNCLOSED_HOLE } PieceKind;

// Part of an interpolated text, with its escapes resolved.
typedef struct {
    PieceKind kind;
    Slice text;
    Position position;
} Piece;

typedef VECTOR(Piece) Pieces;

// lexer.c

// The reserved words in their usual spelling, for messages.
extern const Spelling aymara_keywords[];
extern const Spelling aymara_punctuation[];

// Reports lexical errors under `code`, which may be null.
Tokens aymara_scan(Compilation *compilation, Slice text, Position start, const char *code);

bool aymara_is_word(const Token *token);

// Whether the token is a word with this folded form.
bool aymara_folds_to(const Token *token, const char *folded);

// words.c: the two forms in which words are compared.

// What users' names are compared by: accents composed, and every apostrophe the ASCII one.
const char *aymara_name_form(Arena *arena, const char *word);

// What keywords and built-in names are recognised by: a name form without its apostrophes, its capitals
// and the accents of Spanish and Aymara.
const char *aymara_folded_form(Arena *arena, const char *name);
