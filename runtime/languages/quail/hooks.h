// Hooks: the methods with special names that give operators their meaning.
//
// Compiled code takes the result of an operator to be of the usual kind unless the program could have hooked
// it. To keep that true, a hook is only looked for on the tags for which the program has enabled it, and a
// store that would put one on anything else is refused. What cannot be called is data, whatever its name.
#pragma once

#include "runtime/values/object.h"
#include "runtime/values/text.h"

typedef enum {
    QUAIL_ADD,
    QUAIL_SUBTRACT,
    QUAIL_MULTIPLY,
    QUAIL_DIVIDE,
    QUAIL_QUOTIENT,
    QUAIL_REMAINDER,
    QUAIL_POWER,
    QUAIL_EQUAL,
    QUAIL_NOT_EQUAL,
    QUAIL_LESS,
    QUAIL_LESS_EQUAL,
    QUAIL_GREATER,
    QUAIL_GREATER_EQUAL,
    QUAIL_SHIFT_LEFT,
    QUAIL_SHIFT_RIGHT,
    QUAIL_AND,
    QUAIL_OR,
    QUAIL_IN,
    QUAIL_NOT_IN,
    QUAIL_NOT,
    QUAIL_NEGATE,
    QUAIL_TO_STRING,
    QUAIL_TO_BOOL,
    QUAIL_TO_NUMBER,
    QUAIL_INDEX,
    QUAIL_SET_INDEX,
    QUAIL_SLICE,
    QUAIL_STEP_SLICE,
    QUAIL_CALL,
    QUAIL_ITERATE,
    QUAIL_NEXT,
    QUAIL_HOOK_COUNT
} QuailHook;

typedef struct {
    const char *names[2];  // The second, if there is one, is tried after the first.
    const char *symbol;    // As messages write it.
    const char *shorthand; // What follows `override`, or null.
} QuailHookSpelling;

extern const QuailHookSpelling quail_hook_spellings[QUAIL_HOOK_COUNT];

// By hook, the tags that may have it by now: objects if it is enabled for them, and others once they have got
// it.
extern Tags quail_hooked_tags[QUAIL_HOOK_COUNT];

// Whether a function may have got a getter or a setter.
extern bool quail_function_fields_are_hooked;

// `storable` are those of the tags on which the script itself, and not only a library, may put the hook.
void quail_enable_hook(int32_t hook, int32_t tags, int32_t storable);

// A list that is empty until anything but an object has an operator's hook. Compiled code tests its length.
List *quail_hook_alarm(void);

// Of an operator's hook, or of a field's.
bool quail_is_hook_name(Slice name);

// Comes before every store of a field whose name begins with an underscore. `reach` has the tags of the
// values that will see the field. Raises if it is a hook that compiled code would not call.
void quail_admit_hook(Text *name, Value value, Tags reach);

// The hooks of fields need no promise from the compiler: they are looked for once one has been stored.
typedef enum { QUAIL_GETTER, QUAIL_SETTER } QuailAccessor;

// `general` takes the field's name first, and `particular` does not. Null for one that nothing has.
typedef struct {
    Text *general;
    Text *particular;
} QuailFieldHooks;

QuailFieldHooks quail_field_hooks(QuailAccessor accessor, Text *field);

// Both give null if the owner has no such hook. `name` may be null.
Value quail_hook_field(Value owner, Text *name);
Value quail_find_hook(QuailHook hook, Value owner);

typedef struct {
    Value iterate;
    Value next;
} QuailIteration;

// The two hooks of a loop, as quail_find_hook gives them.
QuailIteration quail_find_iteration(Value owner);

// The miss routines of the lookups of accessors (frontend/tree/accessors.h). The detail of an operator's
// selector is its hook. A getter may also be one that reads a field of the owner's class.
Value quail_find_operator(const Selector *selector, Value owner);
Value quail_find_getter(const Selector *selector, Value owner);
Value quail_find_setter(const Selector *selector, Value owner);

// The same for `_get` or `_set`. The selector's detail is a QuailAccessor.
Value quail_find_general_accessor(const Selector *selector, Value owner);

// `maker` takes a cell, and gives a getter that reads it.
void quail_enable_class_getters(Function *maker);

Value quail_run_enabled_hook(QuailHook hook, Arguments arguments);

// Calls the hook of the first argument; absent if it has none.
static inline Value quail_run_hook(QuailHook hook, Arguments arguments) {
    return value_is(arguments.values[0], quail_hooked_tags[hook]) ? quail_run_enabled_hook(hook, arguments)
                                                                  : value_absent();
}
