// Sets of characters. Unicode's properties stay names, which PCRE2 looks up.
#pragma once

#include "runtime/library/regex/tree.h"

// What stands between the brackets of a PCRE2 class, and the same for all other characters if that is known.
typedef struct {
    const char *members;
    const char *others;
} RegexClass;

// What \d, \s and \w mean.
typedef struct {
    RegexClass digit;
    RegexClass space;
    RegexClass word;
} RegexShorthands;

// Unicode's white space. As ranges it is quicker to test as by its property.
#define REGEX_SPACE                                                                                          \
    {"\\t-\\r \\x{85}\\x{a0}\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}\\x{202f}\\x{205f}\\x{3000}",      \
     "\\P{White_Space}"}

extern const RegexShorthands regex_ascii_shorthands;
extern const RegexShorthands regex_unicode_shorthands; // As Unicode Technical Standard 18 has them.

// Which letters count as the same.
typedef enum {
    FOLD_NOTHING,
    FOLD_ASCII,
    FOLD_TO_LOWER, // Those with one lower case: `K` and the kelvin sign, but not `σ` and `ς`.
    FOLD_UNICODE,  // Unicode's simple case folding.
} RegexFolding;

RegexNode *regex_range(int32_t first, int32_t last);
RegexNode *regex_class(const char *members);
RegexNode *regex_negate_if(bool is_negated, RegexNode *set);
RegexNode *regex_subtract(RegexNode *set, RegexNode *excluded);

// For `d`, `s`, `w` and their capitals. Null for any other letter.
RegexNode *regex_shorthand(const RegexShorthands *shorthands, int32_t letter);

// With the other cases of its letters.
RegexNode *regex_fold(RegexNode *set, RegexFolding folding);

bool regex_set_has(RegexNode *set, int32_t character);

// These give null for a name that they do not know. Case, blanks, `_` and `-` in it do not count.
RegexNode *regex_category(Slice name);
RegexNode *regex_plain_property(Slice name);            // A category, a script or a binary property.
RegexNode *regex_keyed_property(Slice key, Slice name); // As in `sc=Greek`.
RegexNode *regex_posix_class(Slice name);

// A block of the Basic Multilingual Plane, as Unicode 4 had them. Unless `is_exact`, the same goes for it.
RegexNode *regex_block(Slice name, bool is_exact);
