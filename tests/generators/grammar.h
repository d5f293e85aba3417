// Random texts from a grammar whose rules take arguments.
//
//     {"sum", {"$1", "($sum($1) + $digit)"}}, {"digit", {"1", "2"}}
//
// Here `$sum(x)` may give `((x + 2) + 1)`. In an alternative:
//
//     $name, $name(a, b)   any alternative of that rule. Arguments are expanded first, once each
//     $1 to $9             the arguments
//     $#                   a number that is new each time the alternative is used
//     $need(name)          nothing; but the first time, that rule is expanded at the head of the text
//
// An alternative that is listed twice is twice as likely. The first must lead to an end.
#pragma once

#include "tests/generators/dice.h"

enum { MOST_ALTERNATIVES = 32 };

// A table of rules ends with one that has no name.
typedef struct {
    const char *name;
    const char *alternatives[MOST_ALTERNATIVES];
} Rule;

// `tables` ends with a null, and of two rules with one name the earlier counts. Only a real choice rolls the
// dice, so grammars that differ in rules of one alternative make the same choices.
const char *grammar_expand(Dice dice, const Rule *const *tables, const char *text);
