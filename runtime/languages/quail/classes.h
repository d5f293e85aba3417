// Quail's classes: the built-in ones, those that a program defines, and the class of any value.
//
// A class keeps all its own fields, functions or not, in `methods`, each in a *cell*: an object of one slot,
// which compiled code reads and writes directly. A list, dict or function of a derived
// class has that class in its attachment. A number, string or bool that is more than its content, because it
// has fields or a derived class, is a *box*: a TAG_NATIVE whose payload is an Object.
#pragma once

#include "runtime/interface/builtin.h"

enum {
    QUAIL_BOX = T_NATIVE,
    QUAIL_VALUE =
        T_NIL | T_BOOL | T_FLOAT | T_TEXT | T_LIST | T_MAP | T_OBJECT | T_FUNCTION | T_CLASS | QUAIL_BOX,
};

typedef enum {
    QUAIL_OBJECT,
    QUAIL_NULL,
    QUAIL_BOOL,
    QUAIL_NUMBER,
    QUAIL_STRING,
    QUAIL_LIST,
    QUAIL_DICT,
    QUAIL_FUNC,
    QUAIL_THREAD,
    QUAIL_EXCEPTION, // All that follow derive from it.
    QUAIL_ASSERTION,
    QUAIL_CIRCULAR_DEPENDENCY,
    QUAIL_DERIVATION,
    QUAIL_INDEX_OUT_OF_BOUNDS,
    QUAIL_IO,
    QUAIL_ITERATION_NOT_STARTED,
    QUAIL_ITERATION_STOP,
    QUAIL_UNSUITABLE_TYPE,
    QUAIL_UNSUITABLE_VALUE,
    QUAIL_UNSUPPORTED_CONVERSION,
    QUAIL_UNSUPPORTED_ITERATION,
    QUAIL_UNSUPPORTED_OPERATION,
    QUAIL_UNSUPPORTED_UNARY_OPERATION,
    QUAIL_UNSUPPORTED_SUBSCRIPT,
    QUAIL_UNSUPPORTED_STEP_SUBSCRIPT,
    QUAIL_CLARIFICATION,
    QUAIL_ARGUMENT_CLARIFICATION,
    QUAIL_FINAL_ASSIGNED,
    QUAIL_UNPACKING,
    QUAIL_UNKNOWN_LIBRARY,
    QUAIL_INTERNAL,
    QUAIL_STACK_OVERFLOW,
    QUAIL_CLASS_COUNT
} QuailClassId;

typedef enum { QUAIL_VARIABLE, QUAIL_FINAL_UNSET, QUAIL_FINAL } QuailFinality;

// What the clarifiers of a variable or of a class's field demand.
typedef struct {
    Tags accepts;
    QuailFinality finality;
    Text *description;
} QuailGuard;

const char *quail_class_name(QuailClassId id);

// Made when it is first asked for.
Class *quail_builtin_class(int32_t id);

// A class that derives from `parent`, or DerivationException. `fields` names the fields that its instances
// probably get, and `spare_slots` leaves room for more.
Class *quail_derive(Text *name, Value parent, const List *fields, int32_t spare_slots);

// The cell of the class's own field, which holds absent until there is such a field. Compiled code may itself
// overwrite what is neither absent nor a function, if the name is no hook's and the clarifiers allow it.
Object *quail_class_cell(Class *class, Text *name);

// Of its own field or else its nearest ancestor's: the cell or null, and the value or absent.
Object *quail_class_find_cell(const Class *class, Text *name);
Value quail_class_find(const Class *class, Text *name);

// A new map of its own fields.
Map *quail_class_table(const Class *class);

// Makes a field for each row.
void quail_class_add_builtins(Class *class, const BuiltinTable *table);

// Must come before a shape caches anything that depends on its class's fields.
void quail_class_rely(const Class *class);

// Stores a field of the class, which its clarifiers may refuse.
void quail_class_store(Class *class, Text *name, Value value);

// The same, quickly. False, and nothing is stored, unless the field is one that no cache or clarifier heeds.
bool quail_class_replace_data(Class *class, Text *name, Value value);

// Makes the field afresh, without clarifiers.
void quail_class_bind(Class *class, Text *name, Value value);
void quail_class_guard(Class *class, Text *name, int32_t accepts, int32_t finality, Text *description);

// Refuses new members of these names, each between two spaces: the class's methods use them as bare names,
// and were compiled to look elsewhere.
void quail_class_bar(Class *class, const Text *names);

// The tags of the values that inherit from the class.
Tags quail_instance_tags(const Class *class);

// Whether its instances are T_OBJECTs.
bool quail_makes_objects(const Class *class);

// A class gives itself.
Class *quail_class_of(Value value);
bool quail_is_instance(Value value, Value class);

// A new instance, before any constructor has run.
Value quail_instantiate(Class *class);

Value quail_box(Class *class, Value content);
Value quail_box_content(Value box);
void quail_set_box_content(Value box, Value content);

// Whether it is a number or a string, of no derived class; it may carry fields.
bool quail_is_plain(Value value);

static inline Value quail_unbox(Value value) {
    return value.tag == TAG_NATIVE ? quail_box_content(value) : value;
}
