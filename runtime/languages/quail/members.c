#include "runtime/languages/quail/members.h"

#include "runtime/languages/quail/calls.h"
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/hooks.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

// Null for a value that cannot have one.
static Object **attachment_of(Value value) {
    static Object *of_null;
    static Object *of_bool[2];
    switch (value.tag) {
    case TAG_NIL:
        return &of_null;
    case TAG_BOOL:
        return &of_bool[value.as.integer];
    case TAG_LIST:
        return &value.as.list->attachment;
    case TAG_MAP:
        return &value.as.map->attachment;
    case TAG_FUNCTION:
        return &value.as.function->attachment;
    default:
        return NULL;
    }
}

void quail_attach(Value value, Object *fields) {
    *attachment_of(value) = fields;
    if (value.tag == TAG_MAP) {
        value.as.map->lacks = 0; // A field may hide a method, as a key does.
    }
}

// Null for a class, and for a value that has no fields yet.
static Object *own_fields(Value value) {
    if (value_is(value, T_OBJECT | QUAIL_BOX)) {
        return value.as.object;
    }
    Object **attachment = attachment_of(value);
    return attachment ? *attachment : NULL;
}

typedef enum { CLASS_NAME, PROTOTYPE, SUPERCLASS, IS_PROTOTYPE, IS_INHERITABLE, READ_ONLY_COUNT } ReadOnly;

// READ_ONLY_COUNT for any other name.
static ReadOnly read_only_named(Slice name) {
    const Slice names[] = {SLICE("_className"), SLICE("_objectPrototype"), SLICE("_superClass"),
                           SLICE("_isPrototype"), SLICE("_isInheritable")};
    ReadOnly member = 0;
    while (member < READ_ONLY_COUNT && !slice_equal(name, names[member])) {
        member++;
    }
    return member;
}

bool quail_is_read_only(Slice name) {
    return name.length > 0 && name.bytes[0] == '_' && read_only_named(name) < READ_ONLY_COUNT;
}

bool quail_is_plain_name(Slice name) {
    return !quail_is_read_only(name) && !quail_is_hook_name(name);
}

// Absent for any other name.
static Value read_only_member(Value owner, const Text *name) {
    Class *class = quail_class_of(owner);
    switch (read_only_named(text_slice(name))) {
    case CLASS_NAME:
        return value_text(class->name);
    case PROTOTYPE:
        return value_class(class);
    case SUPERCLASS:
        return class->parent ? value_class(class->parent) : value_nil();
    case IS_PROTOTYPE:
        return value_bool(owner.tag == TAG_CLASS);
    case IS_INHERITABLE:
        return value_bool(true);
    default:
        return value_absent();
    }
}

// What `owner` gets from its class.
static Value field_of_class(Value owner, const Class *class, Text *name) {
    Value found = quail_class_find(class, name);
    if (found.tag == TAG_ABSENT && quail_is_special_name(name)) {
        found = read_only_member(owner, name);
    }
    return quail_or_null(found);
}

Value quail_get_field(Value owner, Text *name) {
    Object *fields = own_fields(owner);
    Value found = fields ? object_get(fields, name) : value_absent();
    return found.tag == TAG_ABSENT ? field_of_class(owner, quail_class_of(owner), name) : found;
}

Value quail_set_field(Value owner, Text *name, Value value) {
    if (quail_is_read_only(text_slice(name))) {
        return owner;
    }
    if (owner.tag == TAG_CLASS) {
        quail_class_store(owner.as.class, name, value);
        return owner;
    }
    if (quail_is_plain(owner)) {
        owner = owner.tag == TAG_NATIVE ? quail_copy(owner) : quail_box(quail_class_of(owner), owner);
    }
    if (quail_is_special_name(name)) {
        quail_admit_hook(name, value, 1U << owner.tag);
    }
    if (!own_fields(owner)) {
        quail_attach(owner, object_new_attachment());
    }
    object_set(own_fields(owner), name, value);
    return owner;
}

static const Value *dict_entry(Value owner, Text *name) {
    return owner.tag == TAG_MAP ? map_find(owner.as.map, value_text(name)) : NULL;
}

// Absent if the owner has neither hook. `value` is absent for a read.
static Value call_field_hook(QuailFieldHooks hooks, Value owner, Text *field, Value value) {
    size_t value_count = value.tag != TAG_ABSENT;
    Value hook = quail_hook_field(owner, hooks.general);
    if (hook.tag != TAG_NIL) {
        return quail_call_method(hook,
                                 (Arguments){(Value[]){owner, value_text(field), value}, 2 + value_count});
    }
    hook = quail_hook_field(owner, hooks.particular);
    if (hook.tag != TAG_NIL) {
        return quail_call_method(hook, (Arguments){(Value[]){owner, value}, 1 + value_count});
    }
    return value_absent();
}

bool quail_may_have_field(const Shape *shape, Text *name) {
    return name && (shape_find(shape, name) >= 0 || quail_class_find(shape->class, name).tag != TAG_ABSENT);
}

// For an object that has no such hook now. Only a field of that name could give one to any of its shape.
static void cache_field(const Selector *selector, Shape *before, const Object *owner,
                        QuailAccessor accessor) {
    QuailFieldHooks hooks = quail_field_hooks(accessor, selector->name);
    if (quail_may_have_field(owner->shape, hooks.general) ||
        quail_may_have_field(owner->shape, hooks.particular)) {
        return;
    }
    quail_class_rely(owner->shape->class);
    int64_t slot = shape_find(owner->shape, selector->name);
    if (slot >= 0) {
        shape_cache_store(before, owner->shape, selector, (uint32_t)slot, T_ANY);
    } else if (accessor == QUAIL_GETTER) {
        shape_cache_lack(owner->shape, selector);
    }
}

// Whether its shape shows that it has neither the field nor a hook for it.
static bool is_known_to_lack(const Selector *selector, const Object *owner) {
    const MemberCache *entry = &owner->shape->members[selector->index];
    if (!member_cache_is_empty(entry)) {
        return object_load_at(owner, entry->field.tag_offset, entry->field.payload_offset).tag == TAG_ABSENT;
    }
    const Detour *detour = shape_detour(owner->shape, selector->index);
    return detour && detour->slot == SLOT_LACKING;
}

__attribute__((noinline)) static Value search_member(const Selector *selector, Value owner) {
    Text *name = selector->name;
    QuailFieldHooks hooks = quail_field_hooks(QUAIL_GETTER, name);
    Value hooked = hooks.general || hooks.particular ? call_field_hook(hooks, owner, name, value_absent())
                                                     : value_absent();
    if (hooked.tag != TAG_ABSENT) {
        return hooked;
    }
    const Value *entry = dict_entry(owner, name);
    if (entry) {
        return *entry;
    }
    if (owner.tag == TAG_OBJECT) {
        cache_field(selector, owner.as.object->shape, owner.as.object, QUAIL_GETTER);
    }
    return quail_get_field(owner, name);
}

// The fields of a list, dict or function, if they have cached where this one is, and nothing overrides it.
static Object *attachment_with(const Selector *selector, Value owner, QuailAccessor accessor) {
    Object *fields = value_is(owner, T_LIST | T_MAP | T_FUNCTION) ? *attachment_of(owner) : NULL;
    if (!fields) {
        return NULL;
    }
    QuailFieldHooks hooks = quail_field_hooks(accessor, selector->name);
    if (hooks.general || hooks.particular ||
        (owner.tag == TAG_MAP && owner.as.map->count > 0 && dict_entry(owner, selector->name))) {
        return NULL;
    }
    if (member_cache_is_empty(&fields->shape->members[selector->index])) {
        int64_t slot = quail_is_special_name(selector->name) ? -1 : shape_find(fields->shape, selector->name);
        if (slot >= 0) {
            shape_cache_field(fields->shape, selector, (uint32_t)slot, T_ANY);
        }
        return NULL;
    }
    return fields;
}

Value quail_attached_fields(Value owner, Text *name) {
    if (owner.tag == TAG_FUNCTION) {
        Object *fields = owner.as.function->attachment;
        return fields && !quail_function_fields_are_hooked ? value_object(fields) : value_nil();
    }
    const Map *dict = owner.as.map;
    bool may_be_hidden = map_members_are_hooked || (dict->count > 0 && map_find_text(dict, name));
    return dict->attachment && !may_be_hidden ? value_object(dict->attachment) : value_nil();
}

Value quail_load_member(const Selector *selector, Value owner) {
    if (owner.tag == TAG_CLASS) {
        return field_of_class(owner, owner.as.class, selector->name);
    }
    if (owner.tag == TAG_OBJECT && is_known_to_lack(selector, owner.as.object)) {
        return field_of_class(owner, owner.as.object->shape->class, selector->name);
    }
    const Object *fields = attachment_with(selector, owner, QUAIL_GETTER);
    if (fields) {
        MemberCache entry = fields->shape->members[selector->index];
        Value value = object_load_at(fields, entry.field.tag_offset, entry.field.payload_offset);
        if (value.tag != TAG_ABSENT) {
            return value;
        }
    }
    return search_member(selector, owner);
}

static Value store_unhooked(Value owner, Text *name, Value value) {
    if (!dict_entry(owner, name)) {
        return quail_set_field(owner, name, value);
    }
    map_set_text(owner.as.map, name, value);
    return owner;
}

static bool store_through_hook(Value owner, Text *name, Value value) {
    return call_field_hook(quail_field_hooks(QUAIL_SETTER, name), owner, name, value).tag != TAG_ABSENT;
}

Value quail_store(Value owner, Text *name, Value value) {
    return store_through_hook(owner, name, value) ? owner : store_unhooked(owner, name, value);
}

Value quail_replace_member(Value owner, Text *name, Value value) {
    return store_unhooked(owner, name, value);
}

void quail_store_member(const Selector *selector, Value owner, Value value) {
    if (owner.tag == TAG_CLASS) {
        if (!quail_class_replace_data(owner.as.class, selector->name, value)) {
            quail_set_field(owner, selector->name, value);
        }
        return;
    }
    Object *fields = attachment_with(selector, owner, QUAIL_SETTER);
    if (fields) {
        MemberCache entry = fields->shape->members[selector->index];
        object_store_at(fields, entry.field.tag_offset, entry.field.payload_offset, value);
        return;
    }
    if (store_through_hook(owner, selector->name, value)) {
        return;
    }
    Shape *before = owner.tag == TAG_OBJECT ? owner.as.object->shape : NULL;
    store_unhooked(owner, selector->name, value);
    Slice name = text_slice(selector->name);
    if (before && !quail_is_read_only(name) &&
        (owner.as.object->shape == before || !quail_is_hook_name(name))) {
        cache_field(selector, before, owner.as.object, QUAIL_SETTER);
    }
}

void quail_store_own_field(const Selector *selector, Value owner, Value value) {
    Object *object = owner.as.object;
    Shape *before = object->shape;
    uint32_t slot = object_set(object, selector->name, value);
    shape_cache_store(before, object->shape, selector, slot, T_ANY);
}

Value quail_cache_method(Shape *shape, const Selector *selector, Function *method) {
    quail_class_rely(shape->class);
    shape_cache_method(shape, selector, method);
    return value_function(method);
}

// What `receiver.name(...)` calls.
typedef struct {
    Value value;
    bool takes_receiver;
} Callee;

__attribute__((always_inline)) static inline Callee find_callee(Value receiver, Text *name) {
    const Value *entry = dict_entry(receiver, name);
    Value found = entry ? *entry : quail_get_field(receiver, name);
    return (Callee){found, !entry && receiver.tag != TAG_CLASS && quail_takes_receiver(found)};
}

// A program can make null callable.
static bool is_missing(Callee callee) {
    return callee.value.tag == TAG_NIL && quail_find_hook(QUAIL_CALL, callee.value).tag == TAG_NIL;
}

Value quail_load_export(const Selector *selector, Value library) {
    Callee callee = find_callee(library, selector->name);
    if (is_missing(callee)) {
        return value_function(quail_missing_method(library, selector->name));
    }
    return callee.takes_receiver ? value_function(quail_with_receiver(callee.value, library)) : callee.value;
}

Value quail_load_entry(const Selector *selector, Value owner) {
    const Value *entry = dict_entry(owner, selector->name);
    return entry ? *entry : value_nil();
}

Value quail_load_own_field(const Selector *selector, Value owner) {
    int64_t slot = owner.tag == TAG_OBJECT ? shape_find(owner.as.object->shape, selector->name) : -1;
    if (slot < 0) {
        return value_nil();
    }
    shape_cache_field(owner.as.object->shape, selector, (uint32_t)slot, 0);
    return quail_or_null(object_load(owner.as.object, (size_t)slot));
}

__attribute__((noinline)) static Value search_method(const Selector *selector, Value receiver) {
    Callee callee = find_callee(receiver, selector->name);
    if (is_missing(callee)) {
        return value_function(quail_missing_method(receiver, selector->name));
    }
    Function *method = quail_as_method(callee.value, callee.takes_receiver);
    if (receiver.tag == TAG_OBJECT && callee.value.tag == TAG_FUNCTION &&
        shape_find(receiver.as.object->shape, selector->name) < 0) {
        return quail_cache_method(receiver.as.object->shape, selector, method);
    }
    return value_function(method);
}

Value quail_find_static(const Selector *selector, Value receiver) {
    Shape *shape = receiver.as.object->shape;
    Value found = quail_class_find(shape->class, selector->name);
    bool is_static = found.tag == TAG_FUNCTION && !quail_takes_receiver(found);
    return is_static && shape_find(shape, selector->name) < 0
               ? quail_cache_method(shape, selector, found.as.function)
               : value_nil();
}

Value quail_find_added(const Selector *selector, Value stand_in) {
    Shape *shape = stand_in.as.object->shape;
    Value found = quail_class_find(shape->class, selector->name);
    return quail_takes_receiver(found) ? quail_cache_method(shape, selector, found.as.function) : value_nil();
}

bool quail_is_bare_list(const List *list) {
    return !list->attachment;
}

// These have no shape to cache what the program has added to their classes.
Value quail_find_method(const Selector *selector, Value receiver) {
    if (value_is(receiver, T_FLOAT | T_TEXT) ||
        (receiver.tag == TAG_LIST && quail_is_bare_list(receiver.as.list))) {
        Value found = quail_class_find(quail_class_of(receiver), selector->name);
        if (found.tag == TAG_FUNCTION &&
            !(found.as.function->signature->detail & (QUAIL_STATIC | QUAIL_NATIVE))) {
            return found;
        }
    }
    return search_method(selector, receiver);
}

bool quail_holds_builtin_methods(Value owner) {
    return owner.tag == TAG_LIST ||
           (owner.tag == TAG_CLASS && (quail_instance_tags(owner.as.class) & (T_LIST | T_MAP | T_TEXT)));
}

static bool is_hidden(const Text *name) {
    return name->length > 0 && text_bytes(name)[0] == QUAIL_HIDDEN_MARK[0];
}

Map *quail_table(Value owner) {
    if (owner.tag == TAG_CLASS) {
        return quail_class_table(owner.as.class);
    }
    Object *fields = own_fields(owner);
    const Map *all = fields ? object_fields(fields) : map_new();
    Map *table = map_new();
    for (MapEntry entry = {0}; map_next(all, &entry);) {
        if (!is_hidden(entry.key.as.text)) {
            map_set(table, entry.key, entry.value);
        }
    }
    return table;
}

// How far a copy goes: its parts are shared, or copied in turn.
typedef struct {
    bool is_deep;
    size_t depth;
} Copying;

static Value copy_value(Value value, Copying copying);

static Value copy_part(Value part, Copying copying) {
    if (!copying.is_deep || part.tag == TAG_FUNCTION) {
        return part;
    }
    quail_check_depth(copying.depth);
    return copy_value(part, (Copying){true, copying.depth + 1});
}

Text *quail_private_text(Slice bytes) {
    char *to;
    Text *text = text_new_blank(bytes.length, slice_count_characters(bytes), &to);
    memcpy(to, bytes.bytes, bytes.length);
    return text;
}

// A hidden field is the storage of a library's object, which two objects never share.
static Value copy_storage(Value storage, Copying copying) {
    if (storage.tag == QUAIL_RECORD_TAG) {
        return quail_copy_record(storage);
    }
    if (storage.tag == TAG_TEXT) {
        return value_text(quail_private_text(text_slice(storage.as.text)));
    }
    return copying.is_deep ? copy_part(storage, copying) : quail_copy(storage);
}

static Object *copy_fields(Object *fields, Copying copying) {
    Object *copy = fields->shape->class ? object_new(fields->shape->class) : object_new_attachment();
    const Map *all = object_fields(fields);
    for (MapEntry entry = {0}; map_next(all, &entry);) {
        Text *name = entry.key.as.text;
        object_set(copy, name, (is_hidden(name) ? copy_storage : copy_part)(entry.value, copying));
    }
    return copy;
}

static Value copy_list(const List *list, Copying copying) {
    List *copy = list_copy(list);
    bool is_flat = list->kind == TAG_FLOAT || list->kind == TAG_TEXT || list->kind == TAG_BOOL;
    for (uint32_t i = 0; copying.is_deep && !is_flat && i < copy->length; i++) {
        list_set(copy, i, copy_part(list_get(copy, i), copying));
    }
    return value_list(copy);
}

static Value copy_dict(const Map *dict, Copying copying) {
    Map *copy = map_copy(dict);
    for (MapEntry entry = {0}; copying.is_deep && map_next(copy, &entry);) {
        map_set(copy, entry.key, copy_part(entry.value, copying));
    }
    return value_map(copy);
}

static Value copy_value(Value value, Copying copying) {
    Value copy;
    switch (value.tag) {
    case TAG_OBJECT:
    case TAG_NATIVE:
        return (Value){value.tag, {.object = copy_fields(value.as.object, copying)}};
    case TAG_LIST:
        copy = copy_list(value.as.list, copying);
        break;
    case TAG_MAP:
        copy = copy_dict(value.as.map, copying);
        break;
    case TAG_FUNCTION:
        copy = value_function(quail_copy_function(value.as.function));
        break;
    default:
        return value;
    }
    Object *fields = own_fields(value);
    quail_attach(copy, fields ? copy_fields(fields, copying) : NULL);
    return copy;
}

Value quail_copy(Value value) {
    return copy_value(value, (Copying){false, 0});
}

Value quail_clone(Value value) {
    return copy_value(value, (Copying){true, 0});
}
