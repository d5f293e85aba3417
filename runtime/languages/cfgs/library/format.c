// `format`: .NET's composite formatting.
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/library/number_format.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/values/list.h"

#include <stdlib.h>

enum {
    END = -1,
    NUMBER_LIMIT = 10000000, // For an index or a width, as in .NET.
};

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

static Slice format_value(Value value, Slice spec) {
    if (spec.length == 0 || !value_is(value, CFGS_NUMERIC)) {
        return text_slice(cfgs_text_form(value));
    }
    Builder number = {0};
    cfgs_format_number(&number, value, spec);
    return builder_slice(&number);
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
