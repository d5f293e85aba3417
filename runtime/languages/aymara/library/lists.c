// Lists, and raw arrays.
#include "runtime/languages/aymara/library/library.h"

#include "runtime/languages/aymara/containers.h"
#include "runtime/languages/aymara/errors.h"
#include "runtime/library/lists.h"
#include "runtime/library/maps.h"
#include "runtime/report/clues.h"
#include "runtime/values/map.h"
#include "runtime/values/number.h"

static void require_element(const List *list) {
    if (list->length == 0) {
        aymara_raise(TEXT("VACIO"), TEXT("lista vacia"));
    }
}

Value aymara_list_pop(List *list) {
    require_element(list);
    return list_pop(list);
}

Value aymara_list_remove(List *list, int64_t index) {
    if ((uint64_t)index >= list->length) {
        clue_index(index, list->length);
        aymara_raise(TEXT("INDICE"), TEXT("fuera de rango"));
    }
    return list_remove(list, (size_t)index);
}

static double as_decimal(Value number) {
    return number.tag == TAG_FLOAT ? number.as.real : (double)number.as.integer;
}

// Whether they are compared as decimals: one is, and the other is too, or is a number.
static bool meet_as_decimals(Value left, Value right) {
    return (left.tag == TAG_FLOAT && value_is(right, T_INT | T_FLOAT)) ||
           (left.tag == TAG_INT && right.tag == TAG_FLOAT);
}

static bool are_equal(Value left, Value right) {
    if (meet_as_decimals(left, right)) {
        return as_decimal(left) == as_decimal(right);
    }
    return value_same(left, right) ||
           (left.tag == TAG_TEXT && right.tag == TAG_TEXT && text_equal(left.as.text, right.as.text));
}

int64_t aymara_list_find(const List *list, Value value) {
    return list_find(list, value, (ListEquality){are_equal, T_ANY});
}

bool aymara_list_has(const List *list, Value value) {
    return aymara_list_find(list, value) >= 0;
}

// A list can hold several kinds: those that have an order go first, each together, and the rest after them.
static int rank_of(Value value) {
    if (value.tag == TAG_FLOAT) {
        return TAG_INT;
    }
    return value_is(value, T_BOOL | T_INT | T_TEXT) ? (int)value.tag : TAG_COUNT;
}

static bool follows(Value left, Value right) {
    if (meet_as_decimals(left, right)) {
        return as_decimal(left) > as_decimal(right);
    }
    if (rank_of(left) != rank_of(right)) {
        return rank_of(left) > rank_of(right);
    }
    if (left.tag == TAG_TEXT) {
        return text_compare(left.as.text, right.as.text) > 0;
    }
    return value_is(left, T_BOOL | T_INT) && left.as.integer > right.as.integer;
}

// NaNs go last. They have no place in the order, and would leave the elements around them unsorted.
List *aymara_list_sorted(const List *list) {
    List *sorted = list_with_room((Tag)list->kind, list->length);
    for (size_t i = 0; i < list->length; i++) {
        Value element = list_get(list, i);
        if (element.tag != TAG_FLOAT || !isnan(element.as.real)) {
            list_push(sorted, element);
        }
    }
    list_order(sorted, follows);
    while (sorted->length < list->length) {
        list_push(sorted, value_float(NAN));
    }
    return sorted;
}

List *aymara_list_descending(const List *list) {
    List *sorted = aymara_list_sorted(list);
    list_reverse(sorted);
    return sorted;
}

List *aymara_list_reversed(const List *list) {
    List *reversed = list_copy(list);
    list_reverse(reversed);
    return reversed;
}

List *aymara_list_part(List *list, int64_t from, int64_t to) {
    int64_t start = aymara_clamp(from, 0, list->length);
    return list_part(list, (size_t)start, (size_t)aymara_clamp(to, start, list->length));
}

// A map compares its keys as `==` does, once a whole decimal is a number.
static Value key_for(Value element) {
    int64_t whole = 0;
    bool is_whole = element.tag == TAG_FLOAT && number_truncate(element.as.real, &whole) &&
                    (double)whole == element.as.real;
    return is_whole ? value_int(whole) : element;
}

List *aymara_list_distinct(const List *list) {
    List *distinct = list_new();
    Map *seen = map_new();
    for (size_t i = 0; i < list->length; i++) {
        Value element = list_get(list, i);
        int64_t count = map_size(seen);
        map_set(seen, key_for(element), value_nil());
        if (map_size(seen) > count || !are_equal(element, element)) { // A NaN repeats nothing.
            list_push(distinct, element);
        }
    }
    return distinct;
}

// A bare list may hold anything.
static Value numeric_element(const List *list, size_t index) {
    Value element = list_get(list, index);
    return value_is(element, T_INT | T_FLOAT) ? element : aymara_element_as(element, TAG_INT);
}

Value aymara_list_sum(const List *list, Value start) {
    Value sum = start;
    for (size_t i = 0; i < list->length; i++) {
        Value element = numeric_element(list, i);
        sum = meet_as_decimals(sum, element)
                  ? value_float(as_decimal(sum) + as_decimal(element))
                  : value_int((int64_t)((uint64_t)sum.as.integer + (uint64_t)element.as.integer));
    }
    return sum;
}

Value aymara_list_extreme(const List *list, int32_t is_greatest) {
    require_element(list);
    Value best = numeric_element(list, 0);
    for (size_t i = 1; i < list->length; i++) {
        Value element = numeric_element(list, i);
        best = (is_greatest ? follows(element, best) : follows(best, element)) ? element : best;
    }
    return best;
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
    BUILTIN("wakicha_qhipa(list: t'aqa) -> t'aqa", "A copy, from greatest to least.",
            ROUTINE(NO_THROW, List *, aymara_list_descending, const List *), .traits = AYMARA_ADDED),
    BUILTIN("kutikipat(list: t'aqa) -> t'aqa", "A copy, from last to first.",
            ROUTINE(NO_THROW, List *, aymara_list_reversed, const List *), .traits = AYMARA_ADDED),
    BUILTIN("jaljat(list: t'aqa, from: jakhüwi, to: jakhüwi) -> t'aqa",
            "A copy of the part that stops before `to`.",
            ROUTINE(NO_THROW, List *, aymara_list_part, List *, int64_t, int64_t), .traits = AYMARA_ADDED),
    BUILTIN("thanta(list: t'aqa) -> element", "The sum of the elements.",
            .traits = AYMARA_SUMS | AYMARA_ADDED),
    BUILTIN("jiska_taqa(list: t'aqa) -> element", "The least element, or raises VACIO.",
            ROUTINE(MAY_THROW, Value, aymara_list_extreme, const List *, int32_t),
            .traits = AYMARA_PICKS | AYMARA_ADDED, .variant = false),
    BUILTIN("jacha_taqa(list: t'aqa) -> element", "The greatest element, or raises VACIO.",
            ROUTINE(MAY_THROW, Value, aymara_list_extreme, const List *, int32_t),
            .traits = AYMARA_PICKS | AYMARA_ADDED, .variant = true),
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
    BUILTIN("array_get(array: array, index: jakhüwi) -> jakhüwi", "One element, as `list[index]` reads it.",
            .traits = AYMARA_READS_ARRAY),
    BUILTIN("array_set(array: array, index: jakhüwi, value: jakhüwi) -> jakhüwi",
            "Stores the value and gives it; 0 if nothing is stored.", .traits = AYMARA_WRITES_ARRAY),
    BUILTIN("array_length(array: array) -> jakhüwi", "The number of elements.",
            .cases = CASES({{T_LIST}, PRIM_LIST_LENGTH})),
    BUILTIN("array_free(handle: jakhüwi)", "Ends a raw array.", .traits = AYMARA_FREES_ARRAY),
    {NULL},
};

const BuiltinTable aymara_lists = {"", &aymara_builtin_rules, rows};
