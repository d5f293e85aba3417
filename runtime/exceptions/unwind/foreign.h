// Exceptions of other languages, while they pass the clean-ups of compiled code.
//
// A clean-up may end in a return, a jump or a throw, and compiled code then just forgets the exception that
// it interrupted. So each one that enters a clean-up is noted, and struck off when it goes on: those that
// are left have been replaced.
#pragma once

#include <stddef.h>
#include <unwind.h>

void foreign_note(struct _Unwind_Exception *exception);

// Throws an exception on after a clean-up, or continues a forced unwind.
_Noreturn void foreign_resume(struct _Unwind_Exception *exception);

// How many have been noted so far.
size_t foreign_count(void);

// Destroys those that were noted since foreign_count gave `count`, and never went on.
void foreign_destroy_replaced(size_t count);
