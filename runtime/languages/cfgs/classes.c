#include "runtime/languages/cfgs/classes.h"

#include "runtime/languages/cfgs/calls.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/library/text/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

typedef struct {
    Function function;
    Class *class;
    int32_t from;
} Construction;

// Declared fields are found through their members, so their slots have names that no program can use.
static void add_slots(Class *class, uint32_t count) {
    for (uint32_t slot = class->shape->slots->count; slot < count; slot++) {
        class_add_field(class, text_concat_int(TEXT("__"), slot));
    }
}

Class *cfgs_class_new(Text *name, Value base, int32_t number, int32_t slots, const List *expected) {
    Class *parent = base.tag == TAG_CLASS ? base.as.class : NULL;
    Class *class = class_new(name, parent, (uint32_t)slots);
    add_slots(class, (uint32_t)slots - expected->length);
    for (size_t i = 0; i < expected->length && list_get(expected, i).tag == TAG_TEXT; i++) {
        class_add_field(class, list_get(expected, i).as.text);
    }
    CfgsClass *detail = memory_allocate(sizeof(CfgsClass));
    *detail = (CfgsClass){
        .number = number,
        .family = map_new(),
        .instance_members = map_new(),
        .static_members = map_new(),
        .interfaces = parent ? map_copy(cfgs_class(parent)->interfaces) : map_new(),
        .outer_slot = CFGS_NO_SLOT,
        .seal_slot = CFGS_NO_SLOT,
    };
    class->detail = detail;
    for (const Class *ancestor = class; ancestor; ancestor = ancestor->parent) {
        map_set(cfgs_class(ancestor)->family, value_int32(number), value_nil());
    }
    return class;
}

Object *cfgs_class_statics(Class *class, int32_t slots) {
    return cfgs_class(class)->statics = object_new(class_new(class->name, NULL, (uint32_t)slots));
}

static Map *members_of(const Class *class, bool is_static) {
    return is_static ? cfgs_class(class)->static_members : cfgs_class(class)->instance_members;
}

CfgsMember *cfgs_class_find(const Class *class, Text *name, bool is_static) {
    for (; class; class = class->parent) {
        const Value *found = map_find(members_of(class, is_static), value_text(name));
        if (found) {
            return found->as.pointer;
        }
    }
    return NULL;
}

void cfgs_class_declare(Class *class, Text *name, int32_t traits, int32_t slot, Value value) {
    CfgsClass *detail = cfgs_class(class);
    CfgsMember *member = memory_allocate(sizeof(CfgsMember));
    *member = (CfgsMember){
        .kind = traits & CFGS_KIND_MASK,
        .visibility = (traits >> CFGS_VISIBILITY_SHIFT) & (CFGS_PROTECTED | CFGS_PRIVATE),
        .is_static = traits & CFGS_STATIC,
        .is_const = traits & CFGS_CONST,
        .is_fixed = traits & CFGS_FIXED,
        .slot = slot,
        .owner = class,
        .name = name,
        .value = value,
    };
    switch (member->kind) {
    case CFGS_GETTER:
    case CFGS_SETTER:
    case CFGS_INIT_ACCESSOR:
        cfgs_class_find(class, name, member->is_static)->accessors[member->kind] =
            (CfgsAccessor){value, member->visibility};
        break;
    case CFGS_CONSTRUCTOR:
        detail->constructor = member;
        break;
    case CFGS_PREPARATION:
        detail->preparation = value;
        break;
    case CFGS_INTERFACE:
        map_set(detail->interfaces, value, value_nil());
        break;
    case CFGS_OUTER_SLOT:
        detail->outer_slot = slot;
        break;
    case CFGS_SEAL_SLOT:
        detail->seal_slot = slot;
        break;
    default:
        map_set(members_of(class, member->is_static), value_text(name), cfgs_native_value(member));
    }
}

void cfgs_class_prepare(Class *class) {
    CfgsClass *detail = cfgs_class(class);
    if (detail->is_prepared) {
        return;
    }
    stack_check();
    detail->is_prepared = true;
    if (class->parent) {
        cfgs_class_prepare(class->parent);
    }
    if (detail->preparation.tag == TAG_FUNCTION) {
        cfgs_call(detail->preparation, (Arguments){0});
    }
}

Object *cfgs_class_view(Class *class) {
    CfgsClass *detail = cfgs_class(class);
    if (!detail->view) {
        detail->view = object_new(class);
    }
    return detail->view;
}

Function *cfgs_class_constructor(Class *class) {
    return cfgs_class(class)->constructor->value.as.function;
}

bool cfgs_may_access(const Class *owner, CfgsVisibility visibility, int32_t from) {
    return visibility == CFGS_PUBLIC || cfgs_class(owner)->number == from ||
           (visibility == CFGS_PROTECTED && map_contains(cfgs_class(owner)->family, value_int32(from)));
}

void cfgs_check_access(const CfgsMember *member, int32_t from) {
    if (!cfgs_may_access(member->owner, member->visibility, from)) {
        cfgs_fault("inaccessible %s member '%.*s' in class '%.*s': '%s' access",
                   member->is_static ? "static" : "instance", TEXT_FORMAT(member->name),
                   TEXT_FORMAT(member->owner->name),
                   member->visibility == CFGS_PRIVATE ? "private" : "protected");
    }
}

void cfgs_check_constructor(Class *class, int32_t from) {
    if (!cfgs_class(class)->constructor) {
        cfgs_fault("cannot instantiate interface '%.*s'", TEXT_FORMAT(class->name));
    }
    cfgs_check_access(cfgs_class(class)->constructor, from);
}

Value cfgs_construct(Class *class, Arguments arguments, int32_t from) {
    cfgs_check_constructor(class, from);
    if (cfgs_class(class)->outer_slot != CFGS_NO_SLOT && cfgs_positional_count(arguments) == 0) {
        cfgs_fault("nested constructor requires an outer instance argument '__outer'");
    }
    cfgs_class_prepare(class);
    Value instance = value_object(object_new(class));
    return cfgs_call_method(cfgs_class(class)->constructor->value, instance, instance, arguments);
}

static Value construct_with_rights(Function *self, Arguments arguments) {
    const Construction *construction = (const Construction *)self;
    return cfgs_construct(construction->class, arguments, construction->from);
}

Value cfgs_with_rights(Value callee, int32_t from) {
    static const Signature signature = {construct_with_rights, ARITY_ANY};
    if (callee.tag != TAG_CLASS || from == CFGS_OUTSIDE) {
        return callee;
    }
    Construction *construction = memory_allocate(sizeof(Construction));
    *construction = (Construction){{&signature}, callee.as.class, from};
    return value_function(&construction->function);
}

static bool is_same_ancestor(Value self, Value other) {
    const CfgsAncestor *left = self.as.pointer;
    const CfgsAncestor *right = cfgs_as_ancestor(other);
    return right && left->self == right->self && left->class == right->class;
}

CfgsType cfgs_ancestor_type = {{"Instance"}, .equal = is_same_ancestor};

bool cfgs_is(Value value, Value type) {
    const CfgsAncestor *ancestor = cfgs_as_ancestor(value);
    if ((value.tag != TAG_OBJECT && !ancestor) || type.tag != TAG_CLASS) {
        return false;
    }
    const Class *class = ancestor ? ancestor->class : value.as.object->shape->class;
    return class_descends_from(class, type.as.class) || map_contains(cfgs_class(class)->interfaces, type);
}

bool cfgs_is_reserved(const Text *name) {
    return text_starts_with(name, TEXT("__")) || text_equal(name, TEXT("new"));
}

// A function is left out, and hides a base's field of the same name.
static void add_data(Map *fields, Value name, Value value) {
    if (value.tag == TAG_FUNCTION) {
        map_remove(fields, name);
    } else {
        map_set(fields, name, value);
    }
}

static void add_declared_fields(Map *fields, Object *object, const Class *class) {
    for (MapEntry entry = {0}; map_next(cfgs_class(class)->instance_members, &entry);) {
        const CfgsMember *member = entry.value.as.pointer;
        if (member->kind == CFGS_FIELD && member->visibility == CFGS_PUBLIC &&
            object_load(object, (size_t)member->slot).tag != TAG_ABSENT) {
            add_data(fields, entry.key, object_load(object, (size_t)member->slot));
        }
    }
}

Map *cfgs_public_fields(Object *object, const Class *class) {
    Map *fields = map_new();
    for (size_t depth = 0; depth <= class->depth; depth++) {
        add_declared_fields(fields, object, class->ancestors[depth]);
    }
    const Map *slots = object_fields(object);
    for (MapEntry entry = {0}; map_next(slots, &entry);) {
        if (!cfgs_is_reserved(entry.key.as.text)) {
            add_data(fields, entry.key, entry.value);
        }
    }
    return fields;
}
