#include "runtime/languages/quetzal/classes.h"

#include "runtime/values/map.h"
#include "runtime/values/memory.h"
#include "runtime/values/native.h"
#include "runtime/values/text.h"

// A class's detail. Its table of methods holds those for virtual calls.
typedef struct {
    Map *members;
    Map *insiders; // Its keys are the numbers of itself and its descendants, who see what is private.
    Text *(*text_form)(Object *instance);
    size_t lineage_length;
    const Class *lineage[]; // Itself, its ancestors in the order of lookup, and its prototypes.
} Description;

// The latest searches that found a member. A change inside an attribute that is found by name makes several.
enum { FINDINGS = 64 };

typedef struct {
    const Class *class;
    const Text *name;
    const QuetzalMember *member;
} Finding;

static Finding findings[FINDINGS];

static Description *describe(const Class *class) {
    return class->detail;
}

Class *quetzal_class_new(Text *name, int32_t number, int32_t slot_count, Arguments ancestors) {
    Class *class =
        class_new(name, ancestors.count > 0 ? ancestors.values[0].as.class : NULL, (uint32_t)slot_count);
    Description *description = class->detail =
        memory_allocate(sizeof(Description) + ((ancestors.count + 1) * sizeof(Class *)));
    description->insiders = map_new();
    description->members = map_new();
    description->lineage[description->lineage_length++] = class;
    for (size_t i = 0; i < ancestors.count; i++) {
        description->lineage[description->lineage_length++] = ancestors.values[i].as.class;
    }
    for (size_t i = 0; i < description->lineage_length; i++) {
        map_set(describe(description->lineage[i])->insiders, value_int(number), value_nil());
    }
    return class;
}

Class *quetzal_builtin_class(Text *name) {
    return quetzal_class_new(name, QUETZAL_OUTSIDER, 0, (Arguments){NULL, 0});
}

Class *quetzal_library_class(Class **class, const char *name, Text *(*text_form)(Object *instance)) {
    if (!*class) {
        *class = quetzal_builtin_class(text_from_string(name));
        describe(*class)->text_form = text_form;
    }
    return *class;
}

void *quetzal_library_instance(Class *class, size_t size) {
    Object *instance = memory_allocate(size);
    instance->shape = class->shape;
    return instance;
}

Text *quetzal_library_text_form(Object *instance) {
    const Description *description = describe(instance->shape->class);
    return description->text_form ? description->text_form(instance) : NULL;
}

void quetzal_class_add_member(Class *class, Text *name, int32_t traits, int32_t type, Arguments rest) {
    map_set(describe(class)->members, value_text(name),
            NATIVE_NEW(QuetzalMember, class, traits, type, rest.values[0], rest.values[1], rest.values[2]));
}

static void *look_up(const Class *class, Text *name, bool is_override) {
    const Description *description = describe(class);
    for (size_t i = 0; i < description->lineage_length; i++) {
        const Class *ancestor = description->lineage[i];
        const Value *found =
            map_find(is_override ? ancestor->methods : describe(ancestor)->members, value_text(name));
        if (found) {
            return found->as.pointer;
        }
    }
    return NULL;
}

const QuetzalMember *quetzal_class_member(const Class *class, Text *name) {
    Finding *finding = &findings[((uintptr_t)class + (uintptr_t)name) / MEMORY_GRANULE % FINDINGS];
    if (finding->class != class || finding->name != name || !finding->member) {
        *finding = (Finding){class, name, look_up(class, name, false)};
    }
    return finding->member;
}

Function *quetzal_class_override(const Class *class, Text *name) {
    return look_up(class, name, true);
}

bool quetzal_class_conforms(const Class *class, const Class *target) {
    const Description *description = describe(class);
    for (size_t i = 0; i < description->lineage_length; i++) {
        if (description->lineage[i] == target) {
            return true;
        }
    }
    return false;
}

bool quetzal_member_is_visible(const QuetzalMember *member, int32_t searcher) {
    return !(member->traits & QUETZAL_PRIVATE) || searcher == QUETZAL_SEES_ALL ||
           map_contains(describe(member->owner)->insiders, value_int(searcher));
}
