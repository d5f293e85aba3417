// The caching unwinder.
//
// The system's unwinder looks up and interprets a frame's tables twice for each throw. This one does so
// once for each return address, keeps the result as a row, and then goes to the handler in one pass of
// loads. It can do with one pass because there always is a handler: every way into compiled code has one.
#pragma once

#include "runtime/exceptions/exception.h"
#include "runtime/exceptions/unwind/machine.h"

// Unwinds from `registers` and lands at the nearest handler. Returns, with the stack as it was, if a
// frame on the way needs the system's unwinder, or if QUIPU_UNWIND=system asks for that.
void unwind_fast(Thrown *thrown, Registers *registers);

// The three functions of exception.h that throw are in assembly. They only call these, with the registers of
// their own caller.
_Noreturn void exception_throw_from(Value value, Registers *caller);
_Noreturn void exception_rethrow_from(Thrown *thrown, Registers *caller);
_Noreturn void exception_resume_from(Thrown *thrown, Registers *caller);
