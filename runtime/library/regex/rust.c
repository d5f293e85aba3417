// The patterns of Rust's `regex` crate.
#include "runtime/library/regex/parser.h"

#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"

enum { SWAP_GREED = REGEX_FIRST_OWN_FLAG, CRLF = REGEX_FIRST_OWN_FLAG << 1 };

static bool is_unicode(const RegexParser *parser) {
    return parser->flags & REGEX_UNICODE_CLASSES;
}

static const RegexShorthands *shorthands_of(const RegexParser *parser) {
    return is_unicode(parser) ? &regex_unicode_shorthands : &regex_ascii_shorthands;
}

static void skip_blanks(RegexParser *parser) {
    regex_skip_extended(parser, unicode_is_space);
}

static RegexNode *folded(const RegexParser *parser, RegexNode *set) {
    RegexFolding folding = is_unicode(parser) ? FOLD_UNICODE : FOLD_ASCII;
    return regex_fold(set, parser->flags & REGEX_IGNORE_CASE ? folding : FOLD_NOTHING);
}

static RegexNode *refuse_bytes(RegexParser *parser) {
    return regex_fail(parser, "without Unicode, this could match a part of a character");
}

// Without Unicode a set is one of bytes.
static RegexNode *whole_characters(RegexParser *parser, RegexNode *set) {
    return !is_unicode(parser) && regex_set_has(set, ASCII_COUNT) ? refuse_bytes(parser) : set;
}

// Escapes; each rule starts after the backslash

static int32_t take_hexadecimal(RegexParser *parser, size_t digits) {
    bool is_braced = regex_accept(parser, "{");
    int32_t code = regex_take_code(parser, 16, is_braced ? 1 : digits, is_braced ? SIZE_MAX : digits);
    if (is_braced && !regex_accept(parser, "}")) {
        regex_fail(parser, "a '}' is missing");
    } else if (code >= 0xd800 && code <= 0xdfff) {
        regex_fail(parser, "a surrogate is not a character");
    } else if (!is_braced && digits == 2 && code >= ASCII_COUNT && !is_unicode(parser)) {
        refuse_bytes(parser);
    }
    return code;
}

static int32_t take_escaped_character(RegexParser *parser) {
    int32_t character = regex_take(parser);
    if (regex_is_among(character, "xuU")) {
        return take_hexadecimal(parser, character == 'x' ? 2 : (character == 'u' ? 4 : 8));
    }
    if (is_ascii_digit(character)) {
        regex_fail(parser, "back-references and octal codes are not part of this dialect");
    }
    int32_t control = regex_control_escape(character, "afnrtv");
    if (control >= 0) {
        return control;
    }
    bool is_sign = character >= 0 && character < ASCII_COUNT && !is_ascii_letter(character);
    return is_sign && !regex_is_among(character, "<>") ? character : regex_bad_escape(parser, character);
}

// property = name | key ( "=" | ":" | "!=" ) name
static RegexNode *find_property(Slice name, bool *is_negated) {
    int64_t sign = slice_find(name, SLICE("="), 0);
    sign = sign < 0 ? slice_find(name, SLICE(":"), 0) : sign;
    if (sign < 0) {
        RegexNode *set = regex_plain_property(name);
        return set || !slice_accept_word(&name, SLICE("is")) ? set : regex_plain_property(name);
    }
    bool is_unequal = sign > 0 && name.bytes[sign - 1] == '!';
    *is_negated ^= is_unequal;
    return regex_keyed_property(slice_part(name, 0, (size_t)sign - is_unequal),
                                slice_part(name, (size_t)sign + 1, name.length));
}

// Null if the escape is not one of \d \s \w \p and their capitals.
static RegexNode *parse_set_escape(RegexParser *parser) {
    if (!regex_is_among(regex_peek(parser), "dDsSwWpP")) {
        return NULL;
    }
    int32_t letter = regex_take(parser);
    if (letter != 'p' && letter != 'P') {
        return whole_characters(parser, regex_shorthand(shorthands_of(parser), letter));
    }
    if (!is_unicode(parser)) {
        return regex_fail(parser, "'\\%c' needs Unicode", letter);
    }
    skip_blanks(parser);
    Slice name = regex_take_property_name(parser);
    bool is_negated = letter == 'P';
    RegexNode *set = find_property(name, &is_negated);
    return set ? regex_negate_if(is_negated, folded(parser, set)) : regex_unknown_property(parser, name);
}

static RegexNode *word_beside(const RegexParser *parser, bool is_behind, bool is_negated) {
    return regex_look(regex_shorthand(shorthands_of(parser), 'w'), is_behind, is_negated);
}

// Null if the escape is not about the edge of a word.
static RegexNode *parse_word_edge(RegexParser *parser) {
    if (regex_accept(parser, "<") || regex_accept(parser, "b{start}")) {
        return regex_pair(REGEX_SEQUENCE, word_beside(parser, true, true), word_beside(parser, false, false));
    }
    if (regex_accept(parser, ">") || regex_accept(parser, "b{end}")) {
        return regex_pair(REGEX_SEQUENCE, word_beside(parser, true, false), word_beside(parser, false, true));
    }
    if (regex_accept(parser, "b{start-half}")) {
        return word_beside(parser, true, true);
    }
    if (regex_accept(parser, "b{end-half}")) {
        return word_beside(parser, false, true);
    }
    if (regex_is_among(regex_peek(parser), "bB")) {
        return regex_word_boundary(shorthands_of(parser)->word.members, regex_take(parser) == 'B');
    }
    return NULL;
}

static RegexNode *parse_escape(RegexParser *parser) {
    RegexNode *node = regex_parse_subject_anchor(parser, "Az");
    node = node ? node : parse_word_edge(parser);
    node = node ? node : parse_set_escape(parser);
    if (node) {
        return node;
    }
    int32_t character = take_escaped_character(parser);
    return folded(parser, regex_range(character, character));
}

// Classes

static RegexNode *parse_class(RegexParser *parser);

static bool is_small_letter(int32_t character) {
    return character >= 'a' && character <= 'z';
}

// After a `[`. Null if the rest is not as in `[:alpha:]`; it is then an ordinary class.
static RegexNode *parse_posix_class(RegexParser *parser) {
    RegexParser ahead = *parser;
    if (!regex_accept(&ahead, ":")) {
        return NULL;
    }
    bool is_negated = regex_accept(&ahead, "^");
    RegexNode *set = regex_posix_class(regex_take_while(&ahead, is_small_letter));
    if (!set || !regex_accept(&ahead, ":]")) {
        return NULL;
    }
    *parser = ahead;
    return whole_characters(parser, regex_negate_if(is_negated, folded(parser, set)));
}

// A single character is a REGEX_RANGE, and nothing else is.
static RegexNode *parse_range_end(RegexParser *parser) {
    bool is_escaped = regex_accept(parser, "\\");
    RegexNode *set = is_escaped ? parse_set_escape(parser) : NULL;
    if (!set) {
        int32_t character = is_escaped ? take_escaped_character(parser) : regex_take(parser);
        if (character == REGEX_END) {
            return regex_fail(parser, "a ']' is missing");
        }
        set = character < ASCII_COUNT || is_unicode(parser) ? regex_range(character, character)
                                                            : refuse_bytes(parser);
    }
    skip_blanks(parser);
    return set;
}

static bool accept_range_sign(RegexParser *parser) {
    RegexParser ahead = *parser;
    if (!regex_accept(&ahead, "-")) {
        return false;
    }
    skip_blanks(&ahead);
    if (regex_is_among(regex_peek(&ahead), "]-")) {
        return false;
    }
    *parser = ahead;
    return true;
}

// member = class | posix-class | set-escape | character [ "-" character ]
static RegexNode *parse_member(RegexParser *parser) {
    if (regex_accept(parser, "[")) {
        RegexNode *posix = parse_posix_class(parser);
        return posix ? posix : parse_class(parser);
    }
    RegexNode *first = parse_range_end(parser);
    if (!accept_range_sign(parser)) {
        return first->kind == REGEX_RANGE ? folded(parser, first) : first;
    }
    const RegexNode *last = parse_range_end(parser);
    if (first->kind != REGEX_RANGE || last->kind != REGEX_RANGE) {
        return regex_fail(parser, "a range cannot begin or end with a class");
    }
    return folded(parser, regex_checked_range(parser, first->least, last->least));
}

static bool sees_operator(const RegexParser *parser) {
    return regex_sees(parser, "&&") || regex_sees(parser, "--") || regex_sees(parser, "~~");
}

static RegexNode *parse_members(RegexParser *parser, RegexNode *members) {
    skip_blanks(parser);
    while (regex_peek(parser) != REGEX_END && !regex_sees(parser, "]") && !sees_operator(parser)) {
        regex_add(members, parse_member(parser));
        skip_blanks(parser);
    }
    return members;
}

// Hyphens, or else one `]`, stand for themselves at the start.
static RegexNode *parse_leading_signs(RegexParser *parser) {
    RegexNode *members = regex_node(REGEX_UNION);
    for (skip_blanks(parser); regex_accept(parser, "-"); skip_blanks(parser)) {
        regex_add(members, regex_range('-', '-'));
    }
    return !members->child && regex_accept(parser, "]") ? regex_add(members, regex_range(']', ']')) : members;
}

// class = "[" [ "^" ] { member } { ( "&&" | "--" | "~~" ) { member } } "]"
static RegexNode *parse_class(RegexParser *parser) {
    regex_enter(parser);
    skip_blanks(parser);
    bool is_negated = regex_accept(parser, "^");
    RegexNode *set = parse_members(parser, parse_leading_signs(parser));
    while (sees_operator(parser)) {
        regex_take(parser);
        int32_t sign = regex_take(parser);
        RegexNode *right = parse_members(parser, regex_node(REGEX_UNION));
        RegexKind kind = sign == '&' ? REGEX_INTERSECTION : REGEX_SYMMETRIC_DIFFERENCE;
        set = regex_limit_height(parser,
                                 sign == '-' ? regex_subtract(set, right) : regex_pair(kind, set, right));
    }
    regex_leave(parser, "]");
    return whole_characters(parser, regex_negate_if(is_negated, set));
}

// Groups; each rule starts after the `(?`

static bool is_in_name(int32_t character) {
    return unicode_is_in(character, CLASS_LETTER | CLASS_DIGIT) || regex_is_among(character, "_.[]");
}

static RegexNode *parse_named(RegexParser *parser) {
    bool starts_well = regex_sees(parser, "_") || unicode_is_letter(regex_peek(parser));
    Slice name = regex_take_while(parser, is_in_name);
    if (!starts_well || !regex_accept(parser, ">")) {
        return regex_fail(parser, "a group's name must be a word");
    }
    return regex_parse_unique_capture(parser, name);
}

static RegexNode *parse_group(RegexParser *parser) {
    static const RegexFlag flags[] = {
        {'i', REGEX_IGNORE_CASE}, {'m', REGEX_MULTILINE}, {'s', REGEX_DOT_ALL}, {'u', REGEX_UNICODE_CLASSES},
        {'x', REGEX_EXTENDED},    {'U', SWAP_GREED},      {'R', CRLF},          {0},
    };
    if (regex_accept(parser, "P<") || regex_accept(parser, "<")) {
        return parse_named(parser);
    }
    size_t start = parser->offset;
    unsigned chosen = regex_take_flags(parser, flags);
    Slice letters = slice_part(parser->pattern, start, parser->offset);
    for (size_t i = 0; i < letters.length; i++) {
        if (memchr(letters.bytes, letters.bytes[i], i)) {
            return regex_fail(parser, "'%c' comes twice among the flags", letters.bytes[i]);
        }
    }
    if (letters.length > 0 ? letters.bytes[letters.length - 1] == '-' : regex_sees(parser, ")")) {
        return regex_fail(parser, "a flag is missing");
    }
    return regex_parse_flagged(parser, chosen);
}

// Atoms and quantifiers

// With the flag `R` either character ends a line, but no line ends between the two.
static RegexNode *line_anchor(const RegexParser *parser, bool is_start) {
    if (!(parser->flags & REGEX_MULTILINE)) {
        return regex_anchor(is_start ? "\\A" : "\\z");
    }
    if (parser->flags & CRLF) {
        return regex_anchor(is_start ? "(?<![^\\r\\n])(?!(?<=\\r)\\n)" : "(?![^\\r\\n])(?!(?<=\\r)\\n)");
    }
    return regex_anchor(is_start ? "^" : "$");
}

static RegexNode *parse_atom(RegexParser *parser) {
    int32_t character = regex_take(parser);
    switch (character) {
    case '(':
        skip_blanks(parser);
        return regex_accept(parser, "?") ? parse_group(parser) : regex_parse_capture(parser, NULL);
    case '[':
        return parse_class(parser);
    case '\\':
        return parse_escape(parser);
    case '.':
        return whole_characters(parser, regex_dot(parser, parser->flags & CRLF ? regex_class("\\r\\n")
                                                                               : regex_range('\n', '\n')));
    case '^':
    case '$':
        return line_anchor(parser, character == '^');
    case '{':
        return regex_fail(parser, "a quantifier has nothing to repeat");
    default:
        return folded(parser, regex_range(character, character));
    }
}

// They may be stacked: `a*+` is `(?:a*)+`.
static RegexNode *parse_quantifiers(RegexParser *parser, RegexNode *atom) {
    for (RegexNode *repeat; (repeat = regex_parse_quantifier(parser, atom, unicode_is_space));) {
        repeat->is_lazy = regex_accept(parser, "?") != ((parser->flags & SWAP_GREED) != 0);
        atom = regex_limit_height(parser, repeat);
        skip_blanks(parser);
    }
    return atom;
}

static RegexTree parse(Slice pattern, unsigned options, RegexError *error) {
    static const RegexGrammar grammar = {skip_blanks, parse_atom, parse_quantifiers};
    return regex_parse((RegexParser){&grammar, pattern, options, error});
}

const RegexDialect regex_rust = {parse, .is_linear = true, .skips_adjoining_empty = true,
                                 .admits_perl = true};
