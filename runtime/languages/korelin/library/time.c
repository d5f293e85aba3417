// The `time` module. An instant is the milliseconds since 1970.
#include "runtime/languages/korelin/library/library.h"

#include "runtime/host/clock.h"
#include "runtime/languages/korelin/errors.h"
#include "runtime/languages/korelin/threads.h"
#include "runtime/library/calendar.h"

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

int64_t korelin_time_part(int64_t instant, int32_t part) {
    struct tm time = local_time(instant);
    return calendar_part(&time, (CalendarPart)part);
}

// The language defines this as a placeholder.
int64_t korelin_time_parse(Arguments arguments) {
    (void)arguments;
    return 0;
}

#define PART(part)                                                                                           \
    ROUTINE(MAY_THROW, int64_t, korelin_time_part, int64_t, int32_t), .variant = CALENDAR_PART_##part

static const BuiltinRow rows[] = {
    BUILTIN("now() -> int", "The present instant.", ROUTINE(NO_THROW, int64_t, clock_now, void)),
    BUILTIN("ticks() -> int", "Milliseconds on a clock that is never set.",
            ROUTINE(NO_THROW, int64_t, clock_steady, void)),
    BUILTIN("sleep(milliseconds: int)", "Waits so long.", ROUTINE(MAY_THROW, void, korelin_sleep, int64_t)),
    BUILTIN("format(instant: int, pattern: string) -> string", "The local time, as strftime writes it.",
            ROUTINE(MAY_THROW, Text *, korelin_time_format, int64_t, const Text *)),
    BUILTIN("getYear(instant: int) -> int", "Its local year.", PART(YEAR)),
    BUILTIN("getMonth(instant: int) -> int", "Its local month, from 1.", PART(MONTH)),
    BUILTIN("getDay(instant: int) -> int", "Its local day, from 1.", PART(DAY)),
    BUILTIN("getHour(instant: int) -> int", "Its local hour.", PART(HOUR)),
    BUILTIN("getMinute(instant: int) -> int", "Its local minute.", PART(MINUTE)),
    BUILTIN("getSecond(instant: int) -> int", "Its local second.", PART(SECOND)),
    BUILTIN("parse(...values) -> int", "Always 0.", ROUTINE(READS, int64_t, korelin_time_parse, Arguments)),
    {NULL},
};

const BuiltinTable korelin_time = {"time", &korelin_builtin_rules, rows};
