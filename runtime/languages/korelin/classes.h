// Korelin's classes at run time: what was declared about each member, and making instances.
//
// The compiler numbers a program's classes from 1, each just before its descendants. So a class and its
// descendants are a range of numbers, and a number is all that an access check needs to know of the code
// that asks. Code outside any class, and the built-in classes, have the number 0. At the prompt a
// descendant may come later, and then has a number outside the range.
#pragma once

#include "runtime/values/object.h"
#include "runtime/values/text.h"

#define KORELIN_CONSTRUCTOR "_init"

static inline bool korelin_is_constructor(Slice name) {
    return slice_equal(name, SLICE(KORELIN_CONSTRUCTOR)) || slice_equal(name, SLICE(KORELIN_CONSTRUCTOR "_"));
}

typedef enum {
    KORELIN_PRIVATE = 1 << 0,
    KORELIN_PROTECTED = 1 << 1,
    KORELIN_STATIC = 1 << 2,
    KORELIN_CONSTANT = 1 << 3,
} KorelinTrait;

typedef struct {
    int32_t first;
    int32_t last;
} KorelinFamily;

// Whether code in the family's first class may use a member that has these traits and that owner.
static inline bool korelin_may_access(KorelinFamily code, unsigned traits, KorelinFamily owner) {
    if (traits & KORELIN_PRIVATE) {
        return code.first == owner.first;
    }
    return !(traits & KORELIN_PROTECTED) || (code.first <= owner.last && owner.first <= code.last);
}

typedef struct {
    Class *owner;
    unsigned traits;
    Function *function; // Of a method.
    Tags accepts;       // Of a field.
    Class *instance_of; // Of a field whose type is a class.
    Function *getter;   // Of a method that compiled code binds; may be null.
} KorelinMember;

// `parent` is a class or nil, and must have all its fields already.
Class *korelin_define_class(Text *name, Value parent, int32_t first, int32_t last);

// At the prompt: the class is `earlier` defined again, and each will do where the other is declared.
void korelin_replace_class(Class *class, Class *earlier);

// Whether the value is an instance of the class, in any of its definitions.
bool korelin_fits_class(Value value, Class *wanted);

void korelin_define_field(Class *class, Text *name, int32_t traits, int32_t accepts);

// Gives a field's class, which may have been defined after the field.
void korelin_restrict_field(Class *class, Text *name, Class *instance_of);

// Gives a slot, absent at first, to a field that the class's methods add. Only once every class is defined.
void korelin_expect_field(Class *class, Text *name);

void korelin_define_method(Class *class, Text *name, int32_t traits, Function *method);

// For a method that has been defined: a function that binds it to an instance.
void korelin_define_getter(Class *class, Text *name, Function *getter);

// For korelin_construct: a function that gives an instance with its fields initialised.
void korelin_define_maker(Class *class, Function *maker);

// Its own or inherited; null if there is none.
const KorelinMember *korelin_class_field(const Class *class, Text *name);
const KorelinMember *korelin_class_method(const Class *class, Text *name);

// Raises RuntimeError unless the code that the selector belongs to may use the member.
void korelin_check_access(const Selector *selector, const KorelinMember *member);

// An instance whose fields are all nil.
Object *korelin_blank_instance(Class *class);

// `new`, for a class or function that only the running program knows.
Value korelin_construct(Value callee, Arguments arguments);
