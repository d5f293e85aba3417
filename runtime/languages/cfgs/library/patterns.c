// The `regex_` functions, with .NET's patterns and substitutions.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/library/maps.h"
#include "runtime/library/regex/regex.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/ascii.h"
#include "runtime/values/list.h"

// Searching

static RegexSearch begin_search(Text *subject, Text *pattern) {
    RegexError error;
    Regex *regex = regex_compile(&regex_dotnet, pattern, 0, &error);
    if (!regex) {
        cfgs_system_fault("Invalid pattern '%.*s' at offset %zu: %.*s.", TEXT_FORMAT(pattern),
                          text_index(pattern, error.offset), TEXT_FORMAT(error.message));
    }
    return (RegexSearch){regex, subject};
}

static bool next_match(RegexSearch *search) {
    bool has_match = regex_next(search);
    if (search->gave_up) {
        cfgs_system_fault("The regular expression takes too many steps on this input.");
    }
    return has_match;
}

static Value describe_match(const RegexSearch *search) {
    uint32_t count = regex_group_count(search->regex);
    List *groups = list_with_room(TAG_TEXT, count);
    for (uint32_t i = 0; i < count; i++) {
        Text *group = regex_group(search, i);
        list_push(groups, value_text(group ? group : TEXT("")));
    }
    static MapTable *layout;
    if (!layout) {
        layout = map_layout(
            ARGUMENTS(value_text(TEXT("matched")), value_text(TEXT("index")), value_text(TEXT("groups"))));
    }
    Value index = value_int32((int32_t)text_index(search->subject, search->start));
    return value_map(map_record(layout, ARGUMENTS(list_get(groups, 0), index, value_list(groups))));
}

bool cfgs_regex_test(Text *subject, Text *pattern) {
    RegexSearch search = begin_search(subject, pattern);
    return next_match(&search);
}

Value cfgs_regex_match(Text *subject, Text *pattern) {
    RegexSearch search = begin_search(subject, pattern);
    return next_match(&search) ? describe_match(&search) : value_nil();
}

List *cfgs_regex_matches(Text *subject, Text *pattern) {
    List *matches = list_new();
    for (RegexSearch search = begin_search(subject, pattern); next_match(&search);) {
        list_push(matches, describe_match(&search));
    }
    return matches;
}

List *cfgs_regex_split(Text *subject, Text *pattern) {
    List *pieces = list_new();
    size_t start = 0;
    for (RegexSearch search = begin_search(subject, pattern); next_match(&search); start = search.end) {
        list_push(pieces, value_text(text_bytes_between(subject, start, search.start)));
        for (uint32_t i = 1; i < regex_group_count(search.regex); i++) {
            Text *group = regex_group(&search, i);
            if (group) {
                list_push(pieces, value_text(group));
            }
        }
    }
    list_push(pieces, value_text(text_bytes_between(subject, start, subject->length)));
    return pieces;
}

// Replacing

// reference = "&" | "+" | number | "{" ( name | number ) "}"
static int32_t take_group(const Regex *regex, Slice *rest) {
    if (slice_accept_byte(rest, '&')) {
        return 0;
    }
    if (slice_accept_byte(rest, '+')) {
        return (int32_t)regex_group_count(regex) - 1;
    }
    if (!slice_accept_byte(rest, '{')) {
        return regex_find_group(regex, slice_take_while(rest, is_ascii_digit));
    }
    int64_t end = slice_find(*rest, SLICE("}"), 0);
    return end < 0 ? REGEX_NO_GROUP
                   : regex_find_group(regex, slice_part(slice_take(rest, (size_t)end + 1), 0, (size_t)end));
}

// Adds what a `$` before `rest` stands for. One that refers to nothing stands for itself.
static void add_substitution(Builder *output, const RegexSearch *search, Slice *rest) {
    Slice subject = text_slice(search->subject);
    Slice after = *rest;
    int32_t group = take_group(search->regex, &after);
    if (group != REGEX_NO_GROUP) {
        const Text *captured = regex_group(search, (uint32_t)group);
        builder_add(output, captured ? text_slice(captured) : SLICE(""));
        *rest = after;
    } else if (slice_accept_byte(rest, '`')) {
        builder_add(output, slice_part(subject, 0, search->start));
    } else if (slice_accept_byte(rest, '\'')) {
        builder_add(output, slice_part(subject, search->end, subject.length));
    } else if (slice_accept_byte(rest, '_')) {
        builder_add(output, subject);
    } else {
        slice_accept_byte(rest, '$');
        builder_add_byte(output, '$');
    }
}

static void add_replacement(Builder *output, const RegexSearch *search, Slice rest) {
    while (rest.length > 0) {
        char byte = rest.bytes[0];
        rest = slice_part(rest, 1, rest.length);
        if (byte == '$') {
            add_substitution(output, search, &rest);
        } else {
            builder_add_byte(output, byte);
        }
    }
}

Text *cfgs_regex_replace(Text *subject, Text *pattern, const Text *replacement) {
    Builder output = {0};
    Slice bytes = text_slice(subject);
    size_t start = 0;
    for (RegexSearch search = begin_search(subject, pattern); next_match(&search); start = search.end) {
        builder_add(&output, slice_part(bytes, start, search.start));
        add_replacement(&output, &search, text_slice(replacement));
    }
    if (output.length == 0) {
        return text_bytes_between(subject, start, bytes.length); // Taking words off the front copies nothing.
    }
    builder_add(&output, slice_part(bytes, start, bytes.length));
    return builder_text(&output);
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
