// `format`: .NET's composite formatting, in the invariant culture.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/library/number_format.h"
#include "runtime/library/search.h"
#include "runtime/library/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

#include <stdlib.h>

enum {
    END = -1,
    NUMBER_LIMIT = 10000000, // For an index or a width, as in .NET.
    NO_PRECISION = -1,
    PRECISION_LIMIT = 1000000, // No Double has a digit beyond the 1,074th decimal.
    DEFAULT_DECIMALS = 2,
    DEFAULT_SCIENTIFIC_DECIMALS = 6,
};

// One value

static _Noreturn void fault_bad_spec(void) {
    cfgs_system_fault("Format specifier was invalid.");
}

// .NET gives these a meaning in a picture: sections, quotes, escapes, per mille and an exponent.
static void check_picture(Slice spec) {
    static const char *const marks[] = {";",   "'",   "\"", "\\",  "\u2030", "E0",
                                        "E+0", "E-0", "e0", "e+0", "e-0"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (slice_find(spec, slice_of(marks[i]), 0) >= 0) {
            cfgs_system_fault("A number's picture can have only 0 # . , %% and plain text.");
        }
    }
}

static void add_standard(Builder *output, Value number, char letter, int64_t precision) {
    int64_t decimals = precision == NO_PRECISION ? DEFAULT_DECIMALS : precision;
    int32_t upper = unicode_upper(letter);
    if ((upper == 'D' || upper == 'X') && !value_is(number, CFGS_INTEGERS | T_BIGINT)) {
        fault_bad_spec();
    }
    switch (upper) {
    case 'D':
        format_plain(output, number, (PlainForm){.whole_digits = precision});
        break;
    case 'E':
        format_scientific(output, number, precision == NO_PRECISION ? DEFAULT_SCIENTIFIC_DECIMALS : precision,
                          letter);
        break;
    case 'F':
    case 'N':
        format_plain(output, number, (PlainForm){decimals, .groups_thousands = upper == 'N'});
        break;
    case 'G':
    case 'R':
        if (upper == 'G' && precision > 0) {
            format_general(output, number, precision, letter == 'G' ? 'E' : 'e');
        } else {
            builder_add_text(output, cfgs_text_form(number));
        }
        break;
    case 'P':
        format_plain(output, number, (PlainForm){decimals, .shift = 2, .groups_thousands = true});
        builder_add(output, SLICE(" %"));
        break;
    case 'X':
        format_hexadecimal(output, number, precision, letter == 'X');
        break;
    default:
        fault_bad_spec();
    }
}

// An ASCII letter, and then only digits.
static bool is_standard(Slice spec) {
    for (size_t i = 1; i < spec.length; i++) {
        if (spec.bytes[i] < '0' || spec.bytes[i] > '9') {
            return false;
        }
    }
    return (spec.bytes[0] >= 'a' && spec.bytes[0] <= 'z') || (spec.bytes[0] >= 'A' && spec.bytes[0] <= 'Z');
}

// A number's `spec` is a letter with a precision ("F2"), or a picture ("#,##0.0").
static Slice format_value(Value value, Slice spec) {
    if (spec.length == 0 || !value_is(value, CFGS_NUMERIC) || !number_is_finite(value)) {
        return text_slice(cfgs_text_form(value));
    }
    Builder output = {0};
    if (is_standard(spec)) {
        int64_t precision = NO_PRECISION;
        Slice digits = slice_part(spec, 1, spec.length);
        if (digits.length > 0 && (!number_parse_integer(digits, &precision) || precision > PRECISION_LIMIT)) {
            fault_bad_spec();
        }
        add_standard(&output, value, spec.bytes[0], precision);
    } else {
        check_picture(spec);
        format_picture(&output, value, spec);
    }
    return builder_slice(&output);
}

// The whole format

typedef struct {
    Slice format;
    size_t offset;
    const List *values;
    Builder output;
} Formatter;

static _Noreturn void fault_malformed(const Formatter *formatter) {
    cfgs_system_fault("Input string was not in a correct format. Failure to parse near offset %u.",
                      slice_count_characters(slice_part(formatter->format, 0, formatter->offset)));
}

static int peek(const Formatter *formatter) {
    return formatter->offset < formatter->format.length ? (uint8_t)formatter->format.bytes[formatter->offset]
                                                        : END;
}

static bool accept(Formatter *formatter, char wanted) {
    bool matches = peek(formatter) == wanted;
    formatter->offset += matches;
    return matches;
}

static void skip_spaces(Formatter *formatter) {
    while (peek(formatter) == ' ') {
        formatter->offset++;
    }
}

static Slice read_up_to_brace(Formatter *formatter) {
    size_t start = formatter->offset;
    for (int next; (next = peek(formatter)) != END && next != '{' && next != '}';) {
        formatter->offset++;
    }
    return slice_part(formatter->format, start, formatter->offset);
}

static int read_number(Formatter *formatter) {
    size_t start = formatter->offset;
    int number = 0;
    for (int next; (next = peek(formatter)) >= '0' && next <= '9' && number < NUMBER_LIMIT;) {
        number = (number * 10) + (next - '0');
        formatter->offset++;
    }
    if (formatter->offset == start || number >= NUMBER_LIMIT) {
        fault_malformed(formatter);
    }
    skip_spaces(formatter);
    return number;
}

static void add_aligned(Builder *output, Slice piece, int width) {
    int64_t missing = abs(width) - (int64_t)slice_count_characters(piece);
    size_t padding = missing > 0 ? (size_t)missing : 0;
    builder_add_repeated(output, SLICE(" "), width > 0 ? padding : 0);
    builder_add(output, piece);
    builder_add_repeated(output, SLICE(" "), width < 0 ? padding : 0);
}

// item = "{" index [ "," [ "-" ] width ] [ ":" spec ] "}"
static void format_item(Formatter *formatter) {
    size_t index = (size_t)read_number(formatter);
    int width = 0;
    if (accept(formatter, ',')) {
        skip_spaces(formatter);
        width = accept(formatter, '-') ? -read_number(formatter) : read_number(formatter);
    }
    Slice spec = accept(formatter, ':') ? read_up_to_brace(formatter) : SLICE("");
    if (!accept(formatter, '}')) {
        fault_malformed(formatter);
    }
    if (index >= formatter->values->length) {
        cfgs_system_fault("Index (zero based) must be greater than or equal to zero and less than the size "
                          "of the argument list.");
    }
    add_aligned(&formatter->output, format_value(list_get(formatter->values, index), spec), width);
}

Value cfgs_format(Value pattern, const List *values) {
    if (pattern.tag != TAG_TEXT || values->length == 0) {
        return pattern.tag == TAG_TEXT ? pattern : value_nil();
    }
    Formatter formatter = {text_slice(pattern.as.text), .values = values};
    for (;;) {
        builder_add(&formatter.output, read_up_to_brace(&formatter));
        int brace = peek(&formatter);
        if (brace == END) {
            return value_text(builder_text(&formatter.output));
        }
        formatter.offset++;
        if (accept(&formatter, (char)brace)) {
            builder_add_byte(&formatter.output, (char)brace);
        } else if (brace == '{') {
            format_item(&formatter);
        } else {
            fault_malformed(&formatter);
        }
    }
}

static const BuiltinRow rows[] = {
    BUILTIN("format(pattern, ...values) -> String|Null", "Fills each {index,width:spec} of the pattern.",
            ROUTINE(MAY_THROW, Value, cfgs_format, Value, const List *)),
    {NULL},
};

const BuiltinTable cfgs_formatting = {"", &cfgs_builtin_rules, rows};
