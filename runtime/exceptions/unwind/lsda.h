// The language-specific data area: a function's table of call sites, landing pads and actions.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uintptr_t pad;     // Zero if the call has none.
    intptr_t selector; // Of the action that catches Quipu's exceptions; zero if there is none.
    bool cleans_up;    // The pad also wants exceptions that it does not catch.
} Landing;

// What is to happen when the call that returns to `return_address` throws. `lsda` may be null.
Landing lsda_find(const uint8_t *lsda, uintptr_t function, uintptr_t return_address);
