// DateTime values, and the methods of String that make them.
#include "runtime/languages/cfgs/library/library.h"

#include "runtime/host/clock.h"
#include "runtime/library/text/cursor.h"
#include "runtime/library/text/unicode.h"

#include <math.h>
#include <stdlib.h>

enum { MONTHS_IN_YEAR = 12, YEARS = 9999 };

typedef struct {
    CfgsNative native;
    CfgsMoment moment;
} Date;

static const char *const kind_names[] = {
    [CFGS_UNSPECIFIED] = "Unspecified", [CFGS_UTC] = "Utc", [CFGS_LOCAL] = "Local"};

static CfgsMoment moment_of(Value date) {
    return ((const Date *)date.as.pointer)->moment;
}

static int64_t ticks_in(int32_t milliseconds) {
    return milliseconds * CFGS_TICKS_MILLISECOND;
}

static _Noreturn void fault_range(void) {
    cfgs_system_fault("The value results in an un-representable DateTime.");
}

static _Noreturn void fault_not_a_date(const Text *text) {
    cfgs_system_fault("String '%.*s' was not recognized as a valid DateTime.", TEXT_FORMAT(text));
}

// Another time on the same clock.
static Value date_at(Value date, int64_t ticks) {
    if (!cfgs_ticks_are_valid(ticks)) {
        fault_range();
    }
    return cfgs_date((CfgsMoment){ticks, moment_of(date).kind});
}

// Reading

int32_t cfgs_date_part(Value self, int32_t part) {
    struct tm parts = cfgs_moment_parts(moment_of(self));
    return calendar_part(&parts, (CalendarPart)part);
}

int32_t cfgs_date_millisecond(Value self) {
    return (int32_t)(moment_of(self).ticks % CFGS_TICKS_SECOND / CFGS_TICKS_MILLISECOND);
}

int64_t cfgs_date_ticks(Value self) {
    return moment_of(self).ticks;
}

int64_t cfgs_date_time_of_day(Value self) {
    return moment_of(self).ticks % CFGS_TICKS_DAY;
}

int64_t cfgs_date_to_unix(Value self, int32_t unit) {
    int64_t ticks = cfgs_moment_to_utc(moment_of(self)).ticks;
    return (ticks / ticks_in(unit)) - (CFGS_TICKS_AT_EPOCH / ticks_in(unit));
}

Text *cfgs_date_kind(Value self) {
    return text_from_string(kind_names[moment_of(self).kind]);
}

static Text *format_moment(CfgsMoment moment, const Text *pattern) {
    Text *text = cfgs_moment_format(moment, text_slice(pattern));
    if (!text) {
        cfgs_system_fault("'%.*s' is not a valid date format.", TEXT_FORMAT(pattern));
    }
    return text;
}

static Text *describe(Value self) {
    return format_moment(moment_of(self), TEXT(""));
}

Text *cfgs_date_to_string(Value self, Value format) {
    const Text *pattern = cfgs_is_missing(format) ? TEXT("yyyy-MM-dd HH:mm:ss") : cfgs_text_form(format);
    return format_moment(moment_of(self), pattern);
}

// Deriving

Value cfgs_date_only(Value self) {
    return date_at(self, moment_of(self).ticks / CFGS_TICKS_DAY * CFGS_TICKS_DAY);
}

Value cfgs_date_to_local(Value self) {
    return cfgs_date(cfgs_moment_to_local(moment_of(self)));
}

Value cfgs_date_to_utc(Value self) {
    return cfgs_date(cfgs_moment_to_utc(moment_of(self)));
}

Value cfgs_date_with_kind(Value self, const Text *name) {
    Slice spelling = text_slice(name->characters == name->length ? name : text_lower(name));
    for (CfgsMomentKind kind = CFGS_UNSPECIFIED; kind <= CFGS_LOCAL; kind++) {
        Slice rest = spelling;
        if (slice_accept_word(&rest, slice_of(kind_names[kind])) && rest.length == 0) {
            return cfgs_date((CfgsMoment){moment_of(self).ticks, kind});
        }
    }
    cfgs_system_fault("'%.*s' is not a kind of DateTime: use Utc, Local or Unspecified.", TEXT_FORMAT(name));
}

// `unit` is a number of months.
Value cfgs_date_add_months(Value self, int32_t count, int32_t unit) {
    int64_t months = (int64_t)count * unit;
    if (llabs(months) > (int64_t)YEARS * MONTHS_IN_YEAR) {
        fault_range();
    }
    CfgsMoment moment = moment_of(self);
    struct tm parts = calendar_add_months(cfgs_moment_parts(moment), (int)months);
    return date_at(self, cfgs_ticks_of_parts(parts) + (moment.ticks % CFGS_TICKS_SECOND));
}

// The whole units are scaled as integers, since a double does not hold all the ticks.
Value cfgs_date_add(Value self, double count, int32_t unit) {
    int64_t ticks = ticks_in(unit);
    if (!(fabs(count) * (double)ticks <= (double)CFGS_TICKS_LIMIT)) {
        fault_range();
    }
    double whole;
    int64_t fraction = (int64_t)(modf(count, &whole) * (double)ticks);
    return date_at(self, moment_of(self).ticks + ((int64_t)whole * ticks) + fraction);
}

Value cfgs_date_add_ticks(Value self, int64_t count) {
    if (count > CFGS_TICKS_LIMIT) {
        fault_range();
    }
    return date_at(self, moment_of(self).ticks + count);
}

// Comparing

static bool equal(Value self, Value other) {
    return moment_of(self).ticks == moment_of(other).ticks;
}

int64_t cfgs_date_ticks_after(Value self, Value other) {
    return moment_of(self).ticks - cfgs_as_moment(other).ticks;
}

int32_t cfgs_date_compare(Value self, Value other) {
    int64_t ticks = cfgs_date_ticks_after(self, other);
    return (ticks > 0) - (ticks < 0);
}

double cfgs_date_milliseconds_after(Value self, Value other) {
    return (double)cfgs_date_ticks_after(self, other) / (double)CFGS_TICKS_MILLISECOND;
}

// Making

Value cfgs_date(CfgsMoment moment) {
    Date *date = cfgs_native_new(&cfgs_date_type, sizeof(Date));
    date->moment = moment;
    return cfgs_native_value(date);
}

CfgsMoment cfgs_as_moment(Value value) {
    if (cfgs_is_native(value, &cfgs_date_type)) {
        return moment_of(value);
    }
    CfgsMoment moment;
    if (value.tag != TAG_TEXT || !cfgs_moment_parse(text_slice(value.as.text), &moment)) {
        fault_not_a_date(cfgs_text_form(value));
    }
    return moment;
}

Value cfgs_first_date(void) {
    return cfgs_date((CfgsMoment){0});
}

Text *cfgs_now(Value format, int32_t is_local) {
    CfgsMoment moment = cfgs_moment_of_time(clock_now_exactly());
    return format_moment(is_local ? cfgs_moment_to_local(moment) : moment, cfgs_text_form(format));
}

Value cfgs_string_to_date(const Text *text, Value pattern) {
    CfgsMoment moment;
    if (cfgs_is_missing(pattern)) {
        return cfgs_moment_parse(text_slice(text), &moment) ? cfgs_date(moment) : cfgs_first_date();
    }
    if (!cfgs_moment_parse_exactly(text_slice(text), text_slice(cfgs_text_form(pattern)), &moment)) {
        fault_not_a_date(text);
    }
    return cfgs_date(moment);
}

Value cfgs_unix_string_to_date(Text *text, int32_t unit) {
    CfgsMoment moment;
    if (!cfgs_moment_of_unix(cfgs_as_long(value_text(text)), ticks_in(unit), &moment)) {
        fault_range();
    }
    return cfgs_date(moment);
}

#define PART(part) ROUTINE(READS, int32_t, cfgs_date_part, Value, int32_t), .variant = CALENDAR_PART_##part
#define TO_UNIX(unit) ROUTINE(READS, int64_t, cfgs_date_to_unix, Value, int32_t), .variant = (unit)
#define ADD(unit) ROUTINE(MAY_THROW, Value, cfgs_date_add, Value, double, int32_t), .variant = (unit)
#define ADD_MONTHS(unit)                                                                                     \
    ROUTINE(MAY_THROW, Value, cfgs_date_add_months, Value, int32_t, int32_t), .variant = (unit)

static const BuiltinRow methods[] = {
    BUILTIN("year(this)", "From 1 to 9999.", PART(YEAR)),
    BUILTIN("month(this)", "From 1 to 12.", PART(MONTH)),
    BUILTIN("day(this)", "Of the month, from 1.", PART(DAY)),
    BUILTIN("hour(this)", "From 0 to 23.", PART(HOUR)),
    BUILTIN("minute(this)", "From 0 to 59.", PART(MINUTE)),
    BUILTIN("second(this)", "From 0 to 59.", PART(SECOND)),
    BUILTIN("millisecond(this)", "From 0 to 999.", ROUTINE(READS, int32_t, cfgs_date_millisecond, Value)),
    BUILTIN("dayOfYear(this)", "From 1 to 366.", PART(DAY_OF_YEAR)),
    BUILTIN("dayOfWeek(this)", "From 0, which is Sunday.", PART(DAYS_SINCE_SUNDAY)),
    BUILTIN("ticks(this)", "Steps of 100 ns since the year 1.",
            ROUTINE(READS, int64_t, cfgs_date_ticks, Value)),
    BUILTIN("timeOfDayTicks(this)", "Ticks since midnight.",
            ROUTINE(READS, int64_t, cfgs_date_time_of_day, Value)),
    BUILTIN("toUnixSeconds(this)", "Seconds since 1970 in UTC.", TO_UNIX(CALENDAR_SECOND)),
    BUILTIN("toUnixMilliseconds(this)", "Milliseconds since 1970 in UTC.", TO_UNIX(1)),
    BUILTIN("kind(this)", "Utc, Local or Unspecified.", ROUTINE(READS, Text *, cfgs_date_kind, Value)),
    BUILTIN("toString(this, format?)", "By a format, or as yyyy-MM-dd HH:mm:ss.",
            ROUTINE(MAY_THROW, Text *, cfgs_date_to_string, Value, Value)),
    BUILTIN("dateOnly(this) -> DateTime", "The start of its day.",
            ROUTINE(MAY_THROW, Value, cfgs_date_only, Value)),
    BUILTIN("toLocalTime(this) -> DateTime", "On the local clock.",
            ROUTINE(READS, Value, cfgs_date_to_local, Value)),
    BUILTIN("toUniversalTime(this) -> DateTime", "In UTC.", ROUTINE(READS, Value, cfgs_date_to_utc, Value)),
    BUILTIN("withKind(this, kind: String) -> DateTime", "The same reading, on another clock.",
            ROUTINE(MAY_THROW, Value, cfgs_date_with_kind, Value, const Text *)),
    BUILTIN("addYears(this, count: Int) -> DateTime", "So many years later.", ADD_MONTHS(MONTHS_IN_YEAR)),
    BUILTIN("addMonths(this, count: Int) -> DateTime", "So many months later.", ADD_MONTHS(1)),
    BUILTIN("addDays(this, count: Double) -> DateTime", "So many days later.", ADD(CALENDAR_DAY)),
    BUILTIN("addHours(this, count: Double) -> DateTime", "So many hours later.", ADD(CALENDAR_HOUR)),
    BUILTIN("addMinutes(this, count: Double) -> DateTime", "So many minutes later.", ADD(CALENDAR_MINUTE)),
    BUILTIN("addSeconds(this, count: Double) -> DateTime", "So many seconds later.", ADD(CALENDAR_SECOND)),
    BUILTIN("addMilliseconds(this, count: Double) -> DateTime", "So many milliseconds later.", ADD(1)),
    BUILTIN("addTicks(this, count: Long) -> DateTime", "So many ticks later.",
            ROUTINE(MAY_THROW, Value, cfgs_date_add_ticks, Value, int64_t)),
    BUILTIN("compareTo(this, other)", "-1 if it is earlier, 0, or 1.",
            ROUTINE(MAY_THROW, int32_t, cfgs_date_compare, Value, Value)),
    BUILTIN("diffMs(this, other)", "By how many milliseconds it is later.",
            ROUTINE(MAY_THROW, double, cfgs_date_milliseconds_after, Value, Value)),
    BUILTIN("diffTicks(this, other)", "By how many ticks it is later.",
            ROUTINE(MAY_THROW, int64_t, cfgs_date_ticks_after, Value, Value)),
    {NULL},
};

CfgsType cfgs_date_type = {{"DateTime", &cfgs_builtin_rules, methods}, describe, equal};

static const BuiltinRow rows[] = {
    BUILTIN("Now(format?)", "The local time, as a String.",
            ROUTINE(MAY_THROW, Text *, cfgs_now, Value, int32_t), .variant = true),
    BUILTIN("UtcNow(format?)", "The time in UTC, as a String.",
            ROUTINE(MAY_THROW, Text *, cfgs_now, Value, int32_t)),
    BUILTIN("DateTime() -> DateTime", "The start of the year 1.",
            ROUTINE(MAY_THROW, Value, cfgs_first_date, void)),
    {NULL},
};

const BuiltinTable cfgs_time = {"", &cfgs_builtin_rules, rows};
