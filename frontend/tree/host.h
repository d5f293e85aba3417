// What a language needs of the values that a C host passes to a library. All zero suits a language with
// 64-bit integers, UTF-8 texts and no function values.
#pragma once

#include "runtime/interface/routine.h"

typedef struct Procedure Procedure;

typedef struct {
    // What an integer becomes: the first of T_INT32, T_INT and T_FLOAT that is here and holds it.
    Tags integers;
    bool utf16_texts;
    // The SYMBOL of void (Text *message), which raises the language's ordinary run-time error on behalf of
    // a callback. Without it, a library takes no callbacks.
    Routine raise;
    bool has_decimals;    // A double becomes a T_DECIMAL.
    bool copies_on_write; // A list or map that a callback sees or gives must be marked as shared.
    // These two are null, or else among the tree's exports, though they have no name in C.
    Procedure *caller; // Serves quipu_call; see frontend/tree/host_calls.h.
    Procedure *resume; // Runs when a call of another library, made in a callback, has ended.
} HostRules;
