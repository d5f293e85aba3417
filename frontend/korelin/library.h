// The functions of the standard modules, and the methods of arrays and maps.
#pragma once

#include "frontend/korelin/program.h"

struct Builtin {
    const char *module; // "array" or "Map" for a method, whose first parameter is the receiver.
    // Its general routine gives the parameters, and the kind of argument that each takes.
    Operation operation;
    Tags accepts[OPERATION_OPERANDS]; // For a parameter that the routine lacks, or takes as any Value.
    // If not null, makes the call in place of the operation, from arguments that have been checked.
    Node *(*expand)(const Program *program, const Builtin *builtin, Variable *const *arguments);
};

bool korelin_is_standard_module(const char *name);

// One that is reserved, but bound to the original's operating system.
bool korelin_is_host_module(const char *name);

// Null if there is none.
const Builtin *korelin_library_function(const char *module, const char *name);
const Builtin *korelin_global_function(const char *name);

bool korelin_is_variadic(const Builtin *builtin);

// The tags that a parameter accepts; zero past the last.
Tags korelin_parameter_tags(const Builtin *builtin, size_t index);
