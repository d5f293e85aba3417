// Quetzal's objects and prototypes at run time. Compiled code knows the slot of every attribute, so a class
// lists only those of its members that the program looks for by name.
#pragma once

#include "runtime/values/function.h"
#include "runtime/values/object.h"

enum { QUETZAL_METHOD = 1, QUETZAL_STATIC = 2, QUETZAL_PRIVATE = 4, QUETZAL_MUTABLE = 8 };

// Who looks for a member: the number of an object, for its code, or one of these.
enum { QUETZAL_OUTSIDER = 0, QUETZAL_SEES_ALL = -1 };

typedef struct {
    const Class *owner;
    int32_t traits;
    int32_t type; // As quetzal_convert takes it.
    Value type_class;
    // The slot of an attribute; the function of a method, which converts its arguments; or, for a static
    // attribute, a function that stores its argument there unless it is absent, and gives the attribute.
    Value location;
    Value getter; // A function that binds the method to an instance, or null.
} QuetzalMember;

// `ancestors` are in the order of member lookup, and are followed by the prototypes.
Class *quetzal_class_new(Text *name, int32_t number, int32_t slot_count, Arguments ancestors);

// A class of the library. Its instances are records that begin with an Object.
Class *quetzal_builtin_class(Text *name);

// The same, kept in `*class`, with the text form of its instances.
Class *quetzal_library_class(Class **class, const char *name, Text *(*text_form)(Object *instance));
void *quetzal_library_instance(Class *class, size_t size);

// `rest` is the member's type class, its location and its getter.
void quetzal_class_add_member(Class *class, Text *name, int32_t traits, int32_t type, Arguments rest);

// Both give null if neither the class nor an ancestor lists one.
const QuetzalMember *quetzal_class_member(const Class *class, Text *name);
Function *quetzal_class_override(const Class *class, Text *name);

bool quetzal_class_conforms(const Class *class, const Class *target);
bool quetzal_member_is_visible(const QuetzalMember *member, int32_t searcher);

// Null unless it is an instance of a library class that has its own text form.
Text *quetzal_library_text_form(Object *instance);
