// What every Korelin value has: a type name, a truth, and declared types that it fits.
#pragma once

#include "runtime/values/text.h"

enum {
    KORELIN_NUMBER = T_INT | T_FLOAT,
    KORELIN_REFERENCE = T_LIST | T_MAP | T_OBJECT | T_FUNCTION | T_CLASS | T_NATIVE, // A native is a module.
};

// What `typeof` gives.
Text *korelin_type_name(Value value);

bool korelin_truth(Value value);

static inline double korelin_real(Value number) {
    return number.tag == TAG_INT ? (double)number.as.integer : number.as.real;
}

// The value as a place that accepts `tags` holds it: an int becomes a float where only that fits. Otherwise
// raises `fault`, naming the place.
Value korelin_conform(Value value, int32_t tags, int32_t fault, Text *place);

// The same for a variable without a declared type, whose first value other than nil was `witness`.
Value korelin_conform_like(Value value, Value witness, Text *place);

// The value of a global, which is absent until its declaration has run.
Value korelin_require_declared(Value global, Text *name);

// Raises `fault` for a value that is not an instance of the class `wanted`.
_Noreturn void korelin_refuse_instance(Value value, Class *wanted, int32_t fault, Text *place);
