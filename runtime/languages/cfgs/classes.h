// Classes, interfaces and enums, as top-level code declares them; constructing and destroying instances.
#pragma once

#include "runtime/languages/cfgs/library/library.h"
#include "runtime/values/object.h"

// The compiler numbers the classes from 1. An access is made from one of them, or from outside all.
enum { CFGS_OUTSIDE = 0 };

typedef enum { CFGS_PUBLIC, CFGS_PROTECTED, CFGS_PRIVATE } CfgsVisibility;

typedef enum {
    CFGS_GETTER, // These three complete the member of the same name.
    CFGS_SETTER,
    CFGS_INIT_ACCESSOR,
    CFGS_PROPERTY,
    CFGS_FIELD,
    CFGS_FUNCTION,
    CFGS_VALUE,       // Static, and held in the member: a nested class, an enum, or a field added later.
    CFGS_CONSTRUCTOR, // A method that runs the steps of construction.
    CFGS_PREPARATION, // A function that runs the static initialisers.
    CFGS_INTERFACE,   // One that the class implements.
    CFGS_OUTER_SLOT,
    CFGS_SEAL_SLOT, // It is absent until construction ends; then constant fields are fixed.
} CfgsMemberKind;

// A declaration's traits are its kind, its visibility and these flags, in one integer.
enum {
    CFGS_KIND_MASK = 0xf,
    CFGS_VISIBILITY_SHIFT = 4,
    CFGS_STATIC = 1 << 6,
    CFGS_CONST = 1 << 7,
    CFGS_FIXED = 1 << 8, // A nested class or enum that compiled code names directly.
};

enum { CFGS_ACCESSORS = CFGS_INIT_ACCESSOR + 1, CFGS_NO_SLOT = -1 };

typedef struct {
    Value code; // Absent if there is no such accessor, and null for an automatic one.
    CfgsVisibility visibility;
} CfgsAccessor;

typedef struct {
    CfgsMemberKind kind;
    CfgsVisibility visibility;
    bool is_static;
    bool is_const;
    bool is_fixed;
    int32_t slot; // In the instance, or in its owner's `statics`.
    Class *owner;
    Text *name;
    Value value;
    CfgsAccessor accessors[CFGS_ACCESSORS];
} CfgsMember;

// Class.detail.
typedef struct {
    int32_t number;
    Map *family; // The numbers of the class and its descendants.
    Map *instance_members;
    Map *static_members;
    Map *interfaces; // All that it implements, directly or not.
    Object *statics;
    Object *view;     // An instance that stands for the class as a view, or null until one is needed.
    Class *destroyed; // Where its instances move when they are destroyed, or null until one is.
    bool is_destroyed;
    bool has_replacements; // A method has been replaced in some instance of this very class.
    CfgsMember *constructor;
    CfgsMember *destructor; // Once it has been found.
    Value preparation;
    bool is_prepared;
    int32_t outer_slot;
    int32_t seal_slot;
} CfgsClass;

static inline CfgsClass *cfgs_class(const Class *class) {
    return class->detail;
}

// `base` is a class or null. An instance has `slots` in all. The last are for the `expected` fields, by name:
// those that methods add without declaring them, which are absent until then. A null there leaves a slot to
// whichever field is added next.
Class *cfgs_class_new(Text *name, Value base, int32_t number, int32_t slots, const List *expected);

// Makes the object whose slots hold the class's static fields. They are absent until it is prepared.
Object *cfgs_class_statics(Class *class, int32_t slots);

void cfgs_class_declare(Class *class, Text *name, int32_t traits, int32_t slot, Value value);

// Runs the static initialisers, those of the base first, unless they have begun.
void cfgs_class_prepare(Class *class);

Object *cfgs_class_view(Class *class);
Function *cfgs_class_constructor(Class *class);

// From `class` upward; null if there is none.
CfgsMember *cfgs_class_find(const Class *class, Text *name, bool is_static);

bool cfgs_may_access(const Class *owner, CfgsVisibility visibility, int32_t from);
void cfgs_check_access(const CfgsMember *member, int32_t from);

// Faults unless class number `from` may construct this one.
void cfgs_check_constructor(Class *class, int32_t from);

Value cfgs_construct(Class *class, Arguments arguments, int32_t from);

// `callee`, but for a class a function that constructs it with the rights of class number `from`.
Value cfgs_with_rights(Value callee, int32_t from);

// What `o.__base` gives: an instance, seen as one of its class's ancestors.
typedef struct {
    CfgsNative native;
    Object *self;
    Class *class;
} CfgsAncestor;

extern CfgsType cfgs_ancestor_type;

// Null for any other value.
static inline const CfgsAncestor *cfgs_as_ancestor(Value value) {
    return cfgs_is_native(value, &cfgs_ancestor_type) ? value.as.pointer : NULL;
}

// `value is type`
bool cfgs_is(Value value, Value type);

// The public fields that hold no function, those of the base first. `class` is the object's, or an ancestor.
Map *cfgs_public_fields(Object *object, const Class *class);

// Whether a name is kept for the runtime's own use.
bool cfgs_is_reserved(const Text *name);

typedef struct {
    CfgsNative native;
    Text *name;
    Map *members;
} CfgsEnum;

Value cfgs_enum_new(Text *name, Map *members);
