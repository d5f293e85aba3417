// Calls that compiled code cannot make by itself: binding arguments, and bound methods.
//
// A method takes two receivers before its arguments: `this`, and its view. The view of an instance method is
// an object whose class is the one where lookups begin, which is nearly always `this` again. A static
// method may also get a class.
#pragma once

#include "runtime/values/function.h"

enum { CFGS_RECEIVERS = 2 };

// Signature.detail: these flags, and above them the number of required parameters.
enum {
    CFGS_REST = 1 << 0,    // The last parameter collects the surplus.
    CFGS_METHOD = 1 << 1,  // The first parameters are the receivers.
    CFGS_NESTED = 1 << 2,  // The outer instance follows them.
    CFGS_LIBRARY = 1 << 3, // A missing argument is absent, not null.
    CFGS_BOUND = 1 << 4,
    CFGS_ASYNC = 1 << 5,
    CFGS_REQUIRED_SHIFT = 8,
};

// How many parameters come before those that the program declares.
static inline size_t cfgs_hidden_count(int64_t detail) {
    return (detail & CFGS_METHOD ? CFGS_RECEIVERS : 0) + (detail & CFGS_NESTED ? 1 : 0);
}

Value cfgs_call(Value callee, Arguments arguments);
Value cfgs_call_with_list(Value callee, const List *arguments);

// The fault of calling what is neither a function nor a class.
_Noreturn void cfgs_refuse_callee(void);

// Calls `method` with two receivers put before the arguments.
Value cfgs_call_method(Value method, Value self, Value view, Arguments arguments);

// A call with spread or named arguments. The values are followed by a mark for each: null, true to spread it,
// or its name.
Value cfgs_call_marked(Value callee, Arguments values_and_marks);

// Appends the elements of a spread argument, and gives the list.
List *cfgs_spread(List *list, Value argument);

// To what is no compiled function, named arguments travel as one hidden argument, the last. Faults if it is
// there.
void cfgs_refuse_names(Arguments arguments);

// The number of arguments, without that one.
size_t cfgs_positional_count(Arguments arguments);

// `method` with its receivers, as a value.
Value cfgs_bind(Function *method, Value self, Value view);

// The opposite: something that is called like a method, and calls `callee` without the receivers.
Function *cfgs_as_method(Value callee);

// What stands for a method that is null. It faults when it is called, after its arguments have run.
Function *cfgs_missing_method(Text *name);

// Whether a callback has a parameter for an element's index, after the operands that it always gets.
bool cfgs_takes_index(Value callback, int32_t operands);
