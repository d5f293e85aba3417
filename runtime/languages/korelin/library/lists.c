// The methods of arrays, and the `algorithm` module.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/languages/korelin/containers.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/operators.h"
#include "runtime/library/lists.h"

void korelin_array_remove_at(List *array, int64_t index) {
    list_remove(array, (size_t)korelin_check_bounds(array, index));
}

static const BuiltinRow methods[] = {
    BUILTIN("len(this: array) -> int", "The number of elements.",
            ROUTINE(READS, int64_t, list_size, const List *), CASES({{T_LIST}, PRIM_LIST_LENGTH})),
    BUILTIN("push(this: array, value)", "Appends the value.",
            ROUTINE(NO_THROW, void, list_push, List *, Value), CASES({{T_LIST}, PRIM_LIST_PUSH})),
    BUILTIN("pop(this: array)", "Takes off the last element; nil if there is none.",
            ROUTINE(NO_THROW, Value, list_pop, List *)),
    BUILTIN("removeAt(this: array, index: int)", "Takes out one element.",
            ROUTINE(MAY_THROW, void, korelin_array_remove_at, List *, int64_t)),
    BUILTIN("clear(this: array)", "Empties it.", ROUTINE(NO_THROW, void, list_clear, List *)),
    {NULL},
};

const BuiltinTable korelin_array_methods = {"array", &korelin_builtin_rules, methods};

void korelin_require_elements(const List *array, Tags tags) {
    for (size_t i = 0; i < array->length; i++) {
        korelin_conform(list_get(array, i), (int32_t)tags, KORELIN_ILLEGAL_ARGUMENT, TEXT("each element"));
    }
}

static bool is_greater_int(Value left, Value right) {
    return left.as.integer > right.as.integer;
}

void korelin_algorithm_sort(List *array) {
    korelin_require_elements(array, T_INT);
    list_order(array, is_greater_int);
}

int64_t korelin_algorithm_find(const List *array, Value sought) {
    return list_find(array, sought, (ListEquality){korelin_equal, T_ANY});
}

int64_t korelin_algorithm_sum(const List *array) {
    korelin_require_elements(array, T_INT);
    uint64_t sum = 0;
    for (size_t i = 0; i < array->length; i++) {
        sum += (uint64_t)array->items[i].integer;
    }
    return (int64_t)sum;
}

double korelin_algorithm_average(const List *array) {
    korelin_require_elements(array, KORELIN_NUMBER);
    double sum = 0;
    for (size_t i = 0; i < array->length; i++) {
        sum += korelin_real(list_get(array, i));
    }
    return array->length > 0 ? sum / array->length : 0;
}

static const BuiltinRow algorithms[] = {
    BUILTIN("sort(items: array)", "Orders ints from least to greatest, in place.",
            ROUTINE(MAY_THROW, void, korelin_algorithm_sort, List *)),
    BUILTIN("reverse(items: array)", "Turns it round, in place.",
            ROUTINE(NO_THROW, void, list_reverse, List *)),
    BUILTIN("find(items: array, value) -> int", "Where the value first stands, or -1.",
            ROUTINE(READS, int64_t, korelin_algorithm_find, const List *, Value)),
    BUILTIN("sum(items: array) -> int", "Adds up ints.",
            ROUTINE(MAY_THROW, int64_t, korelin_algorithm_sum, const List *)),
    BUILTIN("average(items: array) -> float", "The mean of the numbers; 0.0 of none.",
            ROUTINE(MAY_THROW, double, korelin_algorithm_average, const List *)),
    {NULL},
};

const BuiltinTable korelin_algorithm = {"algorithm", &korelin_builtin_rules, algorithms};
