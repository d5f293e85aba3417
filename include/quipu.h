// Calling a Quipu library from C or C++: values, errors and callbacks.
//
// Threads: any thread may call anything. Calls run one at a time, and a callback counts as part of its call.
//
// Memory: values and the strings given out here are collected. Each lasts while a local or static variable
// holds it. To keep a value anywhere else (in memory from malloc or new, or thread-local), use quipu_root.
#ifndef QUIPU_H
#define QUIPU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// Any value of a script. The fields are private; all zero is nil.
typedef struct {
    uint32_t tag;
    uint32_t owner;
    uint64_t bits;
} QuipuValue;

typedef enum {
    QUIPU_NIL,
    QUIPU_BOOL,
    QUIPU_INT,
    QUIPU_FLOAT,
    QUIPU_TEXT,
    QUIPU_LIST,
    QUIPU_FUNCTION,
    QUIPU_OTHER // An object or the like, good only for giving back to the library that it came from.
} QuipuKind;

QuipuKind quipu_kind(QuipuValue value);

// Making values. Texts (in UTF-8) and items are copied; a null string makes nil.

QuipuValue quipu_nil(void);
QuipuValue quipu_from_bool(bool truth);
QuipuValue quipu_from_int(int64_t integer);
QuipuValue quipu_from_float(double real);
QuipuValue quipu_from_string(const char *string);
QuipuValue quipu_from_bytes(const char *bytes, size_t length);
QuipuValue quipu_from_items(const QuipuValue *items, size_t count);

// Reading values. One of another kind gives zero, false or null, except that the two kinds of number
// convert to each other: towards zero, and no further than the range of int64_t.

bool quipu_to_bool(QuipuValue value);
int64_t quipu_to_int(QuipuValue value);
double quipu_to_float(QuipuValue value);

// In UTF-8, with a NUL after it. `length` may be null.
const char *quipu_to_string(QuipuValue text, size_t *length);

size_t quipu_count(QuipuValue list);

// Nil if the list has no such item.
QuipuValue quipu_item(QuipuValue list, size_t index);

// A cell that keeps the value in it alive, until it is given to quipu_unroot. It may be assigned to.
QuipuValue *quipu_root(QuipuValue value);
void quipu_unroot(QuipuValue *root);

// How a call ended. Every function of a library takes a pointer to one last, and fills it in; after a
// failure its own result is zero.
//
// With a null pointer the failure is not handled: in a callback it is thrown on to the script, as by
// quipu_rethrow, and anywhere else it is reported on standard error.
typedef struct {
    bool failed;
    const char *type; // No string is null after a failure; one that is not known is empty.
    const char *message;
    const char *file; // Where it was thrown.
    const char *function;
    uint32_t line;
    uint32_t column;
    QuipuValue exception; // Opaque.
} QuipuError;

// An error that stays whole until it is given to quipu_unroot_error: a copy of `error`, or an empty one if
// that is null. It may be assigned to, and given to a call to fill in. Any other error that is neither a
// local nor static lasts only until 64 more such errors have been filled in by failures.
QuipuError *quipu_root_error(const QuipuError *error);
void quipu_unroot_error(QuipuError *root);

// Calls a function that a script has given out, just as one of its library's own is called.
QuipuValue quipu_call(QuipuValue function, const QuipuValue *arguments, size_t count, QuipuError *error);

// A function of the host's, as a script calls it. It may call any library, throw a C++ exception, or end
// its thread; it must not leave by longjmp.
typedef QuipuValue QuipuCallback(void *context, const QuipuValue *arguments, size_t count);

QuipuValue quipu_from_callback(QuipuCallback *callback, void *context);

// These throw from a callback to the script that called it, running the destructors of C++ frames on the
// way. Outside a callback they report on standard error, and return.

// Throws the ordinary run-time error of the script's language.
void quipu_throw(const char *message);

// Throws what made a call fail. Does nothing if it did not.
void quipu_rethrow(const QuipuError *error);

// The collector stops each thread that has used Quipu with a signal, which cuts short a wait such as poll.
// After this it leaves the calling thread alone, until that uses Quipu again; meanwhile the thread's locals
// keep nothing alive. In a callback this does nothing, and returns false.
bool quipu_thread_leave(void);

#ifdef __cplusplus
}
#endif

#endif
