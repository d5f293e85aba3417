#include "runtime/languages/aymara/containers.h"

#include "runtime/languages/aymara/errors.h"

Value aymara_element_as(Value element, int64_t kind) {
    if (element.tag == kind || (element.tag == TAG_NIL && kind == TAG_OBJECT)) {
        return element;
    }
    if (element.tag != TAG_BOOL || kind != TAG_INT) {
        aymara_raise_wrong_kind();
    }
    return value_int(element.as.integer);
}

static Value default_of(Tag kind) {
    switch (kind) {
    case TAG_INT:
        return value_int(0);
    case TAG_BOOL:
        return value_bool(false);
    case TAG_TEXT:
        return value_text(TEXT(""));
    case TAG_LIST:
        return value_list(list_new());
    case TAG_MAP:
        return value_map(map_new());
    case TAG_NATIVE:
        return aymara_exception_blank();
    default:
        return value_nil();
    }
}

static bool is_inside(const List *list, int64_t index) {
    return (uint64_t)index < list->length;
}

Value aymara_list_read(const List *list, int64_t index, int64_t kind) {
    return is_inside(list, index) ? list_get(list, (size_t)index) : default_of((Tag)kind);
}

Value aymara_list_read_as(const List *list, int64_t index, int64_t kind) {
    return aymara_element_as(aymara_list_read(list, index, kind), kind);
}

void aymara_list_write(List *list, int64_t index, Value value) {
    if (is_inside(list, index)) {
        list_set(list, index, value);
    }
}

Value aymara_list_pop(List *list) {
    if (list->length == 0) {
        aymara_raise(TEXT("VACIO"), TEXT("lista vacia"));
    }
    Value last = list_get(list, --list->length);
    list->items[list->length].pointer = NULL; // For the collector.
    return last;
}

Value aymara_list_remove(List *list, int64_t index) {
    if (!is_inside(list, index)) {
        aymara_raise(TEXT("INDICE"), TEXT("fuera de rango"));
    }
    return list_remove(list, (size_t)index);
}

static bool are_equal(Value left, Value right) {
    return value_same(left, right) ||
           (left.tag == TAG_TEXT && right.tag == TAG_TEXT && text_equal(left.as.text, right.as.text));
}

int64_t aymara_list_find(const List *list, Value value) {
    for (size_t i = 0; i < list->length; i++) {
        if (are_equal(list_get(list, i), value)) {
            return (int64_t)i;
        }
    }
    return -1;
}

bool aymara_list_has(const List *list, Value value) {
    return aymara_list_find(list, value) >= 0;
}

// A list can hold several kinds: those that have an order go first, each together, and the rest after them.
static int rank_of(Value value) {
    return value_is(value, T_BOOL | T_INT | T_TEXT) ? (int)value.tag : TAG_COUNT;
}

static bool follows(Value left, Value right, void *context) {
    (void)context;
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
    if (!list_sort_plain(sorted)) {
        list_sort(sorted, follows, NULL);
    }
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

static Value present(Value value, Text *key) {
    if (value.tag == TAG_ABSENT) {
        aymara_raise_missing(key);
    }
    return value;
}

Value aymara_map_read(const Map *map, Text *key) {
    return present(map_get(map, value_text(key)), key);
}

Value aymara_map_read_or(const Map *map, Text *key, Value fallback) {
    Value value = map_get(map, value_text(key));
    return value.tag == TAG_ABSENT ? fallback : value;
}

Value aymara_map_remove(Map *map, Text *key) {
    return present(map_remove(map, value_text(key)), key);
}
