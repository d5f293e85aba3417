// The patterns of .NET's System.Text.RegularExpressions, in the invariant culture.
#include "runtime/library/regex/parser.h"

#include "runtime/values/ascii.h"
#include "runtime/values/memory.h"

enum { EXPLICIT_CAPTURE = REGEX_FIRST_OWN_FLAG };

#define WORD "0-9A-Z_a-z\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}"
// For `\b` and in names, the two joiners count as well.
#define WORD_OR_JOINER WORD "\\x{200c}\\x{200d}"

static const RegexShorthands shorthands = {
    {"\\p{Nd}", "\\P{Nd}"},
    REGEX_SPACE,
    {WORD, "\\p{C}\\p{Mc}\\p{Me}\\p{Nl}\\p{No}\\p{Pd}\\p{Ps}\\p{Pe}\\p{Pi}\\p{Pf}\\p{Po}\\p{S}\\p{Z}"},
};

static bool is_word(int32_t character) {
    if (character < ASCII_COUNT) {
        return is_ascii_letter(character) || is_ascii_digit(character) || character == '_';
    }
    return regex_set_has(regex_class(WORD_OR_JOINER), character);
}

static bool is_blank(int32_t character) {
    return regex_is_among(character, " \t\n\f\r");
}

static void skip_blanks(RegexParser *parser) {
    regex_skip_extended(parser, is_blank);
    while (regex_accept(parser, "(?#")) {
        regex_take_until(parser, ')');
        regex_skip_extended(parser, is_blank);
    }
}

static RegexNode *folded(const RegexParser *parser, RegexNode *set) {
    return regex_fold(set, parser->flags & REGEX_IGNORE_CASE ? FOLD_TO_LOWER : FOLD_NOTHING);
}

static RegexNode *literal(const RegexParser *parser, int32_t character) {
    return folded(parser, regex_range(character, character));
}

// Escapes; each rule starts after the backslash

static int32_t take_control(RegexParser *parser) {
    int32_t letter = regex_take(parser);
    if (!is_ascii_letter(letter) && !regex_is_among(letter, "@[\\]^_")) {
        regex_fail(parser, "'\\c' needs a letter");
    }
    return letter & 0x1f;
}

static int32_t take_escaped_character(RegexParser *parser) {
    if (regex_is_among(regex_peek(parser), "01234567")) {
        return regex_take_code(parser, 8, 1, 3) & 0xff;
    }
    int32_t character = regex_take(parser);
    switch (character) {
    case 'x':
        return regex_take_code(parser, 16, 2, 2);
    case 'u':
        return regex_take_code(parser, 16, 4, 4);
    case 'b':
        return '\b';
    case 'c':
        return take_control(parser);
    default: {
        int32_t control = regex_control_escape(character, "aefnrtv");
        if (control >= 0) {
            return control;
        }
        return character == REGEX_END || is_word(character) ? regex_bad_escape(parser, character) : character;
    }
    }
}

static RegexNode *find_property(const RegexParser *parser, Slice name) {
    if (name.length > 2 && memcmp(name.bytes, "Is", 2) == 0) {
        RegexNode *block = regex_block(slice_part(name, 2, name.length), true);
        return block ? folded(parser, block) : NULL;
    }
    if (name.length == 0 || name.length > 2 || !regex_is_among(name.bytes[0], "CLMNPSZ") ||
        (name.length == 2 && (name.bytes[1] < 'a' || slice_equal(name, SLICE("Lc"))))) {
        return NULL;
    }
    bool is_cased = name.length == 2 && name.bytes[0] == 'L' && regex_is_among(name.bytes[1], "ult");
    return regex_category(is_cased && (parser->flags & REGEX_IGNORE_CASE) ? SLICE("LC") : name);
}

// Null if the escape is not one of \d \s \w \p and their capitals.
static RegexNode *parse_set_escape(RegexParser *parser) {
    if (!regex_is_among(regex_peek(parser), "dDsSwWpP")) {
        return NULL;
    }
    int32_t letter = regex_take(parser);
    if (letter != 'p' && letter != 'P') {
        return regex_shorthand(&shorthands, letter);
    }
    if (!regex_accept(parser, "{")) {
        return regex_fail(parser, "'\\%c' needs a name in braces", letter);
    }
    Slice name = regex_take_until(parser, '}');
    RegexNode *set = find_property(parser, name);
    return set ? regex_negate_if(letter == 'P', set) : regex_unknown_property(parser, name);
}

// label = number | word. Null if there is neither.
static Text *take_label(RegexParser *parser) {
    int32_t number = regex_take_decimal(parser);
    if (number >= 0) {
        return text_from_int(number);
    }
    Slice name = regex_take_while(parser, is_word);
    return name.length > 0 ? text_new(name) : NULL;
}

// The first reading takes every label for a group's.
static bool is_group(const RegexParser *parser, Text *label) {
    return !parser->first_reading || regex_labelled(parser->first_reading, label);
}

static RegexNode *reference_to(RegexParser *parser, RegexKind kind, Text *label) {
    return is_group(parser, label) ? regex_reference(parser, kind, label)
                                   : regex_fail(parser, "there is no group '%.*s'", TEXT_FORMAT(label));
}

// reference = number | [ "k" ] ( "<" label ">" | "'" label "'" )
// Null if it is none, as is a number of several digits that no group has: that is a character in octal.
static RegexNode *parse_reference(RegexParser *parser) {
    size_t start = parser->offset;
    if (regex_is_among(regex_peek(parser), "123456789")) {
        Text *label = take_label(parser);
        if (label->length == 1 || is_group(parser, label)) {
            return reference_to(parser, REGEX_REFERENCE, label);
        }
    } else {
        bool is_announced = regex_accept(parser, "k");
        int32_t opening = regex_take(parser);
        Text *label = regex_is_among(opening, "<'") ? take_label(parser) : NULL;
        if (label && regex_accept(parser, opening == '<' ? ">" : "'")) {
            return reference_to(parser, REGEX_REFERENCE, label);
        }
        if (is_announced) {
            return regex_fail(parser, "'\\k' needs a group's name, as in \\k<name>");
        }
    }
    parser->offset = start;
    return NULL;
}

static RegexNode *parse_escape(RegexParser *parser) {
    if (regex_is_among(regex_peek(parser), "bB")) {
        return regex_word_boundary(WORD_OR_JOINER, regex_take(parser) == 'B');
    }
    RegexNode *node = regex_parse_subject_anchor(parser, "AGZz");
    node = node ? node : parse_set_escape(parser);
    node = node ? node : parse_reference(parser);
    return node ? node : literal(parser, take_escaped_character(parser));
}

// Classes

// .NET has none, and its versions differ in what they make of one.
static bool sees_posix_class(const RegexParser *parser) {
    RegexParser ahead = *parser;
    if (!regex_accept(&ahead, "[:")) {
        return false;
    }
    regex_take_while(&ahead, is_word);
    return regex_sees(&ahead, ":]");
}

static int32_t take_range_end(RegexParser *parser) {
    if (!regex_accept(parser, "\\")) {
        return regex_take(parser);
    }
    if (parse_set_escape(parser)) {
        regex_fail(parser, "a range cannot end in a class");
    }
    return take_escaped_character(parser);
}

// member = set-escape | character [ "-" character ]
static RegexNode *parse_member(RegexParser *parser) {
    if (sees_posix_class(parser)) {
        return regex_fail(parser, "POSIX classes such as [:alpha:] are not part of .NET's patterns");
    }
    if (regex_accept(parser, "\\-")) {
        return regex_range('-', '-');
    }
    bool is_escaped = regex_accept(parser, "\\");
    RegexNode *set = is_escaped ? parse_set_escape(parser) : NULL;
    if (set) {
        return set;
    }
    int32_t first = is_escaped ? take_escaped_character(parser) : regex_take(parser);
    if (regex_sees(parser, "-]") || regex_sees(parser, "-[") || !regex_accept(parser, "-")) {
        return literal(parser, first);
    }
    int32_t last = take_range_end(parser);
    return last == REGEX_END ? regex_fail(parser, "a ']' is missing")
                             : folded(parser, regex_checked_range(parser, first, last));
}

// class = "[" [ "^" ] member { member } [ "-" class ] "]"
static RegexNode *parse_class(RegexParser *parser) {
    regex_enter(parser);
    bool is_negated = regex_accept(parser, "^");
    RegexNode *members = regex_node(REGEX_UNION);
    while (regex_peek(parser) != REGEX_END &&
           !(members->child && (regex_sees(parser, "]") || regex_sees(parser, "-[")))) {
        regex_add(members, parse_member(parser));
    }
    RegexNode *set = regex_negate_if(is_negated, members);
    if (regex_accept(parser, "-[")) {
        set = regex_subtract(set, parse_class(parser));
        if (!regex_sees(parser, "]")) {
            regex_fail(parser, "a subtraction must come last in its class");
        }
    }
    regex_leave(parser, "]");
    return set;
}

// Groups; each rule starts after the `(?`

static RegexNode *parse_group(RegexParser *parser);

static RegexNode *parse_named(RegexParser *parser, const char *closing) {
    Text *label = take_label(parser);
    if (regex_sees(parser, "-")) {
        return regex_fail(parser, "balancing groups are not supported");
    }
    if (!label || text_equal(label, TEXT("0")) || !regex_accept(parser, closing)) {
        return regex_fail(parser, "a group's name must be a word, or a number above 0");
    }
    return regex_parse_capture(parser, label);
}

// test = "(" label ")" | group
// A word that names no group is a pattern to look ahead for.
static RegexNode *parse_test(RegexParser *parser) {
    size_t start = parser->offset;
    bool is_number = is_ascii_digit(regex_peek(parser));
    Text *label = take_label(parser);
    if (label && (is_number || is_group(parser, label)) && regex_accept(parser, ")")) {
        return regex_look(reference_to(parser, REGEX_HAS_CAPTURED, label), false, false);
    }
    if (is_number) {
        return regex_fail(parser, "a ')' is missing after the number of a group");
    }
    parser->offset = start;
    bool is_named = regex_sees(parser, "?'") ||
                    (regex_sees(parser, "?<") && !regex_sees(parser, "?<=") && !regex_sees(parser, "?<!"));
    RegexNode *test = regex_accept(parser, "?") ? parse_group(parser) : regex_parse_body(parser);
    if (!test || is_named) {
        return regex_fail(parser, "a condition cannot be a named group, or set flags");
    }
    return test->kind == REGEX_LOOK ? test : regex_look(test, false, false);
}

// conditional = test sequence [ "|" sequence ] ")"
static RegexNode *parse_conditional(RegexParser *parser) {
    regex_enter(parser);
    RegexNode *conditional = regex_wrap(REGEX_CONDITION, parse_test(parser));
    parser->depth--;
    RegexNode *yes = regex_parse_branches(parser)->child;
    if (yes->next && yes->next->next) {
        return regex_fail(parser, "a conditional has more than two branches");
    }
    regex_add(conditional, yes);
    return yes->next ? regex_add(conditional, yes->next) : conditional;
}

static RegexNode *parse_group(RegexParser *parser) {
    static const RegexFlag flags[] = {
        {'i', REGEX_IGNORE_CASE},
        {'m', REGEX_MULTILINE},
        {'n', EXPLICIT_CAPTURE},
        {'s', REGEX_DOT_ALL},
        {'x', REGEX_EXTENDED},
        {'I', REGEX_IGNORE_CASE},
        {'M', REGEX_MULTILINE},
        {'N', EXPLICIT_CAPTURE},
        {'S', REGEX_DOT_ALL},
        {'X', REGEX_EXTENDED},
        {'+'},
        {0},
    };
    RegexNode *look = regex_parse_look_or_atomic(parser);
    if (look) {
        return look;
    }
    if (regex_is_among(regex_peek(parser), "<'")) {
        return parse_named(parser, regex_take(parser) == '<' ? ">" : "'");
    }
    if (regex_accept(parser, "(")) {
        return parse_conditional(parser);
    }
    return regex_sees(parser, ")") ? regex_fail(parser, "a quantifier has nothing to repeat")
                                   : regex_parse_flagged(parser, regex_take_flags(parser, flags));
}

// Atoms and quantifiers

// A brace that begins no count is an ordinary character.
static bool sees_quantifier(const RegexParser *parser) {
    RegexParser ahead = *parser;
    if (!regex_accept(&ahead, "{")) {
        return regex_is_among(regex_peek(parser), "*+?");
    }
    if (regex_take_while(&ahead, is_ascii_digit).length == 0) {
        return false;
    }
    regex_accept(&ahead, ",");
    regex_take_while(&ahead, is_ascii_digit);
    return regex_sees(&ahead, "}");
}

static RegexNode *parse_atom(RegexParser *parser) {
    if (sees_quantifier(parser)) {
        return regex_fail(parser, "a quantifier has nothing to repeat");
    }
    int32_t character = regex_take(parser);
    switch (character) {
    case '(':
        if (regex_accept(parser, "?")) {
            return parse_group(parser);
        }
        return parser->flags & EXPLICIT_CAPTURE ? regex_parse_body(parser)
                                                : regex_parse_capture(parser, NULL);
    case '[':
        return parse_class(parser);
    case '\\':
        return parse_escape(parser);
    case '.':
        return regex_dot(parser, regex_range('\n', '\n'));
    case '^':
        return regex_anchor(parser->flags & REGEX_MULTILINE ? "^" : "\\A");
    case '$':
        return regex_anchor(parser->flags & REGEX_MULTILINE ? "$" : "\\Z");
    default:
        return literal(parser, character);
    }
}

static RegexNode *parse_quantifiers(RegexParser *parser, RegexNode *atom) {
    if (!sees_quantifier(parser)) {
        return atom;
    }
    RegexNode *repeat = regex_parse_quantifier(parser, atom, NULL);
    skip_blanks(parser);
    repeat->is_lazy = regex_accept(parser, "?");
    skip_blanks(parser);
    return sees_quantifier(parser) ? regex_fail(parser, "a quantifier follows another") : repeat;
}

// What PCRE2 would get wrong. It keeps no order among the captures of one group, and it reads a look-behind
// from the left, where .NET reads it from the right.

typedef struct {
    bool in_look;
    bool in_look_behind;
    bool in_loop;
    bool in_loop_behind; // In a loop that is itself in a look-behind.
} Surroundings;

typedef struct {
    bool is_open;
    bool is_repeated;
    bool is_behind;
} GroupUse;

typedef struct {
    const RegexTree *tree;
    GroupUse *uses;
    RegexError *error;
} Audit;

static Text *find_obstacle(const RegexNode *node, const RegexGroup *group, GroupUse use,
                           Surroundings around) {
    bool is_shared = group->last_capture && group->last_capture->twin;
    if (node->kind != REGEX_CAPTURE) {
        if (around.in_look_behind && use.is_behind) {
            return TEXT("a reference from a look-behind to a group in a look-behind is not supported");
        }
        return node->kind == REGEX_REFERENCE && is_shared && use.is_repeated
                   ? TEXT("a back-reference to a name that several groups have, in a loop, is not supported")
                   : NULL;
    }
    if (is_shared && (around.in_look || use.is_open)) {
        return TEXT("groups of one name are not supported inside each other, or in a look-around");
    }
    return around.in_loop_behind ? TEXT("a repeated group in a look-behind is not supported") : NULL;
}

static void audit_node(Audit *audit, const RegexNode *node, Surroundings around) {
    const RegexGroup *group = node->label ? regex_labelled(audit->tree, node->label) : NULL;
    GroupUse *use = group ? &audit->uses[group->index] : NULL;
    Text *obstacle = group ? find_obstacle(node, group, *use, around) : NULL;
    if (obstacle) {
        *audit->error = (RegexError){obstacle, node->offset};
    }
    bool is_capture = use && node->kind == REGEX_CAPTURE;
    if (is_capture) {
        *use = (GroupUse){true, use->is_repeated || around.in_loop, use->is_behind || around.in_look_behind};
    } else if (node->kind == REGEX_LOOK) {
        around.in_look = true;
        around.in_look_behind |= node->is_behind;
    } else if (node->kind == REGEX_REPEAT && node->most > 1) {
        around.in_loop = true;
        around.in_loop_behind |= around.in_look_behind;
    }
    for (const RegexNode *child = node->child; child; child = child->next) {
        audit_node(audit, child, around);
    }
    if (is_capture) {
        use->is_open = false;
    }
}

// Twice, since a reference may come before its group.
static void audit_groups(const RegexTree *tree, RegexError *error) {
    Audit audit = {tree, memory_allocate(tree->group_count * sizeof(GroupUse)), error};
    audit_node(&audit, tree->root, (Surroundings){0});
    audit_node(&audit, tree->root, (Surroundings){0});
}

static bool is_reference(const RegexNode *node) {
    return node->kind == REGEX_REFERENCE || node->kind == REGEX_HAS_CAPTURED;
}

static RegexTree parse(Slice pattern, unsigned options, RegexError *error) {
    static const RegexGrammar grammar = {skip_blanks, parse_atom, parse_quantifiers, .are_names_last = true};
    RegexTree tree = regex_parse((RegexParser){&grammar, pattern, options, error});
    if (!error->message && regex_contains(tree.root, is_reference)) {
        RegexTree first_reading = tree;
        tree = regex_parse((RegexParser){&grammar, pattern, options, error, &first_reading});
    }
    if (!error->message) {
        audit_groups(&tree, error);
    }
    return tree;
}

const RegexDialect regex_dotnet = {parse, .has_surrogates = true};
