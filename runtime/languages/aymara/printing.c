#include "runtime/languages/aymara/printing.h"

#include "runtime/host/output.h"
#include "runtime/languages/aymara/errors.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/nesting.h"
#include "runtime/values/number.h"
#include "runtime/values/object.h"

static const Descent top = {0};

// Inside any container, a text is quoted.
static void add_value(Builder *builder, Value value, const Descent *descent);

static void add_elements(Builder *builder, const List *list, Slice separator, const Descent *descent) {
    for (size_t i = 0; i < list->length; i++) {
        builder_add(builder, i > 0 ? separator : SLICE(""));
        add_value(builder, list_get(list, i), descent);
    }
}

static void add_entries(Builder *builder, const Map *map, const Descent *descent) {
    const char *separator = "";
    for (MapEntry entry = {0}; map_next(map, &entry); separator = ", ") {
        builder_add_string(builder, separator);
        builder_add_text(builder, entry.key.as.text);
        builder_add_string(builder, ": ");
        add_value(builder, entry.value, descent);
    }
}

static void add_container(Builder *builder, Value value, const Descent *outer) {
    Descent inner = *outer;
    if (!nesting_descend(&inner, value.as.pointer, NULL)) {
        stack_overflow(); // In the words of the program's edition.
    }
    if (value.tag == TAG_LIST) {
        builder_add_byte(builder, '[');
        add_elements(builder, value.as.list, SLICE(", "), &inner);
        builder_add_byte(builder, ']');
    } else {
        builder_add_byte(builder, '{');
        add_entries(builder, value.as.map, &inner);
        builder_add_byte(builder, '}');
    }
}

// As "%.15g" writes it, with ".0" after a whole number, and no sign on a NaN.
static void add_decimal(Builder *builder, double decimal) {
    enum { PRECISION = 15, LEAST_PLAIN_EXPONENT = -4 };
    if (!isfinite(decimal)) {
        builder_add_string(builder, decimal < 0 ? "-" : "");
        builder_add_string(builder, isnan(decimal) ? "nan" : "inf");
        return;
    }
    Digits digits = number_rounded(decimal, PRECISION);
    int exponent = digits.exponent;
    if (exponent < LEAST_PLAIN_EXPONENT || exponent >= PRECISION) {
        digits.exponent = 0;
        builder_add_digits(builder, digits);
        builder_add_exponent(builder, 'e', exponent, 2);
    } else {
        builder_add_digits(builder, digits);
        builder_add_string(builder, digits.count <= exponent + 1 ? ".0" : "");
    }
}

static void add_value(Builder *builder, Value value, const Descent *descent) {
    Slice quote = descent->depth > 0 ? SLICE("\"") : SLICE("");
    switch (value.tag) {
    case TAG_INT:
        builder_add_int(builder, value.as.integer);
        break;
    case TAG_FLOAT:
        add_decimal(builder, value.as.real);
        break;
    case TAG_BOOL:
        builder_add_string(builder, value.as.integer ? "chiqa" : "k'ari");
        break;
    case TAG_TEXT:
        builder_add(builder, quote);
        builder_add_text(builder, value.as.text);
        builder_add(builder, quote);
        break;
    case TAG_LIST:
    case TAG_MAP:
        add_container(builder, value, descent);
        break;
    case TAG_OBJECT:
        builder_format(builder, "<%.*s>", TEXT_FORMAT(value.as.object->shape->class->name));
        break;
    case TAG_NATIVE:
        builder_add_text(builder, aymara_exception_type(value));
        builder_add_string(builder, ": ");
        builder_add_text(builder, aymara_exception_message(value));
        break;
    default:
        builder_add_string(builder, "<nulo>");
        break;
    }
}

Text *aymara_printed_form(Value value) {
    if (value.tag == TAG_TEXT) {
        return value.as.text;
    }
    Builder builder = {0};
    add_value(&builder, value, &top);
    return builder_text(&builder);
}

Text *aymara_append_printed(Text *text, Value value) {
    return value.tag == TAG_INT ? text_concat_int(text, value.as.integer)
                                : text_concat(text, aymara_printed_form(value));
}

Value aymara_snapshot(Value value) {
    return value.tag == TAG_INT ? value : value_text(aymara_printed_form(value));
}

// Long texts are concatenated, not copied, so that growing one in a loop stays linear.
Text *aymara_append_all(Text *text, Arguments pieces) {
    char room[2 * TEXT_LONG];
    Builder rest = {room, 0, sizeof room};
    if (text->length < TEXT_LONG) {
        builder_add_text(&rest, text);
        text = TEXT("");
    }
    for (const Value *piece = pieces.values; piece < pieces.values + pieces.count; piece++) {
        if (piece->tag == TAG_TEXT && piece->as.text->length >= TEXT_LONG) {
            text = text_concat(text_concat(text, builder_text(&rest)), piece->as.text);
            rest.length = 0;
        } else {
            add_value(&rest, *piece, &top);
        }
    }
    return text_concat(text, builder_text(&rest));
}

Text *aymara_join_printed(const List *list, const Text *separator) {
    Builder builder = {0};
    add_elements(&builder, list, text_slice(separator), &top);
    return builder_text(&builder);
}

void aymara_print(Value value, const Text *suffix) {
    char room[NUMBER_INTEGER_ROOM];
    output_write(value.tag == TAG_INT ? number_write_integer(room, value.as.integer)
                                      : text_slice(aymara_printed_form(value)));
    output_write(text_slice(suffix));
}
