#include "runtime/languages/quail/library/yaml_scalars.h"

#include "runtime/library/cursor.h"
#include "runtime/library/search.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/number.h"

#include <math.h>
#include <string.h>
#include <yaml.h>

enum { BINARY = 2, OCTAL = 8, DECIMAL = 10, HEXADECIMAL = 16, SEXAGESIMAL = 60 };

// `words` begins and ends with a space, and has one between each two.
static bool is_one_of(Text *word, const Text *words) {
    return word->length < words->length && !text_contains(word, TEXT(" ")) &&
           text_contains(words, text_concat(text_concat(TEXT(" "), word), TEXT(" ")));
}

static bool parse_digits(Slice digits, int base, double *number) {
    *number = 0;
    for (size_t i = 0; i < digits.length; i++) {
        int digit = number_hex_digit(digits.bytes[i]);
        if (digit < 0 || digit >= base) {
            return false;
        }
        *number = (*number * base) + digit;
    }
    return digits.length > 0;
}

// As in 190:20:30.15.
static bool parse_sexagesimal(Slice rest, double *number) {
    bool starts_with_zero = rest.bytes[0] == '0';
    bool has_parts = parse_digits(slice_take_while(&rest, is_ascii_digit), DECIMAL, number) &&
                     rest.length > 0 && rest.bytes[0] == ':';
    while (has_parts && slice_accept_byte(&rest, ':')) {
        int part = slice_take_number(&rest, 2);
        has_parts = part >= 0 && part < SEXAGESIMAL;
        *number = (*number * SEXAGESIMAL) + part;
    }
    if (!has_parts || rest.length == 0) {
        return has_parts && !starts_with_zero;
    }
    double fraction = 0;
    bool has_fraction = rest.bytes[0] == '.' && number_parse_float(rest, &fraction);
    *number += fraction;
    return has_fraction;
}

static bool parse_unsigned(Slice digits, double *number) {
    Slice rest = digits;
    bool is_prefixed = slice_accept_byte(&rest, '0');
    if (is_prefixed && slice_accept_byte(&rest, 'x')) {
        return parse_digits(rest, HEXADECIMAL, number);
    }
    if (is_prefixed && slice_accept_byte(&rest, 'b')) {
        return parse_digits(rest, BINARY, number);
    }
    return (is_prefixed && parse_digits(rest, OCTAL, number)) || number_parse_float(digits, number) ||
           parse_sexagesimal(digits, number);
}

// Underscores may stand anywhere after the first digit.
static Value number_of(const Text *text) {
    Slice rest = text_slice(text);
    bool is_negative = slice_accept_byte(&rest, '-');
    if (!is_negative) {
        slice_accept_byte(&rest, '+');
    }
    if (rest.length == 0 || !(is_ascii_digit(rest.bytes[0]) || rest.bytes[0] == '.')) {
        return value_absent();
    }
    Builder digits = {0};
    for (size_t i = 0; i < rest.length; i++) {
        if (rest.bytes[i] != '_') {
            builder_add_byte(&digits, rest.bytes[i]);
        }
    }
    double number = INFINITY;
    bool is_number = is_one_of(text_new(rest), TEXT(" .inf .Inf .INF ")) ||
                     parse_unsigned(builder_slice(&digits), &number);
    return is_number ? value_float(is_negative ? -number : number) : value_absent();
}

Value quail_yaml_plain(Text *text) {
    if (text->length == 0 || is_one_of(text, TEXT(" ~ null Null NULL "))) {
        return value_nil();
    }
    if (is_one_of(text, TEXT(" true True TRUE yes Yes YES on On ON "))) {
        return value_bool(true);
    }
    if (is_one_of(text, TEXT(" false False FALSE no No NO off Off OFF "))) {
        return value_bool(false);
    }
    if (is_one_of(text, TEXT(" .nan .NaN .NAN "))) {
        return value_float(NAN);
    }
    Value number = number_of(text);
    return number.tag == TAG_FLOAT ? number : value_text(text);
}

Value quail_yaml_tagged(Text *text, const char *tag) {
    if (strcmp(tag, YAML_STR_TAG) == 0 || strcmp(tag, YAML_TIMESTAMP_TAG) == 0) {
        return value_text(text);
    }
    double decimal;
    if (strcmp(tag, YAML_FLOAT_TAG) == 0 && number_parse_float(text_slice(text), &decimal)) {
        return value_float(decimal); // Even with a leading zero.
    }
    Value value = quail_yaml_plain(text);
    bool is_number = value.tag == TAG_FLOAT;
    bool fits = (strcmp(tag, YAML_NULL_TAG) == 0 && value.tag == TAG_NIL) ||
                (strcmp(tag, YAML_BOOL_TAG) == 0 && value.tag == TAG_BOOL) ||
                (strcmp(tag, YAML_FLOAT_TAG) == 0 && is_number) ||
                (strcmp(tag, YAML_INT_TAG) == 0 && is_number && !text_contains(text, TEXT(".")));
    return fits ? value : value_absent();
}
