// The run-time half of the checking mode (see codegen/emit/checks.c). A failed check is a bug in Quipu: it
// prints the place and what was wrong, and aborts.
#pragma once

#include "runtime/values/function.h"

// What the compiler believes of a value, and where.
typedef struct {
    const char *path;
    uint32_t line;
    uint32_t column;
    Tags tags;
    uint8_t bits; // If not zero, a T_FLOAT is a whole number of magnitude at most 2^bits.
    bool may_be_negative;
    bool is_constant;
    int64_t constant;
    const Signature *signature; // Of a T_FUNCTION, if it is known.
} Belief;

// The value is as believed, and its payload is one that its tag allows.
void check_value(const Belief *belief, Value value);

// The object has an inline slot of this number; the class's instances have exactly so many.
void check_slot(const Belief *place, Object *object, int64_t slot);
void check_slot_count(const Belief *place, Class *class, int64_t count);

_Noreturn void check_failed(const Belief *place, const Text *fault);

// The code of a function that is believed never to be called through its signature.
_Noreturn Value check_never_called(Function *self, Arguments arguments);
