// Ctrl-C at the prompt, which ends the running entry and not the process.
//
// The signal only sets a flag. Compiled code tests that in loops, calls and handlers, and the runtime does
// after each wait, so the exception starts only where any other could. The flag stays set until the prompt
// takes it, so the program cannot catch an interruption for good.
#pragma once

#include <signal.h>
#include <stdbool.h>

extern volatile sig_atomic_t interruption_is_pending;

// Readable while one is pending, for a wait that no signal ends. Negative unless the process listens.
extern int interruption_descriptor;

void interruption_listen(void);

// Whether one was pending. It no longer is.
bool interruption_take(void);

// Throws in the main thread. Any other thread ends, and says so.
_Noreturn void interruption_raise(void);

static inline void interruption_check(void) {
    if (interruption_is_pending) {
        interruption_raise();
    }
}
