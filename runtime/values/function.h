// Functions as values: compiled closures and library functions, behind one calling convention.
#pragma once

#include "runtime/values/value.h"

typedef Value Code(Function *self, Arguments arguments);

enum { ARITY_NONE = -1, ARITY_ANY = -2 };

// What all closures of one function share.
typedef struct {
    // Compiled code must be given exactly `parameter_count` arguments.
    Code *code;
    // A call with this many arguments goes straight to `code`; any other goes to the language's binder.
    // ARITY_NONE sends every call to the binder, and ARITY_ANY none.
    int32_t arity;
    uint32_t parameter_count;
    Text *name;
    Text *const *parameter_names;
    int64_t detail;    // The language's own.
    uint32_t instance; // For the JIT: the compiler's number for `code`.
} Signature;

// A compiled closure continues with one `Value *` for each captured variable. A library function that
// needs state is the first member of a larger record.
struct Function {
    const Signature *signature;
    Object *attachment; // See List.
};

// Calls `callee` as the language does, whatever it is and however many the arguments.
typedef Value FunctionCaller(Value callee, Arguments arguments);

// Has `call` call it with the elements of a list.
Value function_call_with_list(FunctionCaller *call, Value callee, const List *arguments);

// A library function that takes any arguments, at the start of a zeroed record of `size` bytes.
Function *function_new(Code *code, Text *name, size_t size);

// A function that passes `receiver`, and then its own arguments, to `method`.
Function *function_bind(Value method, Value receiver, Text *name, FunctionCaller *call);

// A function that passes all its arguments but the first to `callee`.
Function *function_drop_receiver(Value callee, Text *name, FunctionCaller *call);

// What a lookup finds where there is nothing to call: a shape's cache cannot hold a null.
Function *function_none(void);

// Gives a function another behaviour. The code of its former signature can still be called with it.
void function_set_signature(Function *function, const Signature *signature);

// Whether that has ever happened. The first time starts a new epoch of shapes (see object.h).
extern bool signatures_change;

// Null, unless code is loaded when it is first entered, and found by the function's signature. This then
// loads it at once.
extern void (*signature_load)(const Signature *signature);

// Compiled code has just stored the tag and the payload apart, and one load of both would wait for that.
static inline Value argument_at(Arguments arguments, size_t index) {
    return (Value){arguments.values[index].tag, arguments.values[index].as};
}

static inline Value function_enter(Function *function, Arguments arguments) {
    return function->signature->code(function, arguments);
}
