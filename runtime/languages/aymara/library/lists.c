// Lists, and raw arrays.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/languages/aymara/errors.h"
#include "runtime/library/lists.h"
#include "runtime/values/map.h"

Value aymara_list_pop(List *list) {
    if (list->length == 0) {
        aymara_raise(TEXT("VACIO"), TEXT("lista vacia"));
    }
    return list_pop(list);
}

Value aymara_list_remove(List *list, int64_t index) {
    if ((uint64_t)index >= list->length) {
        aymara_raise(TEXT("INDICE"), TEXT("fuera de rango"));
    }
    return list_remove(list, (size_t)index);
}

static bool are_equal(Value left, Value right) {
    return value_same(left, right) ||
           (left.tag == TAG_TEXT && right.tag == TAG_TEXT && text_equal(left.as.text, right.as.text));
}

int64_t aymara_list_find(const List *list, Value value) {
    return list_find(list, value, (ListEquality){are_equal, T_ANY & ~T_FLOAT});
}

bool aymara_list_has(const List *list, Value value) {
    return aymara_list_find(list, value) >= 0;
}

// A list can hold several kinds: those that have an order go first, each together, and the rest after them.
static int rank_of(Value value) {
    return value_is(value, T_BOOL | T_INT | T_TEXT) ? (int)value.tag : TAG_COUNT;
}

static bool follows(Value left, Value right) {
    if (rank_of(left) != rank_of(right)) {
        return rank_of(left) > rank_of(right);
    }
    if (left.tag == TAG_TEXT) {
        return text_compare(left.as.text, right.as.text) > 0;
    }
    return value_is(left, T_BOOL | T_INT) && left.as.integer > right.as.integer;
}

List *aymara_list_sorted(const List *list) {
    List *sorted = list_copy(list);
    list_order(sorted, follows);
    return sorted;
}

// A map compares its keys just as `==` does.
List *aymara_list_distinct(const List *list) {
    Map *seen = map_new();
    for (size_t i = 0; i < list->length; i++) {
        map_set(seen, list_get(list, i), value_nil());
    }
    return map_keys(seen);
}

static const BuiltinRow rows[] = {
    BUILTIN("largo|suyut(value: array|mapa|aru) -> jakhüwi", "The number of elements, entries or bytes.",
            .cases =
                CASES({{T_LIST}, PRIM_LIST_LENGTH}, {{T_MAP}, PRIM_MAP_COUNT}, {{T_TEXT}, PRIM_TEXT_BYTES}),
            AYMARA_MEASURES),
    BUILTIN("push|chullu(list: t'aqa, value) -> t'aqa", "Appends, and gives the list.",
            .traits = AYMARA_PUSHES),
    BUILTIN("apsu(list: t'aqa) -> element", "Takes off the last element, or raises VACIO.",
            ROUTINE(MAY_THROW, Value, aymara_list_pop, List *), .traits = AYMARA_REMOVES),
    BUILTIN("apsuuka(list: t'aqa, index: jakhüwi) -> element", "Takes out one element, or raises INDICE.",
            ROUTINE(MAY_THROW, Value, aymara_list_remove, List *, int64_t), .traits = AYMARA_REMOVES),
    BUILTIN("utjit(list: t'aqa, value) -> chiqa", "Whether an element equals the value.",
            ROUTINE(READS, bool, aymara_list_has, const List *, Value), .traits = AYMARA_SEARCHES),
    BUILTIN("thaqha(list: t'aqa, value) -> jakhüwi", "Where the value first stands, or -1.",
            ROUTINE(READS, int64_t, aymara_list_find, const List *, Value), .traits = AYMARA_SEARCHES),
    BUILTIN("wakicha(list: t'aqa) -> t'aqa", "A copy, from least to greatest.",
            ROUTINE(NO_THROW, List *, aymara_list_sorted, const List *)),
    BUILTIN("sapaki(list: t'aqa) -> t'aqa", "A copy without repeats.",
            ROUTINE(NO_THROW, List *, aymara_list_distinct, const List *)),
    BUILTIN("map|mayjtaya(list: t'aqa, function: jakhüwi) -> t'aqa", "The result for each element.",
            .traits = AYMARA_MAPS),
    BUILTIN("filter|ajlli(list: t'aqa, function: jakhüwi) -> t'aqa", "The elements that pass the test.",
            .traits = AYMARA_FILTERS),
    BUILTIN("reduce|thaqthapi(list: t'aqa, function: jakhüwi, start)", "Folds the elements from the left.",
            .traits = AYMARA_REDUCES),
    BUILTIN("array(size: jakhüwi) -> jakhüwi", "The handle of a new raw array of zeros.",
            .traits = AYMARA_MAKES_ARRAY),
    BUILTIN("array_get(array: array, index: jakhüwi) -> jakhüwi", "One element; 0 outside the array.",
            .traits = AYMARA_READS_ARRAY),
    BUILTIN("array_set(array: array, index: jakhüwi, value: jakhüwi) -> jakhüwi",
            "Stores the value and gives it; gives 0 outside the array.", .traits = AYMARA_WRITES_ARRAY),
    BUILTIN("array_length(array: array) -> jakhüwi", "The number of elements.",
            .cases = CASES({{T_LIST}, PRIM_LIST_LENGTH})),
    BUILTIN("array_free(handle: jakhüwi)", "Ends a raw array.", .traits = AYMARA_FREES_ARRAY),
    {NULL},
};

const BuiltinTable aymara_lists = {"", &aymara_builtin_rules, rows};
