// The thread on which hot units are optimised, one at a time, while the program goes on.
#pragma once

#include <stdbool.h>

// Starts `job`. With one processor, or with no thread to be had, this returns false and does nothing.
// The worker must be idle. The job must keep away from collected memory.
bool worker_start(void (*job)(void *context), void *context);

// Whether a job has started and not yet ended. Once this says no, all that the job wrote can be read.
bool worker_is_busy(void);
