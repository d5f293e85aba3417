// Quetzal's tokens.
#pragma once

#include "frontend/parser.h"

enum {
    // Reserved words.
    TOKEN_SI = TOKEN_FIRST_OWN,
    TOKEN_SINO,
    TOKEN_MIENTRAS,
    TOKEN_PARA,
    TOKEN_HACER,
    TOKEN_ROMPER,
    TOKEN_CONTINUAR,
    TOKEN_RETORNAR,
    TOKEN_INTENTAR,
    TOKEN_CAPTURAR,
    TOKEN_FINALMENTE,
    TOKEN_LANZAR,
    TOKEN_EXCEPCION,
    TOKEN_OBJETO,
    TOKEN_NUEVO,
    TOKEN_AMBIENTE,
    TOKEN_IMPORTAR,
    TOKEN_EXPORTAR,
    TOKEN_PUBLICO,
    TOKEN_PRIVADO,
    TOKEN_LIBRE,
    TOKEN_VAR,
    TOKEN_ASINCRONO,
    TOKEN_ESPERAR,
    TOKEN_VERDADERO,
    TOKEN_FALSO,
    TOKEN_NULO,
    TOKEN_VACIO,
    TOKEN_NO,

    TOKEN_ASSIGN,
    TOKEN_PLUS_ASSIGN, // The next five, and the five after them, are in one order.
    TOKEN_MINUS_ASSIGN,
    TOKEN_STAR_ASSIGN,
    TOKEN_SLASH_ASSIGN,
    TOKEN_PERCENT_ASSIGN,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_STAR,
    TOKEN_SLASH,
    TOKEN_PERCENT,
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
    TOKEN_BANG,
    TOKEN_QUESTION,
    TOKEN_COLON,
    TOKEN_DOT,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_OPEN_PAREN,
    TOKEN_CLOSE_PAREN,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,

    // Between these two come the pieces of `t"..."`: texts, and the tokens of each hole in its braces.
    TOKEN_OPEN_TEMPLATE,
    TOKEN_CLOSE_TEMPLATE,
};

extern const Grammar quetzal_grammar;

Tokens quetzal_scan(Compilation *compilation, const Source *source);

// `word` without the accents of its vowels, as keywords and built-in names are matched.
const char *quetzal_fold_accents(Arena *arena, const char *word);

// Whether the token is a name or a reserved word.
bool quetzal_is_word(const Token *token);

// The text of a word, with its accents folded.
static inline const char *quetzal_folded(const Token *word) {
    return word->detail;
}

// Whether the token is this contextual word, however accented.
bool quetzal_spells(const Token *token, const char *word);
