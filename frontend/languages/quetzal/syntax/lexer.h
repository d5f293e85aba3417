// Quetzal's tokens.
#pragma once

#include "frontend/syntax/signs.h"
#include "runtime/languages/quetzal/edition.h"

#define QUETZAL_KEYWORDS(EACH)                                                                               \
    EACH(TOKEN_SI, "si")                                                                                     \
    EACH(TOKEN_SINO, "sino")                                                                                 \
    EACH(TOKEN_MIENTRAS, "mientras")                                                                         \
    EACH(TOKEN_PARA, "para")                                                                                 \
    EACH(TOKEN_HACER, "hacer")                                                                               \
    EACH(TOKEN_ROMPER, "romper")                                                                             \
    EACH(TOKEN_CONTINUAR, "continuar")                                                                       \
    EACH(TOKEN_RETORNAR, "retornar")                                                                         \
    EACH(TOKEN_INTENTAR, "intentar")                                                                         \
    EACH(TOKEN_CAPTURAR, "capturar")                                                                         \
    EACH(TOKEN_FINALMENTE, "finalmente")                                                                     \
    EACH(TOKEN_LANZAR, "lanzar")                                                                             \
    EACH(TOKEN_EXCEPCION, "excepcion")                                                                       \
    EACH(TOKEN_OBJETO, "objeto")                                                                             \
    EACH(TOKEN_NUEVO, "nuevo")                                                                               \
    EACH(TOKEN_AMBIENTE, "ambiente")                                                                         \
    EACH(TOKEN_IMPORTAR, "importar")                                                                         \
    EACH(TOKEN_EXPORTAR, "exportar")                                                                         \
    EACH(TOKEN_PUBLICO, "publico")                                                                           \
    EACH(TOKEN_PRIVADO, "privado")                                                                           \
    EACH(TOKEN_LIBRE, "libre")                                                                               \
    EACH(TOKEN_VAR, "var")                                                                                   \
    EACH(TOKEN_ASINCRONO, "asincrono")                                                                       \
    EACH(TOKEN_ESPERAR, "esperar")                                                                           \
    EACH(TOKEN_VERDADERO, "verdadero")                                                                       \
    EACH(TOKEN_FALSO, "falso")                                                                               \
    EACH(TOKEN_NULO, "nulo")                                                                                 \
    EACH(TOKEN_VACIO, "vacio")                                                                               \
    EACH(TOKEN_NO, "no")

enum {
    // Between these two come the pieces of `t"..."`: texts, and the tokens of each hole in its braces.
    TOKEN_OPEN_TEMPLATE = TOKEN_AFTER_SIGNS,
    TOKEN_CLOSE_TEMPLATE,

    QUETZAL_KEYWORDS(AS_KIND)
};

extern const Grammar quetzal_grammar;

Tokens quetzal_scan(Compilation *compilation, const Source *source, const QuetzalEdition *edition);

// Only the paths of its imports, as edition 0.0.5 reads them.
Tokens quetzal_scan_imports(Compilation *compilation, const Source *source);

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

// phrases.c
extern const Phrase quetzal_phrases[IDEA_COUNT];
