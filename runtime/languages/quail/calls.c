#include "runtime/languages/quail/calls.h"

#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/hooks.h"
#include "runtime/languages/quail/members.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/memory.h"

enum { FEW = 8 }; // So many arguments need no allocation.

// A function as it was at some moment; its signature may have been replaced since.
typedef struct {
    Function *closure;
    const Signature *signature;
} Behaviour;

static Behaviour behaviour_of(Function *function) {
    return (Behaviour){function, function->signature};
}

static Value *room_for(size_t count, Value few[FEW]) {
    return count <= FEW ? few : memory_allocate(count * sizeof(Value));
}

static Arguments arguments_from(Arguments arguments, size_t first) {
    return first < arguments.count ? (Arguments){arguments.values + first, arguments.count - first}
                                   : (Arguments){0};
}

static Value keyword_dict(const QuailArguments *arguments) {
    return value_map(map_of(arguments->keywords));
}

static Value positional_at(Arguments positional, size_t index) {
    return index < positional.count ? argument_at(positional, index) : value_absent();
}

Value quail_argument(const QuailArguments *arguments, size_t index, Slice name) {
    const Value *keywords = arguments->keywords.values;
    for (size_t i = arguments->keywords.count; i > 0; i -= 2) {
        if (slice_equal(text_slice(keywords[i - 2].as.text), name)) {
            return keywords[i - 1];
        }
    }
    return positional_at(arguments->positional, index);
}

static Value argument_for(const Signature *signature, size_t index, const QuailArguments *arguments) {
    if (quail_collects_at(signature->detail, QUAIL_REST_SHIFT, index)) {
        return value_list(list_of(arguments_from(arguments->positional, index)));
    }
    if (quail_collects_at(signature->detail, QUAIL_OPTIONS_SHIFT, index)) {
        return keyword_dict(arguments);
    }
    Slice name = arguments->keywords.count > 0 ? text_slice(signature->parameter_names[index]) : (Slice){0};
    return quail_argument(arguments, index, name);
}

static bool binds_by_position(const Signature *signature, const QuailArguments *arguments) {
    return arguments->keywords.count == 0 && signature->arity != ARITY_NONE;
}

static Value run(Behaviour behaviour, const QuailArguments *arguments) {
    const Signature *signature = behaviour.signature;
    if (signature->detail & QUAIL_NATIVE) {
        quail_check_depth(0);
        const QuailNative *native = (const QuailNative *)signature;
        return native->code(native, arguments);
    }
    bool fits = arguments->keywords.count == 0 && signature->arity == (int64_t)arguments->positional.count;
    if (fits || signature->arity == ARITY_ANY) { // The second is a C host's callback.
        return signature->code(behaviour.closure, arguments->positional);
    }
    Value few[FEW];
    Value *values = room_for(signature->parameter_count, few);
    bool is_positional = binds_by_position(signature, arguments);
    for (size_t i = 0; i < signature->parameter_count; i++) {
        Value argument =
            is_positional ? positional_at(arguments->positional, i) : argument_for(signature, i, arguments);
        values[i] = signature->detail & QUAIL_FILLS ? argument : quail_or_null(argument);
    }
    return signature->code(behaviour.closure, (Arguments){values, signature->parameter_count});
}

static Value call(Value callee, const QuailArguments *arguments);

static Value call_with_receiver(Value method, Value receiver, const QuailArguments *arguments) {
    Value few[FEW];
    size_t count = arguments->positional.count + 1;
    Value *values = room_for(count, few);
    values[0] = receiver;
    for (size_t i = 1; i < count; i++) {
        values[i] = argument_at(arguments->positional, i - 1);
    }
    return call(method, &(QuailArguments){{values, count}, arguments->keywords});
}

Value quail_plain_constructor(const Class *class) {
    return quail_makes_objects(class) ? quail_or_null(quail_class_find(class, TEXT("_constructor")))
                                      : value_nil();
}

static Value construct(Class *class, const QuailArguments *arguments) {
    Value instance = quail_instantiate(class);
    Value constructor = quail_class_find(class, TEXT("_constructor"));
    if (constructor.tag == TAG_FUNCTION) {
        call_with_receiver(constructor, instance, arguments);
    }
    return instance;
}

static Value call(Value callee, const QuailArguments *arguments) {
    if (callee.tag == TAG_FUNCTION) {
        return run(behaviour_of(callee.as.function), arguments);
    }
    quail_check_depth(0);
    if (callee.tag == TAG_CLASS) {
        return construct(callee.as.class, arguments);
    }
    Value result = quail_run_hook(
        QUAIL_CALL, ARGUMENTS(callee, value_list(list_of(arguments->positional)), keyword_dict(arguments)));
    if (result.tag == TAG_ABSENT) {
        quail_raise_uncallable(callee);
    }
    return result;
}

Value quail_call(Value callee, Arguments arguments) {
    if (callee.tag == TAG_FUNCTION && callee.as.function->signature->arity == (int64_t)arguments.count) {
        return function_enter(callee.as.function, arguments);
    }
    return call(callee, &(QuailArguments){arguments});
}

Value quail_call_with_keywords(Value callee, int64_t positional, Arguments arguments) {
    size_t count = (size_t)positional;
    return call(callee, &(QuailArguments){{arguments.values, count}, arguments_from(arguments, count)});
}

Value quail_call_with_list(Value callee, const List *positional) {
    return function_call_with_list(quail_call, callee, positional);
}

bool quail_takes_receiver(Value method) {
    return method.tag == TAG_FUNCTION && !(method.as.function->signature->detail & QUAIL_STATIC);
}

Value quail_call_method(Value method, Arguments arguments) {
    return quail_call(method, quail_takes_receiver(method) ? arguments : arguments_from(arguments, 1));
}

static Value enter_native(Function *self, Arguments arguments) {
    const QuailNative *native = (const QuailNative *)self->signature;
    quail_check_depth(0);
    return native->code(native, &(QuailArguments){arguments});
}

Function *quail_native_new(QuailNativeCode *code, Text *name, int64_t flags, size_t size) {
    QuailNative *native = memory_allocate(size);
    *native = (QuailNative){{enter_native, ARITY_ANY, .name = name, .detail = flags | QUAIL_NATIVE}, code};
    Function *function = memory_allocate(sizeof(Function));
    function->signature = &native->signature;
    return function;
}

typedef struct {
    QuailNative native;
    Value callee;
} Relay;

static Value relay(const QuailNative *native, const QuailArguments *arguments) {
    return call(((const Relay *)native)->callee,
                &(QuailArguments){arguments_from(arguments->positional, 1), arguments->keywords});
}

// Every call of a library's function or a static method needs a relay, so recent ones are kept.
Function *quail_without_receiver(Value callee) {
    enum { KEPT = 251 };
    static Function *recent[KEPT];
    Function **kept = &recent[(uint64_t)callee.as.integer % KEPT];
    if (!*kept || !value_same(((const Relay *)(*kept)->signature)->callee, callee)) {
        *kept = quail_native_new(relay, TEXT(""), 0, sizeof(Relay));
        ((Relay *)(*kept)->signature)->callee = callee;
    }
    return *kept;
}

typedef struct {
    QuailNative native;
    Value receiver;
} MissingMethod;

static Value refuse_method(const QuailNative *native, const QuailArguments *arguments) {
    (void)arguments;
    quail_raise_no_method(((const MissingMethod *)native)->receiver, native->signature.name);
}

Function *quail_missing_method(Value receiver, Text *name) {
    Function *function = quail_native_new(refuse_method, name, 0, sizeof(MissingMethod));
    ((MissingMethod *)function->signature)->receiver = receiver;
    return function;
}

typedef struct {
    QuailNative native;
    Value method;
    Value receiver;
} Bound;

static Value enter_bound(const QuailNative *native, const QuailArguments *arguments) {
    const Bound *bound = (const Bound *)native;
    return call_with_receiver(bound->method, bound->receiver, arguments);
}

Function *quail_with_receiver(Value method, Value receiver) {
    Function *function = quail_native_new(enter_bound, TEXT(""), 0, sizeof(Bound));
    ((Bound *)function->signature)->method = method;
    ((Bound *)function->signature)->receiver = receiver;
    return function;
}

static Value do_nothing(const QuailNative *native, const QuailArguments *arguments) {
    (void)native;
    (void)arguments;
    return value_nil();
}

Value quail_idle_function(void) {
    return value_function(quail_native_new(do_nothing, TEXT("anonymous"), 0, sizeof(QuailNative)));
}

typedef struct {
    Behaviour behaviour;
    const List *accepted;
} Alternative;

// A function that tries its alternatives in order, and then its first definition.
typedef struct {
    QuailNative native;
    Behaviour first;
    Alternative *alternatives;
    size_t count;
} Overloads;

static bool accepts(const Alternative *alternative, const QuailArguments *arguments) {
    const Signature *signature = alternative->behaviour.signature;
    bool is_positional = binds_by_position(signature, arguments);
    for (size_t i = 0; i < alternative->accepted->length; i++) {
        Value argument =
            is_positional ? positional_at(arguments->positional, i) : argument_for(signature, i, arguments);
        if (!quail_fits(argument, (Tags)list_get(alternative->accepted, i).as.integer)) {
            return false;
        }
    }
    return true;
}

static Value choose(const QuailNative *native, const QuailArguments *arguments) {
    const Overloads *overloads = (const Overloads *)native;
    for (size_t i = 0; i < overloads->count; i++) {
        if (accepts(&overloads->alternatives[i], arguments)) {
            return run(overloads->alternatives[i].behaviour, arguments);
        }
    }
    return run(overloads->first, arguments);
}

// The copy's signature is always an Overloads of its own.
Function *quail_copy_function(Function *function) {
    const Signature *signature = function->signature;
    int64_t flags = signature->detail & (QUAIL_STATIC | QUAIL_BUILTIN);
    Function *copy = quail_native_new(choose, signature->name, flags, sizeof(Overloads));
    Overloads *overloads = (Overloads *)copy->signature;
    if ((signature->detail & QUAIL_NATIVE) && ((const QuailNative *)signature)->code == choose) {
        *overloads = *(const Overloads *)signature;
    } else {
        overloads->first = behaviour_of(function);
    }
    return copy;
}

static bool has_redirected_builtin;

bool quail_builtins_keep_behaviour(void) {
    return !has_redirected_builtin;
}

void quail_redirect(Function *function, Function *model) {
    has_redirected_builtin |= (function->signature->detail & QUAIL_BUILTIN) != 0;
    function_set_signature(function, quail_copy_function(model)->signature);
    shapes_forget_members();
}

Function *quail_overload(Value existing, Function *definition, List *accepted) {
    if (existing.tag != TAG_FUNCTION || (existing.as.function->signature->detail & QUAIL_BUILTIN)) {
        return definition;
    }
    Function *extended = quail_copy_function(existing.as.function);
    Overloads *overloads = (Overloads *)extended->signature;
    Alternative *alternatives = memory_allocate((overloads->count + 1) * sizeof(Alternative));
    for (size_t i = 0; i < overloads->count; i++) {
        alternatives[i] = overloads->alternatives[i];
        if (alternatives[i].behaviour.signature == definition->signature) {
            return existing.as.function; // A definition in a loop: its earlier run would always be chosen.
        }
    }
    alternatives[overloads->count++] = (Alternative){behaviour_of(definition), accepted};
    overloads->alternatives = alternatives;
    function_set_signature(existing.as.function, extended->signature);
    return existing.as.function;
}

static bool accepts_anything(const List *accepted) {
    for (size_t i = 0; i < accepted->length; i++) {
        if (list_get(accepted, i).as.integer != (QUAIL_VALUE | T_ABSENT)) {
            return false;
        }
    }
    return true;
}

static bool accept_the_same(const List *left, const List *right) {
    bool is_same = left->length == right->length;
    for (size_t i = 0; is_same && i < left->length; i++) {
        is_same = list_get(left, i).as.integer == list_get(right, i).as.integer;
    }
    return is_same;
}

Function *quail_redefine(Value existing, Function *definition, List *accepted) {
    Function *function = quail_overload(existing, definition, accepted);
    if (function == definition) {
        return definition;
    }
    Overloads *overloads = (Overloads *)function->signature;
    Alternative newest = overloads->alternatives[--overloads->count];
    if (accepts_anything(accepted)) {
        overloads->first = newest.behaviour;
        return overloads->count == 0 ? definition : function;
    }
    size_t place = 0;
    while (place < overloads->count && !accept_the_same(overloads->alternatives[place].accepted, accepted)) {
        place++;
    }
    overloads->alternatives[place] = newest;
    overloads->count += place == overloads->count;
    return function;
}
