#include "runtime/languages/cfgs/containers.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/classes.h"
#include "runtime/languages/cfgs/clues.h"
#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/members.h"
#include "runtime/languages/cfgs/operators.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/library/maps.h"
#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"
#include "runtime/report/clues.h"
#include "runtime/values/list.h"
#include "runtime/values/number.h"

#include <inttypes.h>

static bool spells_index(const Text *text, int64_t *index) {
    return number_parse_integer(slice_trim_ascii(text_slice(text)), index);
}

int64_t cfgs_as_index(Value index) {
    int64_t integer = index.as.integer;
    if (!value_is(index, CFGS_INTEGERS) &&
        !(index.tag == TAG_TEXT && spells_index(index.as.text, &integer))) {
        cfgs_fault("index must be an integer, got '%.*s'", TEXT_FORMAT(cfgs_host_name(index)));
    }
    return integer;
}

int64_t cfgs_name_as_index(Value owner, Text *name) {
    int64_t index = 0;
    if (spells_index(name, &index)) {
        return index;
    }
    cfgs_clue_member(owner, name);
    return cfgs_as_index(value_text(name));
}

static size_t index_within(Value key, size_t length) {
    int64_t index = cfgs_as_index(key);
    if ((uint64_t)index >= length) {
        clue_index(index, length);
        cfgs_fault("index %" PRId64 " out of range", index);
    }
    return (size_t)index;
}

size_t cfgs_position(int64_t position, size_t length) {
    position += position < 0 ? (int64_t)length : 0;
    if (position < 0) {
        return 0;
    }
    return (size_t)position < length ? (size_t)position : length;
}

CfgsRange cfgs_range(Value from, Value to, size_t length, int64_t (*convert)(Value bound)) {
    size_t start = cfgs_is_missing(from) ? 0 : cfgs_position(convert(from), length);
    size_t end = cfgs_is_missing(to) ? length : cfgs_position(convert(to), length);
    return (CfgsRange){start, end > start ? end : start};
}

int32_t cfgs_length(Value value) {
    switch (value.tag) {
    case TAG_TEXT:
        return (int32_t)value.as.text->characters;
    case TAG_LIST:
        return (int32_t)value.as.list->length;
    case TAG_MAP:
        return (int32_t)value.as.map->count;
    default:
        return -1;
    }
}

int32_t cfgs_length_to_walk(Value value) {
    if (cfgs_length(value) < 0) {
        cfgs_clue_owner(value);
        cfgs_fault("LEN target must be array, dictionary, or string");
    }
    return cfgs_length(value);
}

Text *cfgs_key_text(Value key) {
    static RealKeys known = {cfgs_text_form};
    return key.tag == TAG_FLOAT ? map_key_of_real(&known, key.as.real) : cfgs_text_form(key);
}

Value cfgs_dictionary_get(Map *map, Text *key) {
    const Value *entry = map_find_text(map, key);
    if (entry) {
        return *entry;
    }
    Function *method = cfgs_find_library_method(&cfgs_dictionary_type, key);
    return method ? cfgs_bind(method, value_map(map), value_map(map)) : value_nil();
}

// Every store asks this, so the first letter decides which one name the key could be.
bool cfgs_is_ordinary_key(Slice key) {
    static const Slice reserved[UINT8_MAX + 1] = {
        ['c'] = {"contains", 8}, ['g'] = {"get_or", 6}, ['k'] = {"keys", 4},   ['l'] = {"len", 3},
        ['r'] = {"remove", 6},   ['s'] = {"set", 3},    ['v'] = {"values", 6},
    };
    if (key.length == 0) {
        return false;
    }
    Slice candidate = reserved[(uint8_t)key.bytes[0]];
    return candidate.length != key.length || !slice_equal(candidate, key);
}

void cfgs_dictionary_put(Map *map, Text *key, Value value) {
    if (key->length == 0) {
        cfgs_fault("dictionary key cannot be empty");
    }
    if (!cfgs_is_ordinary_key(text_slice(key)) && !cfgs_is_namespace(map)) {
        cfgs_fault("key '%.*s' is reserved for dictionary intrinsics", TEXT_FORMAT(key));
    }
    map_set_text(map, key, value);
}

bool cfgs_dictionary_remove(Map *map, Value key) {
    Value removed = value_is(key, CFGS_WHOLE) ? map_remove_numeral(map, key.as.integer)
                                              : map_remove(map, value_text(cfgs_key_text(key)));
    return removed.tag != TAG_ABSENT;
}

Map *cfgs_dictionary_of(Arguments parts) {
    Map *map = map_new();
    for (size_t i = 0; i < parts.count; i += 2) {
        cfgs_dictionary_put(map, cfgs_text_form(parts.values[i]), parts.values[i + 1]);
    }
    return map;
}

static bool equal_caselessly(const Text *left, const Text *right) {
    if (left->characters != right->characters) {
        return false;
    }
    for (size_t i = 0, j = 0; i < left->length && j < right->length;) {
        int32_t one = unicode_next(text_slice(left), &i);
        int32_t other = unicode_next(text_slice(right), &j);
        if (one != other && unicode_upper(one) != unicode_upper(other)) {
            return false;
        }
    }
    return true;
}

Map *cfgs_caseless_dictionary(void) {
    return map_new_lenient(equal_caselessly);
}

Map *cfgs_namespace_new(void) {
    Map *map = map_new();
    map->attachment = object_new_attachment();
    return map;
}

bool cfgs_is_namespace(const Map *map) {
    return map->attachment;
}

static bool is_numbered_entry(Value target, Value key) {
    return target.tag == TAG_MAP && value_is(key, CFGS_WHOLE);
}

Value cfgs_index(Value target, Value key) {
    if (is_numbered_entry(target, key)) {
        return map_get_numeral(target.as.map, key.as.integer);
    }
    if (key.tag == TAG_TEXT || !value_is(target, T_LIST | T_TEXT)) {
        return cfgs_load(target, cfgs_key_text(key), CFGS_OUTSIDE);
    }
    size_t index = index_within(key, (size_t)cfgs_length(target));
    return target.tag == TAG_LIST ? list_get(target.as.list, index)
                                  : (Value){TAG_CHAR, {.integer = text_code_at(target.as.text, index)}};
}

static void store_element(List *list, int64_t index, Value value) {
    if ((uint64_t)index >= list->length) {
        clue_index(index, list->length);
        cfgs_fault("index %" PRId64 " out of range (0..%" PRId64 ")", index, (int64_t)list->length - 1);
    }
    list_set(list, index, value);
}

void cfgs_store_index(Value target, Value key, Value value) {
    if (is_numbered_entry(target, key)) {
        map_set_numeral(target.as.map, key.as.integer, value);
        return;
    }
    switch (target.tag) {
    case TAG_LIST:
        store_element(target.as.list, cfgs_as_index(key), value);
        break;
    case TAG_MAP:
        cfgs_dictionary_put(target.as.map, cfgs_key_text(key), value);
        break;
    case TAG_TEXT:
        cfgs_fault("INDEX_SET on string. Strings are immutable.");
    default:
        cfgs_store(target, cfgs_key_text(key), CFGS_OUTSIDE, value);
    }
}

static void push_entry(Map *map, Value value) {
    MapEntry entry = {0};
    if (value.tag == TAG_MAP && value.as.map->count == 1 && map_next(value.as.map, &entry)) {
        cfgs_dictionary_put(map, entry.key.as.text, entry.value);
    } else {
        map_set_numeral(map, map_free_numeral(map), value);
    }
}

void cfgs_push(Value target, Value value) {
    if (target.tag == TAG_LIST) {
        list_push(target.as.list, value);
    } else if (target.tag == TAG_MAP) {
        push_entry(target.as.map, value);
    } else {
        cfgs_clue_owner(target);
        cfgs_fault("ARRAY_PUSH target is not an array or dictionary");
    }
}

static CfgsRange slice_range(Value target, Value from, Value to) {
    return cfgs_range(from, to, (size_t)cfgs_length(target), cfgs_as_index);
}

static List *keys_within(const Map *map, CfgsRange range) {
    List *keys = list_with_room(TAG_TEXT, range.end - range.start);
    for (MapEntry entry = map_skip(map, range.start);
         keys->length < range.end - range.start && map_next(map, &entry);) {
        list_push(keys, entry.key);
    }
    return keys;
}

Value cfgs_slice(Value target, Value from, Value to) {
    if (cfgs_length(target) < 0) {
        cfgs_fault("SLICE_GET target must be array, dictionary, or string");
    }
    CfgsRange range = slice_range(target, from, to);
    if (target.tag == TAG_TEXT) {
        return value_text(text_between(target.as.text, range.start, range.end));
    }
    if (target.tag == TAG_LIST) {
        return value_list(list_part(target.as.list, range.start, range.end));
    }
    Map *part = map_new();
    const List *keys = keys_within(target.as.map, range);
    for (size_t i = 0; i < keys->length; i++) {
        map_set(part, list_get(keys, i), map_get(target.as.map, list_get(keys, i)));
    }
    return value_map(part);
}

static void overwrite_elements(List *list, CfgsRange range, Value value) {
    if (value.tag != TAG_LIST) {
        cfgs_fault("trying to assign non-list to array slice");
    }
    const List *values = value.as.list == list ? list_copy(list) : value.as.list;
    for (size_t i = 0; i < values->length && range.start + i < range.end; i++) {
        list_set(list, (int64_t)(range.start + i), list_get(values, i));
    }
}

static void overwrite_entries(Map *map, CfgsRange range, Value value) {
    if (value.tag != TAG_MAP) {
        cfgs_fault("trying to assign non-dictionary to dictionary slice");
    }
    const List *keys = keys_within(map, range);
    const List *values = map_values(value.as.map);
    for (size_t i = 0; i < values->length && i < keys->length; i++) {
        map_set(map, list_get(keys, i), list_get(values, i));
    }
}

void cfgs_store_slice(Arguments operands) {
    Value target = operands.values[0];
    if (target.tag == TAG_TEXT) {
        cfgs_fault("SLICE_SET on string. Strings are immutable.");
    }
    if (cfgs_length(target) < 0) {
        cfgs_fault("SLICE_SET target must be array or dictionary");
    }
    CfgsRange range = slice_range(target, operands.values[1], operands.values[2]);
    if (target.tag == TAG_LIST) {
        overwrite_elements(target.as.list, range, operands.values[3]);
    } else {
        overwrite_entries(target.as.map, range, operands.values[3]);
    }
}

static void check_deletable(Value target) {
    if (target.tag == TAG_TEXT) {
        cfgs_fault("delete on strings is not allowed");
    }
    if (!value_is(target, T_LIST | T_MAP)) {
        cfgs_fault("delete target is not an array or dictionary");
    }
}

void cfgs_delete(Value target, Value key, int32_t from) {
    if (value_is(target, T_OBJECT | T_CLASS) || cfgs_as_ancestor(target)) {
        Value field = cfgs_load(target, cfgs_key_text(key), from);
        check_deletable(field);
        cfgs_store(target, cfgs_key_text(key), from,
                   field.tag == TAG_LIST ? value_list(list_new()) : value_map(map_new()));
        return;
    }
    check_deletable(target);
    if (target.tag == TAG_LIST) {
        list_remove(target.as.list, index_within(key, target.as.list->length));
    } else if (!cfgs_dictionary_remove(target.as.map, key)) {
        clue_key(target.as.map, cfgs_key_text(key));
        cfgs_fault("key '%.*s' not found in dictionary", TEXT_FORMAT(cfgs_key_text(key)));
    }
}

void cfgs_delete_slice(Value target, Value from, Value to) {
    check_deletable(target);
    CfgsRange range = slice_range(target, from, to);
    if (target.tag == TAG_LIST) {
        list_remove_range(target.as.list, range.start, range.end);
        return;
    }
    const List *keys = keys_within(target.as.map, range);
    for (size_t i = 0; i < keys->length; i++) {
        map_remove(target.as.map, list_get(keys, i));
    }
}
