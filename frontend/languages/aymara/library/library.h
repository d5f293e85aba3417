// Calls of AymaraLang's standard library, which are all resolved at compile time.
#pragma once

#include "frontend/languages/aymara/translate/translator.h"
#include "frontend/tree/builtin_calls.h"
#include "runtime/languages/aymara/library/library.h"

// A call whose operands have been checked against its row.
typedef struct {
    const Syntax *syntax;
    const Builtin *builtin;
    AymaraForm form;
    Typed *operands;
    size_t count;
} BuiltinCall;

// calls.c

extern const BuiltinTable *const aymara_library[];

// Reports a name that is no built-in.
Typed aymara_call_builtin(Translator *translator, const Syntax *syntax, Operands operands);

// Whether this is `input()`, and what that means as the whole value of a text variable.
bool aymara_is_input_call(const Translator *translator, const Syntax *syntax);
Typed aymara_input_token(Translator *translator);

// callbacks.c

Typed aymara_map(Translator *translator, BuiltinCall call);
Typed aymara_filter(Translator *translator, BuiltinCall call);
Typed aymara_reduce(Translator *translator, BuiltinCall call);

// `&name`, or an anonymous function.
Typed aymara_reference(Translator *translator, const Syntax *syntax);
void aymara_define_dispatchers(Translator *translator);

// Calls a function with arguments of unknown types: one that does not fit raises TIPO.
Node *aymara_checked_call(Translator *translator, const Callable *function, Variable *const *arguments);

// arrays.c

// The list behind a handle.
Typed aymara_raw_array(Translator *translator, Node *handle);
Typed aymara_array_make_or_free(Translator *translator, BuiltinCall call);
Typed aymara_array_set(Translator *translator, BuiltinCall call);
