#include "runtime/languages/korelin/classes.h"

#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/members.h"
#include "runtime/values/function.h"
#include "runtime/values/map.h"
#include "runtime/values/native.h"
#include "runtime/values/text.h"

typedef struct {
    KorelinFamily family;
    Map *fields; // With the inherited ones. These and Class.methods hold KorelinMembers.
    Function *maker;
    Map *latecomers;       // The numbers of the descendants that are outside its range, as keys; or null.
    const Class *original; // Its first definition.
} Detail;

static Detail *detail_of(const Class *class) {
    return class->detail;
}

Class *korelin_define_class(Text *name, Value parent, int32_t first, int32_t last) {
    Class *class = class_new(name, parent.as.class, 0);
    Detail *detail = memory_allocate(sizeof(Detail));
    *detail = (Detail){{first, last}, class->parent ? map_copy(detail_of(class->parent)->fields) : map_new()};
    detail->original = class;
    class->detail = detail;
    for (Class *ancestor = class->parent; ancestor; ancestor = ancestor->parent) {
        Detail *elder = detail_of(ancestor);
        if (elder->family.first != 0 && first > elder->family.last) {
            elder->latecomers = elder->latecomers ? elder->latecomers : map_new();
            map_set(elder->latecomers, value_int(first), value_nil());
        }
    }
    return class;
}

void korelin_replace_class(Class *class, Class *earlier) {
    detail_of(class)->original = detail_of(earlier)->original;
}

bool korelin_fits_class(Value value, Class *wanted) {
    const Class *class = value.tag == TAG_OBJECT ? value.as.object->shape->class : NULL;
    while (class && detail_of(class)->original != detail_of(wanted)->original) {
        class = class->parent;
    }
    return class != NULL;
}

void korelin_define_field(Class *class, Text *name, int32_t traits, int32_t accepts) {
    class_add_field(class, name);
    map_set(detail_of(class)->fields, value_text(name),
            NATIVE_NEW(KorelinMember, class, traits, .accepts = accepts));
}

void korelin_restrict_field(Class *class, Text *name, Class *instance_of) {
    KorelinMember *field = map_get(detail_of(class)->fields, value_text(name)).as.pointer;
    field->instance_of = instance_of;
}

void korelin_expect_field(Class *class, Text *name) {
    class_add_field(class, name);
}

void korelin_define_method(Class *class, Text *name, int32_t traits, Function *method) {
    class_set_method(class, name, NATIVE_NEW(KorelinMember, class, traits, method));
}

void korelin_define_getter(Class *class, Text *name, Function *getter) {
    KorelinMember *method = class_find_method(class, name).as.pointer;
    method->getter = getter;
}

void korelin_define_maker(Class *class, Function *maker) {
    detail_of(class)->maker = maker;
}

const KorelinMember *korelin_class_field(const Class *class, Text *name) {
    return map_get(detail_of(class)->fields, value_text(name)).as.pointer;
}

const KorelinMember *korelin_class_method(const Class *class, Text *name) {
    return class_find_method(class,
                             korelin_is_constructor(text_slice(name)) ? TEXT(KORELIN_CONSTRUCTOR) : name)
        .as.pointer;
}

// As much as matters of the family of the class with this number. An ancestor or a latecomer is as good as a
// descendant.
static KorelinFamily family_beside(const Class *owner, int32_t number) {
    const Detail *detail = detail_of(owner);
    bool is_related = detail->latecomers && map_contains(detail->latecomers, value_int(number));
    for (const Class *class = owner->parent; class; class = class->parent) {
        is_related |= number != 0 && detail_of(class)->family.first == number;
    }
    return is_related ? (KorelinFamily){0, detail->family.last} : (KorelinFamily){number, number};
}

void korelin_check_access(const Selector *selector, const KorelinMember *member) {
    KorelinFamily code = family_beside(member->owner, selector->detail);
    if (!korelin_may_access(code, member->traits, detail_of(member->owner)->family)) {
        korelin_fail(KORELIN_RUNTIME_ERROR, "'%.*s' is %s in %.*s", TEXT_FORMAT(selector->name),
                     member->traits & KORELIN_PRIVATE ? "private" : "protected",
                     TEXT_FORMAT(member->owner->name));
    }
}

Object *korelin_blank_instance(Class *class) {
    Object *object = object_new(class);
    for (size_t i = 0; i < detail_of(class)->fields->count; i++) {
        object_store(object, i, value_nil());
    }
    return object;
}

static Value make_instance(Class *class) {
    if (detail_of(class)->maker) {
        return function_enter(detail_of(class)->maker, (Arguments){0});
    }
    Object *error = object_new(class);
    object_set(error, TEXT("message"), value_text(TEXT("")));
    return value_object(error);
}

Value korelin_construct(Value callee, Arguments arguments) {
    if (callee.tag != TAG_CLASS) {
        return korelin_call(callee, arguments);
    }
    Class *class = callee.as.class;
    Value instance = make_instance(class);
    const KorelinMember *constructor = korelin_class_method(class, TEXT(KORELIN_CONSTRUCTOR));
    if (constructor) {
        bool needs_arguments = constructor->function->signature->arity > 1;
        Function *call = constructor->traits & KORELIN_STATIC ? constructor->function
                                                              : korelin_bind(constructor->function, instance);
        if (constructor->owner == class || arguments.count > 0 || !needs_arguments) {
            korelin_call(value_function(call), arguments);
        }
    } else if (class_descends_from(class, korelin_fault_class(KORELIN_ERROR))) {
        korelin_initialise_error(instance.as.object, arguments);
    } else {
        korelin_check_count(class->name, 0, arguments.count);
    }
    return instance;
}
