// Lets a C host call the function values that a library gives it.
#pragma once

#include "frontend/tree/build.h"

// Makes `tree->host.caller`, whose body the language may then wrap as it does those of its exports.
// `call` is Value (Value function, const List *arguments).
Procedure *tree_add_host_caller(Tree *tree, const Routine *call);
