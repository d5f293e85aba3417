// `fromjson`, `tojson` and `json`, on runtime/library/json.h.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/classes.h"
#include "runtime/library/bytes/byte_order.h"
#include "runtime/library/json.h"
#include "runtime/library/numbers/decimal.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/number.h"

#include <string.h>

enum { DELETE = 0x7f };

static Value read_number(Slice spelling, bool is_whole) {
    int64_t integer;
    if (is_whole && number_parse_integer(spelling, &integer)) {
        return cfgs_narrowest(integer);
    }
    Value exact = value_absent();
    decimal_parse(spelling, &exact);
    double real = 0;
    return exact.tag == TAG_ABSENT && number_parse_float(spelling, &real) ? value_float(real) : exact;
}

Value cfgs_from_json(Text *source) {
    if (text_trim_start(byte_order_drop_mark(source))->length == 0) {
        return value_nil();
    }
    JsonError error;
    Value value = json_read(text_slice(source), (JsonReading){read_number, .keeps_surrogates = true}, &error);
    if (value.tag == TAG_ABSENT) {
        cfgs_system_fault("Invalid JSON: expected %s at line %zu, column %zu.", error.expected, error.line,
                          error.column);
    }
    return value;
}

// Besides what JSON demands, .NET escapes whatever means something in HTML.
static bool is_plain_ascii(uint8_t byte) {
    static const bool is_special[UINT8_MAX + 1] = {['"'] = true, ['\\'] = true, ['\''] = true, ['<'] = true,
                                                   ['>'] = true, ['&'] = true,  ['+'] = true,  ['`'] = true};
    return byte >= ' ' && byte < DELETE && !is_special[byte];
}

// For any unit but those.
static void add_unit(Builder *output, int32_t unit, bool escapes_beyond_ascii) {
    static const char meanings[] = "\n\r\t\b\f\\";
    static const char letters[] = "nrtbf\\";
    const char *meaning = unit > 0 && unit < DELETE ? strchr(meanings, unit) : NULL;
    if (meaning) {
        builder_add(output, (Slice){(char[]){'\\', letters[meaning - meanings]}, 2});
    } else if (unit <= DELETE || escapes_beyond_ascii) {
        builder_add(output, SLICE("\\u"));
        builder_add_hex(output, (Slice){(char[]){(char)(unit >> 8), (char)unit}, 2}, true);
    } else {
        builder_add_character(output, unit);
    }
}

static void add_string(Builder *output, const Text *text, bool escapes_beyond_ascii) {
    Slice whole = text_slice(text);
    builder_add_byte(output, '"');
    for (size_t offset = 0; offset < whole.length;) {
        size_t start = offset;
        while (offset < whole.length && is_plain_ascii((uint8_t)whole.bytes[offset])) {
            offset++;
        }
        builder_add(output, slice_part(whole, start, offset));
        if (offset < whole.length) {
            add_unit(output, unicode_next(whole, &offset), escapes_beyond_ascii);
        }
    }
    builder_add_byte(output, '"');
}

static void add_ascii_string(Builder *output, const Text *text) {
    add_string(output, text, true);
}

static void add_unicode_string(Builder *output, const Text *text) {
    add_string(output, text, false);
}

static Value write_other(Builder *output, Value value, bool is_key) {
    const CfgsAncestor *ancestor = is_key ? NULL : cfgs_as_ancestor(value);
    if (ancestor) {
        return value_map(cfgs_public_fields(ancestor->self, ancestor->class));
    }
    if (is_key || !value_is(value, CFGS_INTEGERS | T_REAL | T_DECIMAL | T_OBJECT)) {
        return value_text(cfgs_text_form(value));
    }
    if (value.tag == TAG_OBJECT) {
        return value_map(cfgs_public_fields(value.as.object, value.as.object->shape->class));
    }
    if (value_is(value, CFGS_INTEGERS)) {
        return value_int(value.as.integer);
    }
    if (!number_is_finite(value)) {
        cfgs_system_fault("%.*s cannot be written as JSON.", TEXT_FORMAT(cfgs_text_form(value)));
    }
    builder_add_text(output, cfgs_text_form(value));
    return value_absent();
}

static Text *write_json(Value value, const JsonWriting *writing) {
    Text *json = json_write(value, writing);
    if (!json) {
        cfgs_system_fault(
            "A value that contains itself, or is nested too deeply, cannot be written as JSON.");
    }
    return json;
}

Text *cfgs_to_json(Value value) {
    return write_json(value, &(JsonWriting){write_other, add_ascii_string, .indents = true});
}

Text *cfgs_to_ascii_json(Value value) {
    return write_json(value, &(JsonWriting){write_other, add_ascii_string});
}

Text *cfgs_to_compact_json(Value value) {
    return write_json(value, &(JsonWriting){write_other, add_unicode_string});
}

static const BuiltinRow rows[] = {
    BUILTIN("fromjson(text: String)", "The value of a JSON text; null for a blank one.",
            ROUTINE(MAY_THROW, Value, cfgs_from_json, Text *)),
    BUILTIN("tojson(value)", "As indented JSON, in ASCII.", ROUTINE(MAY_THROW, Text *, cfgs_to_json, Value)),
    BUILTIN("json(value)", "As JSON on one line.", ROUTINE(MAY_THROW, Text *, cfgs_to_compact_json, Value)),
    {NULL},
};

const BuiltinTable cfgs_json = {"", &cfgs_builtin_rules, rows};
