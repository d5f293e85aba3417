// The `json` module.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/languages/korelin/containers.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/members.h"
#include "runtime/languages/korelin/printing.h"
#include "runtime/library/json.h"
#include "runtime/library/maps.h"
#include "runtime/values/number.h"

Value korelin_json_parse(const Text *text) {
    JsonError error;
    Value value = json_read(text_slice(text), (JsonReading){.drops_null_members = true}, &error);
    if (value.tag == TAG_ABSENT) {
        korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "Malformed JSON: expected %s at line %zu, column %zu",
                     error.expected, error.line, error.column);
    }
    return value;
}

// With an exponent only where that is shorter.
static void add_shortest(Builder *output, double real) {
    Digits digits = number_shortest(real);
    Builder plain = {0};
    builder_add_digits(&plain, digits);
    Builder scientific = {0};
    int exponent = digits.exponent;
    digits.exponent = 0;
    builder_add_digits(&scientific, digits);
    builder_add_exponent(&scientific, 'e', exponent, 2);
    builder_add(output, builder_slice(scientific.length < plain.length ? &scientific : &plain));
}

static void add_float(Builder *output, Value number) {
    Text *ordinary = korelin_text(number);
    double again;
    if (!number_parse_float(text_slice(ordinary), &again) || again == number.as.real) {
        builder_add_text(output, ordinary);
    } else {
        add_shortest(output, number.as.real);
    }
}

static Value write_other(Builder *output, Value value, bool is_key) {
    if (is_key) {
        return value_text(korelin_text(value));
    }
    if (value.tag != TAG_FLOAT) {
        korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "JSON cannot hold %.*s",
                     TEXT_FORMAT(korelin_type_name(value)));
    }
    add_float(output, value);
    return value_absent();
}

Text *korelin_json_stringify(Value value) {
    Text *text = json_write(value, &(JsonWriting){write_other});
    if (!text) {
        korelin_raise(KORELIN_ILLEGAL_ARGUMENT, TEXT("The value contains itself, or is nested too deeply"));
    }
    return text;
}

static void require_owner(Value owner) {
    if (!value_is(owner, T_MAP | T_OBJECT)) {
        korelin_fail(KORELIN_ILLEGAL_ARGUMENT, "Expected a Map or an instance, found %.*s",
                     TEXT_FORMAT(korelin_type_name(owner)));
    }
}

Value korelin_json_get(Value owner, Text *name) {
    require_owner(owner);
    if (owner.tag == TAG_MAP) {
        return map_get_or_nil(owner.as.map, value_text(name));
    }
    Value field = object_get(owner.as.object, name);
    return field.tag == TAG_ABSENT ? value_nil() : field;
}

void korelin_json_set(Value owner, Text *name, Value value) {
    require_owner(owner);
    korelin_store_member(&(Selector){name, KORELIN_UNCACHED}, owner, value);
}

static const BuiltinRow rows[] = {
    BUILTIN("parse(json: string)", "The value that it describes.",
            ROUTINE(MAY_THROW, Value, korelin_json_parse, const Text *)),
    BUILTIN("stringify(value) -> string", "The value as JSON, with no spaces.",
            ROUTINE(MAY_THROW, Text *, korelin_json_stringify, Value)),
    BUILTIN("get(owner, name: string)", "A Map's entry or an instance's field, or nil.",
            ROUTINE(MAY_THROW, Value, korelin_json_get, Value, Text *)),
    BUILTIN("set(owner, name: string, value)", "Stores an entry or a field.",
            ROUTINE(MAY_THROW, void, korelin_json_set, Value, Text *, Value)),
    {NULL},
};

const BuiltinTable korelin_json = {"json", &korelin_builtin_rules, rows};
