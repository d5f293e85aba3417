// How a program's code waits. Meanwhile the event loop runs, and so do the other threads. Times are in
// milliseconds, and may be FOREVER. None of these throws, but for an interruption.
#pragma once

#include "runtime/host/watches.h"

// Asks `has_happened` at once, and again after each round of the event loop, always from the caller's own
// frames. False if the time has passed first, or if nothing is left that could make it happen. Even with no
// time to wait, it takes in the events that have come. For what another thread does, see thread_wait_among.
bool wait_until(bool (*has_happened)(void *context), void *context, int64_t milliseconds);

// With zero or less, it still lets what is ready have its turn.
void wait_sleep(int64_t milliseconds);

// Until reading standard input would not wait.
void wait_for_input(void);

// Gives the wanted ways in which the descriptor is ready; none if the time has passed, or it was abandoned.
// watches_open must have succeeded.
unsigned wait_for_descriptor(int descriptor, unsigned wanted, int64_t milliseconds);

typedef struct {
    int descriptor;
    unsigned wanted;
} Interest;

// The same for whichever of them comes first.
unsigned wait_for_descriptors(const Interest *interests, size_t count, int64_t milliseconds);
