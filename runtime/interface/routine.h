// Runtime functions, as compiled code calls them.
#pragma once

#include "runtime/values/object.h"

// How a parameter or result travels. Any kind but the first three promises its tag: an operand is passed
// unboxed with no test, and a pointer result is never null.
typedef enum {
    PASS_NOTHING, // As a result, nil.
    PASS_VALUE,
    PASS_ARGUMENTS, // The last parameter only: all remaining operands.
    PASS_BOOL,
    PASS_INT,   // As a parameter, any tag whose payload is an integer.
    PASS_INT32, // The same.
    PASS_FLOAT, // As a parameter, any number.
    PASS_TEXT,
    PASS_LIST,
    PASS_MAP,
    PASS_OBJECT,
    PASS_FUNCTION,
    PASS_CLASS,
    PASS_THROWN,
    PASS_SELECTOR, // Supplied by the member node.
} Passing;

typedef enum {
    MAY_THROW = 0,      // And may call back into the program.
    NO_THROW = 1 << 0,  // Neither throws nor calls back.
    READS = 1 << 1,     // Like NO_THROW, and changes nothing that the program can see; may allocate.
    RAISES = 1 << 2,    // Never returns.
    RARE = 1 << 3,      // A slow path, to be laid out of the way.
    OR_ABSENT = 1 << 4, // Its Value result may be absent.
    VARIADIC = 1 << 5,  // Only for codegen/, which passes the rest itself.
} RoutineFlags;

// The parameters must fit the six argument registers: a Value or Arguments takes two, a double none.
enum { ROUTINE_PARAMETERS = 6 };

typedef struct {
    const char *name; // Null for no routine.
    void (*address)(void);
    unsigned flags;
    Passing result;
    Passing parameters[ROUTINE_PARAMETERS];
} Routine;

// The tags that a result of this kind has, and those that a parameter takes.
Tags passing_tags(Passing passing);
Tags passing_admits(Passing passing);

// Calls it with an operand for each parameter; `rest` takes the place of that for PASS_ARGUMENTS.
Value routine_call(const Routine *routine, Arguments operands, Arguments rest);

// The initialiser of a Routine, written like the prototype, which the C compiler checks it against:
//
//     static const Routine concat = ROUTINE(READS, Text *, text_concat, Text *, Text *);
#define ROUTINE(flags, Result, function, ...)                                                                \
    {                                                                                                        \
        #function, (void (*)(void)) _Generic(&(function), Result(*)(__VA_ARGS__): (function)), flags,        \
            PASSING(Result), {                                                                               \
            PASSING_EACH(__VA_ARGS__, void, void, void, void, void, void)                                    \
        }                                                                                                    \
    }

// The same as an expression, for a routine that is used once.
#define ROUTINE_OF(...) (&(const Routine)ROUTINE(__VA_ARGS__))

// A function that the runtime calls, and compiled code only names.
#define SYMBOL(function)                                                                                     \
    {                                                                                                        \
        #function, (void (*)(void))(function), MAY_THROW, PASS_NOTHING, {                                    \
            PASS_NOTHING                                                                                     \
        }                                                                                                    \
    }

#define PASSING_EACH(A, B, C, D, E, F, ...)                                                                  \
    PASSING(A), PASSING(B), PASSING(C), PASSING(D), PASSING(E), PASSING(F)

// clang-format off
#define PASSING(Type) _Generic((Type *)0,                                                                    \
    void *: PASS_NOTHING, Value *: PASS_VALUE, Arguments *: PASS_ARGUMENTS,                                  \
    bool *: PASS_BOOL, int64_t *: PASS_INT, size_t *: PASS_INT,                                              \
    int32_t *: PASS_INT32, double *: PASS_FLOAT,                     \
    Text **: PASS_TEXT, const Text **: PASS_TEXT,                                                            \
    List **: PASS_LIST, const List **: PASS_LIST,                                                            \
    Map **: PASS_MAP, const Map **: PASS_MAP,                                                                \
    Object **: PASS_OBJECT, const Object **: PASS_OBJECT,                                                    \
    Function **: PASS_FUNCTION, const Function **: PASS_FUNCTION,                                            \
    Class **: PASS_CLASS, const Class **: PASS_CLASS,                                                        \
    Thrown **: PASS_THROWN, const Thrown **: PASS_THROWN,                                                    \
    const Selector **: PASS_SELECTOR)
// clang-format on
