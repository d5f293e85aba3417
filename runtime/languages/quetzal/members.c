#include "runtime/languages/quetzal/members.h"

#include "runtime/languages/quetzal/containers.h"
#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/history.h"
#include "runtime/languages/quetzal/printing.h"
#include "runtime/languages/quetzal/sharing.h"
#include "runtime/library/maps.h"

static bool accepts(const Function *function, size_t count) {
    return function->signature->arity == ARITY_ANY || (size_t)function->signature->arity == count;
}

static Value call(Value callee, Arguments arguments, int32_t receivers) {
    if (callee.tag != TAG_FUNCTION) {
        quetzal_raise("un valor de tipo '%s' no puede llamarse", quetzal_type_name(callee));
    }
    const Signature *signature = callee.as.function->signature;
    if (!accepts(callee.as.function, arguments.count)) {
        quetzal_raise("la función '%.*s' espera %d argumentos, pero recibió %zu",
                      TEXT_FORMAT(signature->name), signature->arity - receivers,
                      arguments.count - (size_t)receivers);
    }
    return function_enter(callee.as.function, arguments);
}

Value quetzal_call(Value callee, Arguments arguments) {
    return call(callee, arguments, 0);
}

Value quetzal_call_with_list(Value callee, const List *arguments) {
    return function_call_with_list(quetzal_call, callee, arguments);
}

Value quetzal_call_method(Value method, Arguments arguments) {
    return call(method, arguments, 1);
}

static Value call_text_form(Function *self, Arguments arguments) {
    if (arguments.count > 1) {
        quetzal_refuse_argument_count(self->signature->name, (int64_t)arguments.count - 1);
    }
    return value_text(quetzal_text_form(arguments.values[0]));
}

// A member of an instance, or a static member of a class; null for any other receiver.
static const QuetzalMember *find_member(Value receiver, Text *name, int32_t searcher) {
    const QuetzalMember *member = NULL;
    if (receiver.tag == TAG_OBJECT) {
        member = quetzal_class_member(receiver.as.object->shape->class, name);
    } else if (receiver.tag == TAG_CLASS) {
        member = quetzal_class_member(receiver.as.class, name);
        member = member && (member->traits & QUETZAL_STATIC) ? member : NULL;
    }
    if (member && !quetzal_member_is_visible(member, searcher)) {
        quetzal_raise("el miembro '%.*s' es privado", TEXT_FORMAT(name));
    }
    return member;
}

static bool has_slot(const QuetzalMember *member) {
    return !(member->traits & (QUETZAL_METHOD | QUETZAL_STATIC));
}

static Value read_member(const QuetzalMember *member, Value receiver) {
    if (has_slot(member)) {
        return object_load(receiver.as.object, (size_t)member->location.as.integer);
    }
    Function *function = member->location.as.function;
    if (!(member->traits & QUETZAL_METHOD)) {
        return function_enter(function, ARGUMENTS(value_absent()));
    }
    if (member->getter.tag == TAG_FUNCTION) {
        return function_enter(member->getter.as.function, ARGUMENTS(receiver));
    }
    return member->traits & QUETZAL_STATIC
               ? member->location
               : value_function(function_bind(member->location, receiver, function->signature->name,
                                              quetzal_call_method));
}

static void write_attribute(const QuetzalMember *attribute, Value receiver, Value value) {
    if (has_slot(attribute)) {
        object_store(receiver.as.object, (size_t)attribute->location.as.integer, value);
    } else {
        function_enter(attribute->location.as.function, ARGUMENTS(value));
    }
}

static void cache_slot(const Selector *selector, Value receiver, const QuetzalMember *member) {
    if (has_slot(member)) {
        Tags unchecked = member->type < QUETZAL_OBJECT ? quetzal_kinds[member->type].tags : T_NIL;
        shape_cache_field(receiver.as.object->shape, selector, (uint32_t)member->location.as.integer,
                          unchecked);
    }
}

Value quetzal_plain_member(Value receiver, Text *name) {
    if (receiver.tag == TAG_MAP) {
        quetzal_restore(receiver);
        return map_get_text(receiver.as.map, name);
    }
    if (receiver.tag == TAG_THROWN) {
        return quetzal_exception_member(receiver.as.thrown, name);
    }
    quetzal_refuse_member(receiver, name);
}

void quetzal_set_plain_member(Value receiver, Text *name, Value value) {
    if (receiver.tag != TAG_MAP) {
        quetzal_refuse_member_store(receiver, name);
    }
    map_set_text(receiver.as.map, name, value);
}

Value quetzal_load_member(const Selector *selector, Value receiver) {
    const QuetzalMember *member = find_member(receiver, selector->name, selector->detail);
    if (!member) {
        return quetzal_plain_member(receiver, selector->name);
    }
    cache_slot(selector, receiver, member);
    return read_member(member, receiver);
}

Value quetzal_find_getter(const Selector *selector, Value receiver) {
    const QuetzalMember *member = find_member(receiver, selector->name, selector->detail);
    Function *getter =
        member && member->getter.tag == TAG_FUNCTION ? member->getter.as.function : function_none();
    shape_cache_method(receiver.as.object->shape, selector, getter);
    return value_function(getter);
}

void quetzal_store_member(const Selector *selector, Value receiver, Value value) {
    const QuetzalMember *member = find_member(receiver, selector->name, selector->detail);
    if (!member) {
        quetzal_refuse_member_store(receiver, selector->name);
    }
    if (!(member->traits & QUETZAL_MUTABLE)) {
        quetzal_refuse_constant(selector->name);
    }
    cache_slot(selector, receiver, member);
    write_attribute(member, receiver, quetzal_convert(value, member->type, member->type_class));
}

Value quetzal_find_method(const Selector *selector, Value receiver) {
    Text *name = selector->name;
    const QuetzalMember *member = find_member(receiver, name, selector->detail);
    bool is_method = member && (member->traits & QUETZAL_METHOD);
    bool is_text_form = !is_method && text_equal(name, TEXT("texto"));
    Function *method;
    if (is_text_form) {
        method = function_new(call_text_form, name, sizeof(Function));
    } else if (!member) {
        quetzal_refuse_method(receiver, name);
    } else if ((member->traits & (QUETZAL_METHOD | QUETZAL_STATIC)) == QUETZAL_METHOD) {
        method = member->location.as.function;
    } else {
        method = function_drop_receiver(read_member(member, receiver), name, quetzal_call);
    }
    if (receiver.tag == TAG_OBJECT && (is_method || is_text_form)) {
        shape_cache_method(receiver.as.object->shape, selector, method);
    }
    return value_function(method);
}

Value quetzal_callee_attribute(Value receiver, Text *name, int32_t searcher) {
    const QuetzalMember *member = find_member(receiver, name, QUETZAL_SEES_ALL);
    bool is_called = member && !(member->traits & QUETZAL_METHOD) &&
                     quetzal_member_is_visible(member, searcher) && !text_equal(name, TEXT("texto"));
    return is_called ? read_member(member, receiver) : value_absent();
}

Value quetzal_find_override(const Selector *selector, Value receiver) {
    Shape *shape = receiver.tag == TAG_OBJECT ? receiver.as.object->shape : NULL;
    Function *method = shape ? quetzal_class_override(shape->class, selector->name) : NULL;
    if (!method) {
        quetzal_refuse_method(receiver, selector->name);
    }
    shape_cache_method(shape, selector, method);
    return value_function(method);
}

Value quetzal_changeable_attribute(Value receiver, Text *name, int32_t searcher) {
    const QuetzalMember *member = find_member(receiver, name, searcher);
    if (!member) {
        return quetzal_plain_member(receiver, name);
    }
    Value value = read_member(member, receiver);
    return member->traits & QUETZAL_MUTABLE ? value : quetzal_open_constant(value, name);
}

void quetzal_replace_attribute(Value receiver, Text *name, Value opened) {
    write_attribute(find_member(receiver, name, QUETZAL_SEES_ALL), receiver, opened);
}

Value quetzal_admit_element(Value value, Value receiver, Text *name, int32_t depth) {
    const QuetzalMember *member = find_member(receiver, name, QUETZAL_SEES_ALL);
    if (!member || member->type < QUETZAL_LIST_OF || member->type / QUETZAL_LIST_OF < depth) {
        return value;
    }
    return quetzal_convert(value, member->type - (depth * QUETZAL_LIST_OF), member->type_class);
}
