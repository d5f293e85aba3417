// Functions that can be suspended, with all that they have called.
//
// A coroutine runs on the ordinary stack, so starting one costs a call. Suspending copies its frames to
// the collected heap, and resuming copies them back to the same addresses, so a suspended one takes only
// the memory that it uses. While it is suspended, nothing may use a pointer into its frames. Nor may
// it use a pointer into the frames of the function that started it: once it has been resumed, or at all if
// another coroutine started it.
#pragma once

typedef struct Coroutine Coroutine;

// Runs `body` until it ends or suspends. It must not throw (see exception_protect), and a trace ends at it.
void coroutine_start(void (*body)(void *context), void *context);

// The innermost one that is running, or null.
Coroutine *coroutine_current(void);

// Returns that one, and puts another in its place. Null shields frames that must not be moved: the code
// that they call runs as if there were no coroutine.
Coroutine *coroutine_exchange(Coroutine *replacement);

// Suspends the current one: the call that started or resumed it returns.
void coroutine_suspend(void);

// Runs a suspended coroutine until it ends or suspends again. May be called from anywhere.
void coroutine_resume(Coroutine *coroutine);
