#include "runtime/languages/quetzal/library/time.h"

#include "runtime/host/clock.h"
#include "runtime/host/file.h"
#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/library/calendar.h"
#include "runtime/library/search.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_YEAR = 1900, YEAR_LIMIT = 250000, MONTHS = 12, WEEK = 7 };

typedef struct {
    Object object;
    int64_t instant;
    const char *zone;
    struct tm parts;
} Time;

static const Time *time_of(const Object *time) {
    return (const Time *)time;
}

static Text *text_form(Object *time) {
    return text_concat(calendar_format(&time_of(time)->parts, "%04Y-%m-%dT%H:%M:%S"),
                       quetzal_time_offset(time));
}

Class *quetzal_time_class(void) {
    static Class *class;
    return quetzal_library_class(&class, "Tiempo", text_form);
}

static int64_t within(int64_t number, int64_t limit) {
    if (number < -limit || number > limit) {
        quetzal_raise("la fecha está fuera de rango");
    }
    return number;
}

static Object *new_time(int64_t instant, const char *zone) {
    Time *time = quetzal_library_instance(quetzal_time_class(), sizeof(Time));
    time->instant = within(instant, CALENDAR_LIMIT);
    time->zone = zone;
    time->parts = calendar_split(instant, zone);
    return &time->object;
}

static const char *zone_named(const Text *name) {
    if (text_equal(name, TEXT("local"))) {
        return CALENDAR_LOCAL;
    }
    const char *zone = text_equal(name, TEXT("utc")) ? CALENDAR_UTC : text_to_string(name);
    if (!zone || !calendar_has_zone(zone)) {
        quetzal_raise("la zona horaria '%.*s' no existe", TEXT_FORMAT(name));
    }
    return zone;
}

static bool is_between(int number, int low, int high) {
    return number >= low && number <= high;
}

static int64_t checked_instant(struct tm parts, const char *zone) {
    if (!is_between(parts.tm_mon, 0, MONTHS - 1) ||
        !is_between(parts.tm_mday, 1, calendar_days_in_month(parts.tm_year + FIRST_YEAR, parts.tm_mon + 1)) ||
        !is_between(parts.tm_hour, 0, 23) || !is_between(parts.tm_min, 0, 59) ||
        !is_between(parts.tm_sec, 0, 59)) {
        quetzal_raise("esa fecha u hora no existe");
    }
    return calendar_join(parts, zone);
}

// Null if the text does not fit the pattern.
static Object *try_parse(const Text *text, const char *pattern) {
    const long no_offset = LONG_MIN;
    const char *string = text_to_string(text);
    struct tm parts = {.tm_year = 1970 - FIRST_YEAR, .tm_mday = 1, .tm_gmtoff = no_offset};
    if (!string || !pattern || !calendar_parse(string, pattern, &parts)) {
        return NULL;
    }
    if (parts.tm_gmtoff == no_offset) {
        return new_time(checked_instant(parts, CALENDAR_LOCAL), CALENDAR_LOCAL);
    }
    return new_time(checked_instant(parts, CALENDAR_UTC) - (parts.tm_gmtoff * CALENDAR_SECOND),
                    CALENDAR_LOCAL);
}

Object *quetzal_time_parse(const Text *text, const Text *pattern) {
    Object *time = try_parse(text, text_to_string(pattern));
    if (!time) {
        quetzal_raise("'%.*s' no sigue el formato '%.*s'", TEXT_FORMAT(text), TEXT_FORMAT(pattern));
    }
    return time;
}

static Object *from_text(const Text *text) {
    static const char *const patterns[] = {"%F", "%F %T", "%FT%T", "%FT%T%z"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
        Object *time = try_parse(text, patterns[i]);
        if (time) {
            return time;
        }
    }
    quetzal_raise("'%.*s' no es una fecha AAAA-MM-DD o AAAA-MM-DD HH:MM:SS", TEXT_FORMAT(text));
}

static Object *from_parts(Arguments arguments) {
    enum { DATE = 3, DATE_AND_TIME = 6 };
    if (arguments.count != DATE && arguments.count != DATE_AND_TIME && arguments.count != DATE_AND_TIME + 1) {
        quetzal_refuse_argument_count(TEXT("Tiempo"), (int64_t)arguments.count);
    }
    int numbers[DATE_AND_TIME] = {0};
    for (size_t i = 0; i < arguments.count && i < DATE_AND_TIME; i++) {
        numbers[i] = (int)within(quetzal_whole_argument(arguments.values[i], TEXT("Tiempo")), YEAR_LIMIT);
    }
    Value name =
        arguments.count > DATE_AND_TIME ? arguments.values[DATE_AND_TIME] : value_text(TEXT("local"));
    if (name.tag != TAG_TEXT) {
        quetzal_refuse_argument(name, TEXT("Tiempo"));
    }
    const char *zone = zone_named(name.as.text);
    struct tm parts = {.tm_year = numbers[0] - FIRST_YEAR,
                       .tm_mon = numbers[1] - 1,
                       .tm_mday = numbers[2],
                       .tm_hour = numbers[3],
                       .tm_min = numbers[4],
                       .tm_sec = numbers[5]};
    return new_time(checked_instant(parts, zone), zone);
}

Object *quetzal_time_new(Arguments arguments) {
    if (arguments.count != 1) {
        return arguments.count == 0 ? quetzal_time_now() : from_parts(arguments);
    }
    Value only = arguments.values[0];
    return only.tag == TAG_TEXT ? from_text(only.as.text)
                                : quetzal_time_from_mark(quetzal_whole_argument(only, TEXT("Tiempo")));
}

Object *quetzal_time_now(void) {
    return new_time(clock_now(), CALENDAR_LOCAL);
}

Object *quetzal_time_now_in_utc(void) {
    return new_time(clock_now(), CALENDAR_UTC);
}

Object *quetzal_time_now_in(const Text *zone) {
    return new_time(clock_now(), zone_named(zone));
}

Object *quetzal_time_today(void) {
    struct tm parts = calendar_split(clock_now(), CALENDAR_LOCAL);
    parts.tm_hour = parts.tm_min = parts.tm_sec = 0;
    return new_time(calendar_join(parts, CALENDAR_LOCAL), CALENDAR_LOCAL);
}

Object *quetzal_time_from_mark(int64_t milliseconds) {
    return new_time(milliseconds, CALENDAR_LOCAL);
}

Text *quetzal_time_local_zone(void) {
    const char *chosen = getenv("TZ");
    if (chosen && *chosen) {
        return text_from_string(chosen + (*chosen == ':'));
    }
    char target[PATH_MAX] = {0};
    const char *name = !chosen && readlink("/etc/localtime", target, sizeof target - 1) > 0
                           ? strstr(target, "zoneinfo/")
                           : NULL;
    return text_from_string(name ? name + strlen("zoneinfo/") : CALENDAR_UTC);
}

// In the zone database's own source, "Z NAME ..." begins a zone and "L TARGET NAME" gives one another name.
static List *zones_starting_with(const Text *prefix) {
    Text *database = file_read(text_format("%s/tzdata.zi", calendar_zone_folder()));
    if (!database) {
        quetzal_raise("este sistema no tiene la lista de zonas horarias");
    }
    const List *lines = text_split(database, TEXT("\n"));
    List *zones = list_new();
    for (size_t i = 0; i < lines->length; i++) {
        Text *line = list_get(lines, i).as.text;
        size_t column = text_starts_with(line, TEXT("Z ")) + (2 * (size_t)text_starts_with(line, TEXT("L ")));
        const List *words = column > 0 ? text_split(line, TEXT(" ")) : NULL;
        if (words && column < words->length && text_starts_with(list_get(words, column).as.text, prefix)) {
            list_push(zones, list_get(words, column));
        }
    }
    list_sort_plain(zones);
    return zones;
}

List *quetzal_time_zones(void) {
    return zones_starting_with(TEXT(""));
}

List *quetzal_time_zones_of(const Text *region) {
    return zones_starting_with(text_format("%.*s/", TEXT_FORMAT(region)));
}

int64_t quetzal_time_days_in_month(int64_t year, int64_t month) {
    if (month < 1 || month > MONTHS) {
        quetzal_raise("el mes debe estar entre 1 y 12");
    }
    return calendar_days_in_month(year, (int)month);
}

int64_t quetzal_time_year(Object *time) {
    return time_of(time)->parts.tm_year + FIRST_YEAR;
}

int64_t quetzal_time_month(Object *time) {
    return time_of(time)->parts.tm_mon + 1;
}

int64_t quetzal_time_day(Object *time) {
    return time_of(time)->parts.tm_mday;
}

int64_t quetzal_time_hour(Object *time) {
    return time_of(time)->parts.tm_hour;
}

int64_t quetzal_time_minute(Object *time) {
    return time_of(time)->parts.tm_min;
}

int64_t quetzal_time_second(Object *time) {
    return time_of(time)->parts.tm_sec;
}

int64_t quetzal_time_millisecond(Object *time) {
    return calendar_millisecond(time_of(time)->instant);
}

int64_t quetzal_time_day_of_year(Object *time) {
    return time_of(time)->parts.tm_yday + 1;
}

int64_t quetzal_time_day_of_week(Object *time) {
    return ((time_of(time)->parts.tm_wday + WEEK - 1) % WEEK) + 1;
}

int64_t quetzal_time_mark(Object *time) {
    return time_of(time)->instant;
}

Text *quetzal_time_date_text(Object *time) {
    return calendar_format(&time_of(time)->parts, "%04Y-%m-%d");
}

Text *quetzal_time_clock_text(Object *time) {
    return calendar_format(&time_of(time)->parts, "%T");
}

Text *quetzal_time_format(Object *time, const Text *pattern) {
    const char *string = text_to_string(pattern);
    if (!string) {
        quetzal_raise("el formato no es válido");
    }
    return calendar_format(&time_of(time)->parts, string);
}

Text *quetzal_time_day_name(Object *time) {
    static const char *const names[] = {"domingo", "lunes",   "martes", "miércoles",
                                        "jueves",  "viernes", "sábado"};
    return text_from_string(names[time_of(time)->parts.tm_wday]);
}

Text *quetzal_time_month_name(Object *time) {
    static const char *const names[] = {"enero",      "febrero", "marzo",     "abril",
                                        "mayo",       "junio",   "julio",     "agosto",
                                        "septiembre", "octubre", "noviembre", "diciembre"};
    return text_from_string(names[time_of(time)->parts.tm_mon]);
}

Text *quetzal_time_zone(Object *time) {
    return time_of(time)->zone ? text_from_string(time_of(time)->zone) : TEXT("local");
}

Text *quetzal_time_offset(Object *time) {
    long minutes = time_of(time)->parts.tm_gmtoff / 60;
    return text_format("%c%02ld:%02ld", minutes < 0 ? '-' : '+', labs(minutes) / 60, labs(minutes) % 60);
}

static Object *with_parts(const Time *time, struct tm parts) {
    return new_time(calendar_join(parts, time->zone) + calendar_millisecond(time->instant), time->zone);
}

Object *quetzal_time_add_years(Object *time, int64_t count) {
    return quetzal_time_add_months(time, within(count, YEAR_LIMIT) * MONTHS);
}

Object *quetzal_time_add_months(Object *time, int64_t count) {
    int months = (int)within(count, (int64_t)YEAR_LIMIT * MONTHS);
    return with_parts(time_of(time), calendar_add_months(time_of(time)->parts, months));
}

Object *quetzal_time_add_days(Object *time, int64_t count) {
    struct tm parts = time_of(time)->parts;
    parts.tm_mday += (int)within(count, CALENDAR_LIMIT / CALENDAR_DAY);
    return with_parts(time_of(time), parts);
}

static Object *add_duration(const Time *time, int64_t count, int64_t unit) {
    return new_time(time->instant + (within(count, CALENDAR_LIMIT / unit) * unit), time->zone);
}

Object *quetzal_time_add_hours(Object *time, int64_t count) {
    return add_duration(time_of(time), count, CALENDAR_HOUR);
}

Object *quetzal_time_add_minutes(Object *time, int64_t count) {
    return add_duration(time_of(time), count, CALENDAR_MINUTE);
}

Object *quetzal_time_add_seconds(Object *time, int64_t count) {
    return add_duration(time_of(time), count, CALENDAR_SECOND);
}

Object *quetzal_time_in_zone(Object *time, const Text *zone) {
    return new_time(time_of(time)->instant, zone_named(zone));
}

Object *quetzal_time_in_utc(Object *time) {
    return new_time(time_of(time)->instant, CALENDAR_UTC);
}

Object *quetzal_time_in_local_zone(Object *time) {
    return new_time(time_of(time)->instant, CALENDAR_LOCAL);
}

static int64_t milliseconds_until(const Object *time, Value other) {
    return time_of(quetzal_instance_of(other, quetzal_time_class()))->instant - time_of(time)->instant;
}

bool quetzal_time_is_before(Object *time, Value other) {
    return milliseconds_until(time, other) > 0;
}

bool quetzal_time_is_after(Object *time, Value other) {
    return milliseconds_until(time, other) < 0;
}

bool quetzal_time_is_same_instant(Object *time, Value other) {
    return milliseconds_until(time, other) == 0;
}

// In the receiver's zone.
bool quetzal_time_is_same_day(Object *time, Value other) {
    const Time *own = time_of(time);
    struct tm parts = calendar_split(own->instant + milliseconds_until(time, other), own->zone);
    return parts.tm_year == own->parts.tm_year && parts.tm_yday == own->parts.tm_yday;
}

Map *quetzal_time_difference(Object *time, Value other) {
    int64_t span = milliseconds_until(time, other);
    Map *totals = map_new();
    map_set(totals, value_text(TEXT("dias")), value_int(span / CALENDAR_DAY));
    map_set(totals, value_text(TEXT("horas")), value_int(span / CALENDAR_HOUR));
    map_set(totals, value_text(TEXT("minutos")), value_int(span / CALENDAR_MINUTE));
    map_set(totals, value_text(TEXT("segundos")), value_int(span / CALENDAR_SECOND));
    map_set(totals, value_text(TEXT("milisegundos")), value_int(span));
    return totals;
}
