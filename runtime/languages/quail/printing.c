#include "runtime/languages/quail/printing.h"

#include "runtime/host/output.h"
#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/library/lists.h"
#include "runtime/values/function.h"
#include "runtime/values/nesting.h"
#include "runtime/values/number.h"

#include <math.h>

void quail_add_java_number(Builder *output, double number) {
    if (!isfinite(number)) {
        builder_add_string(output, number_non_finite_name(number));
        return;
    }
    Digits digits = number_shortest(number);
    int exponent = digits.exponent;
    bool is_scientific = number != 0 && (fabs(number) < 1e-3 || fabs(number) >= 1e7);
    if (is_scientific) {
        digits.exponent = 0;
    }
    builder_add_digits(output, digits);
    if (digits.count <= digits.exponent + 1) {
        builder_add_string(output, ".0");
    }
    if (is_scientific) {
        builder_add_byte(output, 'E');
        builder_add_int(output, exponent);
    }
}

// These give false, having written only a part, if the value is nested too deeply.
static bool add_value(Builder *output, Value value, size_t depth);

static bool add_list(Builder *output, const List *list, size_t depth) {
    builder_add_byte(output, '[');
    for (size_t i = 0; i < list->length; i++) {
        builder_add_string(output, i > 0 ? ", " : "");
        if (!add_value(output, list_get(list, i), depth + 1)) {
            return false;
        }
    }
    builder_add_byte(output, ']');
    return true;
}

static bool add_dict(Builder *output, const Map *dict, size_t depth) {
    const MapEntry *entries = quail_entries(dict);
    builder_add_byte(output, '{');
    for (size_t i = 0; i < dict->count; i++) {
        builder_add_string(output, i > 0 ? ", \"" : "\"");
        builder_add_text(output, entries[i].key.as.text);
        builder_add_string(output, "\" = ");
        if (!add_value(output, entries[i].value, depth + 1)) {
            return false;
        }
    }
    builder_add_byte(output, '}');
    return true;
}

static void add_number(Builder *output, double number) {
    if (quail_prints_as_integer(number)) {
        builder_add_int(output, (int64_t)number);
    } else {
        quail_add_java_number(output, number);
    }
}

static bool add_value(Builder *output, Value value, size_t depth) {
    value = quail_unbox(value);
    switch (value.tag) {
    case TAG_BOOL:
        builder_add_string(output, value.as.integer ? "true" : "false");
        return true;
    case TAG_FLOAT:
        add_number(output, value.as.real);
        return true;
    case TAG_TEXT:
        builder_add_text(output, value.as.text);
        return true;
    case TAG_LIST:
        return nesting_allows(depth) && add_list(output, value.as.list, depth);
    case TAG_MAP:
        return nesting_allows(depth) && add_dict(output, value.as.map, depth);
    case TAG_FUNCTION:
        builder_format(output, "<function %.*s(...)>", TEXT_FORMAT(value.as.function->signature->name));
        return true;
    case TAG_OBJECT:
    case TAG_CLASS:
        builder_format(output, "<instance of %.*s>", TEXT_FORMAT(quail_class_of(value)->name));
        return true;
    default:
        builder_add_string(output, "null");
        return true;
    }
}

void quail_add_display(Builder *output, Value value) {
    if (!add_value(output, value, 0)) {
        quail_raise_overflow();
    }
}

Text *quail_display(Value value) {
    if (value.tag == TAG_TEXT) {
        return value.as.text;
    }
    if (value.tag == TAG_FLOAT && quail_prints_as_integer(value.as.real)) {
        return text_from_int((int64_t)value.as.real);
    }
    Builder output = {0};
    quail_add_display(&output, value);
    return builder_text(&output);
}

Text *quail_display_safely(Value value) {
    Builder output = {0};
    return add_value(&output, value, 0) ? builder_text(&output) : TEXT("(nested too deeply to show)");
}

Text *quail_concat_number(Text *left, double right) {
    return quail_prints_as_integer(right) ? text_concat_int(left, (int64_t)right)
                                          : text_concat(left, quail_display(value_float(right)));
}

Text *quail_join(const List *values, const Text *separator) {
    return list_join(values, separator, quail_add_display);
}

void quail_put(Arguments values) {
    for (size_t i = 0; i < values.count; i++) {
        Text *text = quail_to_utf8(quail_display(values.values[i]));
        if (i > 0) {
            output_write(SLICE(" "));
        }
        output_write(text_slice(text));
    }
}

void quail_print(Arguments values) {
    quail_put(values);
    output_write(SLICE("\n"));
}
