// The `string` module. Everything counts bytes.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/languages/korelin/printing.h"
#include "runtime/library/lists.h"
#include "runtime/library/text/texts.h"

Text *korelin_string_sub(Text *text, int64_t start, int64_t end) {
    start = start < 0 ? 0 : start;
    end = end > text->length ? text->length : end;
    return start < end ? text_bytes_between(text, (size_t)start, (size_t)end) : TEXT("");
}

int64_t korelin_string_index_of(const Text *text, const Text *sought) {
    return slice_find(text_slice(text), text_slice(sought), 0);
}

int64_t korelin_string_last_index_of(const Text *text, const Text *sought) {
    return slice_find_last(text_slice(text), text_slice(sought));
}

Text *korelin_string_replace(Text *text, const Text *sought, const Text *replacement) {
    return sought->length == 0 ? text : text_replace_all(text, sought, replacement);
}

List *korelin_string_split(Text *text, const Text *separator) {
    return separator->length > 0 ? text_split(text, separator) : text_split_bytes(text);
}

Text *korelin_string_join(const List *array, const Text *separator) {
    return list_join(array, separator, korelin_add_text);
}

Text *korelin_string_int(Value value) {
    return value.tag == TAG_BOOL ? text_from_int(value.as.integer) : korelin_text(value);
}

static const BuiltinRow rows[] = {
    BUILTIN("len(s: string) -> int", "The number of bytes.",
            ROUTINE(READS, int64_t, text_byte_count, const Text *), CASES({{T_TEXT}, PRIM_TEXT_BYTES})),
    BUILTIN("sub(s: string, start: int, end: int) -> string", "The bytes from `start` to just before `end`.",
            ROUTINE(READS, Text *, korelin_string_sub, Text *, int64_t, int64_t),
            CASES({{T_TEXT, T_INT, T_INT}, PRIM_TEXT_BYTES_BETWEEN})),
    BUILTIN("indexOf(s: string, part: string) -> int", "Where the part first stands, or -1.",
            ROUTINE(READS, int64_t, korelin_string_index_of, const Text *, const Text *)),
    BUILTIN("lastIndexOf(s: string, part: string) -> int", "Where the part last stands, or -1.",
            ROUTINE(READS, int64_t, korelin_string_last_index_of, const Text *, const Text *)),
    BUILTIN("replace(s: string, old: string, new: string) -> string", "With `new` wherever it has `old`.",
            ROUTINE(READS, Text *, korelin_string_replace, Text *, const Text *, const Text *)),
    BUILTIN("toUpper(s: string) -> string", "With a to z in upper case.",
            ROUTINE(READS, Text *, text_change_ascii_case, const Text *, int32_t), .variant = 'a'),
    BUILTIN("toLower(s: string) -> string", "With A to Z in lower case.",
            ROUTINE(READS, Text *, text_change_ascii_case, const Text *, int32_t), .variant = 'A'),
    BUILTIN("trim(s: string) -> string", "Without white space at either end.",
            ROUTINE(READS, Text *, text_trim_ascii, Text *)),
    BUILTIN("split(s: string, separator: string) -> array", "The pieces between the separators.",
            ROUTINE(NO_THROW, List *, korelin_string_split, Text *, const Text *)),
    BUILTIN("join(items: array, separator: string) -> string", "The elements as one string.",
            ROUTINE(MAY_THROW, Text *, korelin_string_join, const List *, const Text *)),
    BUILTIN("int(value) -> string", "The value as a string, with 1 and 0 for bools.",
            ROUTINE(MAY_THROW, Text *, korelin_string_int, Value)),
    {NULL},
};

const BuiltinTable korelin_string = {"string", &korelin_builtin_rules, rows};
