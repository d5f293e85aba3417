// Starting and ending a compiled program.
#pragma once

#include "runtime/exceptions/stack.h"
#include "runtime/exceptions/trace.h"
#include "runtime/report/sources.h"
#include "runtime/values/value.h"

// An exception, as its language presents it.
typedef struct {
    Text *type;
    Text *message;
    Text *headline; // The first line of the report when nobody catches it.
} ExceptionSummary;

// What the compiler tells the runtime about a program.
typedef struct {
    const char *stamp; // See stamp.h. This stays first in every release.
    // The top level. An integer result is the exit status.
    Value (*entry)(void);
    ExceptionSummary (*summarise)(Thrown *thrown);
    const char *marks_begin;
    const char *marks_end;
    uint64_t stack_size; // Enough for 10,000 nested calls of any of its functions.
    uint64_t largest_frame;
    uint32_t selector_count;
    // The program can read the callers of a caught exception, so a throw records the whole stack, and
    // not only the frames that it leaves.
    bool full_traces;
    void (*overflow)(void);      // Raises the language's error for runaway recursion.
    const SourceRecord *sources; // Null in the JIT and in a library.
} ProgramImage;

// What compiled code may take below the stack's limit: the frame of a function that has just passed its
// check, and that of the next, which has yet to fail its own.
static inline size_t program_headroom(const ProgramImage *image) {
    return 2 * image->largest_frame;
}

// Ends the process with a message, if the image was compiled for another runtime.
void program_check_stamp(const ProgramImage *image);

// Readies the runtime for a program or a library, and returns the index of its first selector.
uint32_t program_load(const ProgramImage *image);

// Runs the program on a stack of its own, under a catch-all, and returns the exit status.
// `arguments[0]` is the script or the executable.
int program_run(const ProgramImage *image, int argument_count, char **arguments);

// Prints its headline, its explanation and its trace on standard error.
void program_report_uncaught(Thrown *thrown, ExceptionSummary (*summarise)(Thrown *thrown));

bool program_has_begun(void);

// The command line of the running program, as texts, starting with the script or the executable.
List *program_arguments(void);
