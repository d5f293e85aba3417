// Objects and prototypes, as the compiler sees them: their ancestry, members and layout.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

typedef struct Feature Feature;

// An attribute or a method, as one object declares it.
struct Feature {
    const char *name;
    Syntax *syntax; // For an attribute that only a constructor declares, the assignment's target.
    ObjectType *owner;
    uint32_t flags;
    Callable *method;
    // Of an attribute.
    const Type *type;
    Variable *global; // If it is static.
    uint32_t slot;
    Feature *sharer;     // Leads to the one attribute that stands for all that share its slot.
    ObjectTypes holders; // In that one: the objects that have the slot.
};

typedef struct {
    bool may_hold_function; // As an attribute of some object.
    bool is_dynamic;        // Some code looks for it on a value of unknown class.
    VECTOR(Member *) calls; // Those of the searches that are for a method.
} MemberName;

struct ObjectType {
    const char *name;
    Syntax *syntax;
    Symbol *symbol;
    Type type;
    bool is_prototype;
    const BuiltinTable *library; // If it is built in.
    Variable *class;             // The global that holds its class at run time.
    int32_t number;
    enum { OBJECT_NAMED, OBJECT_DECLARING, OBJECT_DECLARED } state;
    ObjectTypes parents;
    ObjectTypes lineage;     // Itself and its ancestors, in the order of member lookup.
    ObjectTypes prototypes;  // Its own and its ancestors'.
    ObjectTypes descendants; // All objects whose instances it describes, itself included.
    Table features;          // Its own.
    Callables constructors;  // Its own, or else inherited.
    Callable *initialiser;   // Sets its own instance attributes; null if it has none.
    uint32_t slot_count;
    Table dispatches;
};

// What a member of a static type turns out to be in the objects of the program.
typedef struct {
    Callables targets; // The methods that may run.
    bool uniform;      // Wherever it exists it has the declared kind and types, and is not static.
    bool complete;     // It exists in every object.
} Dispatch;

// Makes the type, knowing only its name.
ObjectType *quetzal_new_object(Translator *translator, Symbol *symbol, Syntax *syntax);

// Reads its ancestors and members, once all names of its file are bound.
void quetzal_declare_object(Translator *translator, ObjectType *object);

// Gives every instance attribute of the program a slot that is the same in all objects that have it.
void quetzal_lay_out_objects(Translator *translator);

// Whether every instance of `object` is a `target`.
bool quetzal_conforms(const ObjectType *object, const ObjectType *target);

Feature *quetzal_find_feature(const ObjectType *object, const char *name);
Feature *quetzal_inherited_feature(const ObjectType *object, const char *name);
Callable *quetzal_find_constructor(const ObjectType *object, size_t argument_count);

// For `feature`, which was found on `object`.
const Dispatch *quetzal_dispatch(Translator *translator, ObjectType *object, const Feature *feature);

// Reports a private member that the current code may not use.
void quetzal_check_access(Translator *translator, const Feature *feature, Position position);

// Whether a local holds an instance of the object, or of a descendant by first parents.
Node *quetzal_instance_test(Translator *translator, Variable *value, const ObjectType *object);

// Its class, as a value.
Node *quetzal_class_of(Translator *translator, const ObjectType *object);
