// Accessors: the program's own code that stands behind a member, such as a getter or an operator's hook.
//
// If the runtime found and called it, the optimiser could not see it. So the tree looks it up as a method,
// and applies it. A shape that has no such code caches function_none instead, and takes the plain way:
//
//     a + b    becomes    if a is an object, and its `_add` is not function_none: _add(a, b); else add(a, b)
#pragma once

#include "frontend/tree/build.h"

// `operands` are leaves, of which the first is the receiver; this copies them. The miss routine of `lookup`
// meets only objects, and always gives a function.
Node *node_accessor_or(Tree *tree, Member *lookup, const Routine *binder, Nodes operands, Node *otherwise);

// The same, but it takes the arguments for itself, and only the first need be a leaf.
Node *node_accessor_with(Tree *tree, Member *lookup, const Routine *binder, Nodes arguments, Node *otherwise);

// Whether the value is the one function for `procedure`: see NODE_FUNCTION.
Node *node_is_function(Tree *tree, Variable *value, Procedure *procedure);

// The getter of a method that captures nothing. It takes the first `receivers` of the method's parameters,
// and gives a closure that takes the others, and has that Signature.detail.
Procedure *tree_method_getter(Tree *tree, Procedure *method, size_t receivers, int64_t detail);

// What to call as a method, with so many receivers and arguments. If `callee` gives a function, it is a relay
// that applies that to the arguments alone, and which hot code inlines and never makes. Else it is `lookup`.
Node *node_relay_or(Tree *tree, const Routine *binder, Node *callee, size_t receivers, size_t arguments,
                    Node *lookup);

// Gives a procedure so many more nameless parameters, and returns reads of them.
Nodes tree_add_parameters(Tree *tree, Procedure *procedure, size_t count);

// Once the tree is finished.
void tree_prepare_accessors(Tree *tree);
