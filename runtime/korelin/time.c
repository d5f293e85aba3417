// The calendar half of the `time` module; its clocks are runtime/clock.h.
#include "runtime/korelin/library.h"

#include "runtime/calendar.h"
#include "runtime/korelin/faults.h"

enum { FIRST_TM_YEAR = 1900 };

static struct tm local_time(int64_t instant) {
    if (instant < -CALENDAR_LIMIT || instant > CALENDAR_LIMIT) {
        korelin_raise(KORELIN_ILLEGAL_ARGUMENT, TEXT("The timestamp is out of range"));
    }
    return calendar_split(instant, CALENDAR_LOCAL);
}

Text *korelin_time_format(int64_t instant, const Text *pattern) {
    struct tm parts = local_time(instant);
    const char *format = text_to_string(pattern);
    if (!format) {
        korelin_raise(KORELIN_ILLEGAL_ARGUMENT, TEXT("A time format cannot contain a NUL"));
    }
    return calendar_format(&parts, format);
}

int64_t korelin_time_year(int64_t instant) {
    return local_time(instant).tm_year + FIRST_TM_YEAR;
}

int64_t korelin_time_month(int64_t instant) {
    return local_time(instant).tm_mon + 1;
}

int64_t korelin_time_day(int64_t instant) {
    return local_time(instant).tm_mday;
}

int64_t korelin_time_hour(int64_t instant) {
    return local_time(instant).tm_hour;
}

int64_t korelin_time_minute(int64_t instant) {
    return local_time(instant).tm_min;
}

int64_t korelin_time_second(int64_t instant) {
    return local_time(instant).tm_sec;
}

// The language defines this as a placeholder.
int64_t korelin_time_parse(Arguments arguments) {
    (void)arguments;
    return 0;
}
