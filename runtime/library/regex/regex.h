// Regular expressions, each in the dialect of its language. Positions are in bytes.
//
//     pattern -> parser.h, with dotnet.c, rust.c or java.c -> tree.h -+-> pcre.h
//                                                                     +-> linear.h, for what PCRE2 cannot do
#pragma once

#include "runtime/values/text.h"

typedef struct Regex Regex;
typedef struct RegexDialect RegexDialect;

// The first works on texts of UTF-16 units (CESU-8), and the others on UTF-8.
extern const RegexDialect regex_dotnet;
extern const RegexDialect regex_rust;
extern const RegexDialect regex_java;

enum {
    REGEX_IGNORE_CASE = 1 << 0,
    REGEX_MULTILINE = 1 << 1,
    REGEX_DOT_ALL = 1 << 2,
    REGEX_UNICODE_CLASSES = 1 << 3, // \w, \d, \s and \b go beyond ASCII, as they always do in .NET.
    REGEX_AT_START = 1 << 4,        // A match must begin where the subject does.
    REGEX_WHOLE = 1 << 5,           // A match must be all of the subject.
};

typedef struct {
    Text *message;
    size_t offset;
} RegexError;

// Null, with `error` filled, for a bad pattern or one that cannot be run. The result is collected like any
// other value, and asking for a recent one again costs only a lookup.
Regex *regex_compile(const RegexDialect *dialect, Text *pattern, unsigned options, RegexError *error);

// Groups are indexed in the order of the dialect's numbers, which may have gaps. The whole match is group 0.
uint32_t regex_group_count(const Regex *regex);

// Null for a group without one.
Text *regex_group_name(const Regex *regex, uint32_t group);

enum { REGEX_NO_GROUP = -1 };

// By its name, or by its number in decimal.
int32_t regex_find_group(const Regex *regex, Slice label);

// A walk over the matches in a subject. Start from `{regex, subject}`. Only the latest match of all is
// kept, so read its groups before any other search.
typedef struct {
    Regex *regex;
    Text *subject;
    size_t start; // Of the latest match.
    size_t end;
    bool has_begun;
    bool is_linear; // Backtracking has proved too slow on this subject.
    bool gave_up;   // The subject is not validly encoded, or the search took too many steps.
} RegexSearch;

// Finds the next match; after an empty one, it looks from the following character.
bool regex_next(RegexSearch *search);

// Null if the group took no part in the match.
Text *regex_group(const RegexSearch *search, uint32_t group);
