// AymaraLang's tokens.
//
// A word, reserved or not, has its name form as `text` and its folded form as `detail`. The keywords that
// depend on their place are plain names here.
#pragma once

#include "frontend/syntax/signs.h"

// `chiqa` is also the boolean type.
#define AYMARA_KEYWORDS(EACH)                                                                                \
    EACH(TOKEN_START, "qallta")                                                                              \
    EACH(TOKEN_FINISH, "tukuya")                                                                             \
    EACH(TOKEN_DECLARE, "yatiya")                                                                            \
    EACH(TOKEN_PRINT, "qillqa")                                                                              \
    EACH(TOKEN_ELSE, "maysatxa")                                                                             \
    EACH(TOKEN_WHILE, "ukhakamaxa")                                                                          \
    EACH(TOKEN_BREAK, "p'akhiña")                                                                            \
    EACH(TOKEN_CONTINUE, "sarantaña")                                                                        \
    EACH(TOKEN_FUNCTION, "lurawi")                                                                           \
    EACH(TOKEN_RETURN, "kuttaya")                                                                            \
    EACH(TOKEN_TRY, "yant'aña")                                                                              \
    EACH(TOKEN_CATCH, "katjaña")                                                                             \
    EACH(TOKEN_FINALLY, "tukuyawi")                                                                          \
    EACH(TOKEN_THROW, "pantja")                                                                              \
    EACH(TOKEN_CLASS, "kasta")                                                                               \
    EACH(TOKEN_NEW, "machaqa")                                                                               \
    EACH(TOKEN_THIS, "aka")                                                                                  \
    EACH(TOKEN_EXTENDS, "jila")                                                                              \
    EACH(TOKEN_SUPER, "jilaaka")                                                                             \
    EACH(TOKEN_PRIVATE, "sapa")                                                                              \
    EACH(TOKEN_STATIC, "sapakasta")                                                                          \
    EACH(TOKEN_IMPORT, "apnaq")                                                                              \
    EACH(TOKEN_NUMBER_TYPE, "jakhüwi")                                                                       \
    EACH(TOKEN_TEXT_TYPE, "aru")                                                                             \
    EACH(TOKEN_LIST_TYPE, "t'aqa")                                                                           \
    EACH(TOKEN_MAP_TYPE, "mapa")                                                                             \
    EACH(TOKEN_TRUE, "chiqa")                                                                                \
    EACH(TOKEN_FALSE, "k'ari")

// The `integer` of a TOKEN_OPEN_PAREN or TOKEN_OPEN_BRACE is the distance in tokens to its partner, or zero.
enum {
    TOKEN_INTERPOLATED = TOKEN_AFTER_SIGNS, // Its `detail` is a Pieces.
    TOKEN_CARET,
    TOKEN_RANGE,
    TOKEN_AMPERSAND, // The bit operators run from here to TOKEN_TILDE.
    TOKEN_BAR,
    TOKEN_EXCLUSIVE_OR,
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_TILDE,
    AYMARA_KEYWORDS(AS_KIND)
};

static inline bool aymara_is_bit_operator(int kind) {
    return kind >= TOKEN_AMPERSAND && kind <= TOKEN_TILDE;
}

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

// phrases.c
extern const Phrase aymara_phrases[IDEA_COUNT];
