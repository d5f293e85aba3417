// What Quetzal's operators, indexing and conversions mean, for each kind of operand.
#pragma once

#include "runtime/interface/operation.h"

// For a token from `+` to `%`, `==`, or from `<` to `>=`.
const Operation *quetzal_binary_operation(int token);

extern const Operation quetzal_negation;
extern const Operation quetzal_truth;
extern const Operation quetzal_text_conversion;
extern const Operation quetzal_appending;    // `+`, which may reuse its left list unless that is shared.
extern const Operation quetzal_step_operand; // Lets only a number through to `++`.

extern const Operation quetzal_index_load;  // container, index
extern const Operation quetzal_index_store; // container, index, value
extern const Operation quetzal_key_load;    // receiver, a name that no object declares
extern const Operation quetzal_key_store;   // the same, value
extern const Operation quetzal_iteration;   // Gives the list that `para ... en` walks.

extern const Operation quetzal_sharing;   // Marks a container as shared.
extern const Operation quetzal_unsharing; // Copies a container that is.

// Storing in a typed place.
extern const Operation quetzal_entero_conversion;
extern const Operation quetzal_numero_conversion;
extern const Operation quetzal_texto_conversion;
extern const Operation quetzal_store_conversion; // value, type code, class
extern const Routine quetzal_store_refusal;      // value, kind

// For calls of what is not a function of that many arguments. A method's first argument is its receiver.
extern const Routine quetzal_function_binder;
extern const Routine quetzal_method_binder;
