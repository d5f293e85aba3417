// The methods of Strings.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/containers.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/unicode.h"

enum { AT_START, AT_END };

// The longest String that .NET can hold.
enum { LONGEST_STRING = 0x3fffffdf };

Text *cfgs_repeat(const Text *text, int64_t count) {
    if (count * text->length > LONGEST_STRING) {
        cfgs_system_fault("Insufficient memory to continue the execution of the program.");
    }
    return text_repeat(text, count > 0 ? (size_t)count : 0);
}

int32_t cfgs_string_index_of(const Text *text, const Text *sought, int32_t end) {
    return (int32_t)(end == AT_START ? text_find(text, sought) : text_find_last(text, sought));
}

Text *cfgs_substring(Text *text, int32_t position, int32_t count) {
    size_t start = cfgs_position(position, text->characters);
    size_t end = start + (count > 0 ? (size_t)count : 0);
    return text_between(text, start, end < text->characters ? end : text->characters);
}

Text *cfgs_string_slice(Text *text, Value from, Value to) {
    CfgsRange range = cfgs_range(from, to, text->characters, cfgs_as_long);
    return text_between(text, range.start, range.end);
}

Text *cfgs_string_replace(Text *text, Value sought, Value replacement) {
    if (sought.tag != TAG_TEXT || replacement.tag != TAG_TEXT) {
        return text;
    }
    if (sought.as.text->length == 0) {
        cfgs_system_fault("The value cannot be an empty string. (Parameter 'oldValue')");
    }
    return text_replace_all(text, sought.as.text, replacement.as.text);
}

Text *cfgs_string_replace_range(Text *text, int64_t from, Value to, Text *inserted) {
    CfgsRange range = cfgs_range(value_int(from), to, text->characters, cfgs_as_long);
    Text *start = text_concat(text_between(text, 0, range.start), inserted);
    return text_concat(start, text_between(text, range.end, text->characters));
}

Text *cfgs_string_remove_range(Text *text, int64_t from, Value to) {
    return cfgs_string_replace_range(text, from, to, TEXT(""));
}

Text *cfgs_string_insert(Text *text, int32_t position, Text *inserted) {
    return cfgs_string_replace_range(text, position, value_int(position), inserted);
}

Text *cfgs_string_pad(Text *text, int32_t width, Text *filler, int32_t end) {
    Text *padding = cfgs_repeat(filler->length > 0 ? text_between(filler, 0, 1) : TEXT(" "),
                                (int64_t)width - text->characters);
    return end == AT_START ? text_concat(padding, text) : text_concat(text, padding);
}

Text *cfgs_string_exception_type(const Text *text) {
    (void)text;
    return TEXT("UserError");
}

#define CHANGE_CASE(first)                                                                                   \
    ROUTINE(READS, Text *, text_change_simple_case, const Text *, int32_t), .variant = (first)
#define SEARCH(function) ROUTINE(READS, bool, function, const Text *, const Text *)
#define INDEX_OF(end)                                                                                        \
    ROUTINE(READS, int32_t, cfgs_string_index_of, const Text *, const Text *, int32_t), .variant = (end)
#define PAD(end)                                                                                             \
    ROUTINE(MAY_THROW, Text *, cfgs_string_pad, Text *, int32_t, Text *, int32_t), .variant = (end)
#define FROM_UNIX(unit)                                                                                      \
    ROUTINE(MAY_THROW, Value, cfgs_unix_string_to_date, Text *, int32_t), .variant = (unit)

static const BuiltinRow methods[] = {
    BUILTIN("len(this: String)", "The number of its UTF-16 units.",
            ROUTINE(READS, int32_t, cfgs_length, Value), CASES(CFGS_LENGTH_CASES)),
    BUILTIN("lower(this: String)", "In lower case.", CHANGE_CASE('A')),
    BUILTIN("upper(this: String)", "In upper case.", CHANGE_CASE('a')),
    BUILTIN("trim(this: String)", "Without white space at its ends.",
            ROUTINE(READS, Text *, text_trim, Text *)),
    BUILTIN("ltrim(this: String)", "Without white space at its start.",
            ROUTINE(READS, Text *, text_trim_start, Text *)),
    BUILTIN("rtrim(this: String)", "Without white space at its end.",
            ROUTINE(READS, Text *, text_trim_end, Text *)),
    BUILTIN("contains(this: String, part: String)", "Whether the part occurs.", SEARCH(text_contains)),
    BUILTIN("startsWith(this: String, part: String)", "Whether the part comes first.",
            SEARCH(text_starts_with)),
    BUILTIN("endsWith(this: String, part: String)", "Whether the part comes last.", SEARCH(text_ends_with)),
    BUILTIN("indexOf(this: String, part: String)", "Where the part first occurs, or -1.", INDEX_OF(AT_START)),
    BUILTIN("lastIndexOf(this: String, part: String)", "Where the part last occurs, or -1.",
            INDEX_OF(AT_END)),
    BUILTIN("substr(this: String, start: Int, count: Int)", "Up to so many units from the start.",
            ROUTINE(READS, Text *, cfgs_substring, Text *, int32_t, int32_t)),
    BUILTIN("slice(this: String, from?, to?)", "A range; a negative bound counts from the end.",
            ROUTINE(MAY_THROW, Text *, cfgs_string_slice, Text *, Value, Value),
            CASES({{T_TEXT, T_INT32, T_INT32}, PRIM_TEXT_BETWEEN})),
    BUILTIN("replace(this: String, old, new)", "With every occurrence replaced, if both are Strings.",
            ROUTINE(MAY_THROW, Text *, cfgs_string_replace, Text *, Value, Value)),
    BUILTIN("replace_range(this: String, from: Long, to, with: String)", "With a range replaced.",
            ROUTINE(MAY_THROW, Text *, cfgs_string_replace_range, Text *, int64_t, Value, Text *)),
    BUILTIN("remove_range(this: String, from: Long, to)", "Without a range.",
            ROUTINE(MAY_THROW, Text *, cfgs_string_remove_range, Text *, int64_t, Value)),
    BUILTIN("insert_at(this: String, index: Int, part: String)", "With the part inserted.",
            ROUTINE(READS, Text *, cfgs_string_insert, Text *, int32_t, Text *)),
    BUILTIN("split(this: String, separator: String)", "The pieces between separators.",
            ROUTINE(NO_THROW, List *, text_split, Text *, const Text *)),
    BUILTIN("repeat(this: String, count: Int)", "So many times over.",
            ROUTINE(MAY_THROW, Text *, cfgs_repeat, const Text *, int64_t)),
    BUILTIN("padStart(this: String, width: Int, filler: String)", "Filled on the left.", PAD(AT_START)),
    BUILTIN("padEnd(this: String, width: Int, filler: String)", "Filled on the right.", PAD(AT_END)),
    BUILTIN("message(this: String) -> String", "Itself, as a thrown value.",
            ROUTINE(READS, Value, cfgs_itself, Value)),
    BUILTIN("type(this: String)", "UserError, as a thrown value.",
            ROUTINE(READS, Text *, cfgs_string_exception_type, const Text *)),
    BUILTIN("toDateTime(this: String, format?) -> DateTime", "Reads a date.",
            ROUTINE(MAY_THROW, Value, cfgs_string_to_date, const Text *, Value)),
    BUILTIN("toUnixSeconds(this: String) -> DateTime", "Reads seconds since 1970.",
            FROM_UNIX(CALENDAR_SECOND)),
    BUILTIN("toUnixMilliseconds(this: String) -> DateTime", "Reads milliseconds since 1970.", FROM_UNIX(1)),
    BUILTIN("dirinfo(this: String) -> DirectoryInfo", "The folder at this path.",
            ROUTINE(MAY_THROW, Value, cfgs_directory, Text *)),
    {NULL},
};

CfgsType cfgs_string_type = {{"String", &cfgs_builtin_rules, methods}};
