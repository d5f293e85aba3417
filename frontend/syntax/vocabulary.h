// The words that a program or its library gives a meaning to. A member or key that is read, and is none of
// them, may be misspelt.
//
// Warnings know members better, by their holders (frontend/tree/hazards.h). But that takes a translation, and
// these words are wanted when a program that was translated without them has failed.
#pragma once

#include "frontend/syntax/operands.h"

typedef struct {
    Arena *arena;
    const SyntaxRoles *roles;
    Table library;
    Table own;
    Table values;     // From a name to the Syntax of the one value that it is given; see below.
    Table near_words; // Those that have been sought.
} Vocabulary;

Vocabulary vocabulary_of(const Compilation *compilation);

// The name of a member, or the key of an index if that is a text literal; else null.
const char *vocabulary_key(const SyntaxRoles *roles, const Syntax *syntax);

// Null if the word is known, or none is near it in spelling or in meaning.
const char *vocabulary_near_word(Vocabulary *vocabulary, const char *word);

// The value that a name is given, if that happens at just one place in the program; else null.
const Syntax *vocabulary_sole_value(const Vocabulary *vocabulary, const char *name);
