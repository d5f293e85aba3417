// Trees as PCRE2's patterns, and running those. Nothing else sees PCRE2.
#pragma once

#include "runtime/library/regex/regex.h"
#include "runtime/library/regex/tree.h"

// A match is a start and an end for each capture. Both are this for one that took no part.
#define REGEX_UNSET SIZE_MAX

typedef enum { REGEX_FOUND, REGEX_NOT_FOUND, REGEX_GAVE_UP } RegexOutcome;

typedef struct RegexCode RegexCode;

// The tree in PCRE2's syntax, where `.` is any character and `^` and `$` are the ends of any line. Null if it
// is far longer than PCRE2 takes.
Text *regex_spell(const RegexTree *tree);

// Null if PCRE2 cannot do it; `obstacle` then names the construct. It needs stack_call_with_room.
RegexCode *regex_code_new(const RegexTree *tree, const char **obstacle);

// For a pattern in PCRE2's own syntax, with the options of regex.h. `tree` gets its groups and no root. Null,
// with `error` filled, for a bad one. It needs stack_call_with_room too.
RegexCode *regex_code_as_written(const Text *pattern, unsigned options, RegexTree *tree, RegexError *error);

// Gives up after so many `steps` from one starting point. `*bounds` holds until the next search.
RegexOutcome regex_code_search(RegexCode *code, Slice subject, size_t from, size_t steps,
                               const size_t **bounds);

// For single nodes, which have a spelling.
bool regex_class_is_known(RegexNode *class);
bool regex_class_has(RegexNode *class, int32_t character);
bool regex_anchor_holds(RegexNode *anchor, Slice subject, size_t offset);
