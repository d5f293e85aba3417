#include "runtime/exceptions/unwind/foreign.h"

#include "runtime/exceptions/unwind/cxx.h"
#include "runtime/host/output.h"
#include "runtime/values/memory.h"

#include <stdlib.h>

// The low half of an exception's class is its language: "C++", and a byte that is the vendor's to use.
enum { LANGUAGE_CXX = 0x432b2b, LANGUAGE_MASK = 0xffffff, VARIANT_BITS = 8 };

typedef struct Note {
    struct Note *earlier;
    struct _Unwind_Exception *exception;
    size_t number;
} Note;

static Note *latest;
static size_t note_count;

void foreign_note(struct _Unwind_Exception *exception) {
    Note *note = memory_allocate(sizeof(Note));
    *note = (Note){latest, exception, note_count++};
    latest = note;
}

static void strike_off(const struct _Unwind_Exception *exception) {
    for (Note **link = &latest; *link; link = &(*link)->earlier) {
        if ((*link)->exception == exception) {
            *link = (*link)->earlier;
            return;
        }
    }
}

static bool cxx_can_catch(const struct _Unwind_Exception *exception) {
    return ((exception->exception_class >> VARIANT_BITS) & LANGUAGE_MASK) == LANGUAGE_CXX &&
           cxx_begin_catch && cxx_end_catch;
}

void foreign_resume(struct _Unwind_Exception *exception) {
    strike_off(exception);
    _Unwind_Resume_or_Rethrow(exception);
    // Nothing catches it, so this does what its `throw` would have done.
    output_flush();
    if (cxx_can_catch(exception) && cxx_terminate) {
        cxx_begin_catch(exception);
        cxx_terminate();
    }
    output_complain("quipu: nothing catches an exception that a callback threw\n");
    abort();
}

size_t foreign_count(void) {
    return note_count;
}

void foreign_destroy_replaced(size_t count) {
    while (latest && latest->number >= count) {
        struct _Unwind_Exception *exception = latest->exception;
        latest = latest->earlier;
        if (cxx_can_catch(exception)) { // Only a catch makes C++ stop counting it as uncaught.
            cxx_begin_catch(exception);
            cxx_end_catch();
        } else {
            _Unwind_DeleteException(exception);
        }
    }
}
