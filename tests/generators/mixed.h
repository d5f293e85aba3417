// Random programs that run long enough to be optimised, and then meet other types.
//
// One grammar serves all languages, and a language's table supplies the spelling. Its expressions are of four
// sorts, so that programs pass the static checks, seldom throw, and never grow a text without end:
//
//     sort        is                                                  variables
//     whole       an integer, or a double without a fraction          j, k, the global h, the round i
//     number      a whole or any double                               a, b, the global g, the list l
//     value       any scalar; a text where variables must have types  v, the list bag, the map m
//     condition   a truth value
//
// Late in the run, wholes and numbers are also null, or whatever else the language lets stand for them.
#pragma once

#include "tests/spellings/spelling.h"

// They print the same. The twin fetches literals and functions from a list, out of inference's sight.
typedef struct {
    const char *program;
    const char *twin;
} Twins;

Twins mixed_invent(Dice dice, const Spelling *spelling);

// The common grammar. A language may replace any of its rules, and must supply those that it leaves open.
extern const Rule mixed_programs[], mixed_statements[], mixed_expressions[];
