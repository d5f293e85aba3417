// lang/time.
#include "runtime/languages/quail/errors.h"
#include "runtime/languages/quail/library/date_format.h"
#include "runtime/languages/quail/library/library.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/map.h"

#include <math.h>

static Class *date_class;

static Value construct(const Value *given) {
    quail_set_field(given[0], TEXT("timestamp"), given[1]);
    quail_set_field(given[0], TEXT("timezone"), QUAIL_TEXT("UTC"));
    return value_nil();
}

static Value new_date(double timestamp) {
    Value date = quail_instantiate(date_class);
    construct((Value[]){date, value_float(timestamp)});
    return date;
}

static bool is_moment(Value value) {
    return quail_fits(value, T_FLOAT) || quail_is_instance(value, value_class(date_class));
}

// Of a DateTime, or of a number.
static double timestamp_of(Value moment) {
    if (!is_moment(moment)) {
        quail_raise_type(TEXT("Number or DateTime"), moment);
    }
    Value timestamp = quail_fits(moment, T_FLOAT) ? moment : quail_get_field(moment, TEXT("timestamp"));
    return quail_expect(timestamp, TAG_FLOAT, TEXT("Number")).real;
}

static int64_t instant_of(Value date) {
    double timestamp = timestamp_of(date);
    if (!(fabs(timestamp) <= (double)CALENDAR_LIMIT)) {
        quail_raise_value(TEXT("The timestamp is out of range"), value_float(timestamp));
    }
    return (int64_t)timestamp;
}

// Like Java, this takes an unknown zone for GMT.
static struct tm split(Value date) {
    Text *name = quail_display(quail_get_field(date, TEXT("timezone")));
    const char *zone = text_to_string(name);
    Slice rest = text_slice(name);
    long offset;
    bool is_fixed = quail_take_zone(&rest, &offset) && rest.length == 0;
    if (!is_fixed && zone && calendar_has_zone(zone)) {
        return calendar_split(instant_of(date), zone);
    }
    offset = is_fixed ? offset : 0;
    struct tm parts = calendar_split(instant_of(date) + (offset * CALENDAR_SECOND), CALENDAR_UTC);
    parts.tm_gmtoff = offset;
    parts.tm_zone = is_fixed ? zone : "GMT";
    return parts;
}

#define GETTERS(X)                                                                                           \
    X("getYear", year, parts.tm_year + 1900)                                                                 \
    X("getMonth", month, parts.tm_mon + 1)                                                                   \
    X("getDay", day, parts.tm_mday)                                                                          \
    X("getDayOfWeek", weekday, (parts.tm_wday + 6) % 7)                                                      \
    X("getHour", hour, parts.tm_hour)                                                                        \
    X("getMinute", minute, parts.tm_min)                                                                     \
    X("getSecond", second, parts.tm_sec)

#define DEFINE_GETTER(method, name, formula)                                                                 \
    static Value get_##name(const Value *given) {                                                            \
        struct tm parts = split(given[0]);                                                                   \
        return value_float(formula);                                                                         \
    }
GETTERS(DEFINE_GETTER)

static Value get_millisecond(const Value *given) {
    return value_float(calendar_millisecond(instant_of(given[0])));
}

static Value format(const Value *given) {
    struct tm parts = split(given[0]);
    Text *text =
        quail_format_date(&parts, calendar_millisecond(instant_of(given[0])), text_slice(given[1].as.text));
    if (!text) {
        quail_raise_value(TEXT("Malformed date template"), given[1]);
    }
    return value_text(text);
}

#define OPERATORS(X)                                                                                         \
    X(_add, new_date(left + right))                                                                          \
    X(_sub, new_date(left - right))                                                                          \
    X(_cmpl, value_bool(left < right))                                                                       \
    X(_cmple, value_bool(left <= right))                                                                     \
    X(_cmpg, value_bool(left > right))                                                                       \
    X(_cmpge, value_bool(left >= right))

#define DEFINE_OPERATOR(hook, formula)                                                                       \
    static Value date##hook(const Value *given) {                                                            \
        double left = timestamp_of(given[0]);                                                                \
        double right = timestamp_of(given[1]);                                                               \
        return formula;                                                                                      \
    }
OPERATORS(DEFINE_OPERATOR)

static Value equal(const Value *given) {
    return value_bool(is_moment(given[1]) && timestamp_of(given[0]) == timestamp_of(given[1]));
}

static Value unequal(const Value *given) {
    return value_bool(!equal(given).as.integer);
}

static Value to_number(const Value *given) {
    return value_float(timestamp_of(given[0]));
}

static Value parse_date_time(const Value *given) {
    int64_t instant;
    if (!quail_parse_date(text_slice(given[1].as.text), text_slice(given[0].as.text), &instant)) {
        quail_raise_value(TEXT("The date does not fit the template"), given[1]);
    }
    return new_date((double)instant);
}

#define DESCRIBE_GETTER(method, name, formula) {method, get_##name, T_FLOAT, {{"this", T_OBJECT}}},
#define DESCRIBE_OPERATOR(hook, formula) {#hook, date##hook, QUAIL_VALUE, {{"this", T_OBJECT}, {"other"}}},

static const QuailBuiltin methods[] = {
    {"_constructor", construct, T_NIL, {{"this", T_OBJECT}, {"timestamp", T_FLOAT}}},
    {"getMillisecond", get_millisecond, T_FLOAT, {{"this", T_OBJECT}}},
    {"format", format, T_TEXT, {{"this", T_OBJECT}, {"template", T_TEXT}}},
    {"_eq", equal, T_BOOL, {{"this", T_OBJECT}, {"other"}}},
    {"_neq", unequal, T_BOOL, {{"this", T_OBJECT}, {"other"}}},
    {"_tonumber", to_number, T_FLOAT, {{"this", T_OBJECT}}},
    GETTERS(DESCRIBE_GETTER) OPERATORS(DESCRIBE_OPERATOR){0},
};

static const QuailBuiltin functions[] = {
    {"parseDateTime", parse_date_time, T_OBJECT, {{"template", T_TEXT}, {"value", T_TEXT}}},
    {0},
};

Map *quail_library_time(void) {
    Map *library = quail_add_builtins(map_new(), functions);
    date_class = quail_add_class(library, TEXT("DateTime"), methods);
    return library;
}
