// The methods of library values: a table for each type.
#pragma once

#include "runtime/values/function.h"
#include "runtime/values/text.h"

// An argument that was left out is absent.
typedef struct {
    Value self;
    Value first;
    Value second;
    Value third;
    int64_t variant; // Tells apart the methods that share their code.
} CfgsOperands;

typedef Value CfgsMethodCode(const CfgsOperands *call);

// Tables of these end with a null name.
typedef struct {
    const char *name;
    CfgsMethodCode *code;
    uint32_t least; // Arguments.
    uint32_t most;
    int64_t variant;
    bool has_async; // The name with "Async" after it does the same, and gives a task.
} CfgsMethod;

typedef struct {
    const char *name; // For typeof.
    const CfgsMethod *methods;
    Text *(*describe)(Value self);          // Its print form; null for the name.
    bool (*equal)(Value self, Value other); // Null for identity.
    void (*close)(Value self);              // What `destroy` does; null for nothing.
    Map *functions;                         // By name; made at the first lookup.
} CfgsType;

// The start of whatever a TAG_NATIVE points to.
typedef struct {
    CfgsType *type;
} CfgsNative;

extern CfgsType cfgs_string_type;
extern CfgsType cfgs_array_type;
extern CfgsType cfgs_dictionary_type;

// A zeroed record of `size` bytes that starts with a CfgsNative.
void *cfgs_native_new(CfgsType *type, size_t size);

static inline Value cfgs_native_value(void *record) {
    return (Value){TAG_NATIVE, {.pointer = record}};
}

static inline bool cfgs_is_native(Value value, const CfgsType *type) {
    return value.tag == TAG_NATIVE && ((const CfgsNative *)value.as.pointer)->type == type;
}

// Null for a value that has no library methods.
CfgsType *cfgs_type_of(Value value);

// A function that is called as methods are (see runtime/languages/cfgs/calls.h), or null.
Function *cfgs_find_library_method(CfgsType *type, Text *name);
