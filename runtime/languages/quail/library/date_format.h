// Dates in the patterns of Java's SimpleDateFormat, with English names and weeks that begin on Sunday.
#pragma once

#include "runtime/library/calendar.h"

// Null if the pattern has an unknown letter or an open quote.
Text *quail_format_date(const struct tm *date, int millisecond, Slice pattern);

// Reads an instant, in UTC unless the text gives a zone.
bool quail_parse_date(Slice text, Slice pattern, int64_t *instant);

// Reads `UTC`, `Z`, `GMT+02:00`, `-0330` and the like from the front of `text`, as seconds east.
bool quail_take_zone(Slice *text, long *offset);
