// Dividing a large program into shares, each of which becomes a unit. The division depends on the program and
// the options alone, so the output is the same on any machine.
#pragma once

#include "codegen/backend.h"

typedef struct {
    Effort effort;
    VECTOR(const Instance *) instances;
    size_t size; // As in Heat.
} Share;

typedef VECTOR(Share) Shares;

// Those that take longest come first. There are none if the program is best left whole.
Shares divide_program(const Backend *backend);
