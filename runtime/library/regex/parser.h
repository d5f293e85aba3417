// What the dialects' parsers share. After the first error a parser finds itself at the end of the pattern, so
// every rule returns soon, with a node that nobody will look at.
#pragma once

#include "runtime/library/regex/regex.h"
#include "runtime/library/regex/sets.h"

struct RegexDialect {
    RegexTree (*parse)(Slice pattern, unsigned options, RegexError *error);
    bool has_surrogates;        // Each half of a pair is a character.
    bool is_linear;             // Its own matcher does not backtrack; see regex_has_empty_loop.
    bool skips_adjoining_empty; // An empty match does not count where another has just ended.
    bool admits_perl;           // What it cannot parse is given to PCRE2 as it was written.
};

// Flags, after the options of regex.h.
enum {
    REGEX_PAST_SEARCH_START = REGEX_WHOLE << 1,
    REGEX_EXTENDED = REGEX_WHOLE << 2, // Blanks and `#` comments are skipped.
    REGEX_FIRST_OWN_FLAG = REGEX_WHOLE << 3,
};

enum { REGEX_END = -1 };

typedef struct RegexParser RegexParser;

typedef struct {
    void (*skip_blanks)(RegexParser *parser);
    // Null for a group that only sets flags.
    RegexNode *(*parse_atom)(RegexParser *parser);
    // Gives the atom itself if no quantifier follows.
    RegexNode *(*parse_quantifiers)(RegexParser *parser, RegexNode *atom);
    bool are_names_last; // See regex_number_groups.
} RegexGrammar;

struct RegexParser {
    const RegexGrammar *grammar;
    Slice pattern;
    unsigned flags;
    RegexError *error;
    const RegexTree *first_reading; // For a dialect that must know all groups before it can read a reference.
    size_t offset;
    int depth;
    List *captures;
    Map *names; // Of the captures so far.
};

// Start from the first four fields, or five.
RegexTree regex_parse(RegexParser parser);

// Notes the error, unless there is one already. Gives an empty set.
RegexNode *regex_fail(RegexParser *parser, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Characters. Both give REGEX_END at the end.
int32_t regex_peek(const RegexParser *parser);
int32_t regex_take(RegexParser *parser);

bool regex_sees(const RegexParser *parser, const char *text);
bool regex_accept(RegexParser *parser, const char *text);
bool regex_is_among(int32_t character, const char *choices);
Slice regex_take_while(RegexParser *parser, bool (*belongs)(int32_t character));

// What comes before `closing`, which is taken too. It is an error if there is none.
Slice regex_take_until(RegexParser *parser, char closing);

// In extended mode, skips comments and the characters that pass the test.
void regex_skip_extended(RegexParser *parser, bool (*is_blank)(int32_t character));

// -1 if no digit comes next.
int32_t regex_take_decimal(RegexParser *parser);

// A character's code, in `least` to `most` digits of the base.
int32_t regex_take_code(RegexParser *parser, int base, size_t least, size_t most);

// What a backslash makes of `a`, `e`, `f`, `n`, `r`, `t` or `v`, if that is among `letters`. Otherwise -1.
int32_t regex_control_escape(int32_t letter, const char *letters);

// Fails for a backslash before that character. Gives 0.
int32_t regex_bad_escape(RegexParser *parser, int32_t character);

// Fails for a range that runs backwards.
RegexNode *regex_checked_range(RegexParser *parser, int32_t first, int32_t last);

// After a backslash: `A`, `G`, `Z` or `z`, if that is among `letters` and comes next. Otherwise null.
RegexNode *regex_parse_subject_anchor(RegexParser *parser, const char *letters);

// After `\p`: one letter, or a name in braces. The second fails for a name that means nothing here.
Slice regex_take_property_name(RegexParser *parser);
RegexNode *regex_unknown_property(RegexParser *parser, Slice name);

// All that `.` matches, if `line_ends` is what it may not.
RegexNode *regex_dot(const RegexParser *parser, RegexNode *line_ends);

// Brackets of any kind count their depth with these. The first fails if it is too great.
void regex_enter(RegexParser *parser);
void regex_leave(RegexParser *parser, const char *closing);

// For a node that grows taller without brackets. Gives the node, or fails.
RegexNode *regex_limit_height(RegexParser *parser, RegexNode *node);

// The rest of a group, with its `)`. Flags that it sets end there. The first is always a REGEX_CHOICE.
RegexNode *regex_parse_branches(RegexParser *parser);
RegexNode *regex_parse_body(RegexParser *parser);
RegexNode *regex_parse_capture(RegexParser *parser, Text *label);

// The same, for a dialect in which two groups cannot have one name.
RegexNode *regex_parse_unique_capture(RegexParser *parser, Slice name);

// After `(?`: a look-around or an atomic group, or null if none begins here.
RegexNode *regex_parse_look_or_atomic(RegexParser *parser);

// A table of these ends with zeros. A letter that means nothing turns those after it on, as `-` turns them
// off.
typedef struct {
    char letter;
    unsigned meaning;
} RegexFlag;

// Gives the parser's flags as the letters that come next would change them.
unsigned regex_take_flags(RegexParser *parser, const RegexFlag *known);

// After the letters of `(?flags)` or `(?flags:...)`. Null for the first.
RegexNode *regex_parse_flagged(RegexParser *parser, unsigned flags);

// `*`, `+`, `?` or a count in braces, without what may follow it; null if none comes next. Between the parts
// of a count go the characters that pass `is_blank`, if that is given.
RegexNode *regex_parse_quantifier(RegexParser *parser, RegexNode *atom, bool (*is_blank)(int32_t character));

RegexNode *regex_reference(const RegexParser *parser, RegexKind kind, Text *label);
