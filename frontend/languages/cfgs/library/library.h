// The standard library, as the compiler calls it.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"
#include "frontend/tree/builtin_calls.h"

// calls.c
extern const BuiltinTable *const cfgs_library[];

// Makes the names of a `.dll` present in the whole program; false if Quipu does not have it.
bool cfgs_import_plug_in(Translator *translator, const char *file);

// Adds to the prologue what those that were imported need.
void cfgs_start_plug_ins(Translator *translator);

// A global function or constant; null if there is none.
const Builtin *cfgs_find_builtin(Translator *translator, const char *name);

Node *cfgs_builtin_value(Tree *tree, const Builtin *builtin);

// Of any type.
bool cfgs_is_library_method(Translator *translator, const char *name);

// Which of String, Array and Dictionary have a method of this name for so many arguments.
Tags cfgs_library_receivers(Tree *tree, const char *name, size_t count);

// Calls that method on one of those. Evaluating the arguments, which come from `list`, must do nothing.
Node *cfgs_call_library_method(Tree *tree, Variable *self, const char *name, const Syntax *list,
                               Nodes arguments);

extern const Operation cfgs_array_append;

// A call of a method of Arrays that takes a callback, or null for any other method (callbacks.c).
Node *cfgs_callback_loop(Tree *tree, const Builtin *method, Variable *array, const Syntax *list,
                         Nodes arguments);
