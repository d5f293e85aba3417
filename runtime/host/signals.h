// Signals that end the process: Ctrl-C, `kill`, a closed terminal, a limit that was passed. They still end
// it, with the same status, but what must not be left undone comes first.
#pragma once

// In the order in which they are done.
typedef enum { LAST_ACT_OUTPUT, LAST_ACT_TERMINAL, LAST_ACT_COUNT } LastAct;

// `perform` must be safe in a signal handler. A signal that is ignored, or has a handler, is left alone.
void signals_set_last_act(LastAct act, void (*perform)(void));

// Between these two a last act would find its work half done, so a signal takes effect at the second. They
// make no system call, and do not nest.
void signals_defer(void);
void signals_resume(void);

// Ends the process as the signal does by default.
void signals_die(int number);
