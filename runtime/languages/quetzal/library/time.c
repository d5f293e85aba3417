// `Tiempo`: an instant, with the zone in which it is shown.
#include "runtime/languages/quetzal/library/library.h"

#include "runtime/host/clock.h"
#include "runtime/languages/quetzal/classes.h"
#include "runtime/languages/quetzal/conversions.h"
#include "runtime/languages/quetzal/errors.h"
#include "runtime/languages/quetzal/library/time_patterns.h"
#include "runtime/library/text/search.h"
#include "runtime/library/text/unicode.h"
#include "runtime/values/builder.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"

#include <limits.h>

enum { YEAR_LIMIT = 250000, MONTHS = 12 };

typedef struct {
    Object object;
    int64_t instant;
    const char *zone;
    struct tm parts;
} Time;

static const Time *time_of(const Object *time) {
    return (const Time *)time;
}

Text *quetzal_time_offset(Object *time) {
    return calendar_offset_text(time_of(time)->parts.tm_gmtoff, ":");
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
    if (text_equal(text_lower(name), TEXT("local"))) {
        return CALENDAR_LOCAL;
    }
    const char *zone = text_equal(text_lower(name), TEXT("utc")) ? CALENDAR_UTC : text_to_string(name);
    if (!zone || !calendar_has_zone(zone)) {
        quetzal_raise("la zona horaria '%.*s' no existe", TEXT_FORMAT(name));
    }
    return zone;
}

static int64_t checked_instant(struct tm parts, const char *zone) {
    int64_t instant;
    if (!calendar_is_valid(&parts) || !calendar_find(parts, zone, &instant)) {
        quetzal_raise("esa fecha u hora no existe");
    }
    return instant;
}

// Null if the text does not fit the pattern.
static Object *try_parse(const Text *text, const char *pattern) {
    const long no_offset = LONG_MIN;
    const char *string = text_to_string(text);
    struct tm parts = {.tm_year = 1970 - CALENDAR_BASE_YEAR, .tm_mday = 1, .tm_gmtoff = no_offset};
    int millisecond = 0;
    if (!string || !pattern || !quetzal_read_time(string, pattern, &parts, &millisecond)) {
        return NULL;
    }
    int64_t instant = parts.tm_gmtoff == no_offset
                          ? checked_instant(parts, CALENDAR_LOCAL)
                          : checked_instant(parts, CALENDAR_UTC) - (parts.tm_gmtoff * CALENDAR_SECOND);
    return new_time(instant + millisecond, CALENDAR_LOCAL);
}

Object *quetzal_time_parse(const Text *text, const Text *pattern) {
    Object *time = try_parse(text, text_to_string(pattern));
    if (!time) {
        quetzal_raise("'%.*s' no sigue el formato '%.*s'", TEXT_FORMAT(text), TEXT_FORMAT(pattern));
    }
    return time;
}

static Object *from_text(const Text *text) {
    static const char *const patterns[] = {"%F", "%F %T", "%FT%T", "%+", "%d/%m/%Y", "%d/%m/%Y %T"};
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
    const char *zone = CALENDAR_LOCAL;
    if (arguments.count > DATE_AND_TIME) {
        Value name = arguments.values[DATE_AND_TIME];
        if (name.tag != TAG_TEXT) {
            quetzal_refuse_argument(name, TEXT("Tiempo"));
        }
        zone = zone_named(name.as.text);
    }
    struct tm parts = {.tm_year = numbers[0] - CALENDAR_BASE_YEAR,
                       .tm_mon = numbers[1] - 1,
                       .tm_mday = numbers[2],
                       .tm_hour = numbers[3],
                       .tm_min = numbers[4],
                       .tm_sec = numbers[5]};
    return new_time(checked_instant(parts, zone), zone);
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

Object *quetzal_time_new(Arguments arguments) {
    if (arguments.count != 1) {
        return arguments.count == 0 ? quetzal_time_now() : from_parts(arguments);
    }
    Value only = arguments.values[0];
    return only.tag == TAG_TEXT ? from_text(only.as.text)
                                : quetzal_time_from_mark(quetzal_whole_argument(only, TEXT("Tiempo")));
}

List *quetzal_time_zones(void) {
    List *zones = calendar_zones();
    if (!zones) {
        quetzal_raise("este sistema no tiene la lista de zonas horarias");
    }
    return zones;
}

List *quetzal_time_zones_of(const Text *region) {
    const Text *prefix = text_concat(text_lower(region), TEXT("/"));
    const List *all = quetzal_time_zones();
    List *zones = list_new();
    for (size_t i = 0; i < all->length; i++) {
        if (text_starts_with(text_lower(list_get(all, i).as.text), prefix)) {
            list_push(zones, list_get(all, i));
        }
    }
    return zones;
}

int64_t quetzal_time_days_in_month(int64_t year, int64_t month) {
    if (month < 1 || month > MONTHS) {
        quetzal_raise("el mes debe estar entre 1 y 12");
    }
    return calendar_days_in_month(year, (int)month);
}

int64_t quetzal_time_part(Object *time, int32_t part) {
    return calendar_part(&time_of(time)->parts, (CalendarPart)part);
}

int64_t quetzal_time_mark(Object *time) {
    return time_of(time)->instant;
}

int64_t quetzal_time_millisecond(Object *time) {
    return calendar_millisecond(time_of(time)->instant);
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
    return quetzal_write_time(&time_of(time)->parts, time_of(time)->instant, string);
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

Object *quetzal_time_add_months(Object *time, int64_t count, int32_t unit) {
    const Time *own = time_of(time);
    int months = (int)within(count, (int64_t)YEAR_LIMIT * MONTHS / unit) * unit;
    int64_t instant = checked_instant(calendar_add_months(own->parts, months), own->zone);
    return new_time(months == 0 ? own->instant : instant + calendar_millisecond(own->instant), own->zone);
}

Object *quetzal_time_add_duration(Object *time, int64_t count, int32_t unit) {
    const Time *own = time_of(time);
    return new_time(own->instant + (within(count, CALENDAR_LIMIT / unit) * unit), own->zone);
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

// `sign` is that of the time until the other.
bool quetzal_time_compares(Object *time, Value other, int32_t sign) {
    int64_t span = milliseconds_until(time, other);
    return (span > 0) - (span < 0) == sign;
}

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

#define PART(name, help, part)                                                                               \
    BUILTIN(name "(this: Tiempo) -> entero", help,                                                           \
            ROUTINE(MAY_THROW, int64_t, quetzal_time_part, Object *, int32_t), .variant = (part))
#define FORM(name, help, function)                                                                           \
    BUILTIN(name "(this: Tiempo) -> texto", help, ROUTINE(MAY_THROW, Text *, function, Object *))
#define LATER(units, function, unit)                                                                         \
    BUILTIN("agregar_" units "(this: Tiempo, " units ": entero) -> Tiempo", "So much later.",                \
            ROUTINE(MAY_THROW, Object *, function, Object *, int64_t, int32_t), .variant = (unit))
#define ORDER(name, help, sign)                                                                              \
    BUILTIN(name "(this: Tiempo, otro) -> log", help,                                                        \
            ROUTINE(MAY_THROW, bool, quetzal_time_compares, Object *, Value, int32_t), .variant = (sign))

static const BuiltinRow rows[] = {
    BUILTIN("Tiempo(...partes) -> Tiempo", "Now; or from milliseconds, a text, or the parts of a date.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_new, Arguments), .traits = QUETZAL_CONSTRUCTS),
    BUILTIN("ahora() -> Tiempo", "Now, in the local zone.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_now, void)),
    BUILTIN("ahora_utc() -> Tiempo", "Now, in UTC.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_now_in_utc, void)),
    BUILTIN("ahora_en(zona: texto) -> Tiempo", "Now, in that zone.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_now_in, const Text *)),
    BUILTIN("hoy() -> Tiempo", "The start of the local day.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_today, void)),
    BUILTIN("marca() -> entero", "The milliseconds since 1970.",
            ROUTINE(MAY_THROW, int64_t, clock_now, void)),
    BUILTIN("desde_marca(marca: entero) -> Tiempo", "So many milliseconds after 1970 began.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_from_mark, int64_t)),
    BUILTIN("analizar(fecha: texto, formato: texto) -> Tiempo", "Reads it by a `strftime` pattern.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_parse, const Text *, const Text *)),
    BUILTIN("zona_local() -> texto", "The name of the local zone.",
            ROUTINE(MAY_THROW, Text *, calendar_local_zone, void)),
    BUILTIN("zonas() -> lista", "The names of all zones.",
            ROUTINE(MAY_THROW, List *, quetzal_time_zones, void)),
    BUILTIN("zonas(region: texto) -> lista", "The names of a region's zones.",
            ROUTINE(MAY_THROW, List *, quetzal_time_zones_of, const Text *)),
    BUILTIN("es_bisiesto(año: entero) -> log", "Whether it is a leap year.",
            ROUTINE(MAY_THROW, bool, calendar_is_leap_year, int64_t)),
    BUILTIN("dias_en_mes(año: entero, mes: entero) -> entero", "The length of that month.",
            ROUTINE(MAY_THROW, int64_t, quetzal_time_days_in_month, int64_t, int64_t)),

    PART("año", "The year.", CALENDAR_PART_YEAR),
    PART("mes", "The month, from 1.", CALENDAR_PART_MONTH),
    PART("dia", "The day of the month, from 1.", CALENDAR_PART_DAY),
    PART("hora", "The hour, from 0 to 23.", CALENDAR_PART_HOUR),
    PART("minuto", "The minute of the hour.", CALENDAR_PART_MINUTE),
    PART("segundo", "The second of the minute.", CALENDAR_PART_SECOND),
    BUILTIN("milisegundo(this: Tiempo) -> entero", "The millisecond of the second.",
            ROUTINE(MAY_THROW, int64_t, quetzal_time_millisecond, Object *)),
    PART("dia_año", "The day of the year, from 1.", CALENDAR_PART_DAY_OF_YEAR),
    PART("dia_semana", "From 1 for Monday to 7 for Sunday.", CALENDAR_PART_DAY_OF_WEEK),
    BUILTIN("marca(this: Tiempo) -> entero", "Its milliseconds since 1970.",
            ROUTINE(MAY_THROW, int64_t, quetzal_time_mark, Object *)),
    FORM("texto_fecha", "As AAAA-MM-DD.", quetzal_time_date_text),
    FORM("texto_hora", "As HH:MM:SS.", quetzal_time_clock_text),
    FORM("nombre_dia", "The day of the week, in Spanish.", quetzal_time_day_name),
    FORM("nombre_mes", "The month, in Spanish.", quetzal_time_month_name),
    FORM("zona", "The name of its zone.", quetzal_time_zone),
    FORM("desfase", "Its offset from UTC, as +HH:MM.", quetzal_time_offset),
    BUILTIN("formatear(this: Tiempo, formato: texto) -> texto", "Writes it by a `strftime` pattern.",
            ROUTINE(MAY_THROW, Text *, quetzal_time_format, Object *, const Text *)),
    LATER("años", quetzal_time_add_months, MONTHS),
    LATER("meses", quetzal_time_add_months, 1),
    LATER("dias", quetzal_time_add_duration, CALENDAR_DAY),
    LATER("horas", quetzal_time_add_duration, CALENDAR_HOUR),
    LATER("minutos", quetzal_time_add_duration, CALENDAR_MINUTE),
    LATER("segundos", quetzal_time_add_duration, CALENDAR_SECOND),
    BUILTIN("en_zona(this: Tiempo, zona: texto) -> Tiempo", "The same instant, in that zone.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_in_zone, Object *, const Text *)),
    BUILTIN("en_utc(this: Tiempo) -> Tiempo", "The same instant, in UTC.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_in_utc, Object *)),
    BUILTIN("en_local(this: Tiempo) -> Tiempo", "The same instant, in the local zone.",
            ROUTINE(MAY_THROW, Object *, quetzal_time_in_local_zone, Object *)),
    ORDER("es_antes", "Whether it comes before the other.", 1),
    ORDER("es_despues", "Whether it comes after the other.", -1),
    ORDER("es_mismo_instante", "Whether they are one instant, in any zones.", 0),
    BUILTIN("es_mismo_dia(this: Tiempo, otro) -> log", "Whether both fall on one day, in its own zone.",
            ROUTINE(MAY_THROW, bool, quetzal_time_is_same_day, Object *, Value)),
    BUILTIN("diferencia(this: Tiempo, otro) -> jsn", "The whole time until the other, in each unit.",
            ROUTINE(MAY_THROW, Map *, quetzal_time_difference, Object *, Value)),
    {NULL},
};

const BuiltinTable quetzal_time = {"Tiempo", &quetzal_builtin_rules, rows};
