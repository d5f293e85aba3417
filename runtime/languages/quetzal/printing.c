#include "runtime/languages/quetzal/printing.h"

#include "runtime/exceptions/exception.h"
#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/descent.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/history.h"
#include "runtime/library/json.h"
#include "runtime/library/numbers/decimal.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

#include <float.h>
#include <math.h>

static void add_value(Builder *output, Value value, const Descent *descent);

static void add_real(Builder *output, double real) {
    int64_t whole;
    if (isnan(real)) {
        builder_add_string(output, "NaN");
    } else if (isinf(real)) {
        builder_add_string(output, real > 0 ? "infinito" : "-infinito");
    } else if (number_truncate(real, &whole) && (double)whole == real) {
        builder_add_int(output, whole);
    } else {
        builder_add_digits(output, number_rounded(real, DBL_DIG));
    }
}

static void add_decimal(Builder *output, Value decimal) {
    builder_add_text(output, decimal_text(decimal_reduce(decimal)));
}

static Value add_to_json(Builder *output, Value value, bool is_key) {
    (void)is_key; // Keys are always texts.
    if (value.tag == TAG_DECIMAL) {
        add_decimal(output, value);
        return value_absent();
    }
    if (value.tag != TAG_FLOAT || !isfinite(value.as.real)) {
        return value_nil();
    }
    add_real(output, value.as.real);
    return value_absent();
}

static Text *json_form(Value value, bool indents) {
    Text *json = json_write(
        value, &(JsonWriting){.other = add_to_json, .prepare = quetzal_restore, .indents = indents});
    if (!json) {
        quetzal_refuse_nesting();
    }
    return json;
}

Text *quetzal_json_form(Value value) {
    return json_form(value, false);
}

Text *quetzal_list_json(List *list) {
    return json_form(value_list(list), false);
}

Text *quetzal_jsn_formatted(Map *map) {
    return json_form(value_map(map), true);
}

static void add_elements(Builder *output, const List *list, Slice separator, const Descent *descent) {
    Descent inner = quetzal_descend(descent, list, NULL);
    for (size_t i = 0; i < list->length; i++) {
        builder_add(output, i > 0 ? separator : SLICE(""));
        add_value(output, list_get(list, i), &inner);
    }
}

static void add_instance(Builder *output, Object *instance) {
    const Text *own = quetzal_library_text_form(instance);
    if (own) {
        builder_add_text(output, own);
    } else {
        builder_format(output, "<instancia de %.*s>", TEXT_FORMAT(instance->shape->class->name));
    }
}

static void add_value(Builder *output, Value value, const Descent *descent) {
    switch (value.tag) {
    case TAG_BOOL:
        builder_add_string(output, value.as.integer ? "verdadero" : "falso");
        break;
    case TAG_INT:
        builder_add_int(output, value.as.integer);
        break;
    case TAG_FLOAT:
        add_real(output, value.as.real);
        break;
    case TAG_DECIMAL:
        add_decimal(output, value);
        break;
    case TAG_TEXT:
        builder_add_text(output, value.as.text);
        break;
    case TAG_LIST:
        quetzal_restore(value);
        builder_add_byte(output, '[');
        add_elements(output, value.as.list, SLICE(", "), descent);
        builder_add_byte(output, ']');
        break;
    case TAG_MAP:
        builder_add_text(output, json_form(value, false));
        break;
    case TAG_OBJECT:
        add_instance(output, value.as.object);
        break;
    case TAG_FUNCTION:
        builder_format(output, "<función %.*s>", TEXT_FORMAT(value.as.function->signature->name));
        break;
    case TAG_CLASS:
        builder_format(output, "<objeto %.*s>", TEXT_FORMAT(value.as.class->name));
        break;
    case TAG_THROWN:
        builder_add_text(output, value.as.thrown->value.as.text);
        break;
    case TAG_NATIVE:
        builder_add_string(output, "<tarea pendiente>");
        break;
    default:
        builder_add_string(output, "nulo");
    }
}

Text *quetzal_text_form(Value value) {
    if (value.tag == TAG_TEXT) {
        return value.as.text;
    }
    enum { USUAL_LENGTH = 64 };
    char room[USUAL_LENGTH];
    Builder output = {room, 0, sizeof room};
    add_value(&output, value, &(Descent){0});
    return builder_text(&output);
}

Text *quetzal_list_join(const List *list, const Text *separator) {
    Builder output = {0};
    add_elements(&output, list, text_slice(separator), &(Descent){0});
    return builder_text(&output);
}
