// The methods of Quail's lists.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/operators.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/library/lists.h"

size_t quail_position_below(double index, size_t limit, size_t size) {
    int64_t position = quail_integer(index);
    if (position < 0 || (size_t)position >= limit) {
        quail_raise_index((double)size, index);
    }
    return (size_t)position;
}

double quail_list_size(const List *list) {
    return list->length;
}

void quail_list_insert(List *list, double index, Value value) {
    list_insert(list, quail_position_below(index, (size_t)list->length + 1, list->length), value);
}

Value quail_list_get(const List *list, double index) {
    int64_t position = quail_integer(index);
    return position >= 0 && position < list->length ? list_get(list, (size_t)position) : value_nil();
}

void quail_list_set(List *list, double index, Value value) {
    size_t position = quail_position_below(index, LIST_LIMIT, list->length);
    while (list->length <= position) {
        list_push(list, list->length < position ? value_nil() : value);
    }
    list_set(list, (int64_t)position, value);
}

Value quail_list_remove_at(List *list, double index) {
    return list_remove(list, quail_position_below(index, list->length, list->length));
}

Value quail_list_pop(List *list) {
    return quail_list_remove_at(list, (double)list->length - 1);
}

// An `_eq` hook may shorten the list during the search.
Value quail_list_remove(List *list, Value element) {
    int64_t position = quail_list_find(list, element);
    return position >= 0 && position < list->length ? list_remove(list, (size_t)position) : value_nil();
}

double quail_list_find_first(const List *list, Value needle) {
    return (double)quail_list_find(list, needle);
}

double quail_list_find_last(const List *list, Value needle) {
    return (double)list_find_last(list, needle, quail_equality());
}

double quail_list_count(const List *list, Value needle) {
    return (double)list_count(list, needle, quail_equality());
}

List *quail_list_reversed(const List *list) {
    List *copy = list_copy(list);
    list_reverse(copy);
    return copy;
}

static bool follows(Value left, Value right, void *comparator) {
    Value order = quail_unbox(quail_call(value_function(comparator), ARGUMENTS(left, right)));
    return order.tag == TAG_FLOAT && order.as.real > 0;
}

void quail_list_sort(List *list, Function *comparator) {
    list_sort(list, follows, comparator);
}

List *quail_list_sorted(const List *list, Function *comparator) {
    List *copy = list_copy(list);
    quail_list_sort(copy, comparator);
    return copy;
}

static const BuiltinRow rows[] = {
    BUILTIN("size(this: list) -> num", "The number of elements.",
            ROUTINE(READS, double, quail_list_size, const List *),
            CASES({{T_LIST}, PRIM_LIST_LENGTH, .result = T_FLOAT})),
    BUILTIN("clear(this: list)", "Empties it.", ROUTINE(NO_THROW, void, list_clear, List *)),
    BUILTIN("add(this: list, value)", "Appends the value.", ROUTINE(NO_THROW, void, list_push, List *, Value),
            CASES({{T_LIST}, PRIM_LIST_PUSH})),
    BUILTIN("addAll(this: list, values: list)", "Appends each of them.",
            ROUTINE(NO_THROW, void, list_extend, List *, const List *)),
    BUILTIN("insert(this: list, index: num, value)", "Puts the value before that index.",
            ROUTINE(MAY_THROW, void, quail_list_insert, List *, double, Value)),
    BUILTIN("get(this: list, index: num) -> any", "That element; null if there is none.",
            ROUTINE(READS, Value, quail_list_get, const List *, double),
            CASES({{T_LIST, T_FLOAT}, PRIM_LIST_GET})),
    BUILTIN("set(this: list, index: num, value)", "Stores an element, after padding with null if need be.",
            ROUTINE(MAY_THROW, void, quail_list_set, List *, double, Value),
            CASES({{T_LIST, T_FLOAT}, PRIM_LIST_SET})),
    BUILTIN("pop(this: list) -> any", "Takes off the last element.",
            ROUTINE(MAY_THROW, Value, quail_list_pop, List *)),
    BUILTIN("removeElementAt(this: list, index: num) -> any", "Takes out that element.",
            ROUTINE(MAY_THROW, Value, quail_list_remove_at, List *, double)),
    BUILTIN("remove(this: list, element) -> any", "Takes out the first equal element; null if there is none.",
            ROUTINE(MAY_THROW, Value, quail_list_remove, List *, Value)),
    BUILTIN("find(this: list, needle) -> num", "The index of the first equal element, or -1.",
            ROUTINE(MAY_THROW, double, quail_list_find_first, const List *, Value)),
    BUILTIN("findFromRight(this: list, needle) -> num", "The index of the last equal element, or -1.",
            ROUTINE(MAY_THROW, double, quail_list_find_last, const List *, Value)),
    BUILTIN("count(this: list, needle) -> num", "How many elements equal it.",
            ROUTINE(MAY_THROW, double, quail_list_count, const List *, Value)),
    BUILTIN("reverse(this: list)", "Turns it round.", ROUTINE(NO_THROW, void, list_reverse, List *)),
    BUILTIN("reversed(this: list) -> list", "A copy, back to front.",
            ROUTINE(READS, List *, quail_list_reversed, const List *)),
    BUILTIN("sort(this: list, comparator: func)",
            "Puts a after b where comparator(a, b) is positive; stable.",
            ROUTINE(MAY_THROW, void, quail_list_sort, List *, Function *)),
    BUILTIN("sorted(this: list, comparator: func) -> list", "A sorted copy.",
            ROUTINE(MAY_THROW, List *, quail_list_sorted, const List *, Function *)),
    BUILTIN("joined(this: list, separator: string) -> string",
            "The elements as text, with that between them.",
            ROUTINE(MAY_THROW, Text *, quail_join, const List *, const Text *)),
    {NULL},
};

const BuiltinTable quail_list_methods = {"List", &quail_builtin_rules, rows};
