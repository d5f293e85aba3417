// What Korelin's operators and run-time checks mean, for the core.
#pragma once

#include "frontend/tree/build.h"
#include "runtime/languages/korelin/errors.h"

// For an arithmetic or ordering sign, or `==`.
const Operation *korelin_binary_operation(int sign);

extern const Operation korelin_negation;
extern const Operation korelin_stepping; // number, 1 or -1
extern const Operation korelin_truth_test;
extern const Operation korelin_instance_test; // value, class
extern const Operation korelin_element_load;
extern const Operation korelin_element_store;
extern const Operation korelin_length;            // Of an array or a string.
extern const Operation korelin_witness_check;     // See korelin_conform_like.
extern const Operation korelin_declaration_check; // a global, its name
extern const Operation korelin_receiver_check;    // an instance or nil, the member's name

// See korelin_conform.
Node *korelin_conforming(Tree *tree, Node *value, Tags tags, KorelinFault fault, const char *place);

Node *korelin_raising(Tree *tree, KorelinFault fault, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
