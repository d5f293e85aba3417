// When a program attends to the outside: while an `_asincrono` call waits, and after its entry file ends.
// In any other wait the event loop may turn, but jobs stay queued.
#pragma once

#include "runtime/host/events.h"

// Queues a job. Unlike an act, which may call this, a job can run the program's code, wait and throw.
void quetzal_queue_job(Act *job, void *context);

// Like wait_until, but runs the jobs meanwhile, in order.
bool quetzal_serve_until(bool (*has_happened)(void *context), void *context, int64_t milliseconds);

// A server that listens and an active observer each hold the program, which lives until all let go.
void quetzal_hold_program(void);
void quetzal_release_program(void);
void quetzal_serve_to_end(void);
