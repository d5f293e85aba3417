// The methods of Quail's strings.
#include "runtime/languages/quail/library/builtins.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/library/maps.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/base64.h"
#include "runtime/library/search.h"
#include "runtime/library/unicode.h"
#include "runtime/values/list.h"

// The receiver with each surrogate pair as one character, for what depends on Unicode.
static Text *characters_of(const Value *given) {
    return utf16_join_pairs(given[0].as.text);
}

static Value from_characters(Text *text) {
    return value_text(utf16_from_utf8(text));
}

static Value size(const Value *given) {
    return value_float(given[0].as.text->characters);
}

static Value chars(const Value *given) {
    return value_list(text_split(given[0].as.text, TEXT("")));
}

static Value reversed(const Value *given) {
    return from_characters(text_reverse(characters_of(given)));
}

static Value index_at(const Text *text, int64_t offset) {
    return value_float(offset < 0 ? -1 : (double)text_index(text, (size_t)offset));
}

static Value find(const Value *given) {
    const Text *text = given[0].as.text;
    return index_at(text, slice_find(text_slice(text), text_slice(given[1].as.text), 0));
}

static Value find_from_right(const Value *given) {
    const Text *text = given[0].as.text;
    return index_at(text, slice_find_last(text_slice(text), text_slice(given[1].as.text)));
}

static Value count(const Value *given) {
    return value_float((double)text_count(given[0].as.text, given[1].as.text));
}

static Value starts_with(const Value *given) {
    return value_bool(text_starts_with(given[0].as.text, given[1].as.text));
}

static Value ends_with(const Value *given) {
    return value_bool(text_ends_with(given[0].as.text, given[1].as.text));
}

static Value upper_cased(const Value *given) {
    return from_characters(text_upper(characters_of(given)));
}

static Value lower_cased(const Value *given) {
    return from_characters(text_lower(characters_of(given)));
}

static int32_t swap_case(int32_t character) {
    return unicode_is_upper(character) ? unicode_lower(character) : unicode_upper(character);
}

static Value swapped_case(const Value *given) {
    return from_characters(text_map(characters_of(given), swap_case));
}

static Value capitalized(const Value *given) {
    return from_characters(text_capitalise(characters_of(given)));
}

static Value centered(const Value *given) {
    const Text *text = given[0].as.text;
    int64_t width = quail_integer(given[1].as.real);
    size_t padding = width > text->characters ? (size_t)width - text->characters : 0;
    Builder padded = {0};
    builder_add_repeated(&padded, SLICE(" "), padding - (padding / 2));
    builder_add_text(&padded, text);
    builder_add_repeated(&padded, SLICE(" "), padding / 2);
    return value_text(builder_text(&padded));
}

static Value replace_all(const Value *given) {
    return value_text(text_replace(given[0].as.text, given[1].as.text, given[2].as.text, SIZE_MAX));
}

static Value replace_first(const Value *given) {
    return value_text(text_replace(given[0].as.text, given[1].as.text, given[2].as.text, 1));
}

static Value split(const Value *given) {
    if (given[0].as.text->length == 0) {
        return value_list(list_of(ARGUMENTS(given[0])));
    }
    List *pieces = text_split(given[0].as.text, given[1].as.text);
    while (pieces->length > 0 && list_get(pieces, pieces->length - 1).as.text->length == 0) {
        list_remove(pieces, pieces->length - 1);
    }
    return value_list(pieces);
}

static Value in_between_of(const Value *given) {
    return value_text(quail_join(given[1].as.list, given[0].as.text));
}

static Text *fill_in(Text *pattern, Text *key, Value value) {
    return text_replace(pattern, text_concat(TEXT("%"), key), quail_string_of(value), SIZE_MAX);
}

static Value format(const Value *given) {
    Text *text = given[0].as.text;
    if (given[1].tag == TAG_LIST) {
        for (uint32_t i = 0; i < given[1].as.list->length; i++) {
            text = fill_in(text, text_from_int(i), list_get(given[1].as.list, i));
        }
        return value_text(text);
    }
    const MapEntry *entries = quail_entries(given[1].as.map);
    for (size_t i = 0, total = given[1].as.map->count; i < total; i++) {
        text = fill_in(text, entries[i].key.as.text, entries[i].value);
    }
    return value_text(text);
}

static Value has_only(const Value *given, bool (*belongs)(int32_t character)) {
    return value_bool(given[0].as.text->length > 0 && text_all(characters_of(given), belongs));
}

static Value is_numeric(const Value *given) {
    return has_only(given, unicode_is_digit);
}

static Value is_upper(const Value *given) {
    return has_only(given, unicode_is_upper);
}

static Value is_lower(const Value *given) {
    return has_only(given, unicode_is_lower);
}

static bool is_letter_or_space(int32_t character) {
    return character == ' ' || unicode_is_letter(character);
}

static bool is_letter_digit_or_space(int32_t character) {
    return is_letter_or_space(character) || unicode_is_digit(character);
}

static Value is_alphabetical(const Value *given) {
    return value_bool(given[0].as.text->length == 0 || text_all(characters_of(given), is_letter_or_space));
}

static Value is_alphanumeric(const Value *given) {
    return value_bool(given[0].as.text->length == 0 ||
                      text_all(characters_of(given), is_letter_digit_or_space));
}

static Value encoded64(const Value *given) {
    return value_text(base64_encode(text_slice(quail_to_utf8(given[0].as.text))));
}

Text *quail_decode_base64(const Text *text) {
    Builder digits = {0};
    for (size_t i = 0; i < text->length && text->bytes[i] != '='; i++) {
        if (base64_digit(text->bytes[i]) >= 0) {
            builder_add_byte(&digits, text->bytes[i]);
        }
    }
    digits.length -= digits.length % 4 == 1; // A last digit on its own holds no whole byte.
    builder_add_repeated(&digits, SLICE("="), -digits.length % 4);
    Text *bytes = base64_decode(builder_slice(&digits));
    return bytes ? bytes : TEXT("");
}

Text *quail_from_bytes(Text *bytes) {
    enum { REPLACEMENT_CHARACTER = 0xfffd };
    Slice slice = text_slice(bytes);
    if (unicode_is_valid(slice)) {
        return utf16_from_utf8(bytes);
    }
    Builder valid = {0};
    for (size_t offset = 0; offset < slice.length;) {
        int32_t character = unicode_next(slice, &offset);
        builder_add_character(&valid, character == UNICODE_INVALID ? REPLACEMENT_CHARACTER : character);
    }
    return utf16_from_utf8(builder_text(&valid));
}

static Value decoded64(const Value *given) {
    return value_text(quail_from_bytes(quail_decode_base64(given[0].as.text)));
}

const QuailBuiltin quail_string_methods[] = {
    {"size", size, T_FLOAT, {{"this", T_TEXT}}},
    {"chars", chars, T_LIST, {{"this", T_TEXT}}},
    {"reversed", reversed, T_TEXT, {{"this", T_TEXT}}},
    {"find", find, T_FLOAT, {{"this", T_TEXT}, {"needle", T_TEXT}}},
    {"findFromRight", find_from_right, T_FLOAT, {{"this", T_TEXT}, {"needle", T_TEXT}}},
    {"count", count, T_FLOAT, {{"this", T_TEXT}, {"needle", T_TEXT}}},
    {"startsWith", starts_with, T_BOOL, {{"this", T_TEXT}, {"prefix", T_TEXT}}},
    {"endsWith", ends_with, T_BOOL, {{"this", T_TEXT}, {"suffix", T_TEXT}}},
    {"upperCased", upper_cased, T_TEXT, {{"this", T_TEXT}}},
    {"lowerCased", lower_cased, T_TEXT, {{"this", T_TEXT}}},
    {"swappedCase", swapped_case, T_TEXT, {{"this", T_TEXT}}},
    {"capitalized", capitalized, T_TEXT, {{"this", T_TEXT}}},
    {"centered", centered, T_TEXT, {{"this", T_TEXT}, {"size", T_FLOAT}}},
    {"replaceAll", replace_all, T_TEXT, {{"this", T_TEXT}, {"target", T_TEXT}, {"replacement", T_TEXT}}},
    {"replaceFirst", replace_first, T_TEXT, {{"this", T_TEXT}, {"target", T_TEXT}, {"replacement", T_TEXT}}},
    {"split", split, T_LIST, {{"this", T_TEXT}, {"delimiter", T_TEXT}}},
    {"inBetweenOf", in_between_of, T_TEXT, {{"this", T_TEXT}, {"values", T_LIST}}},
    {"format", format, T_TEXT, {{"this", T_TEXT}, {"values", T_LIST | T_MAP}}},
    {"isNumeric", is_numeric, T_BOOL, {{"this", T_TEXT}}},
    {"isAlphabetical", is_alphabetical, T_BOOL, {{"this", T_TEXT}}},
    {"isAlphaNumeric", is_alphanumeric, T_BOOL, {{"this", T_TEXT}}},
    {"isUpper", is_upper, T_BOOL, {{"this", T_TEXT}}},
    {"isLower", is_lower, T_BOOL, {{"this", T_TEXT}}},
    {"encoded64", encoded64, T_TEXT, {{"this", T_TEXT}}},
    {"decoded64", decoded64, T_TEXT, {{"this", T_TEXT}}},
    {0},
};
