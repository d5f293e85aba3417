#include "runtime/languages/korelin/members.h"

#include "runtime/languages/korelin/classes.h"
#include "runtime/languages/korelin/clues.h"
#include "runtime/languages/korelin/containers.h"
#include "runtime/languages/korelin/conversions.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/library/library.h"
#include "runtime/languages/korelin/operators.h"
#include "runtime/report/clues.h"
#include "runtime/values/function.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"

typedef struct {
    Text *name;
    Map *getters;
    Map *setters;
} Module;

Value korelin_call(Value callee, Arguments arguments) {
    if (callee.tag != TAG_FUNCTION) {
        korelin_clue_operand(ROLE_CALLEE, callee);
        korelin_fail(callee.tag == TAG_NIL ? KORELIN_NIL_REFERENCE : KORELIN_TYPE_MISMATCH,
                     "Cannot call %.*s", TEXT_FORMAT(korelin_type_name(callee)));
    }
    const Signature *signature = callee.as.function->signature;
    if (signature->arity != ARITY_ANY) {
        size_t hidden = signature->detail == KORELIN_TAKES_SELF;
        korelin_check_count(signature->name, signature->parameter_count - hidden, arguments.count - hidden);
    }
    stack_check();
    return function_enter(callee.as.function, arguments);
}

Value korelin_call_with_list(Value callee, const List *arguments) {
    return function_call_with_list(korelin_call, callee, arguments);
}

Function *korelin_bind(Function *method, Value receiver) {
    return function_bind(value_function(method), receiver, method->signature->name, korelin_call);
}

// Modules

Value korelin_define_module(Text *name) {
    return NATIVE_NEW(Module, name, map_new(), map_new());
}

void korelin_define_accessors(Value module, Text *name, Function *getter, Function *setter) {
    const Module *record = module.as.pointer;
    map_set(record->getters, value_text(name), value_function(getter));
    map_set(record->setters, value_text(name), value_function(setter));
}

// Gives the member when there are no arguments, and otherwise stores the one.
static Value access_module(const Module *module, Text *name, Arguments arguments) {
    Value accessor = map_get(arguments.count == 0 ? module->getters : module->setters, value_text(name));
    if (accessor.tag == TAG_ABSENT) {
        clue_names(module->getters, name);
        korelin_fail(KORELIN_NAME_DEFINE, "Module '%.*s' has no member '%.*s'", TEXT_FORMAT(module->name),
                     TEXT_FORMAT(name));
    }
    return function_enter(accessor.as.function, arguments);
}

// Loading

void korelin_refuse_nil_receiver(Text *member) {
    korelin_clue_operand(ROLE_OWNER, value_nil());
    korelin_fail(KORELIN_NIL_REFERENCE, "Cannot use member '%.*s' of nil", TEXT_FORMAT(member));
}

Object *korelin_require_receiver(Value receiver, Text *member) {
    if (receiver.tag == TAG_NIL) {
        korelin_refuse_nil_receiver(member);
    }
    return receiver.as.object;
}

static _Noreturn void refuse_member(KorelinFault fault, Value owner, const Selector *selector) {
    const Text *type = owner.tag == TAG_CLASS ? owner.as.class->name : korelin_type_name(owner);
    korelin_clue_member(owner, selector->name);
    korelin_fail(fault, "%.*s has no member '%.*s'", TEXT_FORMAT(type), TEXT_FORMAT(selector->name));
}

// The slot of a field that the selector may use, or -1.
static int64_t find_field(const Selector *selector, const Object *object) {
    const KorelinMember *declared = korelin_class_field(object->shape->class, selector->name);
    if (declared) {
        korelin_check_access(selector, declared);
    }
    int64_t slot = shape_find(object->shape, selector->name);
    return slot >= 0 && object_load(object, (size_t)slot).tag != TAG_ABSENT ? slot : -1;
}

// Of an instance or a class.
static const KorelinMember *find_method(const Selector *selector, Value owner) {
    const Class *class = owner.tag == TAG_CLASS ? owner.as.class : owner.as.object->shape->class;
    const KorelinMember *method = korelin_class_method(class, selector->name);
    if (!method) {
        refuse_member(KORELIN_NAME_DEFINE, owner, selector);
    }
    korelin_check_access(selector, method);
    return method;
}

static Value load_from_instance(const Selector *selector, Object *object) {
    int64_t slot = find_field(selector, object);
    if (slot >= 0) {
        shape_cache_field(object->shape, selector, (uint32_t)slot, 0);
        return object_load(object, (size_t)slot);
    }
    const KorelinMember *method = find_method(selector, value_object(object));
    bool is_static = method->traits & KORELIN_STATIC;
    return value_function(is_static ? method->function
                                    : korelin_bind(method->function, value_object(object)));
}

static Value load_from_class(const Selector *selector, Class *class) {
    const KorelinMember *method = find_method(selector, value_class(class));
    if (!(method->traits & KORELIN_STATIC)) {
        korelin_fail(KORELIN_NAME_DEFINE, "%.*s has no static method '%.*s'", TEXT_FORMAT(class->name),
                     TEXT_FORMAT(selector->name));
    }
    return value_function(method->function);
}

static Value require_found(Value member, const Selector *selector, Value receiver) {
    if (member.tag == TAG_ABSENT) {
        refuse_member(KORELIN_NAME_DEFINE, receiver, selector);
    }
    return member;
}

Value korelin_load_member(const Selector *selector, Value receiver) {
    switch (receiver.tag) {
    case TAG_OBJECT:
        return load_from_instance(selector, receiver.as.object);
    case TAG_CLASS:
        return load_from_class(selector, receiver.as.class);
    case TAG_MAP:
        return require_found(map_get(receiver.as.map, value_text(selector->name)), selector, receiver);
    case TAG_LIST:
        return require_found(korelin_array_member(receiver.as.list, selector->name), selector, receiver);
    case TAG_NATIVE:
        return access_module(receiver.as.pointer, selector->name, (Arguments){0});
    case TAG_NIL:
        korelin_refuse_nil_receiver(selector->name);
    default:
        refuse_member(KORELIN_TYPE_MISMATCH, receiver, selector);
    }
}

Value korelin_find_getter(const Selector *selector, Value receiver) {
    Shape *shape = receiver.as.object->shape;
    bool is_field = shape_find(shape, selector->name) >= 0;
    Function *getter = is_field ? NULL : find_method(selector, receiver)->getter;
    getter = getter ? getter : function_none();
    shape_cache_method(shape, selector, getter);
    return value_function(getter);
}

Value korelin_find_method(const Selector *selector, Value receiver) {
    if (receiver.tag != TAG_OBJECT || object_get(receiver.as.object, selector->name).tag != TAG_ABSENT) {
        // Not through `selector` itself, whose cache entry is for a method.
        Value callee = receiver.tag == TAG_OBJECT
                           ? object_load(receiver.as.object, (size_t)find_field(selector, receiver.as.object))
                           : korelin_load_member(selector, receiver);
        return value_function(function_drop_receiver(callee, selector->name, korelin_call));
    }
    Shape *shape = receiver.as.object->shape;
    const KorelinMember *method = find_method(selector, receiver);
    Function *function = method->function;
    if (method->traits & KORELIN_STATIC) {
        function = function_drop_receiver(value_function(function), selector->name, korelin_call);
    }
    shape_cache_method(shape, selector, function);
    return value_function(function);
}

// Storing

static Value conform_to_field(const Selector *selector, const KorelinMember *field, Value value) {
    korelin_check_access(selector, field);
    if (field->traits & KORELIN_CONSTANT) {
        korelin_fail(KORELIN_RUNTIME_ERROR, "Cannot assign to constant '%.*s'", TEXT_FORMAT(selector->name));
    }
    if (field->instance_of && value.tag != TAG_NIL && !korelin_fits_class(value, field->instance_of)) {
        korelin_refuse_instance(value, field->instance_of, KORELIN_TYPE_MISMATCH, selector->name);
    }
    return korelin_conform(value, (int32_t)field->accepts, KORELIN_TYPE_MISMATCH, selector->name);
}

static Tags unchecked_tags(const KorelinMember *field) {
    return field->instance_of ? T_NIL : field->accepts;
}

static void store_in_instance(const Selector *selector, Object *object, Value value) {
    const KorelinMember *field = korelin_class_field(object->shape->class, selector->name);
    Shape *before = object->shape;
    uint32_t slot =
        object_set(object, selector->name, field ? conform_to_field(selector, field, value) : value);
    if (selector->index != KORELIN_UNCACHED) {
        shape_cache_store(before, object->shape, selector, slot, field ? unchecked_tags(field) : T_ANY);
    }
}

void korelin_store_member(const Selector *selector, Value receiver, Value value) {
    switch (receiver.tag) {
    case TAG_OBJECT:
        store_in_instance(selector, receiver.as.object, value);
        break;
    case TAG_MAP:
        korelin_map_set(receiver.as.map, value_text(selector->name), value);
        break;
    case TAG_NATIVE:
        access_module(receiver.as.pointer, selector->name, ARGUMENTS(value));
        break;
    case TAG_NIL:
        korelin_refuse_nil_receiver(selector->name);
    default:
        korelin_fail(KORELIN_TYPE_MISMATCH, "Cannot assign to member '%.*s' of %.*s",
                     TEXT_FORMAT(selector->name), TEXT_FORMAT(korelin_type_name(receiver)));
    }
}
