// lang/data: Queue, Deque and Set.
#include "runtime/languages/quail/containers.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/library/maps.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/operators.h"
#include "runtime/values/list.h"

// A deque is two lists, each with one end of it last. A queue uses half of its methods.
typedef struct {
    List *near;
    List *far;
} Ends;

static Ends from_front(Value deque) {
    return (Ends){quail_storage(deque, QUAIL_HIDDEN("front"), TAG_LIST).list,
                  quail_storage(deque, QUAIL_HIDDEN("back"), TAG_LIST).list};
}

static Ends from_back(Value deque) {
    Ends ends = from_front(deque);
    return (Ends){ends.far, ends.near};
}

// Taking half of the far list when the near one runs out keeps every operation constant time, amortised.
static Value peek(Ends ends) {
    if (ends.near->length == 0) {
        size_t half = ((size_t)ends.far->length + 1) / 2;
        for (size_t i = half; i-- > 0;) {
            list_push(ends.near, list_get(ends.far, i));
        }
        list_remove_range(ends.far, 0, half);
    }
    return ends.near->length > 0 ? list_get(ends.near, ends.near->length - 1) : value_nil();
}

static Value pop(Ends ends) {
    Value end = peek(ends);
    return ends.near->length > 0 ? list_remove(ends.near, ends.near->length - 1) : end;
}

static Value add_front(const Value *given) {
    list_push(from_front(given[0]).near, given[1]);
    return value_nil();
}

static Value add_back(const Value *given) {
    list_push(from_back(given[0]).near, given[1]);
    return value_nil();
}

static Value pop_front(const Value *given) {
    return pop(from_front(given[0]));
}

static Value pop_back(const Value *given) {
    return pop(from_back(given[0]));
}

static Value peek_front(const Value *given) {
    return peek(from_front(given[0]));
}

static Value peek_back(const Value *given) {
    return peek(from_back(given[0]));
}

static Value deque_size(const Value *given) {
    Ends ends = from_front(given[0]);
    return value_float((double)ends.near->length + ends.far->length);
}

static Value deque_clear(const Value *given) {
    Ends ends = from_front(given[0]);
    list_clear(ends.near);
    list_clear(ends.far);
    return value_nil();
}

static Value deque_contains(const Value *given) {
    Ends ends = from_front(given[0]);
    return value_bool(quail_list_find(ends.near, given[1]) >= 0 || quail_list_find(ends.far, given[1]) >= 0);
}

static Value deque_lacks(const Value *given) {
    return value_bool(!deque_contains(given).as.integer);
}

static Value deque_iterate(const Value *given) {
    Ends ends = from_front(given[0]);
    List *items = list_copy(ends.near);
    list_reverse(items);
    list_extend(items, ends.far);
    return quail_start_cursor(given[0], items);
}

static const QuailBuiltin line_methods[] = {
    {"size", deque_size, T_FLOAT, {{"this", T_OBJECT}}},
    {"clear", deque_clear, T_NIL, {{"this", T_OBJECT}}},
    {"_contains", deque_contains, T_BOOL, {{"this", T_OBJECT}, {"obj"}}},
    {"_notcontains", deque_lacks, T_BOOL, {{"this", T_OBJECT}, {"obj"}}},
    {"_iterate", deque_iterate, T_LIST, {{"this", T_OBJECT}}},
    {"_next", quail_advance_cursor, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {0},
};

static const QuailBuiltin queue_methods[] = {
    {"add", add_back, T_NIL, {{"this", T_OBJECT}, {"obj"}}},
    {"pop", pop_front, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {"peek", peek_front, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {0},
};

static const QuailBuiltin deque_methods[] = {
    {"addFront", add_front, T_NIL, {{"this", T_OBJECT}, {"obj"}}},
    {"addBack", add_back, T_NIL, {{"this", T_OBJECT}, {"obj"}}},
    {"popFront", pop_front, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {"popBack", pop_back, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {"peekFront", peek_front, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {"peekBack", peek_back, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {0},
};

static Class *set_class;

static bool is_set(Value value) {
    return value.tag == TAG_OBJECT && quail_is_instance(value, value_class(set_class));
}

// The members are the keys.
static Map *members_of(Value set) {
    return quail_storage(set, QUAIL_HIDDEN("members"), TAG_MAP).map;
}

static Map *members_of_other(Value other) {
    if (!is_set(other)) {
        quail_raise_type(TEXT("Set"), other);
    }
    return members_of(other);
}

// Maps compare numbers by their bits, and adding zero makes one number of the two zeros.
static Value as_member(Value value) {
    value = quail_unbox(value);
    return value.tag == TAG_FLOAT ? value_float(value.as.real + 0.0) : value;
}

static Value set_add(const Value *given) {
    if (!quail_fits(given[1], T_BOOL | T_TEXT | T_FLOAT)) {
        quail_raise_type(TEXT("Bool, String or Number"), given[1]);
    }
    map_set(members_of(given[0]), as_member(given[1]), value_nil());
    return value_nil();
}

static Value set_construct(const Value *given) {
    for (size_t i = 0; given[1].tag == TAG_LIST && i < given[1].as.list->length; i++) {
        set_add((Value[]){given[0], list_get(given[1].as.list, i)});
    }
    return value_nil();
}

static Value set_remove(const Value *given) {
    map_remove(members_of(given[0]), as_member(given[1]));
    return value_nil();
}

static Value set_size(const Value *given) {
    return value_float(members_of(given[0])->count);
}

static Value set_clear(const Value *given) {
    map_clear(members_of(given[0]));
    return value_nil();
}

static Value set_contains(const Value *given) {
    return value_bool(map_contains(members_of(given[0]), as_member(given[1])));
}

static Value set_lacks(const Value *given) {
    return value_bool(!set_contains(given).as.integer);
}

// Adds the members of `source`, in its order; only those in `filter`, if that is not null.
static Value add_members(Value set, const Map *source, const Map *filter) {
    const MapEntry *entries = quail_entries(source);
    for (size_t i = 0; i < source->count; i++) {
        if (!filter || map_contains(filter, entries[i].key)) {
            map_set(members_of(set), entries[i].key, value_nil());
        }
    }
    return set;
}

static Value set_union(const Value *given) {
    Value set = add_members(quail_instantiate(set_class), members_of(given[0]), NULL);
    return add_members(set, members_of_other(given[1]), NULL);
}

static Value set_intersection(const Value *given) {
    return add_members(quail_instantiate(set_class), members_of(given[0]), members_of_other(given[1]));
}

static Value set_equal(const Value *given) {
    uint32_t count = members_of(given[0])->count;
    return value_bool(is_set(given[1]) && members_of(given[1])->count == count &&
                      members_of(set_intersection(given))->count == count);
}

static Value set_unequal(const Value *given) {
    return value_bool(!set_equal(given).as.integer);
}

static Value set_iterate(const Value *given) {
    return quail_start_cursor(given[0], quail_keys(members_of(given[0])));
}

static const QuailBuiltin set_methods[] = {
    {"_constructor", set_construct, T_NIL, {{"this", T_OBJECT}, {"values", T_LIST | T_NIL}}},
    {"add", set_add, T_NIL, {{"this", T_OBJECT}, {"obj"}}},
    {"remove", set_remove, T_NIL, {{"this", T_OBJECT}, {"obj"}}},
    {"size", set_size, T_FLOAT, {{"this", T_OBJECT}}},
    {"clear", set_clear, T_NIL, {{"this", T_OBJECT}}},
    {"union", set_union, T_OBJECT, {{"this", T_OBJECT}, {"other"}}},
    {"intersection", set_intersection, T_OBJECT, {{"this", T_OBJECT}, {"other"}}},
    {"_contains", set_contains, T_BOOL, {{"this", T_OBJECT}, {"obj"}}},
    {"_notcontains", set_lacks, T_BOOL, {{"this", T_OBJECT}, {"obj"}}},
    {"_eq", set_equal, T_BOOL, {{"this", T_OBJECT}, {"other"}}},
    {"_neq", set_unequal, T_BOOL, {{"this", T_OBJECT}, {"other"}}},
    {"_iterate", set_iterate, T_LIST, {{"this", T_OBJECT}}},
    {"_next", quail_advance_cursor, QUAIL_VALUE, {{"this", T_OBJECT}}},
    {0},
};

Map *quail_library_data(void) {
    Map *library = map_new();
    quail_add_builtins(quail_add_class(library, TEXT("Queue"), queue_methods)->methods, line_methods);
    quail_add_builtins(quail_add_class(library, TEXT("Deque"), deque_methods)->methods, line_methods);
    set_class = quail_add_class(library, TEXT("Set"), set_methods);
    quail_add_bytes_class(library);
    return library;
}
