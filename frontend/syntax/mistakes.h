// Guessing what was meant, when a parser cannot go on with its next token.
//
// The place where parsing stops is often a little past the cause: in CFGS, `function add(a, b)` stops at
// `add`, for want of a `;`. So the tokens about that place are compared with the mistakes that people make.
#pragma once

#include "frontend/syntax/parser.h"

// A guess may have only a hint, or nothing at all.
typedef struct {
    Position position;
    const char *message;
    const char *hint;
} Mistake;

// The first that fits: another language's word or sign, a reserved word for a name, a bracket or clause that
// belongs to nothing, a malformed number, a misspelt keyword.
Mistake mistake_at_next(const Parser *parser);

Mistake mistake_of_reserved(const Parser *parser, const Token *word);

// Hints for when none of those fits, or null. The first shows the form of a statement that went wrong in its
// first few tokens; the second is for a token that stands where `closer` should.
const char *hint_for_statement(const Parser *parser);
const char *hint_before_closer(const Parser *parser, int closer, bool is_list);

// For a brace that is never closed: the inner one that, going by indentation, has taken its partner.
const char *hint_from_indentation(const Parser *parser, const Token *opening);
