// The methods of Quail's dicts.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/maps.h"
#include "runtime/values/list.h"

double quail_dict_size(const Map *dict) {
    return dict->count;
}

Map *quail_dict_of_pairs(const List *items) {
    Map *dict = map_new();
    for (size_t i = 0; i < items->length; i++) {
        List *pair = quail_expect(list_get(items, i), TAG_LIST, TEXT("List")).list;
        if (pair->length != 2) {
            quail_raise_value(TEXT("A pair must have exactly two elements"), value_list(pair));
        }
        map_set_text(dict, quail_display(list_get(pair, 0)), list_get(pair, 1));
    }
    return dict;
}

#define ITEMS(kind) ROUTINE(READS, List *, quail_dict_items, const Map *, int32_t), .variant = (kind)

static const BuiltinRow rows[] = {
    BUILTIN("size(this: dict) -> num", "The number of entries.",
            ROUTINE(READS, double, quail_dict_size, const Map *),
            CASES({{T_MAP}, PRIM_MAP_COUNT, .result = T_FLOAT})),
    BUILTIN("clear(this: dict)", "Empties it.", ROUTINE(NO_THROW, void, map_clear, Map *)),
    BUILTIN("containsKey(this: dict, key: string) -> bool", "Whether it has that entry.",
            ROUTINE(READS, bool, map_contains_text, const Map *, Text *),
            CASES({{T_MAP, T_TEXT}, PRIM_MAP_HAS})),
    BUILTIN("get(this: dict, key: string) -> any", "The value of that entry; null if there is none.",
            ROUTINE(READS, Value, map_get_text, const Map *, Text *), CASES({{T_MAP, T_TEXT}, PRIM_MAP_GET})),
    BUILTIN("set(this: dict, key: string, value)", "Adds or replaces an entry.",
            ROUTINE(NO_THROW, void, map_set_text, Map *, Text *, Value),
            CASES({{T_MAP, T_TEXT}, PRIM_MAP_SET})),
    BUILTIN("keys(this: dict) -> list", "The key of each entry.", ITEMS(QUAIL_KEYS)),
    BUILTIN("values(this: dict) -> list", "The value of each entry.", ITEMS(QUAIL_VALUES)),
    BUILTIN("pairs(this: dict) -> list", "Each entry, as [key, value].", ITEMS(QUAIL_PAIRS)),
    BUILTIN("assemblePairs(pairs: list) -> dict", "A dict with an entry for each [key, value].",
            ROUTINE(MAY_THROW, Map *, quail_dict_of_pairs, const List *), .traits = QUAIL_IS_STATIC),
    {NULL},
};

_Static_assert(sizeof rows / sizeof *rows <= 32, "quail_dict_shows_method keeps a bit for each row");

const BuiltinTable quail_dict_methods = {"Dict", &quail_builtin_rules, rows};
