// The methods of Quail's lists.
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/builtins.h"
#include "runtime/languages/quail/operators.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/list.h"

// The index, which must be below `limit`.
static size_t position_below(const List *list, double index, int64_t limit) {
    int64_t position = quail_integer(index);
    if (position < 0 || position >= limit) {
        quail_raise_index(list->length, index);
    }
    return (size_t)position;
}

static Value size(const Value *given) {
    return value_float(given[0].as.list->length);
}

static Value clear(const Value *given) {
    list_clear(given[0].as.list);
    return value_nil();
}

static Value add(const Value *given) {
    list_push(given[0].as.list, given[1]);
    return value_nil();
}

static Value add_all(const Value *given) {
    list_extend(given[0].as.list, given[1].as.list);
    return value_nil();
}

static Value insert(const Value *given) {
    List *list = given[0].as.list;
    list_insert(list, position_below(list, given[1].as.real, (int64_t)list->length + 1), given[2]);
    return value_nil();
}

static Value get(const Value *given) {
    const List *list = given[0].as.list;
    int64_t position = quail_integer(given[1].as.real);
    return position >= 0 && position < list->length ? list_get(list, (size_t)position) : value_nil();
}

static Value set(const Value *given) {
    List *list = given[0].as.list;
    size_t position = position_below(list, given[1].as.real, LIST_LIMIT);
    while (list->length <= position) {
        list_push(list, list->length < position ? value_nil() : given[2]);
    }
    list_set(list, (int64_t)position, given[2]);
    return value_nil();
}

static Value pop(const Value *given) {
    List *list = given[0].as.list;
    return list_remove(list, position_below(list, (double)list->length - 1, list->length));
}

static Value remove_element_at(const Value *given) {
    List *list = given[0].as.list;
    return list_remove(list, position_below(list, given[1].as.real, list->length));
}

// Here and below, an `_eq` hook may shorten the list during the search.
static Value remove_element(const Value *given) {
    List *list = given[0].as.list;
    int64_t position = quail_list_find(list, given[1]);
    return position >= 0 && position < list->length ? list_remove(list, (size_t)position) : value_nil();
}

static Value find(const Value *given) {
    return value_float((double)quail_list_find(given[0].as.list, given[1]));
}

static Value find_from_right(const Value *given) {
    const List *list = given[0].as.list;
    for (uint32_t i = list->length; i-- > 0;) {
        if (i < list->length && quail_matches(list_get(list, i), given[1])) {
            return value_float(i);
        }
    }
    return value_float(-1);
}

static Value count(const Value *given) {
    const List *list = given[0].as.list;
    uint32_t matches = 0;
    for (size_t i = 0; i < list->length; i++) {
        matches += quail_matches(list_get(list, i), given[1]);
    }
    return value_float(matches);
}

static Value reverse(const Value *given) {
    list_reverse(given[0].as.list);
    return value_nil();
}

static Value reversed(const Value *given) {
    List *copy = list_copy(given[0].as.list);
    list_reverse(copy);
    return value_list(copy);
}

static bool follows(Value left, Value right, void *comparator) {
    Value order = quail_unbox(quail_call(value_function(comparator), ARGUMENTS(left, right)));
    return order.tag == TAG_FLOAT && order.as.real > 0;
}

static Value sort(const Value *given) {
    list_sort(given[0].as.list, follows, given[1].as.function);
    return value_nil();
}

static Value sorted(const Value *given) {
    List *copy = list_copy(given[0].as.list);
    list_sort(copy, follows, given[1].as.function);
    return value_list(copy);
}

static Value joined(const Value *given) {
    return value_text(quail_join(given[0].as.list, given[1].as.text));
}

const QuailBuiltin quail_list_methods[] = {
    {"size", size, T_FLOAT, {{"this", T_LIST}}},
    {"clear", clear, T_NIL, {{"this", T_LIST}}},
    {"add", add, T_NIL, {{"this", T_LIST}, {"value"}}},
    {"addAll", add_all, T_NIL, {{"this", T_LIST}, {"values", T_LIST}}},
    {"insert", insert, T_NIL, {{"this", T_LIST}, {"index", T_FLOAT}, {"value"}}},
    {"get", get, QUAIL_VALUE, {{"this", T_LIST}, {"index", T_FLOAT}}},
    {"set", set, T_NIL, {{"this", T_LIST}, {"index", T_FLOAT}, {"value"}}},
    {"pop", pop, QUAIL_VALUE, {{"this", T_LIST}}},
    {"removeElementAt", remove_element_at, QUAIL_VALUE, {{"this", T_LIST}, {"index", T_FLOAT}}},
    {"remove", remove_element, QUAIL_VALUE, {{"this", T_LIST}, {"element"}}},
    {"find", find, T_FLOAT, {{"this", T_LIST}, {"needle"}}},
    {"findFromRight", find_from_right, T_FLOAT, {{"this", T_LIST}, {"needle"}}},
    {"count", count, T_FLOAT, {{"this", T_LIST}, {"needle"}}},
    {"reverse", reverse, T_NIL, {{"this", T_LIST}}},
    {"reversed", reversed, T_LIST, {{"this", T_LIST}}},
    {"sort", sort, T_NIL, {{"this", T_LIST}, {"comparator", T_FUNCTION}}},
    {"sorted", sorted, T_LIST, {{"this", T_LIST}, {"comparator", T_FUNCTION}}},
    {"joined", joined, T_TEXT, {{"this", T_LIST}, {"separator", T_TEXT}}},
    {0},
};
