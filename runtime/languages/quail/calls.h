// Calling anything as Quail does: binding arguments, overloads, construction and the `_call` hook.
#pragma once

#include "runtime/languages/quail/classes.h"
#include "runtime/values/function.h"

// Signature.detail holds these flags, and the positions (from 1) of the two collecting parameters.
enum {
    QUAIL_STATIC = 1 << 0, // A call through an object does not pass that object.
    QUAIL_FILLS = 1 << 1,  // It takes an omitted argument as absent, and supplies the default itself.
    QUAIL_NATIVE = 1 << 2, // The signature is the start of a QuailNative.
    QUAIL_BUILTIN = 1 << 3,
    QUAIL_POSITION_BITS = 24,
    QUAIL_REST_SHIFT = 8,
    QUAIL_OPTIONS_SHIFT = QUAIL_REST_SHIFT + QUAIL_POSITION_BITS,
};

static inline bool quail_collects_at(int64_t detail, int shift, size_t index) {
    return (size_t)((detail >> shift) & ((1 << QUAIL_POSITION_BITS) - 1)) == index + 1;
}

typedef struct {
    Arguments positional;
    Arguments keywords; // Names and values by turns.
} QuailArguments;

// That for the parameter of this position and name; absent if it was omitted.
Value quail_argument(const QuailArguments *arguments, size_t index, Slice name);

typedef struct QuailNative QuailNative;
typedef Value QuailNativeCode(const QuailNative *native, const QuailArguments *arguments);

// The signature of a function that is written in C. One with state is the first member of a larger record.
struct QuailNative {
    Signature signature;
    QuailNativeCode *code;
};

// A function whose signature is a zeroed record of `size` bytes.
Function *quail_native_new(QuailNativeCode *code, Text *name, int64_t flags, size_t size);

// The binder of Quail's calls.
Value quail_call(Value callee, Arguments arguments);

// So many of the arguments are positional, and the others are keywords.
Value quail_call_with_keywords(Value callee, int64_t positional, Arguments arguments);

// The `_constructor` of a class whose instances are plain objects; else null.
Value quail_plain_constructor(const Class *class);

Value quail_call_with_list(Value callee, const List *positional);

// Calls what was found in the first argument, which is left out if `method` takes no receiver.
Value quail_call_method(Value method, Arguments arguments);
bool quail_takes_receiver(Value method);

// A function that passes all its arguments but the first to `callee`.
Function *quail_without_receiver(Value callee);

// The opposite: one that passes `receiver`, and then its own arguments.
Function *quail_with_receiver(Value method, Value receiver);

// A function that does nothing.
Value quail_idle_function(void);
Function *quail_copy_function(Function *function);

// Makes `function` do what `model` does now. A program that can do this, or add an overload to a
// function that it does not know, has all its procedures compiled as mutable.
void quail_redirect(Function *function, Function *model);

// Whether no built-in function or method has been redirected.
bool quail_builtins_keep_behaviour(void);

// What a name holds once `definition` has joined `existing`, its former value. `accepted` has a T_INT for
// each parameter: the tags that it accepts, with T_ABSENT if it may be omitted.
Function *quail_overload(Value existing, Function *definition, List *accepted);

// The same at the prompt, where a definition replaces the one with the same clarifiers, or with none.
Function *quail_redefine(Value existing, Function *definition, List *accepted);

// What stands for a method that is null. It raises when it is called, after its arguments have run.
Function *quail_missing_method(Value receiver, Text *name);
