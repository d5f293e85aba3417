#include "runtime/languages/quail/library/yaml_scalars.h"

#include "runtime/library/text/cursor.h"
#include "runtime/library/text/search.h"
#include "runtime/values/ascii.h"
#include "runtime/values/builder.h"
#include "runtime/values/number.h"

#include <math.h>
#include <string.h>
#include <yaml.h>

enum { BINARY = 2, OCTAL = 8, HEXADECIMAL = 16 };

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

static bool parse_unsigned(Slice digits, double *number) {
    Slice rest = digits;
    bool is_prefixed = slice_accept_byte(&rest, '0');
    if (is_prefixed && slice_accept_byte(&rest, 'x')) {
        return parse_digits(rest, HEXADECIMAL, number);
    }
    if (is_prefixed && slice_accept_byte(&rest, 'b')) {
        return parse_digits(rest, BINARY, number);
    }
    return (is_prefixed && parse_digits(rest, OCTAL, number)) || number_parse_float(digits, number);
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

static Value if_fitting(Value value, Tag tag) {
    return value.tag == tag ? value : value_absent();
}

Value quail_yaml_tagged(Text *text, const char *tag) {
    if (strcmp(tag, YAML_NULL_TAG) == 0) {
        return if_fitting(quail_yaml_plain(text), TAG_NIL);
    }
    if (strcmp(tag, YAML_BOOL_TAG) == 0) {
        return if_fitting(quail_yaml_plain(text), TAG_BOOL);
    }
    if (strcmp(tag, YAML_INT_TAG) == 0) {
        return text_contains(text, TEXT(".")) ? value_absent() : number_of(text);
    }
    if (strcmp(tag, YAML_FLOAT_TAG) == 0) {
        double decimal; // Even with a leading zero.
        return number_parse_float(text_slice(text), &decimal) ? value_float(decimal)
                                                              : if_fitting(quail_yaml_plain(text), TAG_FLOAT);
    }
    return value_text(text);
}
