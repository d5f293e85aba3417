// The standard library, as the compiler calls it.
#pragma once

#include "frontend/languages/cfgs/translate/translator.h"

// The operation bears the function's name, and has one operand for each argument that it can take.
typedef struct {
    uint32_t least; // Arguments.
    uint32_t most;
    Operation operation;
    bool has_rest; // Its last operand is a list of all further arguments.
} LibraryFunction;

// Null if there is none.
const LibraryFunction *cfgs_library_function(const char *name);

// For Signature.detail.
int64_t cfgs_library_detail(const LibraryFunction *function);

// The value of a name of the library; null if there is none.
Node *cfgs_library_value(Translator *translator, const char *name);

// The value of a constant, which may also be called; null if there is none.
Node *cfgs_library_constant(Translator *translator, const char *name);

// A way to call a much used method without looking it up.
typedef struct {
    uint32_t argument_count;
    Tags receivers;
    Operation operation;
    bool gives_length; // The result is not the operation's, but the length of the receiver afterwards.
} Shortcut;

// Null if there is none.
const Shortcut *cfgs_method_shortcut(const char *name, size_t argument_count);
