#include "runtime/library/regex/parser.h"

#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

// A group adds up to four levels to the tree.
enum { DEEPEST_NESTING = 250, GREATEST_HEIGHT = 4 * DEEPEST_NESTING };

RegexNode *regex_fail(RegexParser *parser, const char *format, ...) {
    if (!parser->error->message) {
        va_list arguments;
        va_start(arguments, format);
        *parser->error = (RegexError){text_format_list(format, arguments), parser->offset};
        va_end(arguments);
    }
    parser->offset = parser->pattern.length;
    return regex_node(REGEX_UNION);
}

// Characters

// A rule that goes back to an earlier offset must not undo an error.
static bool is_at_end(const RegexParser *parser) {
    return parser->offset >= parser->pattern.length || parser->error->message;
}

int32_t regex_peek(const RegexParser *parser) {
    return is_at_end(parser) ? REGEX_END : unicode_next(parser->pattern, &(size_t){parser->offset});
}

int32_t regex_take(RegexParser *parser) {
    return is_at_end(parser) ? REGEX_END : unicode_next(parser->pattern, &parser->offset);
}

bool regex_sees(const RegexParser *parser, const char *text) {
    size_t length = strlen(text);
    return !is_at_end(parser) && length <= parser->pattern.length - parser->offset &&
           memcmp(parser->pattern.bytes + parser->offset, text, length) == 0;
}

bool regex_accept(RegexParser *parser, const char *text) {
    bool is_there = regex_sees(parser, text);
    parser->offset += is_there ? strlen(text) : 0;
    return is_there;
}

bool regex_is_among(int32_t character, const char *choices) {
    return character > 0 && character < ASCII_COUNT && strchr(choices, character);
}

Slice regex_take_while(RegexParser *parser, bool (*belongs)(int32_t character)) {
    size_t start = parser->offset;
    while (!is_at_end(parser) && belongs(regex_peek(parser))) {
        regex_take(parser);
    }
    return slice_part(parser->pattern, start, parser->offset);
}

Slice regex_take_until(RegexParser *parser, char closing) {
    for (size_t start = parser->offset; !is_at_end(parser);) {
        if (regex_take(parser) == closing) {
            return slice_part(parser->pattern, start, parser->offset - 1);
        }
    }
    regex_fail(parser, "a '%c' is missing", closing);
    return SLICE("");
}

static bool is_within_line(int32_t character) {
    return character != '\n';
}

void regex_skip_extended(RegexParser *parser, bool (*is_blank)(int32_t character)) {
    while (parser->flags & REGEX_EXTENDED) {
        regex_take_while(parser, is_blank);
        if (!regex_accept(parser, "#")) {
            break;
        }
        regex_take_while(parser, is_within_line);
    }
}

int32_t regex_take_decimal(RegexParser *parser) {
    int64_t number = is_ascii_digit(regex_peek(parser)) ? 0 : -1;
    while (is_ascii_digit(regex_peek(parser))) {
        number = (number * 10) + (regex_take(parser) - '0');
        if (number > INT32_MAX) {
            regex_fail(parser, "a number is too large");
            return 0;
        }
    }
    return (int32_t)number;
}

static int digit_value(int32_t character) {
    int value = number_hex_digit(character);
    return value < 0 ? INT32_MAX : value;
}

int32_t regex_take_code(RegexParser *parser, int base, size_t least, size_t most) {
    int32_t code = 0;
    size_t count = 0;
    for (; count < most && digit_value(regex_peek(parser)) < base; count++) {
        code = (code * base) + digit_value(regex_take(parser));
        if (code > REGEX_LAST_CHARACTER) {
            regex_fail(parser, "no character has so large a code");
            return 0;
        }
    }
    if (count < least) {
        regex_fail(parser, "a character's code has too few digits");
    }
    return code;
}

int32_t regex_control_escape(int32_t letter, const char *letters) {
    static const char all[] = "aefnrtv";
    return regex_is_among(letter, letters) ? "\a\033\f\n\r\t\v"[strchr(all, letter) - all] : -1;
}

int32_t regex_bad_escape(RegexParser *parser, int32_t character) {
    if (character == REGEX_END) {
        regex_fail(parser, "the pattern ends in a backslash");
    } else {
        char bytes[sizeof character + 1] = {0};
        character_write(bytes, character);
        regex_fail(parser, "'\\%s' is not an escape here", bytes);
    }
    return 0;
}

RegexNode *regex_checked_range(RegexParser *parser, int32_t first, int32_t last) {
    return first <= last ? regex_range(first, last) : regex_fail(parser, "a range runs backwards");
}

RegexNode *regex_parse_subject_anchor(RegexParser *parser, const char *letters) {
    if (!regex_is_among(regex_peek(parser), letters)) {
        return NULL;
    }
    int32_t letter = regex_take(parser);
    return letter == 'G' ? regex_node(REGEX_SEARCH_START)
                         : regex_anchor(text_to_string(text_format("\\%c", letter)));
}

Slice regex_take_property_name(RegexParser *parser) {
    size_t start = parser->offset;
    return regex_take(parser) == '{' ? regex_take_until(parser, '}')
                                     : slice_part(parser->pattern, start, parser->offset);
}

RegexNode *regex_unknown_property(RegexParser *parser, Slice name) {
    return regex_fail(parser, "the property '%.*s' is unknown, or not supported", (int)name.length,
                      name.bytes);
}

RegexNode *regex_dot(const RegexParser *parser, RegexNode *line_ends) {
    return parser->flags & REGEX_DOT_ALL ? regex_range(0, REGEX_LAST_CHARACTER)
                                         : regex_wrap(REGEX_COMPLEMENT, line_ends);
}

// Structure

void regex_enter(RegexParser *parser) {
    if (++parser->depth > DEEPEST_NESTING) {
        regex_fail(parser, "brackets are nested more than %d deep", DEEPEST_NESTING);
    }
}

void regex_leave(RegexParser *parser, const char *closing) {
    parser->depth--;
    if (!regex_accept(parser, closing)) {
        regex_fail(parser, "a '%s' is missing", closing);
    }
}

RegexNode *regex_limit_height(RegexParser *parser, RegexNode *node) {
    return node->height > GREATEST_HEIGHT ? regex_fail(parser, "operators are nested too deeply") : node;
}

static RegexNode *only_child_or_all(RegexNode *node) {
    return node->child && !node->child->next ? node->child : node;
}

// sequence = { atom quantifiers }
static RegexNode *parse_sequence(RegexParser *parser) {
    RegexNode *sequence = regex_node(REGEX_SEQUENCE);
    parser->grammar->skip_blanks(parser);
    while (!is_at_end(parser) && !regex_is_among(regex_peek(parser), "|)")) {
        if (regex_is_among(regex_peek(parser), "*+?")) {
            return regex_fail(parser, "a quantifier has nothing to repeat");
        }
        RegexNode *atom = parser->grammar->parse_atom(parser);
        parser->grammar->skip_blanks(parser);
        if (atom) {
            regex_add(sequence, parser->grammar->parse_quantifiers(parser, atom));
            parser->grammar->skip_blanks(parser);
        }
    }
    return only_child_or_all(sequence);
}

// choice = sequence { "|" sequence }
static RegexNode *parse_choice(RegexParser *parser) {
    RegexNode *choice = regex_node(REGEX_CHOICE);
    do {
        regex_add(choice, parse_sequence(parser));
    } while (regex_accept(parser, "|"));
    return choice;
}

RegexNode *regex_parse_branches(RegexParser *parser) {
    unsigned outer_flags = parser->flags;
    regex_enter(parser);
    RegexNode *choice = parse_choice(parser);
    regex_leave(parser, ")");
    parser->flags = outer_flags;
    return choice;
}

RegexNode *regex_parse_body(RegexParser *parser) {
    return only_child_or_all(regex_parse_branches(parser));
}

RegexNode *regex_parse_capture(RegexParser *parser, Text *label) {
    RegexNode *capture = regex_reference(parser, REGEX_CAPTURE, label);
    regex_add_capture(parser->captures, capture);
    return regex_add(capture, regex_parse_body(parser));
}

RegexNode *regex_parse_unique_capture(RegexParser *parser, Slice name) {
    Text *label = text_new(name);
    if (map_get(parser->names, value_text(label)).tag != TAG_ABSENT) {
        return regex_fail(parser, "two groups are named '%.*s'", TEXT_FORMAT(label));
    }
    map_set(parser->names, value_text(label), value_nil());
    return regex_parse_capture(parser, label);
}

RegexNode *regex_parse_look_or_atomic(RegexParser *parser) {
    if (regex_accept(parser, ">")) {
        return regex_wrap(REGEX_ATOMIC, regex_parse_body(parser));
    }
    bool is_behind = (regex_sees(parser, "<=") || regex_sees(parser, "<!")) && regex_accept(parser, "<");
    bool is_negated = regex_accept(parser, "!");
    if (!is_negated && !regex_accept(parser, "=")) {
        return NULL;
    }
    return regex_look(regex_parse_body(parser), is_behind, is_negated);
}

unsigned regex_take_flags(RegexParser *parser, const RegexFlag *known) {
    unsigned flags = parser->flags;
    for (bool is_on = true;; regex_take(parser)) {
        const RegexFlag *flag = known;
        while (flag->letter && flag->letter != regex_peek(parser)) {
            flag++;
        }
        if (!flag->letter && !regex_sees(parser, "-")) {
            return flags;
        }
        is_on = flag->meaning ? is_on : flag->letter != 0;
        flags = is_on ? flags | flag->meaning : flags & ~flag->meaning;
    }
}

RegexNode *regex_parse_flagged(RegexParser *parser, unsigned flags) {
    unsigned outer_flags = parser->flags;
    parser->flags = flags;
    if (regex_accept(parser, ")")) {
        return NULL;
    }
    if (!regex_accept(parser, ":")) {
        return regex_fail(parser, "this is no kind of group, and no flag");
    }
    RegexNode *body = regex_parse_body(parser);
    parser->flags = outer_flags;
    return body;
}

static int32_t take_bound(RegexParser *parser, bool (*is_blank)(int32_t character)) {
    if (!is_blank) {
        return regex_take_decimal(parser);
    }
    regex_take_while(parser, is_blank);
    int32_t bound = regex_take_decimal(parser);
    regex_take_while(parser, is_blank);
    return bound;
}

// quantifier = "*" | "+" | "?" | "{" number [ "," [ number ] ] "}"
RegexNode *regex_parse_quantifier(RegexParser *parser, RegexNode *atom, bool (*is_blank)(int32_t character)) {
    if (!regex_is_among(regex_peek(parser), "*+?{")) {
        return NULL;
    }
    int32_t sign = regex_take(parser);
    RegexNode *repeat = regex_wrap(REGEX_REPEAT, atom);
    if (sign != '{') {
        repeat->least = sign == '+';
        repeat->most = sign == '?' ? 1 : REGEX_UNBOUNDED;
        return repeat;
    }
    repeat->least = take_bound(parser, is_blank);
    repeat->most = regex_accept(parser, ",") ? take_bound(parser, is_blank) : repeat->least;
    repeat->most = repeat->most < 0 ? REGEX_UNBOUNDED : repeat->most;
    if (repeat->least < 0 || !regex_accept(parser, "}")) {
        return regex_fail(parser, "a count must be {n}, {n,} or {n,m}");
    }
    return repeat->least <= repeat->most ? repeat : regex_fail(parser, "a count runs backwards");
}

RegexNode *regex_reference(const RegexParser *parser, RegexKind kind, Text *label) {
    RegexNode *reference = regex_node(kind);
    reference->label = label;
    reference->offset = (uint32_t)parser->offset;
    reference->ignores_case = kind == REGEX_REFERENCE && (parser->flags & REGEX_IGNORE_CASE);
    return reference;
}

RegexTree regex_parse(RegexParser parser) {
    parser.captures = list_new();
    parser.names = map_new();
    if (unicode_validity(parser.pattern) == TEXT_DOUBTFUL) {
        regex_fail(&parser, "the pattern is not valid UTF-8");
    }
    RegexTree tree = {only_child_or_all(parse_choice(&parser))};
    if (!is_at_end(&parser)) {
        regex_fail(&parser, "a ')' closes nothing");
    }
    regex_number_groups(&tree, parser.captures, parser.grammar->are_names_last);
    return tree;
}
