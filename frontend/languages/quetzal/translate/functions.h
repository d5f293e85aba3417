// Functions, methods and constructors: their signatures, their bodies, and their use as values.
#pragma once

#include "frontend/languages/quetzal/translate/translator.h"

// One without parameters, result or body, for code that the translator makes up.
Callable *quetzal_new_callable(Translator *translator, const char *name);

// Reads the signature of a SYNTAX_FUNCTION. `owner` is null outside an object.
Callable *quetzal_declare_function(Translator *translator, Syntax *syntax, ObjectType *owner);

void quetzal_translate_body(Translator *translator, Callable *function);

// Adds the declaration of a function in a block to `steps`.
void quetzal_translate_local_function(Translator *translator, Syntax *syntax, Nodes *steps);

// The function as a value, which converts whatever it is called with. A method takes its receiver first.
Node *quetzal_function_value(Translator *translator, Callable *function);

// Calls it with arguments that are already converted.
Node *quetzal_call_directly(Translator *translator, Callable *function, Nodes arguments);

// A list of this one function.
Callables quetzal_only(Translator *translator, Callable *function);

// What a call gives, by the static types. It runs one of `targets`, or else one through its checked entry.
Expression quetzal_result(Translator *translator, Node *call, const Callable *function, Callables targets);

// The procedure through which C calls a top-level function of a library.
Procedure *quetzal_exported_procedure(Translator *translator, Callable *function);
