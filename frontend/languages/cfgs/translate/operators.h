// What the operators and the basic actions on collections mean, case by case.
#pragma once

#include "runtime/interface/operation.h"

// By token; null for the operators that do more than apply an operation. `!=` gives that of `==`.
const Operation *cfgs_binary_operation(int token);

// The same, when one operand is a Char above the digits: then counting digits as 0 to 9 changes no order.
const Operation *cfgs_operation_with_letter(int token);

extern const Operation cfgs_negation;
extern const Operation cfgs_truth;
extern const Operation cfgs_indexing;
extern const Operation cfgs_index_store;
extern const Operation cfgs_pushing;
extern const Operation cfgs_walk_length;

// The cases of every length.
// clang-format off
#define CFGS_LENGTH_CASES                                                                                    \
    {{T_LIST}, PRIM_LIST_LENGTH, .result = T_INT32},                                                         \
    {{T_TEXT}, PRIM_TEXT_CHARACTERS, .result = T_INT32},                                                     \
    {{T_MAP}, PRIM_MAP_COUNT, .result = T_INT32}
// clang-format on
