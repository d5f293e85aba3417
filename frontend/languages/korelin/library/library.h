// The standard modules, and the methods of arrays and maps, as the compiler finds them.
#pragma once

#include "frontend/languages/korelin/resolve/resolver.h"

typedef struct Translator Translator;

// calls.c
extern const BuiltinTable *const korelin_library[];

bool korelin_is_standard_module(const char *name);

// Null if there is none. `module` is "array" or "Map" for a method. Each built-in has one address.
const Builtin *korelin_library_function(Program *program, const char *module, const char *name);
const Builtin *korelin_global_function(Program *program, const char *name);

// The receiver, if it is not null, goes first.
Node *korelin_call_builtin(Translator *translator, const Builtin *builtin, Node *receiver, Nodes arguments);
Node *korelin_builtin_value(Translator *translator, const Builtin *builtin);
