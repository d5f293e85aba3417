#include "runtime/languages/quail/classes.h"

#include "runtime/languages/quail/hooks.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/members.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

typedef struct {
    Tag content;        // What its instances are.
    Map *guards;        // From the name of a field to its QuailGuard; null if there are none.
    const Text *barred; // See quail_class_bar; may be null.
    bool is_relied_on;  // By the caches of some shape.
} ClassDetail;

// A recent search through a class and its ancestors. It holds until any class gains a field.
typedef struct {
    const Class *class;
    const Text *name;
    Object *cell;
    uint64_t field_count;
    bool is_own; // The cell is the class's, not an ancestor's.
} Finding;

static uint64_t field_count;

static const struct {
    const char *name;
    Tag content; // Absent if it is inherited.
    const BuiltinTable *methods;
} definitions[QUAIL_CLASS_COUNT] = {
    [QUAIL_OBJECT] = {"Object", TAG_OBJECT, &quail_object_methods},
    [QUAIL_NULL] = {"Null"},
    [QUAIL_BOOL] = {"Bool", TAG_BOOL},
    [QUAIL_NUMBER] = {"Number", TAG_FLOAT},
    [QUAIL_STRING] = {"String", TAG_TEXT, &quail_string_methods},
    [QUAIL_LIST] = {"List", TAG_LIST, &quail_list_methods},
    [QUAIL_DICT] = {"Dict", TAG_MAP, &quail_dict_methods},
    [QUAIL_FUNC] = {"Func", TAG_FUNCTION},
    [QUAIL_THREAD] = {"Thread", .methods = &quail_thread_methods},
    [QUAIL_EXCEPTION] = {"Exception"},
    [QUAIL_ASSERTION] = {"AssertionException"},
    [QUAIL_CIRCULAR_DEPENDENCY] = {"CircularDependencyException"},
    [QUAIL_DERIVATION] = {"DerivationException"},
    [QUAIL_INDEX_OUT_OF_BOUNDS] = {"IndexOutOfBoundsException"},
    [QUAIL_IO] = {"IOException"},
    [QUAIL_ITERATION_NOT_STARTED] = {"IterationNotStartedException"},
    [QUAIL_ITERATION_STOP] = {"IterationStopException"},
    [QUAIL_UNSUITABLE_TYPE] = {"UnsuitableTypeException"},
    [QUAIL_UNSUITABLE_VALUE] = {"UnsuitableValueException"},
    [QUAIL_UNSUPPORTED_CONVERSION] = {"UnsupportedConversionException"},
    [QUAIL_UNSUPPORTED_ITERATION] = {"UnsupportedIterationException"},
    [QUAIL_UNSUPPORTED_OPERATION] = {"UnsupportedOperationException"},
    [QUAIL_UNSUPPORTED_UNARY_OPERATION] = {"UnsupportedUnaryOperationException"},
    [QUAIL_UNSUPPORTED_SUBSCRIPT] = {"UnsupportedSubscriptException"},
    [QUAIL_UNSUPPORTED_STEP_SUBSCRIPT] = {"UnsupportedStepSubscriptException"},
    [QUAIL_CLARIFICATION] = {"ClarificationException"},
    [QUAIL_ARGUMENT_CLARIFICATION] = {"ArgumentClarificationException"},
    [QUAIL_FINAL_ASSIGNED] = {"FinalAssignedException"},
    [QUAIL_UNPACKING] = {"UnpackingException"},
    [QUAIL_UNKNOWN_LIBRARY] = {"UnknownLibraryException"},
    [QUAIL_INTERNAL] = {"InternalException"},
    [QUAIL_STACK_OVERFLOW] = {"StackOverflowException"},
};

static ClassDetail *detail_of(const Class *class) {
    return class->detail;
}

static Class *new_class(Text *name, Class *parent) {
    Class *class = class_new(name, parent, 0);
    class->detail = memory_allocate(sizeof(ClassDetail));
    detail_of(class)->content = parent ? detail_of(parent)->content : TAG_OBJECT;
    return class;
}

const char *quail_class_name(QuailClassId id) {
    return definitions[id].name;
}

__attribute__((noinline)) static Class *make_builtin_class(QuailClassId id) {
    enum {
        PLAIN_ROOM = 6
    }; // `Object()` is made to be given fields, and its first instance may be the only one.
    QuailClassId parent = id > QUAIL_EXCEPTION ? QUAIL_EXCEPTION : QUAIL_OBJECT;
    Class *class =
        new_class(text_from_string(definitions[id].name), id == parent ? NULL : quail_builtin_class(parent));
    if (definitions[id].content != TAG_ABSENT) {
        detail_of(class)->content = definitions[id].content;
    }
    if (definitions[id].methods) {
        quail_class_add_builtins(class, definitions[id].methods);
    }
    if (id == QUAIL_OBJECT) {
        class_add_room(class, PLAIN_ROOM);
    } else if (id == QUAIL_EXCEPTION) {
        class_add_field(class, TEXT("message"));
        quail_class_bind(class, TEXT("message"), value_text(TEXT("Unknown error")));
    }
    return class;
}

Class *quail_builtin_class(int32_t id) {
    static Class *classes[QUAIL_CLASS_COUNT];
    if (!classes[id]) {
        classes[id] = make_builtin_class((QuailClassId)id);
    }
    return classes[id];
}

Class *quail_derive(Text *name, Value parent, const List *fields, int32_t spare_slots) {
    if (parent.tag != TAG_CLASS) {
        quail_raise(QUAIL_DERIVATION, TEXT("Attempt to inherit from non-prototype value"),
                    ARGUMENTS(QUAIL_TEXT("target"), parent));
    }
    Class *class = new_class(name, parent.as.class);
    for (size_t i = 0; i < fields->length; i++) {
        class_add_field(class, list_get(fields, i).as.text);
    }
    class_add_room(class, (uint32_t)spare_slots);
    return class;
}

static Value content_of(Object *cell) {
    return cell ? object_load_at(cell, slot_tag_offset(0), slot_payload_offset(0)) : value_absent();
}

static Object *own_cell(const Class *class, Text *name) {
    return map_get(class->methods, value_text(name)).as.object;
}

Object *quail_class_cell(Class *class, Text *name) {
    static Class *cells;
    Object *cell = own_cell(class, name);
    if (!cell) {
        cells = cells ? cells : class_new(TEXT("cell"), NULL, 1);
        cell = object_new(cells);
        class_set_method(class, name, value_object(cell));
    }
    return cell;
}

static Object *search_ancestors(const Class *class, Text *name) {
    for (; class; class = class->parent) {
        Object *cell = own_cell(class, name);
        if (content_of(cell).tag != TAG_ABSENT) {
            return cell;
        }
    }
    return NULL;
}

__attribute__((noinline)) static void renew_finding(Finding *finding, const Class *class, Text *name) {
    Object *cell = search_ancestors(class, name);
    *finding = (Finding){class, name, cell, field_count, cell && cell == own_cell(class, name)};
}

static inline const Finding *finding_for(const Class *class, Text *name) {
    enum { KEPT_BITS = 9 };
    static Finding recent[1 << KEPT_BITS];
    uint32_t hash = (uint32_t)((uintptr_t)class + (uintptr_t)name) * UINT32_C(0x9e3779b1);
    Finding *kept = &recent[hash >> (32 - KEPT_BITS)];
    if (kept->class != class || kept->name != name || kept->field_count != field_count) {
        renew_finding(kept, class, name);
    }
    return kept;
}

Object *quail_class_find_cell(const Class *class, Text *name) {
    return finding_for(class, name)->cell;
}

Value quail_class_find(const Class *class, Text *name) {
    return content_of(finding_for(class, name)->cell);
}

Map *quail_class_table(const Class *class) {
    Map *table = map_new();
    for (MapEntry entry = {0}; map_next(class->methods, &entry);) {
        Value value = content_of(entry.value.as.object);
        if (value.tag != TAG_ABSENT) {
            map_set(table, entry.key, value);
        }
    }
    return table;
}

void quail_class_rely(const Class *class) {
    for (; class && !detail_of(class)->is_relied_on; class = class->parent) {
        detail_of(class)->is_relied_on = true;
    }
}

bool quail_makes_objects(const Class *class) {
    return detail_of(class)->content == TAG_OBJECT;
}

Tags quail_instance_tags(const Class *class) {
    if (!class->parent) {
        return QUAIL_VALUE & ~T_CLASS;
    }
    Tags content = 1U << detail_of(class)->content;
    if (content & (T_BOOL | T_FLOAT | T_TEXT)) {
        return class->depth == 1 ? content | QUAIL_BOX : QUAIL_BOX;
    }
    return class == quail_builtin_class(QUAIL_NULL) ? content | T_NIL : content;
}

void quail_class_bar(Class *class, const Text *names) {
    detail_of(class)->barred = names;
}

static void admit_member(const Class *class, Text *name, Value value) {
    if (!text_contains(name, TEXT(" ")) &&
        text_contains(detail_of(class)->barred, text_format(" %.*s ", TEXT_FORMAT(name)))) {
        quail_raise_value(
            text_format("Cannot add %.*s to %.*s here: its methods were compiled with another meaning "
                        "for that name. Write the names of the class and of the member at the store",
                        TEXT_FORMAT(name), TEXT_FORMAT(class->name)),
            value);
    }
}

// Its cell may be older than the field, but the order of the fields is that of their first stores.
static void fill_cell(Class *class, Text *name, Value value) {
    Object *cell = quail_class_cell(class, name);
    if (content_of(cell).tag == TAG_ABSENT) {
        map_remove(class->methods, value_text(name));
        class_set_method(class, name, value_object(cell));
        field_count++;
    }
    object_store(cell, 0, value);
}

void quail_class_add_builtins(Class *class, const BuiltinTable *table) {
    const Map *members = quail_add_builtins(map_new(), table);
    for (MapEntry entry = {0}; map_next(members, &entry);) {
        fill_cell(class, entry.key.as.text, entry.value);
    }
}

// Shapes remember methods, the cells of other fields, and which hooks there are not.
static bool outdates_caches(const Class *class, Text *name, Value old, Value value) {
    if (!detail_of(class)->is_relied_on || value_same(old, value)) {
        return false;
    }
    return old.tag == TAG_FUNCTION || quail_is_hook_name(text_slice(name)) ||
           (old.tag == TAG_ABSENT && search_ancestors(class->parent, name));
}

static void set_class_field(Class *class, Text *name, Value value) {
    Object *cell = own_cell(class, name);
    Value old = content_of(cell);
    if (detail_of(class)->barred && old.tag == TAG_ABSENT) {
        admit_member(class, name, value);
    }
    if (quail_is_special_name(name)) {
        quail_admit_hook(name, value, quail_instance_tags(class));
    }
    if (outdates_caches(class, name, old, value)) {
        shapes_forget_members();
    }
    if (old.tag == TAG_ABSENT) {
        map_members_are_inherited |=
            class->depth == 0 || (class->depth == 1 && detail_of(class)->content == TAG_MAP);
        fill_cell(class, name, value);
    } else {
        object_store(cell, 0, value);
    }
}

bool quail_class_replace_data(Class *class, Text *name, Value value) {
    const Finding *found = finding_for(class, name);
    if (!found->is_own || detail_of(class)->guards || quail_is_special_name(name) ||
        content_of(found->cell).tag == TAG_FUNCTION) {
        return false;
    }
    object_store_at(found->cell, slot_tag_offset(0), slot_payload_offset(0), value);
    return true;
}

void quail_class_store(Class *class, Text *name, Value value) {
    const Map *guards = detail_of(class)->guards;
    const Value *entry = guards ? map_find(guards, value_text(name)) : NULL;
    if (entry) {
        QuailGuard *guard = entry->as.pointer;
        if (guard->finality == QUAIL_FINAL) {
            quail_raise_final(value);
        }
        quail_check_variable(value, (int32_t)guard->accepts, guard->description);
        guard->finality = guard->finality == QUAIL_FINAL_UNSET ? QUAIL_FINAL : QUAIL_VARIABLE;
    }
    set_class_field(class, name, value);
}

void quail_class_bind(Class *class, Text *name, Value value) {
    if (detail_of(class)->guards) {
        map_remove(detail_of(class)->guards, value_text(name));
    }
    set_class_field(class, name, value);
}

void quail_class_guard(Class *class, Text *name, int32_t accepts, int32_t finality, Text *description) {
    ClassDetail *detail = detail_of(class);
    if (!detail->guards) {
        detail->guards = map_new();
    }
    QuailGuard *guard = memory_allocate(sizeof(QuailGuard));
    *guard = (QuailGuard){(Tags)accepts, (QuailFinality)finality, description};
    map_set(detail->guards, value_text(name), (Value){TAG_NATIVE, {.pointer = guard}});
}

static Class *attached_class(const Object *attachment, QuailClassId otherwise) {
    return attachment && attachment->shape->class ? attachment->shape->class : quail_builtin_class(otherwise);
}

Class *quail_class_of(Value value) {
    switch (value.tag) {
    case TAG_BOOL:
        return quail_builtin_class(QUAIL_BOOL);
    case TAG_FLOAT:
        return quail_builtin_class(QUAIL_NUMBER);
    case TAG_TEXT:
        return quail_builtin_class(QUAIL_STRING);
    case TAG_LIST:
        return attached_class(value.as.list->attachment, QUAIL_LIST);
    case TAG_MAP:
        return attached_class(value.as.map->attachment, QUAIL_DICT);
    case TAG_FUNCTION:
        return attached_class(value.as.function->attachment, QUAIL_FUNC);
    case TAG_OBJECT:
    case TAG_NATIVE:
        return value.as.object->shape->class;
    case TAG_CLASS:
        return value.as.class;
    default:
        return quail_builtin_class(QUAIL_NULL);
    }
}

bool quail_is_instance(Value value, Value class) {
    if (class.tag == TAG_CLASS) {
        return class_descends_from(quail_class_of(value), class.as.class);
    }
    return value_same(value, class) && !quail_is_plain(value);
}

static Value instantiate_scalar(Class *class, Value content) {
    return class == quail_class_of(content) ? content : quail_box(class, content);
}

static Value with_class(Class *class, Value container) {
    quail_attach(container, object_new(class));
    return container;
}

Value quail_instantiate(Class *class) {
    switch (detail_of(class)->content) {
    case TAG_BOOL:
        return instantiate_scalar(class, value_bool(false));
    case TAG_FLOAT:
        return instantiate_scalar(class, value_float(0));
    case TAG_TEXT:
        return instantiate_scalar(class, QUAIL_TEXT(""));
    case TAG_LIST:
        return with_class(class, value_list(list_new()));
    case TAG_MAP:
        return with_class(class, value_map(map_new()));
    case TAG_FUNCTION:
        return with_class(class, quail_idle_function());
    default:
        return value_object(object_new(class));
    }
}

Value quail_box(Class *class, Value content) {
    Value box = {TAG_NATIVE, {.object = object_new(class)}};
    quail_set_box_content(box, content);
    return box;
}

Value quail_box_content(Value box) {
    return object_get(box.as.object, QUAIL_HIDDEN("content"));
}

void quail_set_box_content(Value box, Value content) {
    object_set(box.as.object, QUAIL_HIDDEN("content"), content);
}

bool quail_is_plain(Value value) {
    Value content = quail_unbox(value);
    return value_is(content, T_FLOAT | T_TEXT) && quail_class_of(value) == quail_class_of(content);
}
