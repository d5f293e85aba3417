// A matcher that never backtracks, for the patterns and subjects that are beyond PCRE2. It is some thirty
// times slower, but without look-around its time is at most the pattern's size times the subject's.
#pragma once

#include "runtime/library/regex/pcre.h"

typedef struct RegexProgram RegexProgram;

// Names a construct in the tree that needs backtracking, or gives null.
const char *regex_linear_obstacle(const RegexTree *tree);

// Whether a loop's body can match nothing. A matcher that backtracks then leaves the loop, where this one
// drops that round: the two agree on whether there is a match, but not always on which.
bool regex_has_empty_loop(const RegexTree *tree);

// Null if it would be too large. Both recurse as deep as the tree is, so they need stack_call_with_room.
RegexProgram *regex_program_new(const RegexTree *tree);

// The bounds of the first match, or null.
const size_t *regex_program_search(RegexProgram *program, Slice subject, size_t from);
