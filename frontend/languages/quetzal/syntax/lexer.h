// Quetzal's tokens.
#pragma once

#include "frontend/syntax/signs.h"

enum {
    // Reserved words.
    TOKEN_SI = TOKEN_AFTER_SIGNS,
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
