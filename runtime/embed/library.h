// A script built as a library, and calls of it from C. codegen/output/export.c emits these records, and for
// each export a function with a C signature, which only puts its arguments in an array and calls
// library_call.
#pragma once

#include "include/quipu.h"
#include "runtime/interface/program.h"
#include "runtime/values/function.h"
#include "runtime/values/object.h"

typedef struct Library {
    // From the compiler. frontend/tree/host.h explains all but the first two.
    const ProgramImage *image;
    Selector *const *selectors; // Then a null.
    void (*raise)(Text *message);
    Code *caller;
    Code *resume;
    Tags integers;
    bool utf16_texts;
    bool has_decimals;
    bool copies_on_write;
    // Zero until the top level runs.
    uint32_t number;
    Thrown *failure;         // What ended the top level early.
    struct Library *earlier; // The one that was started before it.
} Library;

typedef struct {
    Library *library;
    Code *code;
    const char *name;
    const Tags *parameters;
    uint32_t parameter_count;
    Tags result;
} Export;

typedef enum { C_VALUE, C_VOID, C_BOOL, C_INT32, C_INT64, C_DOUBLE, C_STRING } CType;

// The C type that can stand for every value with these tags.
CType c_result_type(Tags tags);

// A parameter may also take nil or be left out, which a plain C type gives no way to ask for.
CType c_parameter_type(Tags tags);

// Runs the top level, unless that has been done. Returns whether it ran to its end.
bool library_start(Library *library, QuipuError *error);

// An argument or a result of a plain C type is in `bits` alone, extended to 64 bits.
QuipuValue library_call(const Export *export, const QuipuValue *arguments, QuipuError *error);

// The function through which a library calls one of the host's.
Function *library_wrap_callback(const Library *library, QuipuCallback *callback, void *context);
