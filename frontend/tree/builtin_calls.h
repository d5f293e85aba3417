// Calls of built-ins whose row is known at compile time: straight to the inline cases or the routine.
#pragma once

#include "frontend/tree/build.h"
#include "runtime/interface/builtin.h"

// The first row of that name, or null. The same name gives the same Builtin.
const Builtin *tree_builtin(Tree *tree, const BuiltinTable *table, const char *name);

// Whether a row that has been found so far has a parameter whose name begins with "path", as all do that use
// files.
bool tree_takes_paths(const Tree *tree);

// Evaluates all the arguments, the receiver first, then checks each in turn, and calls. Missing arguments are
// absent, and those too many are dropped: a language that refuses either asks builtin_takes first.
Node *node_builtin(Tree *tree, const Builtin *builtin, Nodes arguments);

// The two halves of that, for a language that has something to do in between, or checks while it compiles.
Node *node_builtin_argument(Tree *tree, const Builtin *builtin, size_t index, Node *argument);
Node *node_builtin_unchecked(Tree *tree, const Builtin *builtin, Nodes arguments);

// A hidden procedure that calls it, with a parameter for each of the row's, and a list for the rest. There is
// one for each name.
Procedure *tree_builtin_procedure(Tree *tree, const Builtin *builtin, const char *name);

// Offers every name of the table.
void suggestion_consider_builtins(Arena *arena, Suggestion *suggestion, const BuiltinTable *table);
