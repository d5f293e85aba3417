#include "runtime/embed/uncaught.h"

#include "runtime/exceptions/unwind/cxx.h"

static Tally *innermost;

void tally_begin(Tally *tally) {
    *tally = (Tally){innermost, cxx_globals ? cxx_globals()->uncaught_count : 0};
    innermost = tally;
}

void tally_end(const Tally *tally) {
    innermost = tally->outer;
    if (tally->has_thrown) {
        bool is_left_by_cxx = !tally->has_returned && tally->in_flight == 0;
        cxx_globals()->uncaught_count = tally->before + is_left_by_cxx;
    }
}

// C++ calls this at the end of a `catch (...)` that has not passed the exception on.
static void note_caught(_Unwind_Reason_Code reason, struct _Unwind_Exception *exception) {
    (void)reason;
    (void)exception;
    if (innermost && innermost->in_flight > 0) {
        innermost->in_flight--;
        cxx_globals()->uncaught_count--;
    }
}

void tally_throw(Thrown *thrown) {
    if (innermost && cxx_globals) {
        innermost->has_thrown = true;
        innermost->in_flight++;
        cxx_globals()->uncaught_count++;
        thrown->header.exception_cleanup = note_caught;
    }
}
