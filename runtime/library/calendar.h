// The Gregorian calendar, extended backwards, and time zones. An instant is in milliseconds since 1970.
#pragma once

#include "runtime/values/text.h"

#include <time.h>

enum {
    CALENDAR_SECOND = 1000,
    CALENDAR_MINUTE = 60 * CALENDAR_SECOND,
    CALENDAR_HOUR = 60 * CALENDAR_MINUTE,
    CALENDAR_DAY = 24 * CALENDAR_HOUR,
    CALENDAR_BASE_YEAR = 1900, // What `tm_year` counts from.
};

// Months and days count from 1.
typedef enum {
    CALENDAR_PART_YEAR,
    CALENDAR_PART_MONTH,
    CALENDAR_PART_DAY,
    CALENDAR_PART_HOUR,
    CALENDAR_PART_MINUTE,
    CALENDAR_PART_SECOND,
    CALENDAR_PART_CLOCK_HOUR, // From 1 to 12.
    CALENDAR_PART_DAY_OF_YEAR,
    CALENDAR_PART_DAYS_SINCE_SUNDAY,
    CALENDAR_PART_DAYS_SINCE_MONDAY,
    CALENDAR_PART_DAY_OF_WEEK, // Monday is 1.
} CalendarPart;

// In English, from January, Sunday and AM. Each ends with a null.
extern const char *const calendar_months[], *const calendar_weekdays[], *const calendar_halves[];

// About 250,000 years. Instants, and years, must stay within so much of 1970.
#define CALENDAR_LIMIT INT64_C(8000000000000000)

// A zone is an IANA name, or one of these.
#define CALENDAR_LOCAL NULL
#define CALENDAR_UTC "UTC"

bool calendar_has_zone(const char *zone);

// The name of the zone that CALENDAR_LOCAL stands for.
Text *calendar_local_zone(void);

// The sorted names; null if the system has no list of its zones.
List *calendar_zones(void);

// The date and time in a zone, with its offset in `tm_gmtoff`.
struct tm calendar_split(int64_t instant, const char *zone);

// The instant of a date and time in a zone. Fields out of their range carry over.
int64_t calendar_join(struct tm parts, const char *zone);

// The same for a valid date and time: the earlier instant if the zone's clocks show it twice, and false if
// they skip it.
bool calendar_find(struct tm parts, const char *zone, int64_t *instant);

// Whether the calendar has that day, and the clock that time.
bool calendar_is_valid(const struct tm *parts);

int calendar_part(const struct tm *parts, CalendarPart part);
int calendar_millisecond(int64_t instant);
bool calendar_is_leap_year(int64_t year);

// `month` counts from 1.
int calendar_days_in_month(int64_t year, int month);

// Moves by whole months, to the last day of the month if that has no such day.
struct tm calendar_add_months(struct tm parts, int months);

// An offset from UTC in seconds, as in "+05:30". A null separator leaves out the minutes.
Text *calendar_offset_text(long offset, const char *separator);

// C's strftime and strptime, with English names. Parsing must use up the text.
Text *calendar_format(const struct tm *parts, const char *pattern);
bool calendar_parse(const char *text, const char *pattern, struct tm *parts);

// Parses the start of the text, and gives the rest; null if it does not fit.
const char *calendar_parse_start(const char *text, const char *pattern, struct tm *parts);
