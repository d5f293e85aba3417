// lang/storage: JSON.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/json.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

#include <math.h>

static Value read_number(Slice spelling, bool is_whole) {
    (void)is_whole;
    double number = 0;
    number_parse_float(spelling, &number);
    return value_float(number);
}

Map *quail_load_json(Text *text) {
    JsonError error;
    Value value = json_read(text_slice(text), (JsonReading){read_number, .keeps_surrogates = true}, &error);
    if (value.tag == TAG_ABSENT) {
        quail_raise_value(text_format("Malformed JSON at line %zu, column %zu: expected %s", error.line,
                                      error.column, error.expected),
                          value_text(text));
    }
    if (value.tag != TAG_MAP) {
        quail_raise_value(TEXT("The JSON text is not an object"), value_text(text));
    }
    return value.as.map;
}

// A copy without boxes, whose maps have their entries in dict order.
static Value in_dict_order(Value value, size_t depth) {
    quail_check_depth(depth);
    if (value.tag == TAG_LIST) {
        List *list = list_new();
        for (size_t i = 0; i < value.as.list->length; i++) {
            list_push(list, in_dict_order(list_get(value.as.list, i), depth + 1));
        }
        return value_list(list);
    }
    if (value.tag == TAG_MAP) {
        const MapEntry *entries = quail_entries(value.as.map);
        Map *map = map_new();
        for (size_t i = 0; i < value.as.map->count; i++) {
            map_set(map, entries[i].key, in_dict_order(entries[i].value, depth + 1));
        }
        return value_map(map);
    }
    return quail_unbox(value);
}

static Value write_other(Builder *output, Value value, bool is_key) {
    if (value.tag != TAG_FLOAT || !isfinite(value.as.real) || is_key) {
        return value_text(quail_display(value));
    }
    quail_add_display(output, value);
    return value_absent();
}

Text *quail_save_json(Value data) {
    Text *text = json_write(in_dict_order(data, 0), &(JsonWriting){write_other, .drops_null_members = true});
    if (!text) {
        quail_raise_overflow();
    }
    return text;
}

static const BuiltinRow rows[] = {
    BUILTIN("loadJson(data: string) -> dict", "Reads a JSON object.",
            ROUTINE(MAY_THROW, Map *, quail_load_json, Text *)),
    BUILTIN("saveJson(data: dict) -> string", "As JSON without blanks; null entries are left out.",
            ROUTINE(MAY_THROW, Text *, quail_save_json, Value)),
    {NULL},
};

const BuiltinTable quail_json = {"lang/storage", &quail_builtin_rules, rows};

Map *quail_library_storage(void) {
    return quail_add_builtins(quail_add_builtins(map_new(), &quail_json), &quail_yaml);
}
