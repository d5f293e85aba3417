// Clocks and waiting, in milliseconds.
#pragma once

#include <stdint.h>
#include <time.h>

// Since 1970, UTC.
int64_t clock_now(void);

// The same, as finely as the system tells it.
struct timespec clock_now_exactly(void);

// Since some fixed moment; it never goes back.
int64_t clock_steady(void);
int64_t clock_steady_microseconds(void);

// Flushes standard output first.
void clock_sleep(int64_t milliseconds);
