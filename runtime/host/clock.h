// Clocks and waiting, in milliseconds.
#pragma once

#include <stdint.h>

// Since 1970, UTC.
int64_t clock_now(void);

// Since some fixed moment; it never goes back.
int64_t clock_steady(void);

// Flushes standard output first.
void clock_sleep(int64_t milliseconds);
