#include "runtime/languages/cfgs/library/time.h"

#include "runtime/languages/cfgs/conversions.h"
#include "runtime/languages/cfgs/errors.h"
#include "runtime/languages/cfgs/library/library.h"
#include "runtime/languages/cfgs/library/moment_text.h"
#include "runtime/languages/cfgs/printing.h"
#include "runtime/library/unicode.h"

#include <math.h>
#include <stdlib.h>

enum { MONTHS_IN_YEAR = 12, YEARS = 9999 };

typedef enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, MILLISECOND, DAY_OF_YEAR, DAY_OF_WEEK } Part;

typedef struct {
    CfgsNative native;
    CfgsMoment moment;
} Date;

static const char *const kind_names[] = {
    [CFGS_UNSPECIFIED] = "Unspecified", [CFGS_UTC] = "Utc", [CFGS_LOCAL] = "Local"};

static CfgsMoment moment_of(Value date) {
    return ((const Date *)date.as.pointer)->moment;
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

static Value date_part(const CfgsOperands *call) {
    CfgsMoment moment = moment_of(call->self);
    struct tm parts = cfgs_moment_parts(moment);
    const int32_t values[] = {
        [YEAR] = parts.tm_year + CFGS_BASE_YEAR,
        [MONTH] = parts.tm_mon + 1,
        [DAY] = parts.tm_mday,
        [HOUR] = parts.tm_hour,
        [MINUTE] = parts.tm_min,
        [SECOND] = parts.tm_sec,
        [MILLISECOND] = (int32_t)(moment.ticks % CFGS_TICKS_SECOND / CFGS_TICKS_MILLISECOND),
        [DAY_OF_YEAR] = parts.tm_yday + 1,
        [DAY_OF_WEEK] = parts.tm_wday,
    };
    return value_int32(values[call->variant]);
}

static Value date_ticks(const CfgsOperands *call) {
    return value_int(moment_of(call->self).ticks);
}

static Value date_time_of_day(const CfgsOperands *call) {
    return value_int(moment_of(call->self).ticks % CFGS_TICKS_DAY);
}

// The variant is the ticks in one unit, here and in date_add.
static Value date_to_unix(const CfgsOperands *call) {
    int64_t ticks = cfgs_moment_to_utc(moment_of(call->self)).ticks;
    return value_int((ticks / call->variant) - (CFGS_TICKS_AT_EPOCH / call->variant));
}

static Value date_kind(const CfgsOperands *call) {
    return value_text(text_from_string(kind_names[moment_of(call->self).kind]));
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

static Value date_to_string(const CfgsOperands *call) {
    const Text *pattern =
        cfgs_is_missing(call->first) ? TEXT("yyyy-MM-dd HH:mm:ss") : cfgs_text_form(call->first);
    return value_text(format_moment(moment_of(call->self), pattern));
}

// Deriving

static Value date_only(const CfgsOperands *call) {
    return date_at(call->self, moment_of(call->self).ticks / CFGS_TICKS_DAY * CFGS_TICKS_DAY);
}

static Value date_to_local(const CfgsOperands *call) {
    return cfgs_date(cfgs_moment_to_local(moment_of(call->self)));
}

static Value date_to_utc(const CfgsOperands *call) {
    return cfgs_date(cfgs_moment_to_utc(moment_of(call->self)));
}

static Value date_with_kind(const CfgsOperands *call) {
    const Text *name = cfgs_text_form(call->first);
    for (CfgsMomentKind kind = CFGS_UNSPECIFIED; kind <= CFGS_LOCAL; kind++) {
        if (text_equal(text_lower(name), text_lower(text_from_string(kind_names[kind])))) {
            return cfgs_date((CfgsMoment){moment_of(call->self).ticks, kind});
        }
    }
    cfgs_system_fault("'%.*s' is not a kind of DateTime: use Utc, Local or Unspecified.", TEXT_FORMAT(name));
}

// The variant is the months in one unit.
static Value date_add_months(const CfgsOperands *call) {
    int64_t months = cfgs_as_int(call->first) * call->variant;
    if (llabs(months) > (int64_t)YEARS * MONTHS_IN_YEAR) {
        fault_range();
    }
    CfgsMoment moment = moment_of(call->self);
    struct tm parts = calendar_add_months(cfgs_moment_parts(moment), (int)months);
    return date_at(call->self, cfgs_ticks_of_parts(parts) + (moment.ticks % CFGS_TICKS_SECOND));
}

// The whole units are scaled as integers, since a double does not hold all the ticks.
static Value date_add(const CfgsOperands *call) {
    double count = cfgs_as_double(call->first);
    if (!(fabs(count) * (double)call->variant <= (double)CFGS_TICKS_LIMIT)) {
        fault_range();
    }
    double whole;
    int64_t fraction = (int64_t)(modf(count, &whole) * (double)call->variant);
    return date_at(call->self, moment_of(call->self).ticks + ((int64_t)whole * call->variant) + fraction);
}

static Value date_add_ticks(const CfgsOperands *call) {
    int64_t count = cfgs_as_long(call->first);
    if (count > CFGS_TICKS_LIMIT) {
        fault_range();
    }
    return date_at(call->self, moment_of(call->self).ticks + count);
}

// Comparing

static bool equal(Value self, Value other) {
    return cfgs_is_native(other, cfgs_type_of(self)) && moment_of(self).ticks == moment_of(other).ticks;
}

static int64_t ticks_after_argument(const CfgsOperands *call) {
    return moment_of(call->self).ticks - cfgs_as_moment(call->first).ticks;
}

static Value date_compare(const CfgsOperands *call) {
    int64_t ticks = ticks_after_argument(call);
    return value_int32((ticks > 0) - (ticks < 0));
}

static Value date_milliseconds_after(const CfgsOperands *call) {
    return value_float((double)ticks_after_argument(call) / (double)CFGS_TICKS_MILLISECOND);
}

static Value date_ticks_after(const CfgsOperands *call) {
    return value_int(ticks_after_argument(call));
}

static const CfgsMethod methods[] = {
    {"year", date_part, .variant = YEAR},
    {"month", date_part, .variant = MONTH},
    {"day", date_part, .variant = DAY},
    {"hour", date_part, .variant = HOUR},
    {"minute", date_part, .variant = MINUTE},
    {"second", date_part, .variant = SECOND},
    {"millisecond", date_part, .variant = MILLISECOND},
    {"dayOfYear", date_part, .variant = DAY_OF_YEAR},
    {"dayOfWeek", date_part, .variant = DAY_OF_WEEK},
    {"ticks", date_ticks},
    {"timeOfDayTicks", date_time_of_day},
    {"toUnixSeconds", date_to_unix, .variant = CFGS_TICKS_SECOND},
    {"toUnixMilliseconds", date_to_unix, .variant = CFGS_TICKS_MILLISECOND},
    {"kind", date_kind},
    {"toString", date_to_string, 0, 1},
    {"dateOnly", date_only},
    {"toLocalTime", date_to_local},
    {"toUniversalTime", date_to_utc},
    {"withKind", date_with_kind, 1, 1},
    {"addYears", date_add_months, 1, 1, MONTHS_IN_YEAR},
    {"addMonths", date_add_months, 1, 1, 1},
    {"addDays", date_add, 1, 1, CFGS_TICKS_DAY},
    {"addHours", date_add, 1, 1, CFGS_TICKS_HOUR},
    {"addMinutes", date_add, 1, 1, CFGS_TICKS_MINUTE},
    {"addSeconds", date_add, 1, 1, CFGS_TICKS_SECOND},
    {"addMilliseconds", date_add, 1, 1, CFGS_TICKS_MILLISECOND},
    {"addTicks", date_add_ticks, 1, 1},
    {"compareTo", date_compare, 1, 1},
    {"diffMs", date_milliseconds_after, 1, 1},
    {"diffTicks", date_ticks_after, 1, 1},
    {NULL},
};

static CfgsType date_type = {"DateTime", methods, describe, equal};

// Making

Value cfgs_date(CfgsMoment moment) {
    Date *date = cfgs_native_new(&date_type, sizeof(Date));
    date->moment = moment;
    return cfgs_native_value(date);
}

CfgsMoment cfgs_as_moment(Value value) {
    if (cfgs_is_native(value, &date_type)) {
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

static CfgsMoment moment_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return cfgs_moment_of_time(now);
}

Text *cfgs_now(Value format) {
    return format_moment(cfgs_moment_to_local(moment_now()), cfgs_text_form(format));
}

Text *cfgs_utc_now(Value format) {
    return format_moment(moment_now(), cfgs_text_form(format));
}

Value cfgs_string_to_date(const CfgsOperands *call) {
    const Text *text = call->self.as.text;
    CfgsMoment moment;
    if (cfgs_is_missing(call->first)) {
        return cfgs_moment_parse(text_slice(text), &moment) ? cfgs_date(moment) : cfgs_first_date();
    }
    if (!cfgs_moment_parse_exactly(text_slice(text), text_slice(cfgs_text_form(call->first)), &moment)) {
        fault_not_a_date(text);
    }
    return cfgs_date(moment);
}

Value cfgs_unix_string_to_date(const CfgsOperands *call) {
    CfgsMoment moment;
    if (!cfgs_moment_of_unix(cfgs_as_long(call->self), call->variant, &moment)) {
        fault_range();
    }
    return cfgs_date(moment);
}
