#include "runtime/languages/cfgs/calls.h"

#include "runtime/languages/cfgs/classes.h"
#include "runtime/languages/cfgs/clues.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

enum { FEW_ARGUMENTS = 8 };

typedef struct {
    const Value *names;
    const Value *values;
    size_t count;
} Named;

typedef struct {
    CfgsNative native;
    Named named;
} NamedArguments;

typedef struct {
    Function function;
    Value target;
    Value self;
    Value view;
} Adapter;

static CfgsType named_arguments_type = {{"NamedArguments"}};

size_t cfgs_positional_count(Arguments arguments) {
    size_t count = arguments.count;
    return count - (count > 0 && cfgs_is_native(arguments.values[count - 1], &named_arguments_type));
}

static Named named_arguments(Arguments arguments) {
    size_t count = cfgs_positional_count(arguments);
    return count < arguments.count ? ((const NamedArguments *)arguments.values[count].as.pointer)->named
                                   : (Named){0};
}

static void refuse_names(Named named) {
    if (named.count > 0) {
        cfgs_fault("unknown named argument '%.*s'", TEXT_FORMAT(named.names[0].as.text));
    }
}

void cfgs_refuse_names(Arguments arguments) {
    refuse_names(named_arguments(arguments));
}

static Value *room_for(size_t count, Value few[FEW_ARGUMENTS]) {
    return count <= FEW_ARGUMENTS ? few : memory_allocate(count * sizeof(Value));
}

static size_t fixed_count(const Signature *signature) {
    return signature->parameter_count - (signature->detail & CFGS_REST ? 1 : 0);
}

static size_t required_count(const Signature *signature) {
    return (size_t)(signature->detail >> CFGS_REQUIRED_SHIFT);
}

static void bind_name(const Signature *signature, Value *values, Text *name, Value value) {
    for (size_t i = cfgs_hidden_count(signature->detail); i < signature->parameter_count; i++) {
        if (!text_equal(signature->parameter_names[i], name)) {
            continue;
        }
        if (i == fixed_count(signature)) {
            cfgs_fault("rest parameter '%.*s' cannot be passed as named argument", TEXT_FORMAT(name));
        }
        if (values[i].tag != TAG_ABSENT) {
            cfgs_fault("argument '%.*s' provided multiple times", TEXT_FORMAT(name));
        }
        values[i] = value;
        return;
    }
    cfgs_clue_parameter(signature, name);
    cfgs_fault("unknown named argument '%.*s'", TEXT_FORMAT(name));
}

static void check_library_call(const Signature *signature, Arguments arguments, Named named) {
    size_t most = signature->detail & CFGS_REST ? INT32_MAX : signature->parameter_count;
    refuse_names(named);
    if (arguments.count < required_count(signature) || arguments.count > most) {
        cfgs_fault("builtin '%.*s' expects %zu..%zu args, got %zu", TEXT_FORMAT(signature->name),
                   required_count(signature), most, arguments.count);
    }
}

// Fills the parameters that got none of the `count` positional arguments.
static void finish_binding(Function *function, Value *values, size_t count, Named named) {
    const Signature *signature = function->signature;
    for (size_t i = 0; i < named.count; i++) {
        bind_name(signature, values, named.names[i].as.text, named.values[i]);
    }
    size_t hidden = cfgs_hidden_count(signature->detail);
    for (size_t i = hidden; i < fixed_count(signature); i++) {
        if (values[i].tag != TAG_ABSENT) {
            continue;
        }
        if (i - hidden < required_count(signature)) {
            cfgs_clue_argument_count(function, count + named.count);
            cfgs_fault("insufficient args for call (expected at least %zu)", required_count(signature));
        }
        values[i] = value_nil();
    }
}

static Value bind_and_enter(Function *function, Arguments arguments, const Named *named) {
    const Signature *signature = function->signature;
    size_t fixed = fixed_count(signature);
    size_t count = arguments.count;
    if (signature->detail & CFGS_LIBRARY) {
        check_library_call(signature, arguments, *named);
    } else if (count > fixed && !(signature->detail & CFGS_REST)) {
        cfgs_clue_argument_count(function, count + named->count);
        cfgs_fault("too many args for call (expected %zu, got %zu)",
                   fixed - cfgs_hidden_count(signature->detail),
                   count - cfgs_hidden_count(signature->detail));
    }
    Value few[FEW_ARGUMENTS];
    Value *values = room_for(fixed + 1, few);
    for (size_t i = 0; i < fixed; i++) {
        values[i] = i < count ? argument_at(arguments, i) : value_absent();
    }
    if (signature->detail & CFGS_REST) {
        values[fixed] = value_list(
            count > fixed ? list_of((Arguments){arguments.values + fixed, count - fixed}) : list_new());
    }
    if (!(signature->detail & CFGS_LIBRARY)) {
        finish_binding(function, values, count, *named);
    }
    return function_enter(function, (Arguments){values, signature->parameter_count});
}

void cfgs_refuse_callee(void) {
    cfgs_fault("attempt to call non-function value (CALL_INDIRECT)");
}

Value cfgs_call(Value callee, Arguments arguments) {
    if (callee.tag == TAG_CLASS) {
        return cfgs_construct(callee.as.class, arguments, CFGS_OUTSIDE);
    }
    if (callee.tag != TAG_FUNCTION) {
        cfgs_clue_callee(callee);
        cfgs_refuse_callee();
    }
    int64_t arity = callee.as.function->signature->arity;
    if (arity == ARITY_ANY ||
        (arity == (int64_t)arguments.count && cfgs_positional_count(arguments) == arguments.count)) {
        return function_enter(callee.as.function, arguments);
    }
    Arguments positional = {arguments.values, cfgs_positional_count(arguments)};
    Named named = named_arguments(arguments);
    return bind_and_enter(callee.as.function, positional, &named);
}

Value cfgs_call_with_list(Value callee, const List *arguments) {
    return function_call_with_list(cfgs_call, callee, arguments);
}

Value cfgs_call_method(Value method, Value self, Value view, Arguments arguments) {
    size_t count = arguments.count + CFGS_RECEIVERS;
    Value few[FEW_ARGUMENTS];
    Value *values = room_for(count, few);
    values[0] = self;
    values[1] = view;
    for (size_t i = 0; i < arguments.count; i++) {
        values[i + CFGS_RECEIVERS] = argument_at(arguments, i);
    }
    return cfgs_call(method, (Arguments){values, count});
}

static const List *spread_elements(Value argument) {
    if (argument.tag == TAG_NIL) {
        cfgs_fault("cannot spread null argument");
    }
    if (argument.tag != TAG_LIST) {
        cfgs_fault("spread argument must be an array/list (got %.*s)", TEXT_FORMAT(cfgs_host_name(argument)));
    }
    return argument.as.list;
}

List *cfgs_spread(List *list, Value argument) {
    list_extend(list, spread_elements(argument));
    return list;
}

// All the marks from the first name on.
static void check_names(Named named) {
    for (size_t i = 0; i < named.count; i++) {
        if (named.names[i].tag != TAG_TEXT) {
            cfgs_fault("positional argument cannot follow named arguments");
        }
        for (size_t j = 0; j < i; j++) {
            if (text_equal(named.names[j].as.text, named.names[i].as.text)) {
                cfgs_fault("duplicate named argument '%.*s'", TEXT_FORMAT(named.names[i].as.text));
            }
        }
    }
}

static void lay_out_positional(Value *next, Arguments values, const Value *marks) {
    for (size_t i = 0; i < values.count; i++) {
        if (marks[i].tag == TAG_NIL) {
            *next++ = argument_at(values, i);
            continue;
        }
        const List *elements = values.values[i].as.list;
        for (size_t j = 0; j < elements->length; j++) {
            *next++ = list_get(elements, j);
        }
    }
}

// A host's callback may keep it, so it has its own copy of what is only lent.
static Value as_hidden_argument(Named named) {
    size_t size = named.count * sizeof(Value);
    NamedArguments *record = cfgs_native_new(&named_arguments_type, sizeof(NamedArguments) + (2 * size));
    Value *copies = (Value *)(record + 1);
    record->named = (Named){memcpy(copies, named.names, size),
                            memcpy(copies + named.count, named.values, size), named.count};
    return cfgs_native_value(record);
}

Value cfgs_call_marked(Value callee, Arguments values_and_marks) {
    size_t written = values_and_marks.count / 2;
    const Value *values = values_and_marks.values;
    const Value *marks = values + written;
    size_t unnamed = 0;
    size_t count = 0;
    for (; unnamed < written && marks[unnamed].tag != TAG_TEXT; unnamed++) {
        count += marks[unnamed].tag == TAG_NIL ? 1 : spread_elements(values[unnamed])->length;
    }
    Named named = {marks + unnamed, values + unnamed, written - unnamed};
    check_names(named);
    Value few[FEW_ARGUMENTS];
    Value *arguments = room_for(count + 1, few);
    lay_out_positional(arguments, (Arguments){values, unnamed}, marks);
    if (named.count == 0) {
        return cfgs_call(callee, (Arguments){arguments, count});
    }
    if (callee.tag == TAG_FUNCTION && callee.as.function->signature->arity != ARITY_ANY) {
        return bind_and_enter(callee.as.function, (Arguments){arguments, count}, &named);
    }
    arguments[count] = as_hidden_argument(named);
    return cfgs_call(callee, (Arguments){arguments, count + 1});
}

static Value call_with_receivers(Function *self, Arguments arguments) {
    const Adapter *adapter = (const Adapter *)self;
    return cfgs_call_method(adapter->target, adapter->self, adapter->view, arguments);
}

static Value call_without_receivers(Function *self, Arguments arguments) {
    return cfgs_call(((const Adapter *)self)->target,
                     (Arguments){arguments.values + CFGS_RECEIVERS, arguments.count - CFGS_RECEIVERS});
}

Value cfgs_bind(Function *method, Value self, Value view) {
    static const Signature bound = {call_with_receivers, ARITY_ANY, .detail = CFGS_BOUND};
    static const Signature intrinsic = {call_with_receivers, ARITY_ANY, .detail = CFGS_BOUND | CFGS_LIBRARY};
    Adapter *adapter = memory_allocate(sizeof(Adapter));
    bool is_library = method->signature->detail & CFGS_LIBRARY;
    *adapter = (Adapter){{is_library ? &intrinsic : &bound}, value_function(method), self, view};
    return value_function(&adapter->function);
}

// A function keeps its adapter in its attachment, which this language has no other use for, so that
// calling the entries of dictionaries and namespaces allocates nothing.
Function *cfgs_as_method(Value callee) {
    static const Signature signature = {call_without_receivers, ARITY_ANY};
    if (callee.tag == TAG_FUNCTION && callee.as.function->attachment) {
        return (Function *)callee.as.function->attachment;
    }
    Adapter *adapter = memory_allocate(sizeof(Adapter));
    *adapter = (Adapter){{&signature}, callee};
    if (callee.tag == TAG_FUNCTION) {
        callee.as.function->attachment = (Object *)adapter;
    }
    return &adapter->function;
}

static Value refuse_method(Function *self, Arguments arguments) {
    cfgs_clue_member(arguments.values[0], ((const Adapter *)self)->target.as.text);
    cfgs_refuse_callee();
}

Function *cfgs_missing_method(Text *name) {
    static const Signature signature = {refuse_method, ARITY_ANY};
    Adapter *adapter = memory_allocate(sizeof(Adapter));
    *adapter = (Adapter){{&signature}, value_text(name)};
    return &adapter->function;
}

// Leaving out a rest; one for a library function.
static size_t declared_parameters(Value callee) {
    if (callee.tag != TAG_FUNCTION || callee.as.function->signature->detail & CFGS_LIBRARY) {
        return 1;
    }
    const Signature *signature = callee.as.function->signature;
    if (signature->code == call_with_receivers) {
        signature = ((const Adapter *)callee.as.function)->target.as.function->signature;
    }
    return fixed_count(signature) - cfgs_hidden_count(signature->detail);
}

bool cfgs_takes_index(Value callback, int32_t operands) {
    return declared_parameters(callback) > (size_t)operands;
}
