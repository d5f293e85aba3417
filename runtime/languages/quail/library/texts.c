// The methods of Quail's strings.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/hooks.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/bytes/base64.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/texts.h"
#include "runtime/library/text/unicode.h"
#include "runtime/library/text/utf8.h"
#include "runtime/values/list.h"

double quail_text_size(const Text *text) {
    return text->characters;
}

// Strings have no indexing, so programs write `s.chars()[i]` in loops. Those of the last few share one list.
List *quail_text_units(Text *text) {
    enum { KEPT = 4, SHORTEST = 32, LONGEST = 1 << 20 };
    static struct {
        const Text *text;
        List *units; // Null until it is asked for again.
    } recent[KEPT];
    static size_t oldest;
    for (size_t i = 0; i < KEPT; i++) {
        if (recent[i].text == text) {
            recent[i].units = recent[i].units ? recent[i].units : text_split(text, TEXT(""));
            return list_twin(recent[i].units);
        }
    }
    if (text->length >= SHORTEST && text->length <= LONGEST) {
        oldest = (oldest + 1) % KEPT;
        recent[oldest].text = text;
        recent[oldest].units = NULL;
    }
    return text_split(text, TEXT(""));
}

double quail_text_find(const Text *text, const Text *needle, int32_t from_right) {
    return (double)(from_right ? text_find_last : text_find)(text, needle);
}

double quail_text_count(const Text *text, const Text *needle) {
    return (double)text_count(text, needle);
}

static int32_t swap_case(int32_t character) {
    return unicode_is_in(character, CLASS_UPPER) ? unicode_lower(character) : unicode_upper(character);
}

static Text *text_swap_case(const Text *text) {
    return text_map(text, swap_case);
}

enum { REVERSED, UPPER_CASED, LOWER_CASED, SWAPPED_CASE, CAPITALISED };

// Here and in quail_text_is, a surrogate pair counts as one character.
Text *quail_text_changed(Text *text, int32_t change) {
    static Text *(*const changes[])(const Text *) = {text_reverse, text_upper, text_lower, text_swap_case};
    bool may_have_pairs = text->characters != text->length;
    Text *characters = may_have_pairs ? utf16_join_pairs(text) : text;
    Text *changed = change == CAPITALISED ? text_capitalise(characters) : changes[change](characters);
    return may_have_pairs ? utf16_from_utf8(changed) : changed;
}

// An empty string passes the tests that allow spaces.
bool quail_text_is(Text *text, int32_t classes) {
    return text->length == 0 ? classes & CLASS_BLANK : text_is_all_in(utf16_join_pairs(text), classes);
}

Text *quail_text_centred(Text *text, double size) {
    int64_t width = quail_integer(size);
    size_t padding = width > text->characters ? (size_t)width - text->characters : 0;
    Text *front = text_concat(text_repeat(TEXT(" "), padding - (padding / 2)), text);
    return text_concat(front, text_repeat(TEXT(" "), padding / 2));
}

List *quail_text_split(Text *text, const Text *delimiter) {
    if (text->length == 0) {
        return list_of(ARGUMENTS(value_text(text)));
    }
    List *pieces = text_split(text, delimiter);
    while (pieces->length > 0 && list_get(pieces, pieces->length - 1).as.text->length == 0) {
        list_remove(pieces, pieces->length - 1);
    }
    return pieces;
}

Text *quail_text_between(const Text *separator, const List *values) {
    return quail_join(values, separator);
}

static Text *fill_in(Text *pattern, Text *key, const Text *value) {
    return text_replace_all(pattern, text_concat(TEXT("%"), key), value);
}

static bool is_no_mark(int32_t byte) {
    return byte != '%';
}

// For indices of one digit. Null if some `%` would be left, which might become part of a later mark.
static Text *fill_in_at_once(Slice rest, const Value *values, size_t count) {
    enum { USUAL_LENGTH = 256 };
    char room[USUAL_LENGTH];
    Builder output = {room, 0, sizeof room};
    for (;;) {
        builder_add(&output, slice_take_while(&rest, is_no_mark));
        if (!slice_accept_byte(&rest, '%')) {
            return memchr(output.bytes, '%', output.length) ? NULL : builder_text(&output);
        }
        size_t index = rest.length > 0 ? (size_t)(rest.bytes[0] - '0') : count;
        if (index >= count) {
            return NULL;
        }
        quail_add_display(&output, values[index]);
        slice_take(&rest, 1);
    }
}

// A text, or else a number that no hook converts, which can be written without making one.
static Value converted(Value value) {
    bool is_plain = value_is(value, (T_TEXT | T_FLOAT) & ~quail_hooked_tags[QUAIL_TO_STRING]);
    return is_plain ? value : value_text(quail_string_of(value));
}

// Each value in turn replaces its mark in the result so far.
static Text *fill_in_by_turns(Text *text, const Value *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        text = fill_in(text, text_from_int((int64_t)i), quail_display(values[i]));
    }
    return text;
}

static Text *fill_in_few(Text *text, const Value *values, size_t count) {
    Text *filled = fill_in_at_once(text_slice(text), values, count);
    return filled ? filled : fill_in_by_turns(text, values, count);
}

// A hook may change the list meanwhile.
static Text *fill_in_list(Text *text, const List *values) {
    Value first[QUAIL_FEW_MARKS];
    uint32_t count = 0;
    for (; count < QUAIL_FEW_MARKS && count < values->length; count++) {
        first[count] = converted(list_get(values, count));
    }
    if (count >= values->length) {
        return fill_in_few(text, first, count);
    }
    text = fill_in_by_turns(text, first, count);
    for (; count < values->length; count++) {
        text = fill_in(text, text_from_int(count), quail_string_of(list_get(values, count)));
    }
    return text;
}

Text *quail_text_format_few(Text *text, Arguments values) {
    Value few[QUAIL_FEW_MARKS];
    for (size_t i = 0; i < values.count; i++) {
        few[i] = converted(values.values[i]);
    }
    return fill_in_few(text, few, values.count);
}

Text *quail_text_format(Text *text, Value values) {
    if (values.tag == TAG_LIST) {
        return fill_in_list(text, values.as.list);
    }
    const MapEntry *entries = quail_entries(values.as.map);
    for (size_t i = 0, total = values.as.map->count; i < total; i++) {
        text = fill_in(text, entries[i].key.as.text, quail_string_of(entries[i].value));
    }
    return text;
}

Text *quail_decode_base64(const Text *text) {
    Text *well_formed = base64_decode(text_slice(text));
    if (well_formed) {
        return well_formed;
    }
    Builder digits = {0};
    for (size_t i = 0; i < text->length && text_bytes(text)[i] != '='; i++) {
        if (base64_is_digit(text_bytes(text)[i])) {
            builder_add_byte(&digits, text_bytes(text)[i]);
        }
    }
    digits.length -= digits.length % 4 == 1; // A last digit on its own holds no whole byte.
    builder_add_repeated(&digits, SLICE("="), -digits.length % 4);
    Text *bytes = base64_decode(builder_slice(&digits));
    return bytes ? bytes : TEXT("");
}

Text *quail_from_bytes(Text *bytes) {
    return utf16_from_utf8(utf8_repair_but_for_surrogates(bytes));
}

Text *quail_text_encoded(Text *text) {
    return base64_encode(text_slice(quail_to_utf8(text)));
}

Text *quail_text_decoded(const Text *text) {
    return quail_from_bytes(quail_decode_base64(text));
}

#define FIND ROUTINE(READS, double, quail_text_find, const Text *, const Text *, int32_t)
#define CHANGED(change) ROUTINE(READS, Text *, quail_text_changed, Text *, int32_t), .variant = (change)
#define IS(classes)                                                                                          \
    ROUTINE(READS, bool, quail_text_is, Text *, int32_t), CASES({{T_TEXT}, PRIM_IS_IN_CLASS}),               \
        .variant = (classes)

static const BuiltinRow rows[] = {
    BUILTIN("size(this: string) -> num", "Its length in UTF-16 units.",
            ROUTINE(READS, double, quail_text_size, const Text *),
            CASES({{T_TEXT}, PRIM_TEXT_CHARACTERS, .result = T_FLOAT})),
    BUILTIN("chars(this: string) -> list", "A string for each unit.",
            ROUTINE(READS, List *, quail_text_units, Text *)),
    BUILTIN("reversed(this: string) -> string", "Back to front.", CHANGED(REVERSED)),
    BUILTIN("find(this: string, needle: string) -> num", "Where it first occurs, or -1.", FIND),
    BUILTIN("findFromRight(this: string, needle: string) -> num", "Where it last occurs, or -1.", FIND,
            .variant = true),
    BUILTIN("count(this: string, needle: string) -> num", "How often it occurs, without overlapping.",
            ROUTINE(READS, double, quail_text_count, const Text *, const Text *)),
    BUILTIN("startsWith(this: string, prefix: string) -> bool", "Whether it begins so.",
            ROUTINE(READS, bool, text_starts_with, const Text *, const Text *)),
    BUILTIN("endsWith(this: string, suffix: string) -> bool", "Whether it ends so.",
            ROUTINE(READS, bool, text_ends_with, const Text *, const Text *)),
    BUILTIN("upperCased(this: string) -> string", "In capitals.", CHANGED(UPPER_CASED)),
    BUILTIN("lowerCased(this: string) -> string", "In small letters.", CHANGED(LOWER_CASED)),
    BUILTIN("swappedCase(this: string) -> string", "With each letter in its other case.",
            CHANGED(SWAPPED_CASE)),
    BUILTIN("capitalized(this: string) -> string", "A capital, and then small letters.",
            CHANGED(CAPITALISED)),
    BUILTIN("centered(this: string, size: num) -> string", "With spaces on both sides, up to that width.",
            ROUTINE(READS, Text *, quail_text_centred, Text *, double)),
    BUILTIN("replaceAll(this: string, target: string, replacement: string) -> string",
            "With each occurrence replaced.",
            ROUTINE(READS, Text *, text_replace_all, Text *, const Text *, const Text *)),
    BUILTIN("replaceFirst(this: string, target: string, replacement: string) -> string",
            "With the first occurrence replaced.",
            ROUTINE(READS, Text *, text_replace_first, Text *, const Text *, Text *)),
    BUILTIN("split(this: string, delimiter: string) -> list",
            "The pieces, without any empty ones at the end.",
            ROUTINE(READS, List *, quail_text_split, Text *, const Text *)),
    BUILTIN("inBetweenOf(this: string, values: list) -> string",
            "The values as text, with this between them.",
            ROUTINE(MAY_THROW, Text *, quail_text_between, const Text *, const List *)),
    BUILTIN("format(this: string, values: list|dict) -> string", "With a value for each %INDEX or %KEY.",
            ROUTINE(MAY_THROW, Text *, quail_text_format, Text *, Value)),
    BUILTIN("isNumeric(this: string) -> bool", "Whether it is one or more digits.", IS(CLASS_DIGIT)),
    BUILTIN("isAlphabetical(this: string) -> bool", "Whether it has only letters and spaces.",
            IS(CLASS_LETTER | CLASS_BLANK)),
    BUILTIN("isAlphaNumeric(this: string) -> bool", "Whether it has only letters, digits and spaces.",
            IS(CLASS_LETTER | CLASS_DIGIT | CLASS_BLANK)),
    BUILTIN("isUpper(this: string) -> bool", "Whether it is one or more capitals.", IS(CLASS_UPPER)),
    BUILTIN("isLower(this: string) -> bool", "Whether it is one or more small letters.", IS(CLASS_LOWER)),
    BUILTIN("encoded64(this: string) -> string", "Its UTF-8, in Base64.",
            ROUTINE(READS, Text *, quail_text_encoded, Text *)),
    BUILTIN("decoded64(this: string) -> string", "The text that this Base64 stands for.",
            ROUTINE(READS, Text *, quail_text_decoded, const Text *)),
    {NULL},
};

const BuiltinTable quail_string_methods = {"String", &quail_builtin_rules, rows};
