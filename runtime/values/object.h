// Classes, their instances, and the member caches that compiled code reads.
//
// An instance has a shape, which says what each of its slots is called. The compiler numbers the ways
// in which a program reaches members (its selectors), and every shape has a table of what each selector
// last found in it. A hit costs three loads however many shapes a call site meets. A miss goes to the
// language, which applies its own lookup rules and may then fill the entry.
#pragma once

#include "runtime/values/value.h"

typedef struct {
    Text *name;
    uint32_t index;
    int32_t detail; // The language's own, such as the class from which the access is made.
} Selector;

// All zero while nothing is cached.
typedef union {
    struct {
        int32_t offset; // In bytes from the start of the object; only inline slots are cached here.
        Tags accepts;   // For a store: the values that need no check or conversion.
    } field;
    Function *method;
} MemberCache;

typedef struct Shape {
    MemberCache *members; // By selector. Never null: shapes share an empty table until they are used.
    Class *class;
    uint32_t inline_slots;
    bool is_private;           // Of one object with very many fields: it grows in place, and caches nothing.
    Map *slots;                // From each name to its slot, a T_INT, in the order of the slots.
    Map *successors;           // From a name to the shape that has that field more, or null.
    struct Shape *next_cached; // Among the shapes with a table of their own.
} Shape;

struct Object {
    Shape *shape;
    Value *spill; // The slots that did not fit inline.
    // The inline slots follow.
};

struct Class {
    Object fields; // A class can have fields of its own.
    Text *name;
    Class *parent;
    Shape *shape;      // That of a new instance.
    uint32_t depth;    // The number of ancestors.
    Class **ancestors; // From the root down to the class itself, at index `depth`.
    Map *methods;      // Its own, by name.
    void *detail;      // The language's own.
};

static inline Value *object_slots(Object *object) {
    return (Value *)(object + 1);
}

// An instance with every slot absent.
Object *object_new(Class *class);

// Gives `count` new selectors their place in the tables, and returns the index of the first.
uint32_t selectors_reserve(uint32_t count);

// `parent` may be null. Instances have the parent's declared fields first, and `inline_slots` in all (as
// many as those fields at least); the spare ones take fields that are declared or added later.
Class *class_new(Text *name, Class *parent, uint32_t inline_slots);

// Declares a field, unless it is inherited, and gives its slot. Only before the class has instances or
// descendants.
uint32_t class_add_field(Class *class, Text *name);

// To change a class that is in use, also call shapes_forget_members.
void class_set_method(Class *class, Text *name, Value method);

// Its own or its nearest ancestor's; absent if there is none.
Value class_find_method(const Class *class, Text *name);

static inline bool class_descends_from(const Class *class, const Class *ancestor) {
    return ancestor->depth <= class->depth && class->ancestors[ancestor->depth] == ancestor;
}

// An object whose shape has no class, to hold the fields of some other value.
Object *object_new_attachment(void);

// The slot of a field, or -1.
int64_t shape_find(const Shape *shape, Text *name);

// Any slot of its shape, inline or not.
static inline Value *object_slot(Object *object, size_t slot) {
    size_t inline_slots = object->shape->inline_slots;
    return slot < inline_slots ? &object_slots(object)[slot] : &object->spill[slot - inline_slots];
}

// Absent if there is no such field.
Value object_get(Object *object, Text *name);

// Adds the field if need be, which changes the shape, and gives its slot. Storing absent removes it.
uint32_t object_set(Object *object, Text *name, Value value);

// A new map of the fields that are not absent, in order.
Map *object_fields(Object *object);

// Fill a selector's entry. The first does nothing for a slot that is not inline; `accepts` is for stores.
void shape_cache_field(Shape *shape, const Selector *selector, uint32_t slot, Tags accepts);
void shape_cache_method(Shape *shape, const Selector *selector, Function *method);

// Empties the caches of every shape.
void shapes_forget_members(void);

// The offset at which a field has been found, if that is the same in every shape; else zero.
int32_t shapes_common_offset(uint32_t selector);
