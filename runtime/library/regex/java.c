// The patterns of java.util.regex.
#include "runtime/library/regex/parser.h"

#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"

enum { UNICODE_CASE = REGEX_FIRST_OWN_FLAG, UNIX_LINES = REGEX_FIRST_OWN_FLAG << 1 };

#define LINE_END "\\n\\r\\x{85}\\x{2028}\\x{2029}"
#define NOT_WITHIN_CRLF "(?!(?<=\\r)\\n)"
#define VERTICAL_SPACE "\\n-\\r\\x{85}\\x{2028}\\x{2029}"

static const RegexShorthands *shorthands_of(const RegexParser *parser) {
    return parser->flags & REGEX_UNICODE_CLASSES ? &regex_unicode_shorthands : &regex_ascii_shorthands;
}

static void skip_blanks(RegexParser *parser) {
    regex_skip_extended(parser, is_ascii_space);
}

static RegexNode *folded(const RegexParser *parser, RegexNode *set) {
    RegexFolding folding = parser->flags & UNICODE_CASE ? FOLD_UNICODE : FOLD_ASCII;
    return regex_fold(set, parser->flags & REGEX_IGNORE_CASE ? folding : FOLD_NOTHING);
}

static bool is_in_name(int32_t character) {
    return is_ascii_letter(character) || is_ascii_digit(character);
}

// After the `<`.
static Slice take_name(RegexParser *parser) {
    bool starts_well = is_ascii_letter(regex_peek(parser));
    Slice name = regex_take_while(parser, is_in_name);
    if (!starts_well || !regex_accept(parser, ">")) {
        regex_fail(parser, "a group's name must be a letter, and then letters or digits");
    }
    return name;
}

static RegexNode *line_end(const RegexParser *parser, bool is_any_line) {
    if (parser->flags & UNIX_LINES) {
        return regex_anchor(is_any_line ? "$" : "\\Z");
    }
    return regex_anchor(is_any_line ? "(?![^" LINE_END "])" NOT_WITHIN_CRLF
                                    : "(?=(?:\\r\\n|[" LINE_END "])?\\z)" NOT_WITHIN_CRLF);
}

// No line starts at the end of the subject.
static RegexNode *line_start(const RegexParser *parser) {
    if (!(parser->flags & REGEX_MULTILINE)) {
        return regex_anchor("\\A");
    }
    return regex_anchor(parser->flags & UNIX_LINES ? "^(?!\\z)"
                                                   : "(?<![^" LINE_END "])(?!\\z)" NOT_WITHIN_CRLF);
}

// Escapes; each rule starts after the backslash

// Two escapes that make a surrogate pair are one character.
static int32_t take_unit(RegexParser *parser) {
    int32_t unit = regex_take_code(parser, 16, 4, 4);
    RegexParser ahead = *parser;
    int32_t low =
        unit >> 10 == 0xd800 >> 10 && regex_accept(&ahead, "\\u") ? regex_take_code(&ahead, 16, 4, 4) : 0;
    if (low >> 10 != 0xdc00 >> 10) {
        return unit;
    }
    *parser = ahead;
    return 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff);
}

static int32_t take_hexadecimal(RegexParser *parser) {
    if (!regex_accept(parser, "{")) {
        return regex_take_code(parser, 16, 2, 2);
    }
    int32_t code = regex_take_code(parser, 16, 1, SIZE_MAX);
    if (!regex_accept(parser, "}")) {
        regex_fail(parser, "a '}' is missing");
    }
    return code;
}

static int32_t take_escaped_character(RegexParser *parser) {
    int32_t character = regex_take(parser);
    switch (character) {
    case '0':
        return regex_take_code(parser, 8, 1, regex_is_among(regex_peek(parser), "0123") ? 3 : 2);
    case 'x':
        return take_hexadecimal(parser);
    case 'u':
        return take_unit(parser);
    case 'c':
        return regex_peek(parser) == REGEX_END ? regex_bad_escape(parser, 'c') : regex_take(parser) ^ '@';
    case 'N':
    case 'X':
        regex_fail(parser, "'\\%c' is not supported", character);
        return 0;
    default: {
        int32_t control = regex_control_escape(character, "aefnrt");
        if (control >= 0) {
            return control;
        }
        return character == REGEX_END || is_in_name(character) ? regex_bad_escape(parser, character)
                                                               : character;
    }
    }
}

// property = posix-name | category | "Is" name | "In" block | key "=" name
static RegexNode *find_property(const RegexParser *parser, Slice name) {
    int64_t sign = slice_find(name, SLICE("="), 0);
    if (sign >= 0) {
        return regex_keyed_property(slice_part(name, 0, (size_t)sign),
                                    slice_part(name, (size_t)sign + 1, name.length));
    }
    if (slice_accept_word(&name, SLICE("In"))) {
        return regex_block(name, false);
    }
    if (slice_accept_word(&name, SLICE("Is"))) {
        return regex_plain_property(name);
    }
    if (name.length <= 2) {
        return regex_category(name);
    }
    return parser->flags & REGEX_UNICODE_CLASSES ? NULL : regex_posix_class(name);
}

// Null if the escape is not one of \d \s \w \h \v \p and their capitals.
static RegexNode *parse_set_escape(RegexParser *parser) {
    if (!regex_is_among(regex_peek(parser), "dDsSwWhHvVpP")) {
        return NULL;
    }
    int32_t letter = regex_take(parser);
    if (regex_is_among(letter, "hHvV")) {
        const char *members = regex_is_among(letter, "hH") ? "\\t\\p{Zs}\\x{180e}" : VERTICAL_SPACE;
        return regex_negate_if(letter < 'a', regex_class(members));
    }
    if (letter != 'p' && letter != 'P') {
        return regex_shorthand(shorthands_of(parser), letter);
    }
    Slice name = regex_take_property_name(parser);
    RegexNode *set = find_property(parser, name);
    return set ? regex_negate_if(letter == 'P', folded(parser, set)) : regex_unknown_property(parser, name);
}

// A number takes as many digits as still give a group that has been opened.
static RegexNode *parse_numbered_reference(RegexParser *parser) {
    int64_t number = regex_take(parser) - '0';
    while (is_ascii_digit(regex_peek(parser)) &&
           (number * 10) + (regex_peek(parser) - '0') <= (int64_t)parser->captures->length) {
        number = (number * 10) + (regex_take(parser) - '0');
    }
    return regex_reference(parser, REGEX_REFERENCE, text_from_int(number));
}

static RegexNode *parse_named_reference(RegexParser *parser) {
    Text *name = text_new(take_name(parser));
    return map_get(parser->names, value_text(name)).tag == TAG_ABSENT
               ? regex_fail(parser, "there is no group '%.*s'", TEXT_FORMAT(name))
               : regex_reference(parser, REGEX_REFERENCE, name);
}

static RegexNode *parse_escape(RegexParser *parser) {
    if (regex_accept(parser, "b{g}")) {
        return regex_fail(parser, "'\\b{g}' is not supported");
    }
    if (regex_is_among(regex_peek(parser), "bB")) {
        return regex_word_boundary(shorthands_of(parser)->word.members, regex_take(parser) == 'B');
    }
    if (regex_is_among(regex_peek(parser), "123456789")) {
        return parse_numbered_reference(parser);
    }
    if (regex_accept(parser, "k<")) {
        return parse_named_reference(parser);
    }
    if (regex_accept(parser, "Z")) {
        return line_end(parser, false);
    }
    if (regex_accept(parser, "R")) {
        RegexNode *pair = regex_pair(REGEX_SEQUENCE, regex_range('\r', '\r'), regex_range('\n', '\n'));
        return regex_pair(REGEX_CHOICE, pair, regex_class(VERTICAL_SPACE));
    }
    RegexNode *node = regex_parse_subject_anchor(parser, "AGz");
    node = node ? node : parse_set_escape(parser);
    if (node) {
        return node;
    }
    int32_t character = take_escaped_character(parser);
    return folded(parser, regex_range(character, character));
}

// Classes

static RegexNode *parse_class(RegexParser *parser);

// member = class | set-escape | character [ "-" character ]
static RegexNode *parse_member(RegexParser *parser) {
    if (regex_accept(parser, "[")) {
        return parse_class(parser);
    }
    bool is_escaped = regex_accept(parser, "\\");
    RegexNode *set = is_escaped ? parse_set_escape(parser) : NULL;
    if (set) {
        return set;
    }
    int32_t first = is_escaped ? take_escaped_character(parser) : regex_take(parser);
    int32_t last = first;
    skip_blanks(parser);
    if (!regex_sees(parser, "-]") && !regex_sees(parser, "-[") && regex_accept(parser, "-")) {
        skip_blanks(parser);
        last = regex_accept(parser, "\\") ? take_escaped_character(parser) : regex_take(parser);
    }
    return folded(parser, regex_checked_range(parser, first, last));
}

// A `]` stands for itself at the start of a class.
static RegexNode *parse_members(RegexParser *parser, bool is_at_start) {
    RegexNode *members = regex_node(REGEX_UNION);
    for (skip_blanks(parser); regex_peek(parser) != REGEX_END && !regex_sees(parser, "&&");
         skip_blanks(parser)) {
        if (regex_sees(parser, "]") && (members->child || !is_at_start)) {
            break;
        }
        regex_add(members, parse_member(parser));
    }
    return members;
}

// class = "[" [ "^" ] { member } { "&&" { member } } "]"
static RegexNode *parse_class(RegexParser *parser) {
    regex_enter(parser);
    bool is_negated = regex_accept(parser, "^");
    RegexNode *set = parse_members(parser, true);
    while (regex_accept(parser, "&&")) {
        RegexNode *right = regex_sees(parser, "&") ? NULL : parse_members(parser, false);
        if (!set->child || !right || !right->child) {
            return regex_fail(parser, "'&&' needs characters on both sides");
        }
        set = regex_limit_height(parser, regex_pair(REGEX_INTERSECTION, set, right));
    }
    regex_leave(parser, "]");
    return regex_negate_if(is_negated, set);
}

// Groups, atoms and quantifiers

// After the `(?`.
static RegexNode *parse_group(RegexParser *parser) {
    static const RegexFlag flags[] = {
        {'i', REGEX_IGNORE_CASE},
        {'m', REGEX_MULTILINE},
        {'s', REGEX_DOT_ALL},
        {'x', REGEX_EXTENDED},
        {'d', UNIX_LINES},
        {'u', UNICODE_CASE},
        {'U', REGEX_UNICODE_CLASSES | UNICODE_CASE},
        {0},
    };
    RegexNode *look = regex_parse_look_or_atomic(parser);
    if (look) {
        return look;
    }
    return regex_accept(parser, "<") ? regex_parse_unique_capture(parser, take_name(parser))
                                     : regex_parse_flagged(parser, regex_take_flags(parser, flags));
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
        return regex_dot(parser,
                         parser->flags & UNIX_LINES ? regex_range('\n', '\n') : regex_class(LINE_END));
    case '^':
        return line_start(parser);
    case '$':
        return line_end(parser, parser->flags & REGEX_MULTILINE);
    case '{':
        return regex_fail(parser, "a quantifier has nothing to repeat");
    default:
        return folded(parser, regex_range(character, character));
    }
}

static RegexNode *parse_quantifiers(RegexParser *parser, RegexNode *atom) {
    RegexNode *repeat = regex_parse_quantifier(parser, atom, NULL);
    if (!repeat) {
        return atom;
    }
    skip_blanks(parser);
    repeat->is_lazy = regex_accept(parser, "?");
    return !repeat->is_lazy && regex_accept(parser, "+") ? regex_wrap(REGEX_ATOMIC, repeat) : repeat;
}

// Writes what stands between `\Q` and `\E` as single escapes, so that no rule need know of them.
static Slice unquote(Slice rest) {
    Builder plain = {0};
    for (bool is_quoted = false; rest.length > 0;) {
        bool is_escape = rest.length > 1 && rest.bytes[0] == '\\';
        if (is_escape && rest.bytes[1] == (is_quoted ? 'E' : 'Q')) {
            is_quoted = !is_quoted;
            slice_take(&rest, 2);
        } else if (is_quoted && (uint8_t)rest.bytes[0] < ASCII_COUNT) {
            builder_format(&plain, "\\x%02x", (unsigned)slice_take(&rest, 1).bytes[0]);
        } else {
            builder_add(&plain, slice_take(&rest, is_escape ? 2 : 1));
        }
    }
    return builder_slice(&plain);
}

static RegexTree parse(Slice pattern, unsigned options, RegexError *error) {
    static const RegexGrammar grammar = {skip_blanks, parse_atom, parse_quantifiers};
    return regex_parse((RegexParser){&grammar, unquote(pattern), options, error});
}

const RegexDialect regex_java = {parse};
