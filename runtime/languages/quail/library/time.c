// lang/time.
#include "runtime/languages/quail/library/library.h"

#include "runtime/languages/quail/library/date_format.h"
#include "runtime/languages/quail/members.h"
#include "runtime/languages/quail/operators.h"
#include "runtime/languages/quail/printing.h"
#include "runtime/values/map.h"

#include <math.h>

static Class *date_class;

// The shapes of a date before and after its constructor has run. They save looking its fields up by name.
static const Shape *blank_shape;
static Shape *usual_shape;

enum { TIMESTAMP_SLOT, ZONE_SLOT, USUAL_SLOTS };

void quail_date_construct(Value date, double timestamp) {
    const Shape *before = date.tag == TAG_OBJECT ? date.as.object->shape : NULL;
    if (before && before == blank_shape) {
        date.as.object->shape = usual_shape;
        object_store(date.as.object, TIMESTAMP_SLOT, value_float(timestamp));
        object_store(date.as.object, ZONE_SLOT, QUAIL_TEXT("UTC"));
        return;
    }
    quail_set_field(date, TEXT("timestamp"), value_float(timestamp));
    quail_set_field(date, TEXT("timezone"), QUAIL_TEXT("UTC"));
    if (before && before->class == date_class && !before->is_private && before->slots->count == 0 &&
        before->inline_slots >= USUAL_SLOTS && !date.as.object->shape->is_private) {
        blank_shape = before;
        usual_shape = date.as.object->shape;
    }
}

static Value new_date(double timestamp) {
    Value date = value_object(object_new(date_class));
    quail_date_construct(date, timestamp);
    return date;
}

static bool is_moment(Value value) {
    return quail_fits(value, T_FLOAT) || quail_is_instance(value, value_class(date_class));
}

// Of a DateTime, or of a number.
double quail_timestamp(Value moment) {
    bool is_usual = moment.tag == TAG_OBJECT && moment.as.object->shape == usual_shape;
    Value known = is_usual ? object_load(moment.as.object, TIMESTAMP_SLOT) : moment;
    if (known.tag == TAG_FLOAT) {
        return known.as.real;
    }
    if (!is_moment(moment)) {
        quail_raise_type(TEXT("Number or DateTime"), moment);
    }
    Value timestamp = quail_fits(moment, T_FLOAT) ? moment : quail_get_field(moment, TEXT("timestamp"));
    return quail_expect(timestamp, TAG_FLOAT, TEXT("Number")).real;
}

static int64_t instant_of(Value date) {
    double timestamp = quail_timestamp(date);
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

double quail_date_part(Value date, int32_t part) {
    struct tm parts = split(date);
    return calendar_part(&parts, (CalendarPart)part);
}

double quail_date_millisecond(Value date) {
    return calendar_millisecond(instant_of(date));
}

Text *quail_date_format(Value date, Text *pattern) {
    struct tm parts = split(date);
    Text *text = quail_format_date(&parts, calendar_millisecond(instant_of(date)), text_slice(pattern));
    if (!text) {
        quail_raise_value(TEXT("Malformed date template"), value_text(pattern));
    }
    return text;
}

Value quail_date_operate(Value date, Value other, int32_t hook) {
    double left = quail_timestamp(date);
    Value result = quail_on_numbers((QuailHook)hook, left, quail_timestamp(other));
    return result.tag == TAG_FLOAT ? new_date(result.as.real) : result;
}

bool quail_date_equals(Value date, Value other, int32_t negates) {
    return (is_moment(other) && quail_timestamp(date) == quail_timestamp(other)) != negates;
}

Value quail_date_parse(const Text *pattern, Text *text) {
    int64_t instant;
    if (!quail_parse_date(text_slice(text), text_slice(pattern), &instant)) {
        quail_raise_value(TEXT("The date does not fit the template"), value_text(text));
    }
    return new_date((double)instant);
}

#define EQUALS ROUTINE(MAY_THROW, bool, quail_date_equals, Value, Value, int32_t)
#define PART(part)                                                                                           \
    ROUTINE(MAY_THROW, double, quail_date_part, Value, int32_t), .variant = CALENDAR_PART_##part
#define OPERATOR(hook) ROUTINE(MAY_THROW, Value, quail_date_operate, Value, Value, int32_t), .variant = (hook)

static const BuiltinRow methods[] = {
    BUILTIN("_constructor(this: object, timestamp: num)", "So many milliseconds after 1970 began, in UTC.",
            ROUTINE(MAY_THROW, void, quail_date_construct, Value, double)),
    BUILTIN("getMillisecond(this: object) -> num", "The millisecond within its second.",
            ROUTINE(MAY_THROW, double, quail_date_millisecond, Value)),
    BUILTIN("format(this: object, template: string) -> string", "In a pattern of Java's SimpleDateFormat.",
            ROUTINE(MAY_THROW, Text *, quail_date_format, Value, Text *)),
    BUILTIN("_eq(this: object, other) -> bool", "Whether it is the same instant.", EQUALS),
    BUILTIN("_neq(this: object, other) -> bool", "Whether it is anything else.", EQUALS, .variant = true),
    BUILTIN("_tonumber(this: object) -> num", "Its timestamp.",
            ROUTINE(MAY_THROW, double, quail_timestamp, Value)),
    BUILTIN("getYear(this: object) -> num", "The year, in its zone.", PART(YEAR)),
    BUILTIN("getMonth(this: object) -> num", "The month, from 1.", PART(MONTH)),
    BUILTIN("getDay(this: object) -> num", "The day of the month, from 1.", PART(DAY)),
    BUILTIN("getDayOfWeek(this: object) -> num", "The days since Monday.", PART(DAYS_SINCE_MONDAY)),
    BUILTIN("getHour(this: object) -> num", "The hour, in its zone.", PART(HOUR)),
    BUILTIN("getMinute(this: object) -> num", "The minute within its hour.", PART(MINUTE)),
    BUILTIN("getSecond(this: object) -> num", "The second within its minute.", PART(SECOND)),
    BUILTIN("_add(this: object, other) -> object", "The sum of the timestamps, as a date.",
            OPERATOR(QUAIL_ADD)),
    BUILTIN("_sub(this: object, other) -> object", "Their difference, as a date.", OPERATOR(QUAIL_SUBTRACT)),
    BUILTIN("_cmpl(this: object, other) -> bool", "Whether it is earlier.", OPERATOR(QUAIL_LESS)),
    BUILTIN("_cmple(this: object, other) -> bool", "Whether it is no later.", OPERATOR(QUAIL_LESS_EQUAL)),
    BUILTIN("_cmpg(this: object, other) -> bool", "Whether it is later.", OPERATOR(QUAIL_GREATER)),
    BUILTIN("_cmpge(this: object, other) -> bool", "Whether it is no earlier.",
            OPERATOR(QUAIL_GREATER_EQUAL)),
    {NULL},
};

const BuiltinTable quail_date_methods = {"DateTime", &quail_builtin_rules, methods};

const BuiltinTable quail_time = {
    "lang/time", &quail_builtin_rules,
    BUILTIN_ROWS(BUILTIN("parseDateTime(template: string, value: string) -> object", "Reads a DateTime.",
                         ROUTINE(MAY_THROW, Value, quail_date_parse, const Text *, Text *)))};

Map *quail_library_time(void) {
    Map *library = quail_add_builtins(map_new(), &quail_time);
    date_class = quail_add_class(library, &quail_date_methods);
    blank_shape = usual_shape = NULL;
    return library;
}
