// `format`: .NET's composite formatting, in the invariant culture.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/library/numbers/number_format.h"
#include "runtime/library/text/cursor.h"
#include "runtime/values/ascii.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

#include <stdlib.h>

enum {
    NUMBER_LIMIT = 10000000, // For an index or a width, as in .NET.
    USUAL_LENGTH = 256,
    NO_PRECISION = -1,
    PRECISION_LIMIT = 1000000, // No Double has a digit beyond the 1,074th decimal.
    DEFAULT_DECIMALS = 2,
    DEFAULT_SCIENTIFIC_DECIMALS = 6,
};

// One value

static _Noreturn void fault_bad_spec(void) {
    cfgs_system_fault("Format specifier was invalid.");
}

// The invariant culture has the generic sign, and puts a debt in brackets.
static void add_currency(Builder *output, Value number, int64_t decimals) {
    Builder plain = {0};
    format_plain(&plain, number, (PlainForm){decimals, .groups_thousands = true});
    Slice amount = builder_slice(&plain);
    bool is_negative = slice_accept_byte(&amount, '-');
    builder_format(output, is_negative ? "(\u00a4%.*s)" : "\u00a4%.*s", (int)amount.length, amount.bytes);
}

static void add_standard(Builder *output, Value number, char letter, int64_t precision) {
    int64_t decimals = precision == NO_PRECISION ? DEFAULT_DECIMALS : precision;
    int upper = letter >= 'a' ? letter - ('a' - 'A') : letter;
    if ((upper == 'B' || upper == 'D' || upper == 'X') && !value_is(number, CFGS_INTEGERS | T_BIGINT)) {
        fault_bad_spec();
    }
    switch (upper) {
    case 'B':
        format_bits(output, number, 1, precision, false);
        break;
    case 'C':
        add_currency(output, number, decimals);
        break;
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
        format_bits(output, number, 4, precision, letter == 'X');
        break;
    default:
        fault_bad_spec();
    }
}

// A number's `spec` is a letter with a precision ("F2"), or a picture ("#,##0.0").
static inline void add_value(Builder *output, Value value, Slice spec) {
    if (spec.length == 0 && value_is(value, CFGS_INTEGERS)) {
        builder_add_int(output, value.as.integer);
        return;
    }
    if (spec.length == 0 || !value_is(value, CFGS_NUMERIC) || !number_is_finite(value)) {
        builder_add_text(output, value.tag == TAG_TEXT ? value.as.text : cfgs_text_form(value));
        return;
    }
    Slice rest = slice_part(spec, 1, spec.length);
    Slice digits = slice_take_while(&rest, is_ascii_digit);
    if (is_ascii_letter(spec.bytes[0]) && rest.length == 0) {
        int64_t precision = NO_PRECISION;
        if (digits.length > 0 && (!number_parse_integer(digits, &precision) || precision > PRECISION_LIMIT)) {
            fault_bad_spec();
        }
        add_standard(output, value, spec.bytes[0], precision);
    } else {
        format_picture(output, value, spec);
    }
}

// The whole format

typedef struct {
    Slice format;
    Slice rest;
    const List *values;
    Builder output;
} Formatter;

static _Noreturn void fault_malformed(const Formatter *formatter) {
    Slice read = slice_part(formatter->format, 0, formatter->format.length - formatter->rest.length);
    cfgs_system_fault("Input string was not in a correct format. Failure to parse near offset %u.",
                      slice_count_characters(read));
}

static bool is_blank(int32_t byte) {
    return byte == ' ';
}

static bool is_no_brace(int32_t byte) {
    return byte != '{' && byte != '}';
}

static inline int read_number(Formatter *formatter) {
    Slice *rest = &formatter->rest;
    size_t length = rest->length;
    int number = 0;
    while (number < NUMBER_LIMIT && rest->length > 0 && is_ascii_digit(rest->bytes[0])) {
        number = (number * 10) + (slice_take(rest, 1).bytes[0] - '0');
    }
    if (rest->length == length || number >= NUMBER_LIMIT) {
        fault_malformed(formatter);
    }
    slice_take_while(rest, is_blank);
    return number;
}

static void add_aligned(Builder *output, Value value, Slice spec, int width) {
    if (width == 0) {
        add_value(output, value, spec);
        return;
    }
    char room[USUAL_LENGTH];
    Builder unaligned = {room, 0, sizeof room};
    add_value(&unaligned, value, spec);
    Slice piece = builder_slice(&unaligned);
    int64_t missing = abs(width) - (int64_t)slice_count_characters(piece);
    size_t padding = missing > 0 ? (size_t)missing : 0;
    builder_add_repeated(output, SLICE(" "), width > 0 ? padding : 0);
    builder_add(output, piece);
    builder_add_repeated(output, SLICE(" "), width < 0 ? padding : 0);
}

// item = "{" index [ "," [ "-" ] width ] [ ":" spec ] "}"
static void format_item(Formatter *formatter) {
    Slice *rest = &formatter->rest;
    size_t index = (size_t)read_number(formatter);
    int width = 0;
    if (slice_accept_byte(rest, ',')) {
        slice_take_while(rest, is_blank);
        width = slice_accept_byte(rest, '-') ? -read_number(formatter) : read_number(formatter);
    }
    Slice spec = slice_accept_byte(rest, ':') ? slice_take_while(rest, is_no_brace) : SLICE("");
    if (!slice_accept_byte(rest, '}')) {
        fault_malformed(formatter);
    }
    if (index >= formatter->values->length) {
        cfgs_system_fault("Index (zero based) must be greater than or equal to zero and less than the size "
                          "of the argument list.");
    }
    add_aligned(&formatter->output, list_get(formatter->values, index), spec, width);
}

Value cfgs_format(Value pattern, const List *values) {
    if (pattern.tag != TAG_TEXT || values->length == 0) {
        return pattern.tag == TAG_TEXT ? pattern : value_nil();
    }
    char room[USUAL_LENGTH];
    Formatter formatter = {
        text_slice(pattern.as.text), text_slice(pattern.as.text), values, {room, 0, sizeof room}};
    for (;;) {
        Slice plain = slice_take_while(&formatter.rest, is_no_brace);
        if (plain.length > 0) {
            builder_add(&formatter.output, plain);
        }
        if (formatter.rest.length == 0) {
            return value_text(builder_text(&formatter.output));
        }
        char brace = slice_take(&formatter.rest, 1).bytes[0];
        if (slice_accept_byte(&formatter.rest, brace)) {
            builder_add_byte(&formatter.output, brace);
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
