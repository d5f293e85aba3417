// Calls of AymaraLang's standard library, which are all resolved at compile time.
#pragma once

#include "frontend/languages/aymara/translate/translator.h"

// A call whose operands have been checked against the parameters in the table of built-ins.
typedef struct {
    const Syntax *syntax;
    const Typed *operands;
    size_t count;
    const Routine *routine; // From the table.
} BuiltinCall;

// builtins.c

// Reports a name that is no built-in.
Typed aymara_call_builtin(Translator *translator, const Syntax *syntax, Operands operands);
void aymara_suggest_builtins(Suggestion *suggestion);

// Whether this is `input()`, and what that means as the whole value of a text variable.
bool aymara_is_input_call(const Translator *translator, const Syntax *syntax);
Typed aymara_input_token(Translator *translator);

// callbacks.c

Typed aymara_map(Translator *translator, BuiltinCall call);
Typed aymara_filter(Translator *translator, BuiltinCall call);
Typed aymara_reduce(Translator *translator, BuiltinCall call);

// raw_arrays.c

// The list behind a handle.
Typed aymara_raw_array(Translator *translator, Node *handle);

// Calls the routine with the table of raw arrays before the operand.
Typed aymara_with_raw_arrays(Translator *translator, BuiltinCall call);
Typed aymara_array_get(Translator *translator, BuiltinCall call);
Typed aymara_array_set(Translator *translator, BuiltinCall call);
