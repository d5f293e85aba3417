// The patterns of `Tiempo`: those of C's strftime, with what Rust's chrono adds to them.
#pragma once

#include "runtime/library/calendar.h"

// `parts` are those of `instant`, in some zone.
Text *quetzal_write_time(const struct tm *parts, int64_t instant, const char *pattern);

// Sets only what the pattern names. False if the text does not fit it.
bool quetzal_read_time(const char *text, const char *pattern, struct tm *parts, int *millisecond);
