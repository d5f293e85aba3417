// Throwing. See docs/exceptions.md.
#pragma once

#include "runtime/exceptions/trace.h"

#include <unwind.h>

typedef struct Explanation Explanation;
typedef void Explainer(Explanation *explanation, Value subject, Value detail);

// What a fault knows beyond its message. See runtime/report/explanation.h.
typedef struct {
    Explainer *explain;
    Value subject;
    Value detail;
} Clue;

// One throw: the value, and its trace. A landing pad receives a pointer to `header`, which for a foreign
// exception is all there is.
struct Thrown {
    struct _Unwind_Exception header;
    Value value;
    void *detail; // The language's own.
    Trace trace;
    Clue clue;    // All zero if there is none.
    bool is_held; // Something besides the throw in progress may refer to it.
};

// Marks our exceptions among those of other languages: the vendor, then the language, as the ABI has it.
#define EXCEPTION_CLASS UINT64_C(0x5155495055000000) // "QUIP", "U\0\0\0"

// The one type that Quipu's landing pads catch. Only its address matters.
extern const char quipu_exception;

_Unwind_Reason_Code quipu_personality(int version, _Unwind_Action actions, _Unwind_Exception_Class class,
                                      struct _Unwind_Exception *exception, struct _Unwind_Context *context);

// Where a debugger stops. They are null unless a program has debug information.
typedef struct {
    void (*on_throw)(const Value *value); // Not for one that is thrown again.
    void (*on_landing)(const uintptr_t *stack_pointer, const uintptr_t *pad);
} ExceptionWatchers;

extern ExceptionWatchers exception_watchers;

// A record that has not been thrown yet. Its origin is where exception_rethrow first throws it.
Thrown *exception_new(Value value);

// The next record that is made takes the clue.
void clue_leave(Explainer *explain, Value subject, Value detail);

_Noreturn void exception_throw(Value value);

// Throws a record again, keeping its origin.
_Noreturn void exception_rethrow(Thrown *thrown);

// The same for an exception that the caller has just caught and not kept, or a foreign one after a clean-up.
_Noreturn void exception_resume(Thrown *thrown);

// A handler that has not kept its record gives it back for the next throw, which then allocates nothing.
void exception_release(Thrown *thrown);

// Calls `body`, and returns the exception that ended it, or null. Foreign exceptions pass through.
Thrown *exception_protect(void (*body)(void *context), void *context);
