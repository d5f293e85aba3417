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

// The steps of that, for whoever wants to see a whole table.

typedef struct {
    uintptr_t pad_base;
    uint8_t type_encoding;
    const uint8_t *types_end; // Types are numbered backwards from here.
    uint8_t call_site_encoding;
    const uint8_t *call_sites; // Those that are still to be read.
    const uint8_t *actions;
} Lsda;

typedef struct {
    uintptr_t start; // From the start of the function.
    uintptr_t length;
    uintptr_t pad;          // Zero for none.
    const uint8_t *actions; // A chain of records. Null stands for a lone clean-up.
} CallSite;

Lsda lsda_open(const uint8_t *bytes, uintptr_t function);

// Returns false at the end.
bool lsda_next_site(Lsda *lsda, CallSite *site);

// Gives the filter of a record: zero to clean up, or the number of a type to catch. Moves to the next, or
// null.
int64_t lsda_next_action(const uint8_t **record);

// Where the pointer to such a type is.
const uint8_t *lsda_type(const Lsda *lsda, int64_t filter);
