// Throwing. See docs/exceptions.md.
#pragma once

#include "runtime/value.h"

#include <unwind.h>

// One throw: the value, and the return addresses that make its trace. A landing pad receives a pointer
// to `header`, which for a foreign exception is all there is.
struct Thrown {
    struct _Unwind_Exception header;
    Value value;
};

// The one type that Quipu's landing pads catch. Only its address matters.
extern const char quipu_exception;

_Unwind_Reason_Code quipu_personality(int version, _Unwind_Action actions, _Unwind_Exception_Class class,
                                      struct _Unwind_Exception *exception, struct _Unwind_Context *context);

_Noreturn void exception_throw(Value value);

// Throws a caught exception again, keeping its origin, or sends a foreign one on after a clean-up.
_Noreturn void exception_rethrow(Thrown *thrown);
