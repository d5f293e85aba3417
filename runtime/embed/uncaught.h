// Keeps std::uncaught_exceptions right while a script's exception passes the C++ frames of a callback.
//
// C++ does not count a foreign exception, so a guard would take the unwinding for a normal exit. And
// libstdc++ does count one that `throw;` passes on, and never takes that back.
#pragma once

#include "runtime/exceptions/exception.h"

// One for each callback that is running.
typedef struct Tally {
    struct Tally *outer;
    unsigned before;  // The count when the callback began.
    size_t in_flight; // Exceptions of scripts that it has thrown, and not caught for good.
    bool has_thrown;
    bool has_returned; // The caller sets this.
} Tally;

void tally_begin(Tally *tally);
void tally_end(const Tally *tally);

// Counts an exception that the innermost callback is about to throw.
void tally_throw(Thrown *thrown);
