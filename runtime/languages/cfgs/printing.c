#include "runtime/languages/cfgs/printing.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/classes.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/library/numbers/decimal.h"
#include "runtime/library/text/unicode.h"
#include "runtime/library/text/utf16.h"
#include "runtime/library/text/utf8.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/nesting.h"
#include "runtime/values/number.h"
#include "runtime/values/object.h"

#include <math.h>
#include <string.h>

enum { LEAST_PLAIN_EXPONENT = -4, DOUBLE_DIGITS = 17, FLOAT_DIGITS = 9 };

// The collections that are being printed, the innermost first.
typedef struct Enclosing {
    const struct Enclosing *outer;
    const void *collection;
    size_t depth;
} Enclosing;

static void add_value(Builder *builder, Value value, const Enclosing *outer);

static bool is_closure(Value value) {
    return value.tag == TAG_FUNCTION && !(value.as.function->signature->detail & (CFGS_BOUND | CFGS_LIBRARY));
}

static Text *function_type_name(int64_t detail) {
    if (detail & CFGS_BOUND) {
        return detail & CFGS_LIBRARY ? TEXT("IntrinsicBound") : TEXT("BoundMethod");
    }
    return detail & CFGS_LIBRARY ? TEXT("BuiltinCallable") : TEXT("Closure");
}

Text *cfgs_type_name(Value value) {
    switch (value.tag) {
    case TAG_BOOL:
        return TEXT("Boolean");
    case TAG_INT:
        return TEXT("Long");
    case TAG_INT32:
        return TEXT("Int");
    case TAG_INT16:
        return TEXT("Int16");
    case TAG_BYTE:
        return TEXT("Byte");
    case TAG_CHAR:
        return TEXT("Char");
    case TAG_FLOAT:
        return TEXT("Double");
    case TAG_FLOAT32:
        return TEXT("Float");
    case TAG_BIGINT:
        return TEXT("BigInt");
    case TAG_DECIMAL:
        return TEXT("Decimal");
    case TAG_TEXT:
        return TEXT("String");
    case TAG_LIST:
        return TEXT("Array");
    case TAG_MAP:
        return TEXT("Dictionary");
    case TAG_OBJECT:
        return value.as.object->shape->class->name;
    case TAG_CLASS:
        return value.as.class->name;
    case TAG_FUNCTION:
        return function_type_name(value.as.function->signature->detail);
    default:
        if (cfgs_as_ancestor(value)) {
            return cfgs_as_ancestor(value)->class->name;
        }
        return cfgs_type_of(value) ? text_from_string(cfgs_type_of(value)->methods.name) : TEXT("Null");
    }
}

Text *cfgs_host_name(Value value) {
    static const char *const names[TAG_COUNT] = {
        [TAG_NIL] = "null",       [TAG_INT] = "Int64",         [TAG_INT32] = "Int32",
        [TAG_FLOAT32] = "Single", [TAG_BIGINT] = "BigInteger",
    };
    return names[value.tag] ? text_from_string(names[value.tag]) : cfgs_type_name(value);
}

static void add_real(Builder *builder, double real, bool is_single) {
    if (!isfinite(real)) {
        builder_add_string(builder, number_non_finite_name(real));
        return;
    }
    Digits digits = is_single ? number_shortest_float((float)real) : number_shortest(real);
    int exponent = digits.exponent;
    bool is_plain = exponent >= LEAST_PLAIN_EXPONENT && exponent < (is_single ? FLOAT_DIGITS : DOUBLE_DIGITS);
    digits.exponent = is_plain ? exponent : 0;
    builder_add_digits(builder, digits);
    if (!is_plain) {
        builder_add_exponent(builder, 'E', exponent, 2);
    }
}

static void add_array(Builder *builder, const List *list, const Enclosing *here) {
    for (size_t i = 0; i < list->length; i++) {
        builder_add_string(builder, i > 0 ? ", " : "");
        add_value(builder, list_get(list, i), here);
    }
}

static void add_dictionary(Builder *builder, const Map *map, const Enclosing *here) {
    List *keys = map_keys(map);
    list_sort_plain(keys);
    const char *separator = "\"";
    for (size_t i = 0; i < keys->length; i++) {
        Value value = map_get(map, list_get(keys, i));
        if (value.tag != TAG_NIL && !is_closure(value)) {
            builder_add_string(builder, separator);
            builder_add_text(builder, list_get(keys, i).as.text);
            builder_add_string(builder, "\": ");
            add_value(builder, value, here);
            separator = ", \"";
        }
    }
}

static bool encloses(const Enclosing *outer, const void *collection) {
    while (outer && outer->collection != collection) {
        outer = outer->outer;
    }
    return outer;
}

static void add_collection(Builder *builder, Value value, const Enclosing *outer) {
    Enclosing here = {outer, value.as.pointer, outer ? outer->depth + 1 : 0};
    if (!nesting_allows(here.depth)) {
        cfgs_raise_overflow();
    }
    builder_add_byte(builder, value.tag == TAG_LIST ? '[' : '{');
    if (encloses(outer, here.collection)) {
        builder_add_string(builder, "...");
    } else if (value.tag == TAG_LIST) {
        add_array(builder, value.as.list, &here);
    } else {
        add_dictionary(builder, value.as.map, &here);
    }
    builder_add_byte(builder, value.tag == TAG_LIST ? ']' : '}');
}

static Text *describe(Value value) {
    switch (value.tag) {
    case TAG_NIL:
        return TEXT("null");
    case TAG_BOOL:
        return value.as.integer ? TEXT("true") : TEXT("false");
    case TAG_TEXT:
        return value.as.text;
    case TAG_CHAR:
        return cfgs_char_text((int32_t)value.as.integer);
    case TAG_BIGINT:
        return big_text(value.as.pointer, 10);
    case TAG_DECIMAL:
        return decimal_text(value);
    case TAG_THROWN:
        return cfgs_summary(value.as.thrown);
    case TAG_NATIVE:
        return cfgs_type_of(value)->describe ? cfgs_type_of(value)->describe(value) : cfgs_type_name(value);
    default:
        return is_closure(value) ? text_format("\"%.*s\"", TEXT_FORMAT(value.as.function->signature->name))
                                 : cfgs_type_name(value);
    }
}

enum { WHOLE = T_INT | T_INT32 | T_INT16 | T_BYTE, BUILT = T_REAL | T_LIST | T_MAP };

static void add_value(Builder *builder, Value value, const Enclosing *outer) {
    if (value_is(value, WHOLE)) {
        builder_add_int(builder, value.as.integer);
    } else if (value_is(value, T_REAL)) {
        add_real(builder, value.as.real, value.tag == TAG_FLOAT32);
    } else if (value_is(value, T_LIST | T_MAP)) {
        add_collection(builder, value, outer);
    } else {
        builder_add_text(builder, describe(value));
    }
}

Text *cfgs_print_form(Value value) {
    if (!value_is(value, BUILT)) {
        return value_is(value, WHOLE) ? text_from_int(value.as.integer) : describe(value);
    }
    Builder builder = {0};
    add_value(&builder, value, NULL);
    return builder_text(&builder);
}

Text *cfgs_text_form(Value value) {
    switch (value.tag) {
    case TAG_TEXT:
        return value.as.text;
    case TAG_ABSENT:
    case TAG_NIL:
        return TEXT("");
    case TAG_BOOL:
        return value.as.integer ? TEXT("True") : TEXT("False");
    default:
        return cfgs_print_form(value);
    }
}

Text *cfgs_char_text(int32_t unit) {
    if (unit < 0x80) {
        return &text_of_byte[unit];
    }
    char bytes[sizeof unit];
    character_write(bytes, unit);
    return text_new((Slice){bytes, character_size(unit)});
}

Text *cfgs_to_host(Text *text) {
    return utf16_to_utf8(text, UNICODE_REPLACEMENT);
}

Text *cfgs_from_host(const char *string) {
    return cfgs_decode(slice_of(string));
}

Text *cfgs_decode(Slice bytes) {
    bool is_ascii = unicode_skip_ascii(bytes, 0) == bytes.length;
    return is_ascii ? text_new(bytes) : utf16_from_utf8(utf8_repair_but_for_surrogates(text_new(bytes)));
}
