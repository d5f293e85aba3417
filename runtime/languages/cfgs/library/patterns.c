// The `regex_` functions: .NET's patterns, group order and substitutions, on runtime/library/regex.h.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/library/cursor.h"
#include "runtime/library/regex.h"
#include "runtime/library/search.h"
#include "runtime/library/utf16.h"
#include "runtime/values/ascii.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <string.h>

enum { CACHED_PATTERNS = 256, NO_GROUP = -1 };

typedef struct {
    Regex *regex;
    uint32_t group_count;
    uint32_t groups[]; // PCRE2's number for each of .NET's, which counts named groups after the others.
} Pattern;

// A search over the UTF-8 form of a String.
typedef struct {
    const Pattern *pattern;
    RegexSearch search;
    size_t counted; // So many bytes of the subject
    int32_t units;  // hold so many UTF-16 units.
} Walk;

// Patterns

static bool starts_with_any(Slice text, const char *choices) {
    return text.length > 0 && text.bytes[0] && strchr(choices, text.bytes[0]);
}

// Translates the escape at the start of `rest`, and gives its length.
static size_t translate_escape(Builder *output, Slice rest, bool is_in_class) {
    enum { UNIT_ESCAPE = sizeof "\\uXXXX" - 1 };
    if (rest.bytes[1] == 'u' && rest.length >= UNIT_ESCAPE) {
        builder_format(output, "\\x{%.4s}", rest.bytes + 2);
        return UNIT_ESCAPE;
    }
    builder_add(output, slice_part(rest, 0, 2));
    // In `[\w-.]` the hyphen starts no range.
    if (is_in_class && starts_with_any(slice_part(rest, 1, 2), "wWdDsS") &&
        starts_with_any(slice_part(rest, 2, rest.length), "-")) {
        builder_add(output, SLICE("\\-"));
        return 3;
    }
    return 2;
}

static Text *translate_pattern(Slice source) {
    Builder output = {0};
    bool is_in_class = false;
    for (size_t i = 0; i < source.length;) {
        char byte = source.bytes[i];
        if (byte == '\\' && i + 1 < source.length) {
            i += translate_escape(&output, slice_part(source, i, source.length), is_in_class);
        } else {
            is_in_class = byte == '[' || (is_in_class && byte != ']');
            builder_add_byte(&output, byte);
            i++;
        }
    }
    return builder_text(&output);
}

static Pattern *compile_pattern(Text *source) {
    RegexError error;
    Text *translated = translate_pattern(text_slice(cfgs_to_host(source)));
    Regex *regex = regex_compile(translated, REGEX_UNICODE_CLASSES, &error);
    if (!regex) {
        cfgs_system_fault("Invalid pattern '%.*s': %.*s.", TEXT_FORMAT(source), TEXT_FORMAT(error.message));
    }
    uint32_t count = regex_group_count(regex);
    Pattern *pattern = memory_allocate(sizeof(Pattern) + (count * sizeof(uint32_t)));
    pattern->regex = regex;
    for (int named = 0; named <= 1; named++) {
        for (uint32_t group = 0; group < count; group++) {
            if ((regex_group_name(regex, group) != NULL) == named) {
                pattern->groups[pattern->group_count++] = group;
            }
        }
    }
    return pattern;
}

// A program gives its patterns as Strings at every call, so the compiled forms are kept.
static const Pattern *find_pattern(Text *source) {
    static Map *cache;
    cache = cache ? cache : map_new();
    Value known = map_get(cache, value_text(source));
    if (known.tag == TAG_ABSENT) {
        known = (Value){TAG_NATIVE, {.pointer = compile_pattern(source)}};
        if (cache->count >= CACHED_PATTERNS) {
            map_clear(cache);
        }
        map_set(cache, value_text(source), known);
    }
    return known.as.pointer;
}

// Searching

static Walk walk_new(Text *subject, Text *source) {
    const Pattern *pattern = find_pattern(source);
    return (Walk){pattern, {pattern->regex, cfgs_to_host(subject)}};
}

static bool walk_next(Walk *walk) {
    bool has_match = regex_next(&walk->search);
    if (walk->search.gave_up) {
        cfgs_system_fault("The regular expression takes too many steps on this input.");
    }
    return has_match;
}

static int32_t match_index(Walk *walk) {
    enum { FIRST_LEAD_OF_PAIR = 0xf0 };
    for (; walk->counted < walk->search.start; walk->counted++) {
        char byte = text_bytes(walk->search.subject)[walk->counted];
        walk->units += !byte_continues_character(byte) + ((uint8_t)byte >= FIRST_LEAD_OF_PAIR);
    }
    return walk->units;
}

static Value string_of(Text *utf8) {
    return value_text(utf8 ? utf16_from_utf8(utf8) : TEXT(""));
}

static Value describe_match(Walk *walk) {
    List *groups = list_with_room(TAG_TEXT, walk->pattern->group_count);
    for (uint32_t i = 0; i < walk->pattern->group_count; i++) {
        list_push(groups, string_of(regex_group(&walk->search, walk->pattern->groups[i])));
    }
    Map *match = map_new();
    map_set(match, value_text(TEXT("matched")), list_get(groups, 0));
    map_set(match, value_text(TEXT("index")), value_int32(match_index(walk)));
    map_set(match, value_text(TEXT("groups")), value_list(groups));
    return value_map(match);
}

bool cfgs_regex_test(Text *subject, Text *pattern) {
    Walk walk = walk_new(subject, pattern);
    return walk_next(&walk);
}

Value cfgs_regex_match(Text *subject, Text *pattern) {
    Walk walk = walk_new(subject, pattern);
    return walk_next(&walk) ? describe_match(&walk) : value_nil();
}

List *cfgs_regex_matches(Text *subject, Text *pattern) {
    List *matches = list_new();
    for (Walk walk = walk_new(subject, pattern); walk_next(&walk);) {
        list_push(matches, describe_match(&walk));
    }
    return matches;
}

List *cfgs_regex_split(Text *subject, Text *pattern) {
    List *pieces = list_new();
    Walk walk = walk_new(subject, pattern);
    Text *whole = walk.search.subject;
    size_t start = 0;
    for (; walk_next(&walk); start = walk.search.end) {
        list_push(pieces, string_of(text_bytes_between(whole, start, walk.search.start)));
        for (uint32_t i = 1; i < walk.pattern->group_count; i++) {
            Text *group = regex_group(&walk.search, walk.pattern->groups[i]);
            if (group) {
                list_push(pieces, string_of(group));
            }
        }
    }
    list_push(pieces, string_of(text_bytes_between(whole, start, whole->length)));
    return pieces;
}

// Replacing

// By name, or by .NET's number.
static int64_t find_group(const Pattern *pattern, Slice name) {
    int64_t number;
    if (number_parse_integer(name, &number)) {
        return number >= 0 && number < pattern->group_count ? (int64_t)pattern->groups[number] : NO_GROUP;
    }
    for (uint32_t group = 1; group < pattern->group_count; group++) {
        const Text *own = regex_group_name(pattern->regex, group);
        if (own && slice_equal(text_slice(own), name)) {
            return group;
        }
    }
    return NO_GROUP;
}

// The group that the start of `rest` refers to, and in `length` how far the reference goes.
static int64_t read_group_reference(const Pattern *pattern, Slice rest, size_t *length) {
    *length = 1;
    if (rest.bytes[0] == '&' || rest.bytes[0] == '+') {
        return pattern->groups[rest.bytes[0] == '&' ? 0 : pattern->group_count - 1];
    }
    if (rest.bytes[0] == '{') {
        int64_t end = slice_find(rest, SLICE("}"), 0);
        *length = (size_t)(end + 1);
        return end < 0 ? NO_GROUP : find_group(pattern, slice_part(rest, 1, (size_t)end));
    }
    Slice digits = slice_take_while(&rest, is_ascii_digit);
    *length = digits.length;
    return find_group(pattern, digits);
}

// Adds what a `$` followed by `rest` stands for, and gives how much of `rest` that took.
static size_t add_substitution(Builder *output, const Walk *walk, Slice rest) {
    const RegexSearch *search = &walk->search;
    if (starts_with_any(rest, "`'_")) {
        size_t start = rest.bytes[0] == '\'' ? search->end : 0;
        size_t end = rest.bytes[0] == '`' ? search->start : search->subject->length;
        builder_add(output, slice_part(text_slice(search->subject), start, end));
        return 1;
    }
    size_t length = 0;
    int64_t group = rest.length > 0 ? read_group_reference(walk->pattern, rest, &length) : NO_GROUP;
    if (group == NO_GROUP) {
        builder_add_byte(output, '$');
        return starts_with_any(rest, "$");
    }
    const Text *captured = regex_group(search, (uint32_t)group);
    if (captured) {
        builder_add_text(output, captured);
    }
    return length;
}

static void add_replacement(Builder *output, const Walk *walk, Slice replacement) {
    for (size_t i = 0; i < replacement.length;) {
        char byte = replacement.bytes[i++];
        if (byte == '$') {
            i += add_substitution(output, walk, slice_part(replacement, i, replacement.length));
        } else {
            builder_add_byte(output, byte);
        }
    }
}

Text *cfgs_regex_replace(Text *subject, Text *pattern, const Text *replacement) {
    Builder output = {0};
    Walk walk = walk_new(subject, pattern);
    Slice bytes = text_slice(walk.search.subject);
    size_t start = 0;
    for (; walk_next(&walk); start = walk.search.end) {
        builder_add(&output, slice_part(bytes, start, walk.search.start));
        add_replacement(&output, &walk, text_slice(replacement));
    }
    builder_add(&output, slice_part(bytes, start, bytes.length));
    return utf16_from_utf8(builder_text(&output));
}

static const BuiltinRow rows[] = {
    BUILTIN("regex_test(text: String, pattern: String)", "Whether the pattern matches anywhere.",
            ROUTINE(MAY_THROW, bool, cfgs_regex_test, Text *, Text *)),
    BUILTIN("regex_match(text: String, pattern: String) -> Dictionary|Null",
            "The first match: matched, index and groups.",
            ROUTINE(MAY_THROW, Value, cfgs_regex_match, Text *, Text *)),
    BUILTIN("regex_matches(text: String, pattern: String)", "Every match.",
            ROUTINE(MAY_THROW, List *, cfgs_regex_matches, Text *, Text *)),
    BUILTIN("regex_replace(text: String, pattern: String, with: String)",
            "Replaces every match; $1 is a group.",
            ROUTINE(MAY_THROW, Text *, cfgs_regex_replace, Text *, Text *, const Text *)),
    BUILTIN("regex_split(text: String, pattern: String)", "The pieces between matches, and the groups.",
            ROUTINE(MAY_THROW, List *, cfgs_regex_split, Text *, Text *)),
    {NULL},
};

const BuiltinTable cfgs_patterns = {"", &cfgs_builtin_rules, rows};
