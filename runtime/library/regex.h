// Regular expressions in Perl's syntax, on PCRE2, over UTF-8. Positions are in bytes.
#pragma once

#include "runtime/values/text.h"

typedef struct Regex Regex;

enum {
    REGEX_IGNORE_CASE = 1 << 0,
    REGEX_MULTILINE = 1 << 1,
    REGEX_DOT_ALL = 1 << 2,
    REGEX_UNICODE_CLASSES = 1 << 3, // \w, \d, \s and \b go beyond ASCII.
    REGEX_STRICT_END = 1 << 4,      // `$` does not match before a last line break.
    REGEX_AT_START = 1 << 5,        // A match must begin where the search does,
    REGEX_AT_END = 1 << 6,          // or end with the subject.
};

typedef struct {
    Text *message;
    size_t offset;
} RegexError;

// Null, with `error` filled, for a bad pattern. The result is collected like any other value, and asking for
// a recent one again costs only a lookup.
Regex *regex_compile(Text *pattern, unsigned options, RegexError *error);

// Counting the whole match, which is group 0.
uint32_t regex_group_count(const Regex *regex);

// Null for a group without one.
Text *regex_group_name(const Regex *regex, uint32_t group);

// A walk over the matches in a subject. Start from `{regex, subject}`. Only the latest match of all is
// kept, so read its groups before any other search.
typedef struct {
    Regex *regex;
    Text *subject;
    size_t start; // Of the latest match.
    size_t end;
    bool has_begun;
    bool gave_up; // The subject is not valid UTF-8, or the search took too many steps.
} RegexSearch;

// Finds the next match; after an empty one, it looks from the following character.
bool regex_next(RegexSearch *search);

// Null if the group took no part in the match.
Text *regex_group(const RegexSearch *search, uint32_t group);
