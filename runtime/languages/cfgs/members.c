#include "runtime/languages/cfgs/members.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/classes.h"
#include "runtime/languages/cfgs/clues.h"
#include "runtime/languages/cfgs/containers.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/languages/cfgs/tasks.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"
#include "runtime/values/native.h"

// One use of a member of an instance or a class.
typedef struct {
    Value self;
    Value view;
    Text *name;
    int32_t from;
    const Selector *selector; // To cache the result under, or null.
} Access;

// Calls a member that is found only when `this` is at hand.
typedef struct {
    Function function;
    Text *name;
    int32_t from;
} LateCall;

static bool has_replaced_methods;

static Class *class_of(Value receiver) {
    return receiver.tag == TAG_CLASS ? receiver.as.class : receiver.as.object->shape->class;
}

static void check_alive(const Access *access) {
    const Class *class = class_of(access->self);
    if (cfgs_class(class)->is_destroyed) {
        cfgs_fault("instance of class '%.*s' has been destroyed.", TEXT_FORMAT(class->name));
    }
}

static _Noreturn void fault_invalid(const Access *access) {
    cfgs_clue_member(access->self, access->name);
    bool is_static = access->self.tag == TAG_CLASS;
    cfgs_fault("invalid %s member '%.*s' in class '%.*s'%s", is_static ? "static" : "instance",
               TEXT_FORMAT(access->name), TEXT_FORMAT(class_of(access->view)->name), is_static ? "." : "");
}

// What replaces a method in one instance is a hidden field, since an ancestor's method of that name stays.
static Text *replacement_name(const CfgsMember *method) {
    return text_concat(text_concat_int(TEXT("__"), cfgs_class(method->owner)->number), method->name);
}

bool cfgs_keeps_its_methods(const Object *object) {
    return !cfgs_class(object->shape->class)->has_replacements;
}

static int64_t replacement_slot(const Access *access, const CfgsMember *method) {
    const Object *object = access->self.as.object;
    return cfgs_keeps_its_methods(object) ? -1 : shape_find(object->shape, replacement_name(method));
}

// The slot of a field that was added to the instance at run time, or -1.
static int64_t added_slot(const Access *access) {
    if (access->self.tag != TAG_OBJECT) {
        return -1;
    }
    int64_t slot = shape_find(access->self.as.object->shape, access->name);
    bool is_there = slot >= 0 && object_load(access->self.as.object, (size_t)slot).tag != TAG_ABSENT;
    return is_there && !cfgs_is_reserved(access->name) ? slot : -1;
}

static CfgsMember *search_declared(const Access *access, bool is_static) {
    if (is_static) {
        cfgs_class_prepare(class_of(access->view));
    }
    CfgsMember *member = cfgs_class_find(class_of(access->view), access->name, is_static);
    if (member) {
        cfgs_check_access(member, access->from);
    }
    return member;
}

// A class has no shape to cache its members, so recent searches are kept. A member that one has found stays.
typedef struct {
    const Selector *selector;
    const Class *class;
    CfgsMember *member;
} Finding;

static inline Finding *finding_for(const Selector *selector, const Class *class) {
    enum { KEPT = 256 };
    static Finding recent[KEPT];
    return &recent[(selector->index + (31 * (size_t)cfgs_class(class)->number)) % KEPT];
}

// Null if the receiver is no class, or it must be searched.
static inline const CfgsMember *recent_static(const Selector *selector, Value receiver) {
    const Finding *kept = receiver.tag == TAG_CLASS ? finding_for(selector, receiver.as.class) : NULL;
    bool is_known = kept && kept->selector == selector && kept->class == receiver.as.class;
    return is_known && !cfgs_class(kept->class)->is_destroyed ? kept->member : NULL;
}

static CfgsMember *find_declared(const Access *access, bool is_static) {
    if (!is_static || !access->selector) {
        return search_declared(access, is_static);
    }
    const Class *class = class_of(access->view);
    Finding *kept = finding_for(access->selector, class);
    if (kept->selector != access->selector || kept->class != class || !kept->member) {
        CfgsMember *member = search_declared(access, true); // It may run initialisers, which search too.
        *kept = (Finding){access->selector, class, member};
    }
    return kept->member;
}

// What a read finds: a declared member; or null, with `*slot` set to an added field, or to the
// replacement of a method.
static CfgsMember *find_readable(const Access *access, int64_t *slot) {
    check_alive(access);
    CfgsMember *member = access->self.tag == TAG_OBJECT ? find_declared(access, false) : NULL;
    if (member) {
        *slot = member->kind == CFGS_FUNCTION ? replacement_slot(access, member) : -1;
    } else {
        *slot = added_slot(access);
    }
    if (*slot >= 0) {
        return NULL;
    }
    return member ? member : find_declared(access, true);
}

// The instance, once its shape knows where the access finds its field.
static Object *instance_with(const Access *access, int64_t slot) {
    Object *object = access->self.as.object;
    if (access->selector) {
        shape_cache_field(object->shape, access->selector, (uint32_t)slot, T_ANY);
    }
    return object;
}

// The object that has the member's slot.
static Object *holder_of(const Access *access, const CfgsMember *member) {
    return member->is_static ? cfgs_class(member->owner)->statics : instance_with(access, member->slot);
}

// Gives null for an automatic one.
static Value find_accessor(const Access *access, const CfgsMember *property, CfgsMemberKind kind) {
    static const char *const names[] = {"getter", "setter", "init accessor"};
    bool falls_back = kind == CFGS_INIT_ACCESSOR && property->accessors[kind].code.tag == TAG_ABSENT;
    CfgsMemberKind used = falls_back ? CFGS_SETTER : kind;
    CfgsAccessor accessor = property->accessors[used];
    if (accessor.code.tag == TAG_ABSENT) {
        cfgs_fault("property '%.*s' in class '%.*s' has no %s.", TEXT_FORMAT(property->name),
                   TEXT_FORMAT(property->owner->name), falls_back ? "init or set accessor" : names[kind]);
    }
    if (!cfgs_may_access(property->owner, accessor.visibility, access->from)) {
        cfgs_fault("inaccessible %s for %s property '%.*s' in class '%.*s': '%s' access", names[used],
                   property->is_static ? "static" : "instance", TEXT_FORMAT(property->name),
                   TEXT_FORMAT(property->owner->name),
                   accessor.visibility == CFGS_PRIVATE ? "private" : "protected");
    }
    return accessor.code;
}

// The compiler may have given a getter to a method, or to a static field. That of the field is for use once
// it has a value.
static Value getter_of(const Access *access, CfgsMember *member) {
    if (member->kind == CFGS_PROPERTY) {
        return find_accessor(access, member, CFGS_GETTER);
    }
    bool is_ready = member->kind == CFGS_FUNCTION ||
                    (member->kind == CFGS_FIELD && member->is_static &&
                     object_load(holder_of(access, member), (size_t)member->slot).tag != TAG_ABSENT);
    return is_ready ? member->accessors[CFGS_GETTER].code : value_nil();
}

static Value read_member(const Access *access, CfgsMember *member) {
    Value getter = getter_of(access, member);
    if (getter.tag == TAG_FUNCTION) {
        return function_enter(getter.as.function, ARGUMENTS(access->self, access->view));
    }
    if (member->kind == CFGS_FUNCTION) {
        return cfgs_bind(member->value.as.function, access->self, access->view);
    }
    Value value = member->kind == CFGS_VALUE ? member->value
                                             : object_load(holder_of(access, member), (size_t)member->slot);
    if (value.tag == TAG_ABSENT) {
        fault_invalid(access);
    }
    return value;
}

// Of the original's hidden slots, two can be read.
static Value load_hidden(const Access *access) {
    Class *class = class_of(access->view);
    if (access->self.tag == TAG_OBJECT && text_equal(access->name, TEXT("__type"))) {
        return (Value){TAG_CLASS, {.class = class}};
    }
    if (access->self.tag == TAG_OBJECT && text_equal(access->name, TEXT("__base")) && class->parent) {
        return NATIVE_NEW(CfgsAncestor, {&cfgs_ancestor_type}, access->self.as.object, class->parent);
    }
    fault_invalid(access);
}

static Value load_declared(const Access *access) {
    int64_t slot;
    CfgsMember *member = find_readable(access, &slot);
    if (!member && slot < 0) {
        return load_hidden(access);
    }
    return member ? read_member(access, member) : object_load(instance_with(access, slot), (size_t)slot);
}

static void write_constant(const Access *access, const CfgsMember *member, Value value) {
    if (member->is_static ||
        object_load(access->self.as.object, (size_t)cfgs_class(member->owner)->seal_slot).tag) {
        cfgs_fault("cannot assign to const %sfield '%.*s'.", member->is_static ? "static " : "",
                   TEXT_FORMAT(member->name));
    }
    object_store(access->self.as.object, (size_t)member->slot, value);
}

static void write_member(const Access *access, CfgsMember *member, CfgsMemberKind accessor, Value value) {
    Value setter = member->kind == CFGS_PROPERTY ? find_accessor(access, member, accessor) : value_nil();
    if (setter.tag == TAG_FUNCTION) {
        function_enter(setter.as.function, ARGUMENTS(access->self, access->view, value));
    } else if (member->is_const) {
        write_constant(access, member, value);
    } else if (member->is_fixed) {
        cfgs_fault("the nested class or enum '%.*s' cannot be replaced through a computed key.",
                   TEXT_FORMAT(member->name));
    } else if (member->kind == CFGS_FUNCTION) {
        has_replaced_methods = true;
        member->kind = CFGS_VALUE;
        member->value = value;
        shapes_forget_members();
    } else if (member->kind == CFGS_VALUE) {
        member->value = value;
    } else {
        object_store(holder_of(access, member), (size_t)member->slot, value);
    }
}

// An object initialiser is never cached here: it must not add a field that another instance still lacks.
static void store_added(const Access *access, Text *name, CfgsMemberKind accessor, Value value) {
    Object *object = access->self.as.object;
    Shape *shape = object->shape;
    uint32_t slot = object_set(object, name, value);
    if (access->selector && accessor == CFGS_SETTER) {
        shape_cache_store(shape, object->shape, access->selector, slot, T_ANY);
    }
}

// `accessor` is the one to use of a property.
static void store_declared(const Access *access, CfgsMemberKind accessor, Value value) {
    check_alive(access);
    bool is_static = access->self.tag == TAG_CLASS;
    CfgsMember *member = find_declared(access, is_static);
    if (member && (is_static || member->kind != CFGS_FUNCTION)) {
        write_member(access, member, accessor, value);
    } else if (cfgs_is_reserved(access->name)) {
        cfgs_fault("cannot assign to reserved runtime member '%.*s'", TEXT_FORMAT(access->name));
    } else if (accessor == CFGS_INIT_ACCESSOR && !member && added_slot(access) < 0) {
        fault_invalid(access);
    } else if (is_static) {
        cfgs_class_declare(access->self.as.class, access->name, CFGS_VALUE | CFGS_STATIC, CFGS_NO_SLOT,
                           value);
    } else if (member) {
        has_replaced_methods = true;
        cfgs_class(class_of(access->self))->has_replacements = true;
        store_added(access, replacement_name(member), accessor, value);
    } else {
        store_added(access, access->name, accessor, value);
    }
}

static _Noreturn void fault_no_member(Value receiver, Text *name) {
    if (cfgs_is_native(receiver, &cfgs_task_type)) {
        cfgs_plain_fault("Task value encountered; use 'await' -> ( %.*s )", TEXT_FORMAT(name));
    }
    cfgs_clue_member(receiver, name);
    if (cfgs_is_native(receiver, &cfgs_enum_type)) {
        cfgs_fault("invalid enum member '%.*s' in enum '%.*s'", TEXT_FORMAT(name),
                   TEXT_FORMAT(((const CfgsEnum *)receiver.as.pointer)->name));
    }
    if (cfgs_type_of(receiver) && !cfgs_type_of(receiver)->is_plug_in) {
        cfgs_plain_fault("invalid member '%.*s' on %s", TEXT_FORMAT(name),
                         cfgs_type_of(receiver)->methods.name);
    }
    cfgs_fault("INDEX_GET target is not indexable.\ntarget type: %.*s\nindex: %.*s",
               TEXT_FORMAT(cfgs_type_name(receiver)), TEXT_FORMAT(name));
}

static Function *library_method(Value receiver, Text *name) {
    CfgsType *type = cfgs_type_of(receiver);
    return type ? cfgs_find_library_method(type, name) : NULL;
}

// Of anything but an instance, a class or a Dictionary.
static Value load_from_library(Value receiver, Text *name) {
    const CfgsEnum *enumeration = cfgs_is_native(receiver, &cfgs_enum_type) ? receiver.as.pointer : NULL;
    const Value *enumerator = enumeration ? map_find(enumeration->members, value_text(name)) : NULL;
    if (enumerator) {
        return *enumerator;
    }
    Function *method = library_method(receiver, name);
    if (method) {
        return cfgs_bind(method, receiver, receiver);
    }
    if (value_is(receiver, T_TEXT | T_LIST)) {
        return cfgs_index(receiver, value_int(cfgs_name_as_index(receiver, name)));
    }
    fault_no_member(receiver, name);
}

static void store_in_library(Value receiver, Text *name, Value value) {
    if (value_is(receiver, T_LIST | T_TEXT)) {
        cfgs_store_index(receiver, value_text(name), value);
    } else if (cfgs_is_native(receiver, &cfgs_enum_type)) {
        cfgs_fault("cannot assign to enum '%.*s' members",
                   TEXT_FORMAT(((const CfgsEnum *)receiver.as.pointer)->name));
    } else if (receiver.tag == TAG_NIL) {
        cfgs_clue_owner(receiver);
        cfgs_fault("INDEX_SET on null target");
    } else {
        cfgs_clue_owner(receiver);
        cfgs_fault("target is not index-assignable");
    }
}

static Access through_ancestor(Value ancestor, Text *name, int32_t from) {
    const CfgsAncestor *seen = ancestor.as.pointer;
    return (Access){value_object(seen->self), value_object(cfgs_class_view(seen->class)), name, from};
}

// Where no shape can cache a field, since it is reached through a view or by a computed name, recent searches
// are kept. Null unless the object is alive, and this is a declared field that may be read and written.
static const CfgsMember *ordinary_field(const Object *self, const Object *view, Text *name, int32_t from) {
    enum { KEPT_BITS = 8 };
    static struct {
        const Class *class;
        const Text *name;
        const CfgsMember *member;
    } recent[1 << KEPT_BITS];
    const Class *class = view->shape->class;
    size_t place = (uint32_t)((uintptr_t)class + (uintptr_t)name) * UINT32_C(0x9e3779b1) >> (32 - KEPT_BITS);
    if (recent[place].class != class || recent[place].name != name) {
        recent[place].class = class;
        recent[place].name = name;
        recent[place].member = cfgs_class_find(class, name, false);
    }
    const CfgsMember *member = recent[place].member;
    bool is_ordinary =
        member && member->kind == CFGS_FIELD && !member->is_const &&
        !cfgs_class(self->shape->class)->is_destroyed &&
        (member->visibility == CFGS_PUBLIC || cfgs_may_access(member->owner, member->visibility, from));
    return is_ordinary ? member : NULL;
}

static Value load(Value receiver, Text *name, int32_t from, const Selector *selector) {
    if (receiver.tag == TAG_MAP) {
        return cfgs_dictionary_get(receiver.as.map, name);
    }
    if (cfgs_as_ancestor(receiver)) {
        Access access = through_ancestor(receiver, name, from);
        return load_declared(&access);
    }
    return value_is(receiver, T_OBJECT | T_CLASS)
               ? load_declared(&(Access){receiver, receiver, name, from, selector})
               : load_from_library(receiver, name);
}

static void store(const Access *access, CfgsMemberKind accessor, Value value) {
    if (access->self.tag == TAG_MAP) {
        cfgs_dictionary_put(access->self.as.map, access->name, value);
    } else if (value_is(access->self, T_OBJECT | T_CLASS)) {
        store_declared(access, accessor, value);
    } else if (cfgs_as_ancestor(access->self)) {
        Access seen = through_ancestor(access->self, access->name, access->from);
        store_declared(&seen, accessor, value);
    } else {
        store_in_library(access->self, access->name, value);
    }
}

Value cfgs_load(Value receiver, Text *name, int32_t from) {
    return receiver.tag == TAG_OBJECT ? cfgs_load_through(receiver.as.object, receiver.as.object, name, from)
                                      : load(receiver, name, from, NULL);
}

Value cfgs_miss_load(const Selector *selector, Value receiver) {
    const CfgsMember *member = recent_static(selector, receiver);
    Value field = member && member->kind == CFGS_FIELD
                      ? object_load(cfgs_class(member->owner)->statics, (size_t)member->slot)
                      : value_absent();
    return field.tag != TAG_ABSENT ? field : load(receiver, selector->name, selector->detail, selector);
}

Value cfgs_load_through(Object *self, Object *view, Text *name, int32_t from) {
    const CfgsMember *field = ordinary_field(self, view, name, from);
    Value value = field ? object_load(self, (size_t)field->slot) : value_absent();
    return value.tag != TAG_ABSENT
               ? value
               : load_declared(&(Access){value_object(self), value_object(view), name, from});
}

void cfgs_store(Value receiver, Text *name, int32_t from, Value value) {
    if (receiver.tag == TAG_OBJECT) {
        cfgs_store_through(receiver.as.object, receiver.as.object, name, from, value);
    } else {
        store(&(Access){receiver, receiver, name, from}, CFGS_SETTER, value);
    }
}

void cfgs_miss_store(const Selector *selector, Value receiver, Value value) {
    store(&(Access){receiver, receiver, selector->name, selector->detail, selector}, CFGS_SETTER, value);
}

void cfgs_miss_initialise(const Selector *selector, Value receiver, Value value) {
    store(&(Access){receiver, receiver, selector->name, selector->detail, selector}, CFGS_INIT_ACCESSOR,
          value);
}

void cfgs_store_through(Object *self, Object *view, Text *name, int32_t from, Value value) {
    const CfgsMember *field = ordinary_field(self, view, name, from);
    if (field) {
        object_store(self, (size_t)field->slot, value);
    } else {
        store_declared(&(Access){value_object(self), value_object(view), name, from}, CFGS_SETTER, value);
    }
}

// `o.Inner(...)` passes `o` as the outer instance.
static bool takes_receiver_as_outer(const Access *access, const CfgsMember *member) {
    return access->self.tag == TAG_OBJECT && member && member->kind == CFGS_VALUE &&
           member->value.tag == TAG_CLASS && cfgs_class(member->value.as.class)->outer_slot != CFGS_NO_SLOT;
}

static Value call_late(Function *self, Arguments arguments) {
    const LateCall *call = (const LateCall *)self;
    Access access = {arguments.values[0], arguments.values[1], call->name, call->from};
    Arguments rest = {arguments.values + CFGS_RECEIVERS, arguments.count - CFGS_RECEIVERS};
    int64_t slot;
    const CfgsMember *member = find_readable(&access, &slot);
    if (!takes_receiver_as_outer(&access, member)) {
        return cfgs_call(cfgs_with_rights(load_declared(&access), access.from), rest);
    }
    Value constructor = cfgs_with_rights(member->value, access.from);
    return cfgs_call(value_function(function_bind(constructor, access.self, access.name, cfgs_call)), rest);
}

static Function *new_late_call(const Access *access) {
    static const Signature signature = {call_late, ARITY_ANY};
    LateCall *call = memory_allocate(sizeof(LateCall));
    *call = (LateCall){{&signature}, access->name, access->from};
    return &call->function;
}

// Not if the shape expects a field of that name, which would hide a static method with no change of shape.
static Value cached(const Access *access, Value method) {
    if (access->selector && access->self.tag == TAG_OBJECT &&
        shape_find(access->self.as.object->shape, access->name) < 0) {
        shape_cache_method(access->self.as.object->shape, access->selector, method.as.function);
    }
    return method;
}

// The receiver may be a mere view, which has no fields.
static Value find_declared_method(const Access *access) {
    int64_t slot;
    const CfgsMember *member = find_readable(access, &slot);
    if (member && member->kind == CFGS_FUNCTION) {
        return cached(access, member->value);
    }
    bool is_view =
        access->self.tag == TAG_OBJECT && access->self.as.object == cfgs_class(class_of(access->self))->view;
    if (is_view || takes_receiver_as_outer(access, member)) {
        return value_function(new_late_call(access));
    }
    Access uncached = {access->self, access->view, access->name, access->from}; // The selector is a method's.
    return value_function(cfgs_as_method(cfgs_with_rights(load_declared(&uncached), access->from)));
}

static Value find_method(const Access *access) {
    Value receiver = access->self;
    if (value_is(receiver, T_OBJECT | T_CLASS)) {
        return find_declared_method(access);
    }
    bool entry_wins = receiver.tag == TAG_MAP && cfgs_is_namespace(receiver.as.map) &&
                      map_contains(receiver.as.map, value_text(access->name));
    Function *method = entry_wins ? NULL : library_method(receiver, access->name);
    if (method) {
        return value_function(method);
    }
    Value callee = cfgs_load(receiver, access->name, access->from);
    return value_function(callee.tag == TAG_NIL ? cfgs_missing_method(access->name)
                                                : cfgs_as_method(cfgs_with_rights(callee, access->from)));
}

Value cfgs_miss_method(const Selector *selector, Value receiver) {
    const CfgsMember *member = recent_static(selector, receiver);
    if (member && member->kind == CFGS_FUNCTION) {
        return member->value;
    }
    return find_method(&(Access){receiver, receiver, selector->name, selector->detail, selector});
}

Value cfgs_find_method_through(Object *self, Object *view, Text *name, int32_t from) {
    return find_declared_method(&(Access){value_object(self), value_object(view), name, from});
}

bool cfgs_has_replaced_methods(void) {
    return has_replaced_methods;
}

Value cfgs_replacement(Value self, Value view, Text *name, int32_t from) {
    if (self.tag == TAG_OBJECT && cfgs_keeps_its_methods(self.as.object)) {
        return value_absent();
    }
    Access access = {self, view, name, from};
    int64_t slot;
    const CfgsMember *member = find_readable(&access, &slot);
    return member && member->kind == CFGS_FUNCTION ? value_absent()
                                                   : cfgs_with_rights(load_declared(&access), from);
}

Value cfgs_callable_element(Value collection, Value key) {
    if (collection.tag == TAG_LIST && key.tag == TAG_INT32 &&
        (uint64_t)key.as.integer < collection.as.list->length) {
        return list_get(collection.as.list, (size_t)key.as.integer);
    }
    const Value *entry = collection.tag == TAG_MAP && key.tag == TAG_TEXT
                             ? map_find_text(collection.as.map, key.as.text)
                             : NULL;
    return entry && !cfgs_find_library_method(&cfgs_dictionary_type, key.as.text) ? *entry : value_nil();
}

Value cfgs_find_indexed_method(Value receiver, Value key, int32_t from) {
    return key.tag == TAG_TEXT ? find_method(&(Access){receiver, receiver, key.as.text, from})
                               : value_function(cfgs_as_method(cfgs_index(receiver, key)));
}

static Value cached_accessor(const Access *access, Value code) {
    if (code.tag == TAG_FUNCTION) {
        return cached(access, code);
    }
    shape_cache_method(access->self.as.object->shape, access->selector, function_none());
    return value_function(function_none());
}

Value cfgs_miss_getter(const Selector *selector, Value receiver) {
    Access access = {receiver, receiver, selector->name, selector->detail, selector};
    int64_t slot;
    CfgsMember *member = find_readable(&access, &slot);
    return cached_accessor(&access, member ? getter_of(&access, member) : value_nil());
}

static Value find_writer(const Selector *selector, Value receiver, CfgsMemberKind kind) {
    Access access = {receiver, receiver, selector->name, selector->detail, selector};
    check_alive(&access);
    const CfgsMember *member = find_declared(&access, false);
    bool is_property = member && member->kind == CFGS_PROPERTY;
    return cached_accessor(&access, is_property ? find_accessor(&access, member, kind) : value_nil());
}

Value cfgs_miss_setter(const Selector *selector, Value receiver) {
    return find_writer(selector, receiver, CFGS_SETTER);
}

Value cfgs_miss_init_accessor(const Selector *selector, Value receiver) {
    return find_writer(selector, receiver, CFGS_INIT_ACCESSOR);
}

Value cfgs_own_member(Value value, Text *name) {
    if (value.tag == TAG_MAP) {
        return map_get(value.as.map, value_text(name));
    }
    if (value.tag != TAG_OBJECT || cfgs_class(class_of(value))->is_destroyed) {
        return value_absent();
    }
    Access access = {value, value, name, CFGS_OUTSIDE};
    const CfgsMember *member = cfgs_class_find(class_of(value), name, false);
    member = member ? member : cfgs_class_find(class_of(value), name, true);
    bool is_there = member ? member->visibility == CFGS_PUBLIC : added_slot(&access) >= 0;
    return is_there ? load_declared(&access) : value_absent();
}
