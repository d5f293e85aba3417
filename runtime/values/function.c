#include "runtime/values/function.h"

#include "runtime/values/list.h"
#include "runtime/values/memory.h"
#include "runtime/values/object.h"

// A function that calls another with one argument more, or one fewer.
typedef struct {
    Function function;
    Signature signature;
    FunctionCaller *call;
    Value target;
    Value receiver;
} Adapter;

Function *function_new(Code *code, Text *name, size_t size) {
    Signature *signature = memory_allocate(sizeof(Signature));
    *signature = (Signature){.code = code, .arity = ARITY_ANY, .name = name};
    Function *function = memory_allocate(size);
    function->signature = signature;
    return function;
}

void (*signature_load)(const Signature *signature);

bool signatures_change;

void function_set_signature(Function *function, const Signature *signature) {
    if (!signatures_change) {
        signatures_change = true;
        shapes_forget_members();
    }
    if (signature_load) {
        signature_load(function->signature);
    }
    function->signature = signature;
}

static Value call_with_receiver(Function *self, Arguments arguments) {
    enum { FEW = 8 };
    const Adapter *adapter = (const Adapter *)self;
    Value few[FEW];
    Value *values = arguments.count < FEW ? few : memory_allocate((arguments.count + 1) * sizeof(Value));
    values[0] = adapter->receiver;
    for (size_t i = 0; i < arguments.count; i++) {
        values[i + 1] = argument_at(arguments, i);
    }
    return adapter->call(adapter->target, (Arguments){values, arguments.count + 1});
}

static Value call_without_receiver(Function *self, Arguments arguments) {
    const Adapter *adapter = (const Adapter *)self;
    return adapter->call(adapter->target, (Arguments){arguments.values + 1, arguments.count - 1});
}

static Function *new_adapter(Code *code, Text *name, FunctionCaller *call, Value target, Value receiver) {
    Adapter *adapter = memory_allocate(sizeof(Adapter));
    *adapter = (Adapter){{&adapter->signature}, {code, ARITY_ANY, .name = name}, call, target, receiver};
    return &adapter->function;
}

Function *function_bind(Value method, Value receiver, Text *name, FunctionCaller *call) {
    return new_adapter(call_with_receiver, name, call, method, receiver);
}

Function *function_drop_receiver(Value callee, Text *name, FunctionCaller *call) {
    return new_adapter(call_without_receiver, name, call, callee, value_nil());
}

Function *function_none(void) {
    static const Signature signature = {.arity = ARITY_NONE};
    static Function none = {&signature};
    return &none;
}

Value function_call_with_list(FunctionCaller *call, Value callee, const List *arguments) {
    enum { FEW = 8 };
    Value few[FEW];
    Value *values = arguments->length <= FEW ? few : memory_allocate(arguments->length * sizeof(Value));
    for (size_t i = 0; i < arguments->length; i++) {
        values[i] = list_get(arguments, i);
    }
    return call(callee, (Arguments){values, arguments->length});
}
