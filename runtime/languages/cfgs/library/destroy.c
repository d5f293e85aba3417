// `destroy`. A destroyed instance moves to a subclass in which no member is ever cached, so that compiled
// code needs no test of its own.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/classes.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

// The instances whose destructors are running, so that one which destroys itself again stops there. Most
// often there is just one.
static Object *outermost;
static Map *inner;

// False if its destructor is running already.
static bool begin_destructor(Object *object) {
    if (object == outermost || (inner && map_contains(inner, value_object(object)))) {
        return false;
    }
    if (outermost) {
        inner = inner ? inner : map_new();
        map_set(inner, value_object(object), value_nil());
    } else {
        outermost = object;
    }
    return true;
}

static void end_destructor(Object *object) {
    if (object == outermost) {
        outermost = NULL;
    } else {
        map_remove(inner, value_object(object));
    }
}

static Class *destroyed_class(Class *class) {
    CfgsClass *detail = cfgs_class(class);
    if (!detail->destroyed) {
        CfgsClass *copy = memory_allocate(sizeof(CfgsClass));
        *copy = *detail;
        copy->is_destroyed = true;
        detail->destroyed = class_new(class->name, class, 0);
        detail->destroyed->detail = copy;
    }
    return detail->destroyed;
}

// Null if there is none.
static const CfgsMember *destructor_of(const Class *class) {
    CfgsClass *detail = cfgs_class(class);
    if (!detail->destructor) {
        detail->destructor = cfgs_class_find(class, TEXT("destroy"), false);
    }
    return detail->destructor;
}

static void run_destructor(void *context) {
    Value instance = value_object(context);
    const CfgsMember *method = destructor_of(instance.as.object->shape->class);
    if (!method || method->kind != CFGS_FUNCTION) {
        return;
    }
    if (method->value.as.function->signature->detail & CFGS_ASYNC) {
        cfgs_fault("destroy method must not use await.");
    }
    cfgs_call(method->value, ARGUMENTS(instance, instance));
}

// The work list is a stack, so what is to be visited first goes on last.
static void push_fields(List *pending, Object *object) {
    int64_t outer = cfgs_class(object->shape->class)->outer_slot;
    for (int64_t slot = (int64_t)object->shape->slots->count - 1; slot >= 0; slot--) {
        if (slot != outer && value_is(object_load(object, (size_t)slot), T_POINTER)) {
            list_push(pending, object_load(object, (size_t)slot));
        }
    }
}

static void push_elements(List *pending, const List *elements) {
    for (size_t i = elements->length; i-- > 0;) {
        list_push(pending, list_get(elements, i));
    }
}

// Adds its fields to `pending`, unless that is null.
static bool destroy_instance(Object *object, List *pending) {
    Class *class = object->shape->class;
    if (cfgs_class(class)->is_destroyed || !begin_destructor(object)) {
        return false;
    }
    Thrown *failure = exception_protect(run_destructor, object);
    end_destructor(object);
    if (pending) {
        push_fields(pending, object);
    }
    object->shape = destroyed_class(class)->shape;
    if (failure) {
        exception_rethrow(failure);
    }
    return true;
}

static bool destroy_one(Value value, List *pending) {
    if (value.tag == TAG_OBJECT) {
        return destroy_instance(value.as.object, pending);
    }
    const CfgsType *type = cfgs_type_of(value);
    if (type && type->close) {
        type->close(value);
    }
    return type && type->close;
}

bool cfgs_destroy(Value value, Value is_recursive) {
    if (!cfgs_is_true(is_recursive)) {
        return destroy_one(value, NULL);
    }
    List *pending = list_of(ARGUMENTS(value));
    Map *visited = map_new();
    bool has_destroyed = false;
    while (pending->length > 0) {
        Value next = list_remove(pending, pending->length - 1);
        if (!value_is(next, T_LIST | T_MAP)) {
            has_destroyed |= destroy_one(next, pending);
        } else if (!map_contains(visited, next)) {
            map_set(visited, next, value_nil());
            push_elements(pending, next.tag == TAG_LIST ? next.as.list : map_values(next.as.map));
        }
    }
    return has_destroyed;
}

static const BuiltinRow rows[] = {
    BUILTIN("destroy(value, recursive?)", "Ends an instance or closes a file; gives whether there was any.",
            ROUTINE(MAY_THROW, bool, cfgs_destroy, Value, Value)),
    {NULL},
};

const BuiltinTable cfgs_destruction = {"", &cfgs_builtin_rules, rows};
