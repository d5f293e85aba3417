// lang/data: Queue, Deque and Set.
#include "runtime/languages/quail/library/collections.h"

#include "runtime/languages/quail/containers.h"
#include "runtime/languages/quail/dict_walks.h"
#include "runtime/languages/quail/dicts.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/operators.h"
#include "runtime/library/lists.h"

// This field holds the items that `_next` has yet to give. A walk over a Set that is not yet whole stands in
// for them.
static QuailRecordKind cursor = QUAIL_RECORD_KIND("remaining", NULL);

List *quail_start_cursor(Object *collection, List *items) {
    static QuailStorage remaining = QUAIL_STORAGE("remaining", TAG_LIST);
    *quail_storage(collection, &remaining).list = *list_twin(items);
    return items;
}

Value quail_advance_cursor(Object *collection) {
    DictWalk *walk = quail_record(collection, &cursor);
    if (walk) {
        quail_start_cursor(collection, quail_all_members(walk));
    }
    Value remaining = object_get(collection, &cursor.name);
    if (remaining.tag != TAG_LIST) {
        quail_raise_message(QUAIL_ITERATION_NOT_STARTED, TEXT("The iteration has not been started"));
    }
    if (remaining.as.list->length == 0) {
        quail_raise_message(QUAIL_ITERATION_STOP, TEXT("The iteration has ended"));
    }
    return list_remove(remaining.as.list, 0);
}

// A deque is a list, which has room at both ends. A queue uses half of its methods.
enum { FRONT, BACK };

static QuailStorage line = QUAIL_STORAGE(QUAIL_LINE_FIELD, TAG_LIST);

static inline List *line_of(Object *deque) {
    return quail_storage(deque, &line).list;
}

void quail_deque_add(Object *deque, Value item, int32_t end) {
    if (end == FRONT) {
        list_insert(line_of(deque), 0, item);
    } else {
        list_push(line_of(deque), item);
    }
}

Value quail_deque_peek(Object *deque, int32_t end) {
    const List *items = line_of(deque);
    return items->length > 0 ? list_get(items, end == FRONT ? 0 : items->length - 1) : value_nil();
}

Value quail_deque_pop(Object *deque, int32_t end) {
    return end == FRONT ? list_pop_first(line_of(deque)) : list_pop(line_of(deque));
}

double quail_deque_size(Object *deque) {
    return line_of(deque)->length;
}

void quail_deque_clear(Object *deque) {
    list_clear(line_of(deque));
}

bool quail_deque_contains(Object *deque, Value item, int32_t negates) {
    return (quail_list_find(line_of(deque), item) >= 0) != negates;
}

List *quail_deque_iterate(Object *deque) {
    return quail_start_cursor(deque, list_twin(line_of(deque)));
}

#define ADD(end) ROUTINE(NO_THROW, void, quail_deque_add, Object *, Value, int32_t), .variant = (end)
#define POP(end) ROUTINE(NO_THROW, Value, quail_deque_pop, Object *, int32_t), .variant = (end)
#define PEEK(end) ROUTINE(NO_THROW, Value, quail_deque_peek, Object *, int32_t), .variant = (end)
#define IN_LINE ROUTINE(MAY_THROW, bool, quail_deque_contains, Object *, Value, int32_t)
#define NEXT ROUTINE(MAY_THROW, Value, quail_advance_cursor, Object *)

static const BuiltinRow line_methods[] = {
    BUILTIN("size(this: object) -> num", "The number of items.",
            ROUTINE(NO_THROW, double, quail_deque_size, Object *)),
    BUILTIN("clear(this: object)", "Empties it.", ROUTINE(NO_THROW, void, quail_deque_clear, Object *)),
    BUILTIN("_contains(this: object, obj) -> bool", "Whether an item equals it.", IN_LINE),
    BUILTIN("_notcontains(this: object, obj) -> bool", "Whether no item equals it.", IN_LINE,
            .variant = true),
    BUILTIN("_iterate(this: object) -> list", "Begins a walk from the front.",
            ROUTINE(NO_THROW, List *, quail_deque_iterate, Object *)),
    BUILTIN("_next(this: object) -> any", "The next item of the walk.", NEXT),
    {NULL},
};

const BuiltinTable quail_line_methods = {"Queue and Deque", &quail_builtin_rules, line_methods};

static const BuiltinRow queue_methods[] = {
    BUILTIN("add(this: object, obj)", "Puts it at the back.", ADD(BACK)),
    BUILTIN("pop(this: object) -> any", "Takes off the oldest item; null if there is none.", POP(FRONT)),
    BUILTIN("peek(this: object) -> any", "The oldest item, or null.", PEEK(FRONT)),
    {NULL},
};

const BuiltinTable quail_queue_methods = {"Queue", &quail_builtin_rules, queue_methods};

static const BuiltinRow deque_methods[] = {
    BUILTIN("addFront(this: object, obj)", "Puts it at the front.", ADD(FRONT)),
    BUILTIN("addBack(this: object, obj)", "Puts it at the back.", ADD(BACK)),
    BUILTIN("popFront(this: object) -> any", "Takes off the first item; null if there is none.", POP(FRONT)),
    BUILTIN("popBack(this: object) -> any", "Takes off the last item; null if there is none.", POP(BACK)),
    BUILTIN("peekFront(this: object) -> any", "The first item, or null.", PEEK(FRONT)),
    BUILTIN("peekBack(this: object) -> any", "The last item, or null.", PEEK(BACK)),
    {NULL},
};

const BuiltinTable quail_deque_methods = {"Deque", &quail_builtin_rules, deque_methods};

static Class *set_class;

static bool is_set(Value value) {
    return value.tag == TAG_OBJECT && quail_is_instance(value, value_class(set_class));
}

// The members are the keys.
static inline Map *members_of(Object *set) {
    static QuailStorage keys = QUAIL_STORAGE(QUAIL_MEMBERS_FIELD, TAG_MAP);
    return quail_storage(set, &keys).map;
}

static Map *members_of_other(Value other) {
    if (!is_set(other)) {
        quail_raise_type(TEXT("Set"), other);
    }
    return members_of(other.as.object);
}

// Maps compare numbers by their bits, and adding zero makes one number of the two zeros.
static Value as_member(Value value) {
    value = quail_unbox(value);
    return value.tag == TAG_FLOAT ? value_float(value.as.real + 0.0) : value;
}

void quail_set_add(Object *set, Value item) {
    if (!quail_fits(item, T_BOOL | T_TEXT | T_FLOAT)) {
        quail_raise_type(TEXT("Bool, String or Number"), item);
    }
    map_set(members_of(set), as_member(item), value_nil());
}

void quail_set_construct(Object *set, Value items) {
    for (size_t i = 0; items.tag == TAG_LIST && i < items.as.list->length; i++) {
        quail_set_add(set, list_get(items.as.list, i));
    }
}

void quail_set_remove(Object *set, Value item) {
    map_remove(members_of(set), as_member(item));
}

double quail_set_size(Object *set) {
    return members_of(set)->count;
}

void quail_set_clear(Object *set) {
    map_clear(members_of(set));
}

bool quail_members_have(const Map *members, Value item) {
    return map_contains(members, as_member(item));
}

bool quail_members_have_number(const Map *members, double number) {
    return map_contains(members, as_member(value_float(number)));
}

bool quail_set_contains(Object *set, Value item, int32_t negates) {
    return quail_members_have(members_of(set), item) != negates;
}

// Adds the members of `source`, in its order; only those in `filter`, if that is not null.
static Object *add_members(Object *set, const Map *source, const Map *filter) {
    const MapEntry *entries = quail_entries(source);
    for (size_t i = 0; i < source->count; i++) {
        if (!filter || map_contains(filter, entries[i].key)) {
            map_set(members_of(set), entries[i].key, value_nil());
        }
    }
    return set;
}

Object *quail_set_union(Object *set, Value other) {
    return add_members(add_members(object_new(set_class), members_of(set), NULL), members_of_other(other),
                       NULL);
}

Object *quail_set_intersection(Object *set, Value other) {
    return add_members(object_new(set_class), members_of(set), members_of_other(other));
}

static bool have_same_members(const Map *members, const Map *others) {
    bool is_same = members->count == others->count;
    for (MapEntry entry = {0}; is_same && map_next(members, &entry);) {
        is_same = map_contains(others, entry.key);
    }
    return is_same;
}

bool quail_set_equals(Object *set, Value other, int32_t negates) {
    return (is_set(other) && have_same_members(members_of(set), members_of(other.as.object))) != negates;
}

List *quail_set_iterate(Object *set) {
    return quail_start_cursor(set, quail_dict_items(members_of(set), QUAIL_KEYS));
}

static Value own_iterate;

static Value walk_set(Value iterate, Value source) {
    if (!value_same(iterate, own_iterate) || source.tag != TAG_OBJECT) {
        return value_absent();
    }
    Value walk = quail_walk_members(members_of(source.as.object));
    if (quail_walk_is_whole(walk)) {
        return value_list(quail_start_cursor(source.as.object, quail_walked_keys(walk)));
    }
    quail_set_record(source.as.object, &cursor, walk.as.pointer);
    return walk;
}

#define IN_SET ROUTINE(NO_THROW, bool, quail_set_contains, Object *, Value, int32_t)
#define EQUALS ROUTINE(NO_THROW, bool, quail_set_equals, Object *, Value, int32_t)

static const BuiltinRow set_methods[] = {
    BUILTIN("_constructor(this: object, values?: list|void)", "A set of these bools, strings and numbers.",
            ROUTINE(MAY_THROW, void, quail_set_construct, Object *, Value)),
    BUILTIN("add(this: object, obj)", "Makes it a member.",
            ROUTINE(MAY_THROW, void, quail_set_add, Object *, Value)),
    BUILTIN("remove(this: object, obj)", "Takes it out, if it is there.",
            ROUTINE(NO_THROW, void, quail_set_remove, Object *, Value)),
    BUILTIN("size(this: object) -> num", "The number of members.",
            ROUTINE(NO_THROW, double, quail_set_size, Object *)),
    BUILTIN("clear(this: object)", "Empties it.", ROUTINE(NO_THROW, void, quail_set_clear, Object *)),
    BUILTIN("union(this: object, other) -> object", "A new set of what is in either.",
            ROUTINE(MAY_THROW, Object *, quail_set_union, Object *, Value)),
    BUILTIN("intersection(this: object, other) -> object", "A new set of what is in both.",
            ROUTINE(MAY_THROW, Object *, quail_set_intersection, Object *, Value)),
    BUILTIN("_contains(this: object, obj) -> bool", "Whether it is a member.", IN_SET),
    BUILTIN("_notcontains(this: object, obj) -> bool", "Whether it is no member.", IN_SET, .variant = true),
    BUILTIN("_eq(this: object, other) -> bool", "Whether it is a set of the same members.", EQUALS),
    BUILTIN("_neq(this: object, other) -> bool", "Whether it is anything else.", EQUALS, .variant = true),
    BUILTIN("_iterate(this: object) -> list", "Begins a walk, in the order of a dict.",
            ROUTINE(NO_THROW, List *, quail_set_iterate, Object *)),
    BUILTIN("_next(this: object) -> any", "The next member of the walk.", NEXT),
    {NULL},
};

const BuiltinTable quail_set_methods = {"Set", &quail_builtin_rules, set_methods};

// With its list declared, all its instances have one shape.
static void add_line_class(Map *library, const BuiltinTable *methods) {
    Class *class = quail_add_class(library, methods);
    quail_class_add_builtins(class, &quail_line_methods);
    class_add_field(class, &line.name);
}

Map *quail_library_data(void) {
    Map *library = map_new();
    add_line_class(library, &quail_queue_methods);
    add_line_class(library, &quail_deque_methods);
    set_class = quail_add_class(library, &quail_set_methods);
    own_iterate = quail_class_find(set_class, TEXT("_iterate"));
    quail_walk_set = walk_set;
    quail_add_bytes_class(library);
    return library;
}
