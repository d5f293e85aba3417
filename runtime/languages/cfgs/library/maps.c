// The methods of Dictionaries.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/containers.h"
#include "runtime/library/lists.h"
#include "runtime/library/maps.h"
#include "runtime/values/list.h"

bool cfgs_dictionary_contains(const Map *map, Value key) {
    return map_contains_text(map, cfgs_key_text(key));
}

Value cfgs_dictionary_get_or(const Map *map, Value key, Value fallback) {
    return map_get_text_or(map, cfgs_key_text(key), fallback);
}

List *cfgs_dictionary_entries(const Map *map) {
    List *entries = list_with_room(TAG_LIST, map->count);
    for (MapEntry entry = {0}; map_next(map, &entry);) {
        list_push(entries, value_list(list_pair(entry.key, entry.value)));
    }
    return entries;
}

Map *cfgs_dictionary_set(Map *map, Value key, Value value) {
    if (value_is(key, CFGS_WHOLE)) {
        map_set_numeral(map, key.as.integer, value);
    } else {
        map_set_text(map, cfgs_key_text(key), value);
    }
    return map;
}

Map *cfgs_dictionary_merge(Map *map, Value other) {
    if (other.tag == TAG_MAP) {
        map_merge(map, other.as.map);
    }
    return map;
}

static const Routine has_number = ROUTINE(READS, bool, map_contains_numeral, const Map *, int64_t);
static const Routine number_or = ROUTINE(READS, Value, map_get_numeral_or, const Map *, int64_t, Value);

static const BuiltinRow methods[] = {
    BUILTIN("len(this: Dictionary)", "The number of entries.", ROUTINE(READS, int32_t, cfgs_length, Value),
            CASES(CFGS_LENGTH_CASES)),
    BUILTIN("contains(this: Dictionary, key)", "Whether it has the key.",
            ROUTINE(MAY_THROW, bool, cfgs_dictionary_contains, const Map *, Value),
            CASES({{T_MAP, T_TEXT}, PRIM_MAP_HAS}, {{T_MAP, CFGS_WHOLE}, .routine = &has_number})),
    BUILTIN("remove(this: Dictionary, key)", "Removes the entry; gives whether there was one.",
            ROUTINE(MAY_THROW, bool, cfgs_dictionary_remove, Map *, Value)),
    BUILTIN("keys(this: Dictionary)", "In the order of insertion.",
            ROUTINE(NO_THROW, List *, map_keys, const Map *)),
    BUILTIN("values(this: Dictionary)", "In the order of insertion.",
            ROUTINE(NO_THROW, List *, map_values, const Map *)),
    BUILTIN("entries(this: Dictionary)", "Each as [key, value].",
            ROUTINE(NO_THROW, List *, cfgs_dictionary_entries, const Map *)),
    BUILTIN("get_or(this: Dictionary, key, fallback)", "The key's value, or else the fallback.",
            ROUTINE(MAY_THROW, Value, cfgs_dictionary_get_or, const Map *, Value, Value),
            CASES({{T_MAP, T_TEXT}, PRIM_MAP_GET_OR}, {{T_MAP, CFGS_WHOLE}, .routine = &number_or})),
    BUILTIN("set(this: Dictionary, key, value)", "Stores under any key, a reserved one too.",
            ROUTINE(MAY_THROW, Map *, cfgs_dictionary_set, Map *, Value, Value)),
    BUILTIN("merge(this: Dictionary, other)", "Stores the entries of another Dictionary.",
            ROUTINE(NO_THROW, Map *, cfgs_dictionary_merge, Map *, Value)),
    BUILTIN("clone(this: Dictionary)", "A shallow copy.", ROUTINE(NO_THROW, Map *, map_copy, const Map *)),
    {NULL},
};

CfgsType cfgs_dictionary_type = {{"Dictionary", &cfgs_builtin_rules, methods}};
