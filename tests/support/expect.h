// Judging what a program did.
#pragma once

#include "tests/support/files.h"
#include "tests/support/process.h"

#include <criterion/criterion.h>
#include <string.h>

typedef struct {
    int status;
    const char *output;          // All of it; null for any.
    size_t output_size;          // Only for an output with null bytes.
    const char *const *mentions; // Texts that standard error must hold. May be null.
} Expected;

// Describes the first way in which the outcome is not the expected one. Null if there is none.
const char *outcome_fault(Outcome outcome, Expected expected);

#define EXPECT(outcome, ...)                                                                                 \
    do {                                                                                                     \
        Outcome judged = outcome;                                                                            \
        const char *fault = outcome_fault(judged, (Expected){__VA_ARGS__});                                  \
        cr_expect(!fault, "%s: %s", judged.command, fault);                                                  \
    } while (0)

#define EXPECT_PRINTS(outcome, text) EXPECT(outcome, 0, text)

// Nothing ran, and the message holds each of the texts.
#define EXPECT_REFUSED(outcome, ...) EXPECT(outcome, 2, "", .mentions = WORDS(__VA_ARGS__))

#define EXPECT_HOLDS(text, part) cr_expect(strstr(text, part), "no '%s' in:\n%.2000s", part, text)
#define EXPECT_LACKS(text, part) cr_expect(!strstr(text, part), "'%s' is in:\n%.2000s", part, text)
